//! What the engine reports as it runs.

use crate::Pace;

/// How much an observer is told. The less, the further the graph can be reduced.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Detail {
    /// The flow's value and the project's duration.
    Costs,
    /// Also the activities' paces.
    Durations,
    /// Also every change of flow, except on arcs that are contracted for the time being.
    ContractedFlows,
    /// Also every change of flow, with nothing contracted.
    Flows,
}

impl Detail {
    pub(super) fn has_flows(self) -> bool {
        matches!(self, Self::ContractedFlows | Self::Flows)
    }
}

/// Records what the engine does. Arcs are those of the event graph.
pub(crate) trait Observer {
    /// The flow's value has risen.
    fn rise(&mut self, amount: i128);
    /// The project has become shorter, at the current flow's value per tick.
    fn shift(&mut self, ticks: i64);
    /// From [`Detail::Durations`] on: an activity's duration changes at this pace from now on.
    /// A late milestone that is being caught up with counts as lengthening.
    fn pace(&mut self, _arc: usize, _pace: Pace) {}
    /// From [`Detail::ContractedFlows`] on: an arc's flow has changed.
    fn push(&mut self, _arc: usize, _gain: i128) {}
    /// With [`Detail::ContractedFlows`]: these arcs are contracted until the matching `expand`.
    fn contract(&mut self, _arcs: &[usize]) {}
    /// The last contraction is over. These are what its arcs have gained meanwhile.
    fn expand(&mut self, _gains: &[(usize, i128)]) {}
}
