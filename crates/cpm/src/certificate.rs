//! Hands the engine's flows and durations to the proof checker, in the project's own terms.

use crate::Pace;
use crate::breakpoints::Breakpoints;
use crate::engine::{Model, Watcher};
use crate::paces::Paces;
use timecost_network::Number;
use timecost_network::proof::{Constraint, Step};

/// All that [`Checker`](timecost_network::proof::Checker) needs to prove a project's curve.
///
/// It can be far larger than the project; [`prove`](crate::prove) keeps only a few steps at a time.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Certificate {
    pub(crate) scale: Number,
    pub(crate) steps: Vec<Step>,
    pub(crate) path: Vec<Constraint>,
}

impl Certificate {
    /// The flow that stands for one unit of cost per tick.
    pub fn scale(&self) -> &Number {
        &self.scale
    }

    /// The flows and schedules that prove the curve, from the normal duration down.
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// The path of unbounded capacity that proves the shortest duration.
    pub fn path(&self) -> &[Constraint] {
        &self.path
    }
}

/// Flows, and which of them have changed.
struct Ledger {
    flows: Vec<i128>,
    listed: Vec<bool>,
    changed: Vec<usize>,
}

impl Ledger {
    fn new(size: usize) -> Self {
        Self {
            flows: vec![0; size],
            listed: vec![false; size],
            changed: Vec::new(),
        }
    }

    fn add(&mut self, index: usize, gain: i128) {
        self.flows[index] += gain;
        if !std::mem::replace(&mut self.listed[index], true) {
            self.changed.push(index);
        }
    }

    fn drain(&mut self, mut each: impl FnMut(usize, &mut i128)) {
        for index in self.changed.drain(..) {
            self.listed[index] = false;
            each(index, &mut self.flows[index]);
        }
    }
}

/// Makes one step of the proof for each flow that the engine holds while the duration falls.
pub(crate) struct Witness<'a> {
    model: &'a Model<'a>,
    breakpoints: Breakpoints<'a>,
    paces: Paces,
    /// What each arc has gained since the last step.
    gains: Ledger,
    /// The flow on each arc, then on each merged moment's constraint.
    flows: Ledger,
    step: Step,
    /// Whether the duration has fallen under the flow in `step`.
    open: bool,
    receiver: &'a mut dyn FnMut(&Step),
}

impl<'a> Witness<'a> {
    pub(crate) fn new(
        model: &'a Model<'a>,
        breakpoints: Breakpoints<'a>,
        receiver: &'a mut dyn FnMut(&Step),
    ) -> Self {
        let arcs = model.graph.arcs.len();
        Self {
            model,
            breakpoints,
            paces: Paces::new(model.project),
            gains: Ledger::new(arcs),
            flows: Ledger::new(arcs + model.graph.merges.len()),
            step: Step::default(),
            open: false,
            receiver,
        }
    }

    /// Hands over the step under way, if there is one.
    pub(crate) fn close(&mut self) {
        if std::mem::take(&mut self.open) {
            let step = &mut self.step;
            self.paces
                .drain(self.breakpoints.clock, |activity, _, ticks| {
                    step.durations.push((activity, ticks))
                });
            step.deadline = self.model.normal() - self.breakpoints.clock;
            (self.receiver)(step);
            step.flows.clear();
            step.durations.clear();
        }
    }

    /// Begins a step with the flow as it stands, on the merged constraints too.
    fn begin(&mut self) {
        let graph = &self.model.graph;
        let arcs = graph.arcs.len();
        self.gains.drain(|index, gain| {
            let (arc, gain) = (&graph.arcs[index], std::mem::take(gain));
            // A guard follows its activity's arc, and its flow counts against that one's.
            if arc.guard {
                self.flows.add(index - 1, -gain)
            } else {
                self.flows.add(index, gain)
            }
            for (end, outflow) in [(arc.tail, gain), (arc.head, -gain)] {
                for (moment, merge) in graph.merged(end) {
                    self.flows.add(
                        arcs + moment as usize,
                        if merge.backward { outflow } else { -outflow },
                    );
                }
            }
        });
        self.flows.drain(|index, flow| {
            let merged = |moment: usize| graph.merges[moment].map(|merge| merge.constraint);
            let constraint = index
                .checked_sub(arcs)
                .map_or_else(|| Some(graph.arcs[index].constraint), merged);
            self.step
                .flows
                .extend(constraint.map(|constraint| (constraint, *flow)));
        });
        self.open = true;
    }
}

impl Watcher for Witness<'_> {
    fn rise(&mut self, _: i128) {
        self.close();
    }

    fn shift(&mut self, ticks: i64) {
        if !self.open {
            self.begin();
        }
        self.breakpoints.shift(ticks);
    }

    fn pace(&mut self, arc: usize, pace: Pace) {
        if let Some(activity) = self.model.graph.activity(arc) {
            self.paces.set(activity, pace, self.breakpoints.clock);
        }
    }

    fn push(&mut self, arc: usize, gain: i128) {
        self.gains.add(arc, gain);
    }
}
