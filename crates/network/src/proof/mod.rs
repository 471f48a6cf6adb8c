//! Checks a curve against its project, with nothing from the solver that made it.
//!
//! A flow of value `v` from time 0 to the project's end bounds the extra cost at every deadline
//! `λ` from below, by a line of slope `-v`. The bound is met by a schedule when
//!
//! 1. the flow through each activity lies between its cost slopes on either side of its duration, and
//! 2. the sum of flow times length over all constraints is `λ·v`.
//!
//! A [`Step`] gives one flow, and the schedule at the end of the stretch of the curve that it
//! proves. The [`Checker`] sees that the bound is met at both ends of every step, that the curve
//! has the schedules' costs there, and that the schedule at each breakpoint meets its deadline. A
//! path that no money shortens proves the shortest duration.
//!
//! Flows are whole numbers: a slope counts as `slope per tick × scale`, rounded, and a slope of 0
//! as 1. The checker accepts a scale only if that changes no optimum, or changes no extra cost by
//! more than 10<sup>-12</sup> of its size.

mod checker;
mod deadlines;
mod flow;
mod prices;

use crate::{ActivityIndex, LinkIndex, Node, Number};

pub use checker::{Checker, Proved};

/// One inequality of a project, seen as an arc that flow can pass along.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Constraint {
    /// From a node's start to its finish. Flow may pass backwards, as the node cannot stretch.
    Duration(Node),
    /// Along a link.
    Link(LinkIndex),
    /// From time 0 to a node's start.
    EarliestStart(Node),
    /// From time 0 to a node's finish.
    EarliestFinish(Node),
    /// From a node's finish to the project's end.
    End(Node),
}

/// The proof of one stretch of the curve, given as changes to the step before. Before the first
/// step there is no flow and no crashing.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// The constraints whose flow changes at the stretch's long end, each with its new flow.
    pub flows: Vec<(Constraint, i128)>,
    /// The activities that change along it, each with its duration in ticks at the short end.
    pub durations: Vec<(ActivityIndex, i64)>,
    /// The project's duration in ticks at the short end.
    pub deadline: i64,
}

/// Why a proof fails.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("the proof fails at duration {duration}: {flaw}")]
pub struct ProofError {
    duration: Number,
    flaw: Flaw,
}

impl ProofError {
    /// The project's duration at the place that fails.
    pub fn duration(&self) -> &Number {
        &self.duration
    }

    /// What fails there.
    pub fn flaw(&self) -> &Flaw {
        &self.flaw
    }
}

/// The ways in which a proof can fail. A text is the id or name of the node at fault.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Flaw {
    /// The scale is not positive, or rounds the slopes by more than is allowed.
    #[error("the scale of the flows does not suit the project's costs")]
    Scale,
    /// A step names something that the project does not have, or a flow that cannot be.
    #[error("a step names something outside the project, or an impossible flow")]
    Malformed,
    /// The steps do not run from one end of the curve to the other through every breakpoint.
    #[error("the steps do not follow the curve")]
    Coverage,
    /// An activity's duration is outside its cost points.
    #[error("activity {0} cannot take that duration")]
    DurationOutOfRange(String),
    /// The schedule takes longer than its deadline.
    #[error("the schedule misses the deadline")]
    Late,
    /// Flow appears or vanishes at a node.
    #[error("the flow into {0} is not the flow out of it")]
    Unbalanced(String),
    /// The flow through an activity does not fit its cost slopes.
    #[error("the flow through activity {0} does not fit its cost slope")]
    WrongPrice(String),
    /// The flow's bound is below the schedule's cost.
    #[error("the flow does not show that the schedule is the cheapest")]
    BoundNotMet,
    /// The curve does not have the schedule's cost.
    #[error("the curve's cost is not the schedule's")]
    WrongCost,
    /// The path is broken, or not as long as the shortest duration.
    #[error("the path does not show that the project can be no shorter")]
    Path,
}
