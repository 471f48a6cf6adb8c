//! What a certificate is made of.

use crate::{ActivityIndex, LinkIndex, Milestone, Node};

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
    /// From a node's start back to time 0: its milestone, whose length is its time negated. A late
    /// penalty bounds its flow, and lateness makes it shorter still.
    LatestStart(Node),
    /// The same from a node's finish.
    LatestFinish(Node),
}

impl From<&Milestone> for Constraint {
    fn from(milestone: &Milestone) -> Self {
        if milestone.is_start {
            Self::LatestStart(milestone.node)
        } else {
            Self::LatestFinish(milestone.node)
        }
    }
}

/// The proof of one stretch of the curve, given as changes to the step before. Before the first
/// step there is no flow, no crashing and no lateness.
///
/// If the normal schedule misses a [binding](Milestone::is_binding) milestone, the first step proves
/// the curve's first point alone, by a flow of value 0 that circles through the milestones.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// The constraints whose flow changes at the stretch's long end, each with its new flow.
    pub flows: Vec<(Constraint, i128)>,
    /// The activities that change along it, each with its duration in ticks at the short end.
    pub durations: Vec<(ActivityIndex, i64)>,
    /// The milestones whose lateness changes along it, each with that in ticks at the short end.
    pub lateness: Vec<(Constraint, i64)>,
    /// The activities that change their pace at its long end, each as its
    /// [`Duration`](Constraint::Duration) with the ticks that it gains for each tick that the
    /// project loses: -1, 0 or 1. A pace holds in later steps too, until the activity is named
    /// again here or in `durations`, so thousands can shorten together without being listed.
    /// A milestone may have a pace too: the ticks of lateness that it loses.
    pub paces: Vec<(Constraint, i8)>,
    /// The project's duration in ticks at the short end.
    pub deadline: i64,
}
