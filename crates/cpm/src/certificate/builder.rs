//! Makes the steps of a proof while the engine runs.

use super::flows::ConstraintFlows;
use super::message::Message;
use crate::Pace;
use crate::breakpoints::Breakpoints;
use crate::engine::{Detail, Model, Observer};
use crate::paces::{PaceChanges, Paces};
use timecost_network::proof::Step;

/// How a step gives its schedule.
enum Schedules {
    /// By every duration that has changed.
    Durations(Paces),
    /// By every pace that has changed, which takes a step for each change of the cut.
    Paces(PaceChanges),
}

/// Makes a step for each flow that the engine holds while the duration falls.
pub(crate) struct CertificateBuilder<'a> {
    model: &'a Model<'a>,
    breakpoints: Breakpoints<'a>,
    flows: ConstraintFlows<'a>,
    schedules: Schedules,
    /// The step under way, once the duration has fallen under its flow.
    step: Option<Step>,
    receiver: &'a mut dyn FnMut(Message),
}

impl<'a> CertificateBuilder<'a> {
    /// With [`Detail::Flows`] the messages are steps alone, and list every flow and duration.
    pub(crate) fn new(
        model: &'a Model<'a>,
        breakpoints: Breakpoints<'a>,
        detail: Detail,
        receiver: &'a mut dyn FnMut(Message),
    ) -> Self {
        Self {
            model,
            breakpoints,
            flows: ConstraintFlows::new(&model.graph),
            schedules: match detail {
                Detail::Flows => Schedules::Durations(Paces::new(model.project)),
                _ => Schedules::Paces(PaceChanges::new(model.graph.arcs.len())),
            },
            step: None,
            receiver,
        }
    }

    /// Hands over the step under way, if there is one.
    pub(crate) fn end_step(&mut self) {
        let Some(mut step) = self.step.take() else {
            return;
        };
        let clock = self.breakpoints.clock;
        if let Schedules::Durations(paces) = &mut self.schedules {
            paces.drain(clock, |activity, _, ticks| {
                step.durations.push((activity, ticks))
            });
        }
        step.deadline = self.model.normal() - clock;
        (self.receiver)(Message::Step(step));
    }

    /// Brings the checker up to date, as it must be when the contracted arcs change.
    fn catch_up(&mut self) {
        self.end_step();
        let mut flows = Vec::new();
        (self.flows).drain(|constraint, flow| flows.push((constraint, flow)));
        if !flows.is_empty() {
            (self.receiver)(Message::Augment(flows));
        }
    }
}

impl Observer for CertificateBuilder<'_> {
    fn rise(&mut self, _: i128) {
        self.end_step();
    }

    fn shift(&mut self, ticks: i64) {
        let mut paces = Vec::new();
        if let Schedules::Paces(changes) = &mut self.schedules {
            let arcs = &self.model.graph.arcs;
            changes.drain(|arc, pace| paces.push((arcs[arc].constraint, pace.per_tick() as i8)));
        }
        if self.step.is_none() || !paces.is_empty() {
            self.end_step();
            let mut step = Step::default();
            (self.flows).drain(|constraint, flow| step.flows.push((constraint, flow)));
            step.paces = paces;
            self.step = Some(step);
        }
        self.breakpoints.shift(ticks);
    }

    fn pace(&mut self, arc: usize, pace: Pace) {
        match &mut self.schedules {
            Schedules::Paces(changes) => changes.set(arc, pace),
            Schedules::Durations(paces) => {
                if let Some(activity) = self.model.graph.activity(arc) {
                    paces.set(activity, pace, self.breakpoints.clock);
                }
            }
        }
    }

    fn push(&mut self, arc: usize, gain: i128) {
        self.flows.push(arc, gain);
    }

    fn contract(&mut self, arcs: &[usize]) {
        self.catch_up();
        let constraints = arcs.iter().flat_map(|&arc| self.flows.along(arc));
        (self.receiver)(Message::Contract(constraints.collect()));
    }

    fn expand(&mut self, gains: &[(usize, i128)]) {
        self.catch_up();
        (self.receiver)(Message::Expand);
        // The checker works these flows out for itself, but later ones are counted from them.
        gains
            .iter()
            .for_each(|&(arc, gain)| self.flows.push(arc, gain));
        self.flows.drain(|_, _| {});
    }
}
