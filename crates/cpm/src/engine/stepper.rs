//! The flow method one step at a time on the whole graph, for showing it to people.

use super::crasher::Crasher;
use super::residual::{Residual, Span};
use super::{Detail, Engine, Model, State, Tally, Watcher};
use crate::Error;

#[derive(Debug)]
pub(crate) struct Stepper {
    graph: Residual<i128>,
    crasher: Crasher<i128>,
}

impl Stepper {
    /// Begins so many ticks below the normal duration. `skipped` watches the way there.
    pub(crate) fn new(
        model: &Model<'_>,
        ticks: i64,
        skipped: &mut dyn Watcher,
    ) -> Result<Self, Error> {
        let mut state = State::new(
            model,
            model.residual(),
            Detail::Costs,
            false,
            Tally::default(),
        );
        state.advance(ticks, skipped)?;
        // The textbook keeps every event as early as it can be, with or without flow.
        let floats = state.graph.floats();
        state
            .graph
            .shift(&floats.iter().map(|float| float[0]).collect::<Vec<_>>());
        let graph = Residual {
            tags: state.tags,
            ..state.graph
        };
        let limit = Span {
            ticks: model.range() - ticks,
            flow: state.flood,
        };
        let crasher = Crasher::new(&graph, limit, Detail::Durations).map_err(Error::internal)?;
        Ok(Self { graph, crasher })
    }

    pub(crate) fn find_cut(&mut self, watcher: &mut dyn Watcher) -> Result<(), Error> {
        let found = self
            .crasher
            .find_cut(&self.graph, watcher)
            .map_err(Error::internal)?;
        found
            .then_some(())
            .ok_or_else(|| Error::internal("no cut above the shortest duration"))
    }

    pub(crate) fn shift(&mut self, watcher: &mut dyn Watcher) -> Result<(), Error> {
        self.crasher
            .shift(&self.graph, watcher)
            .map_err(Error::internal)
    }

    /// Whether each event is labeled.
    pub(crate) fn labels(&mut self) -> Result<Vec<bool>, Error> {
        self.crasher.labels(&self.graph).map_err(Error::internal)
    }

    /// For each arc of the event graph: its flow, and the ticks by which it is crashed.
    pub(crate) fn arcs(&self, count: usize) -> Vec<(i128, i64)> {
        let outcome = self.crasher.outcome(&self.graph);
        let mut arcs = vec![(0, 0); count];
        for &(edge, gain) in &outcome.gains {
            arcs[self.graph.tags[edge as usize].arc()].0 += gain;
        }
        for (edge, tag) in self.graph.edges.iter().zip(&self.graph.tags) {
            let (flow, saved) = &mut arcs[tag.arc()];
            *flow += edge.less;
            if tag.is_normal() {
                *saved = (outcome.shifts[edge.head as usize]
                    - outcome.shifts[edge.tail as usize]
                    - edge.slack)
                    .max(0);
            }
        }
        arcs
    }
}
