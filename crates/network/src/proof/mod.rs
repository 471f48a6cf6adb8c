//! Checks a curve against its project, with nothing from the solver that made it.
//!
//! A schedule that meets a deadline shows that the least cost there is at most its own. A flow of
//! value `v` from time 0 to the project's end shows that the least cost is at least a line of
//! slope `-v`. A [`Step`] gives one flow, and the schedule at the end of the stretch of the curve
//! that it proves. The [`Checker`] sees that every schedule meets its deadline, that the line has
//! the schedules' costs at both ends of every step, and that the curve has them too. A path that
//! no money shortens proves the shortest duration.
//!
//! Flows are whole numbers: a slope counts as `slope per tick × scale`, rounded, and a slope of 0
//! as 1. The checker accepts a scale only if that changes no optimum, or changes no extra cost by
//! more than 10<sup>-12</sup> of its size.
//!
//! A certificate that lists every change can be quadratic in the size of the project.
//! [`Step::paces`] and [`Checker::contract`] let it leave out what follows from the rest.

mod arcs;
mod checker;
mod deadlines;
mod durations;
mod error;
mod flow;
mod groups;
mod paths;
mod prices;
mod step;
mod sum;

pub use checker::{Checker, Proved};
pub use error::{Flaw, ProofError};
pub use step::{Constraint, Step};
