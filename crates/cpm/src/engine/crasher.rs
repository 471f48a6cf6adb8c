//! The flow method on one graph: label, augment, cut, shift, record.

use super::frontier::Frontier;
use super::residual::{Outcome, Residual, Span};
use super::{Detail, Watcher};
use crate::events::{SINK, SOURCE};
use timecost_maxflow::{Amount, Error, MaxFlow, Network};

/// Crosses one span of a graph. The graph itself is left as it was at the span's start.
#[derive(Debug)]
pub(super) struct Crasher<T> {
    /// Counts the flow gained since the start. Only tight edges have room in it.
    flow: MaxFlow<T>,
    frontier: Frontier,
    limit: Span<T>,
    detail: Detail,
}

impl<T: Amount> Crasher<T> {
    pub(super) fn new(graph: &Residual<T>, limit: Span<T>, detail: Detail) -> Result<Self, Error> {
        let mut network = Network::new(graph.events);
        network.extend(graph.edges.iter().map(|edge| {
            let room = if edge.slack == 0 {
                -edge.less..=edge.more
            } else {
                T::ZERO..=T::ZERO
            };
            (edge.tail as usize, edge.head as usize, room.into())
        }));
        let flow = MaxFlow::new(&network, SOURCE, SINK)?;
        Ok(Self {
            flow,
            frontier: Frontier::new(graph, limit.ticks),
            limit,
            detail,
        })
    }

    /// Goes on to the limit, or until so much work is done.
    pub(super) fn run(
        &mut self,
        graph: &Residual<T>,
        watcher: &mut dyn Watcher,
        most_work: u64,
    ) -> Result<(), Error> {
        while self.frontier.clock() < self.limit.ticks && self.find_cut(graph, watcher)? {
            self.shift(graph, watcher)?;
            if self.work() > most_work {
                break;
            }
        }
        self.frontier.rest(graph, watcher);
        Ok(())
    }

    /// Labels and augments until the flow is a maximum, and follows the cut to where it now lies.
    /// False if the flow reached its limit first.
    pub(super) fn find_cut(
        &mut self,
        graph: &Residual<T>,
        watcher: &mut dyn Watcher,
    ) -> Result<bool, Error> {
        let before = self.flow.value();
        let cut = if self.detail == Detail::Flows {
            self.flow.solve_up_to(self.limit.flow, |edge, gain| {
                watcher.push(graph.tags[edge].arc(), gain.into())
            })?
        } else {
            self.flow.solve_up_to(self.limit.flow, |_, _| {})?
        };
        let found = cut
            .map(|cut| self.frontier.move_events(cut.moved()))
            .is_some();
        if self.flow.value() > before {
            watcher.rise((self.flow.value() - before).into());
        }
        if found {
            self.frontier.survey(graph, &mut self.flow, watcher)?;
        }
        Ok(found)
    }

    /// Moves the unlabeled events earlier, until an edge across the cut becomes tight.
    pub(super) fn shift(
        &mut self,
        graph: &Residual<T>,
        watcher: &mut dyn Watcher,
    ) -> Result<(), Error> {
        watcher.shift(self.frontier.advance(graph, &mut self.flow)?);
        Ok(())
    }

    pub(super) fn work(&self) -> u64 {
        self.flow.work() + self.frontier.work()
    }

    pub(super) fn is_labeled(&self, event: usize) -> bool {
        self.frontier.is_labeled(event)
    }

    pub(super) fn outcome(&self, graph: &Residual<T>) -> Outcome<T> {
        Outcome {
            span: Span {
                ticks: self.frontier.clock(),
                flow: self.flow.value(),
            },
            shifts: (0..graph.events as u32)
                .map(|event| self.frontier.shift(event))
                .collect(),
            gains: (0..graph.edges.len())
                .map(|edge| self.flow.flow(edge))
                .collect(),
        }
    }
}
