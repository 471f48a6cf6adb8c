//! The planner's questions, asked of a curve.

mod decision;
mod goal;

pub use decision::Decision;
pub use goal::Goal;

use timecost_network::Schedule;

/// A decision, and the schedule that carries it out.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Plan {
    pub(crate) decision: Decision,
    pub(crate) schedule: Schedule,
}

impl Plan {
    /// The duration chosen, and its costs.
    pub fn decision(&self) -> &Decision {
        &self.decision
    }

    /// The cheapest schedule of that duration.
    pub fn schedule(&self) -> &Schedule {
        &self.schedule
    }
}
