//! Makes the steps of a proof while the engine runs.

use super::flows::ConstraintFlows;
use super::message::Message;
use crate::Pace;
use crate::breakpoints::Breakpoints;
use crate::engine::{Detail, Model, Observer};
use crate::paces::{PaceChanges, Paces};
use timecost_network::proof::Step;

/// Makes a step for each flow that the engine holds while the duration falls.
pub(crate) struct CertificateBuilder<'a> {
    model: &'a Model<'a>,
    breakpoints: Breakpoints<'a>,
    flows: ConstraintFlows<'a>,
    /// The activities' durations, if each step is to list those that change.
    durations: Option<Paces>,
    /// The paces of all else. Each change of them begins a step.
    paces: PaceChanges,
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
        let mut builder = Self {
            model,
            breakpoints,
            flows: ConstraintFlows::new(&model.graph),
            durations: (detail == Detail::Flows).then(|| Paces::new(&model.first_durations())),
            paces: PaceChanges::new(model.graph.arcs.len()),
            step: None,
            receiver,
        };
        builder.prove_first_point();
        builder
    }

    /// Sends the step that keeps the milestones, if the normal schedule does not.
    fn prove_first_point(&mut self) {
        let Some(kept) = &self.model.kept else {
            return;
        };
        let mut step = Step::default();
        kept.flows()
            .for_each(|(arc, flow)| self.flows.push(arc, flow));
        (self.flows).drain(|constraint, flow| step.flows.push((constraint, flow)));
        let durations = self
            .model
            .project
            .activities()
            .zip(self.model.first_durations());
        step.durations = durations
            .filter(|(activity, ticks)| *ticks != activity.cost_points()[0].duration_ticks())
            .map(|(activity, ticks)| (activity.index(), ticks))
            .collect();
        let lateness = self.model.first_lateness();
        step.lateness = lateness
            .map(|(milestone, ticks)| (milestone.into(), ticks))
            .collect();
        step.deadline = self.model.longest();
        (self.receiver)(Message::Step(step));
    }

    /// Hands over the step under way, if there is one.
    pub(crate) fn end_step(&mut self) {
        let Some(mut step) = self.step.take() else {
            return;
        };
        let clock = self.breakpoints.clock;
        if let Some(paces) = &mut self.durations {
            paces.drain(clock, |activity, _, ticks| {
                step.durations.push((activity, ticks))
            });
        }
        step.deadline = self.model.longest() - clock;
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
        let arcs = &self.model.graph.arcs;
        (self.paces).drain(|arc, pace| paces.push((arcs[arc].constraint, pace.per_tick() as i8)));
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
        match (&mut self.durations, self.model.graph.activity(arc)) {
            (Some(durations), Some(activity)) => {
                durations.set(activity, pace, self.breakpoints.clock)
            }
            _ => self.paces.set(arc, pace),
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
