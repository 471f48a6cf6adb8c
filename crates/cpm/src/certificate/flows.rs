//! The flow on each of the project's constraints, from the gains on the event graph's arcs.

use crate::events::EventGraph;
use timecost_network::proof::Constraint;

/// Amounts, and which of them have changed.
struct Totals {
    amounts: Vec<i128>,
    listed: Vec<bool>,
    changed: Vec<usize>,
}

impl Totals {
    fn new(size: usize) -> Self {
        Self {
            amounts: vec![0; size],
            listed: vec![false; size],
            changed: Vec::new(),
        }
    }

    fn add(&mut self, index: usize, gain: i128) {
        self.amounts[index] += gain;
        if !std::mem::replace(&mut self.listed[index], true) {
            self.changed.push(index);
        }
    }

    fn drain(&mut self, mut each: impl FnMut(usize, &mut i128)) {
        for index in self.changed.drain(..) {
            self.listed[index] = false;
            each(index, &mut self.amounts[index]);
        }
    }
}

pub(super) struct ConstraintFlows<'a> {
    graph: &'a EventGraph,
    /// What each arc has gained since the last drain.
    gains: Totals,
    /// The flow on each arc, then on each merged moment's constraint.
    flows: Totals,
}

impl<'a> ConstraintFlows<'a> {
    pub(super) fn new(graph: &'a EventGraph) -> Self {
        Self {
            graph,
            gains: Totals::new(graph.arcs.len()),
            flows: Totals::new(graph.arcs.len() + graph.merges.len()),
        }
    }

    pub(super) fn push(&mut self, arc: usize, gain: i128) {
        self.gains.add(arc, gain);
    }

    /// Gives each constraint whose flow has changed since the last drain, with its flow now.
    pub(super) fn drain(&mut self, mut changed: impl FnMut(Constraint, i128)) {
        let (graph, arcs) = (self.graph, self.graph.arcs.len());
        self.gains.drain(|index, gain| {
            let (arc, gain) = (&graph.arcs[index], std::mem::take(gain));
            // A backward arc comes right after its activity's own, and its flow counts against that one's.
            if arc.is_backward {
                self.flows.add(index - 1, -gain);
            } else {
                self.flows.add(index, gain);
            }
            // The flow reaches the arc from its event along the constraints that were merged.
            for (end, outflow) in [(arc.tail, gain), (arc.head, -gain)] {
                for (moment, merge) in graph.merged(end) {
                    let along = if merge.backward { outflow } else { -outflow };
                    self.flows.add(arcs + moment as usize, along);
                }
            }
        });
        self.flows.drain(|index, flow| {
            if index < arcs {
                changed(graph.arcs[index].constraint, *flow);
            } else if let Some(merge) = graph.merges[index - arcs] {
                changed(merge.constraint, *flow);
            }
        });
    }

    /// The constraints that an arc's flow passes between its two events. Each merged one among
    /// them is an equation or carries at least that flow, so it has as much room as the arc.
    pub(super) fn along(&self, arc: usize) -> impl Iterator<Item = Constraint> + use<'a> {
        let (graph, arc) = (self.graph, &self.graph.arcs[arc]);
        let merges = graph.merged(arc.tail).chain(graph.merged(arc.head));
        std::iter::once(arc.constraint).chain(merges.map(|(_, merge)| merge.constraint))
    }
}
