#![doc = include_str!("../README.md")]

mod breakpoints;
mod capacities;
mod certificate;
mod engine;
mod error;
mod events;
mod explain;
mod paces;
mod questions;
mod solution;
mod solver;

pub use certificate::Certificate;
pub use error::Error;
pub use explain::{Explanation, Limit, Moment, Step};
pub use paces::{Change, Pace};
pub use questions::{Decision, Goal, Plan};
pub use solution::{Segment, Solution, Turn};
pub use solver::Solver;
/// The project model, so that this crate is the only dependency that a program needs.
pub use timecost_network as network;

use timecost_network::proof::Proved;
use timecost_network::{Curve, Number, Project};

/// Every breakpoint of the least-cost curve. This is the fastest way to it.
///
/// # Errors
/// [`Error::Milestone`] if one cannot be kept, and [`Error::Overflow`] if the cost slopes are too far apart.
pub fn curve(project: &Project) -> Result<Curve, Error> {
    Solver::new(project).curve()
}

/// The curve, and what each activity does along it.
///
/// # Errors
/// As for [`curve`].
pub fn solve(project: &Project) -> Result<Solution<'_>, Error> {
    Solver::new(project).solve()
}

/// The plan that best meets a goal.
///
/// # Errors
/// As for [`curve`], and if the goal is not valid or cannot be met.
pub fn plan(project: &Project, goal: &Goal) -> Result<Plan, Error> {
    Solver::new(project).plan(goal)
}

/// The cheapest plan that finishes by a deadline.
///
/// # Errors
/// As for [`plan`].
pub fn by_deadline(project: &Project, deadline: impl Into<Number>) -> Result<Plan, Error> {
    plan(project, &Goal::new().deadline(deadline))
}

/// The shortest plan whose extra cost is within a budget.
///
/// # Errors
/// As for [`plan`].
pub fn within_budget(project: &Project, budget: impl Into<Number>) -> Result<Plan, Error> {
    plan(project, &Goal::new().budget(budget))
}

/// The plan of least total cost when each unit of the project's duration costs `indirect`. A
/// [`Goal`] also takes a penalty and a bonus.
///
/// # Errors
/// As for [`plan`].
pub fn least_total_cost(project: &Project, indirect: impl Into<Number>) -> Result<Plan, Error> {
    plan(project, &Goal::new().indirect(indirect))
}

/// The flow method step by step, from the curve's first point.
///
/// # Errors
/// As for [`curve`].
pub fn explain(project: &Project) -> Result<Explanation<'_>, Error> {
    Explanation::new(project, None)
}

/// The flow method step by step, from the step that leads below `duration`. That step begins at
/// `duration`, rounded up to a whole tick.
///
/// # Errors
/// As for [`curve`].
pub fn explain_from<'a>(project: &'a Project, duration: &Number) -> Result<Explanation<'a>, Error> {
    Explanation::new(project, Some(duration))
}

/// Has the checker of `timecost-network` prove every segment of a curve, from whichever solver.
///
/// # Errors
/// As for [`curve`], and [`Error::Proof`] if it is not the project's curve.
pub fn prove(project: &Project, curve: &Curve) -> Result<Proved, Error> {
    Solver::new(project).prove(curve)
}
