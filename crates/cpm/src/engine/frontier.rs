//! The times of the events, and the edges across the cut.
//!
//! Unlabeled events are timed against one clock, so moving them all is one addition. Edges across
//! the cut wait in a heap by the clock reading at which they become tight.
//!
//! Invariant: the maximum flow has room on exactly the tight edges, and an edge whose slack is on
//! its way to 0 before the limit has a heap entry for that moment. Other entries are stale.

use super::Watcher;
use super::residual::{Edge, Residual};
use crate::Pace;
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use timecost_maxflow::{Amount, Error, MaxFlow};

#[derive(Debug, Clone, Copy, Default)]
struct Event {
    /// How much earlier it has become, less the clock if it is unlabeled.
    offset: i64,
    labeled: bool,
}

#[derive(Debug)]
pub(super) struct Frontier {
    clock: i64,
    limit: i64,
    events: Vec<Event>,
    heap: BinaryHeap<Reverse<(i64, u32)>>,
    /// The events that changed sides, and the edges that became tight, since the last survey.
    moved: Vec<usize>,
    opened: Vec<u32>,
    closing: Vec<u32>,
    /// What the watcher was last told of each edge.
    paces: Vec<Pace>,
    work: u64,
}

impl Frontier {
    pub(super) fn new<T: Amount>(graph: &Residual<T>, limit: i64) -> Self {
        Self {
            clock: 0,
            limit,
            events: vec![Event::default(); graph.events],
            heap: BinaryHeap::new(),
            moved: Vec::new(),
            opened: Vec::new(),
            closing: Vec::new(),
            paces: vec![Pace::Steady; graph.tags.len()],
            work: 0,
        }
    }

    pub(super) fn clock(&self) -> i64 {
        self.clock
    }

    pub(super) fn work(&self) -> u64 {
        self.work
    }

    pub(super) fn is_labeled(&self, event: usize) -> bool {
        self.events[event].labeled
    }

    #[inline]
    pub(super) fn shift(&self, event: u32) -> i64 {
        let event = self.events[event as usize];
        event.offset + if event.labeled { 0 } else { self.clock }
    }

    pub(super) fn move_events(&mut self, moved: &[usize]) {
        for &event in moved {
            let event = &mut self.events[event];
            event.offset += if event.labeled {
                -self.clock
            } else {
                self.clock
            };
            event.labeled = !event.labeled;
        }
        self.moved.extend(moved);
    }

    /// For an edge across the cut: its slack, and whether that is falling.
    #[inline]
    fn crossing<T>(&self, edge: &Edge<T>) -> Option<(i64, bool)> {
        let falling = self.events[edge.tail as usize].labeled;
        (falling != self.events[edge.head as usize].labeled).then(|| {
            (
                edge.slack + self.shift(edge.tail) - self.shift(edge.head),
                falling,
            )
        })
    }

    /// Looks at every edge that may have entered or left the cut.
    pub(super) fn survey<T: Amount>(
        &mut self,
        graph: &Residual<T>,
        flow: &mut MaxFlow<T>,
        watcher: &mut dyn Watcher,
    ) -> Result<(), Error> {
        while let Some(event) = self.moved.pop() {
            self.work += flow.arcs_at(event).len() as u64;
            flow.arcs_at(event)
                .for_each(|edge| self.classify(graph, edge, watcher));
        }
        while let Some(edge) = self.opened.pop() {
            self.classify(graph, edge as usize, watcher);
        }
        // A tight edge across the cut is about to lose its tightness, and keeps the flow it has.
        for edge in self.closing.drain(..).map(|edge| edge as usize) {
            flow.set_bounds(edge, flow.flow(edge)..=flow.flow(edge))?;
        }
        if self.heap.len() > 2 * graph.edges.len() {
            let mut entries = std::mem::take(&mut self.heap).into_vec();
            entries.retain(|entry| self.is_due(graph, entry.0));
            entries.sort_unstable();
            entries.dedup();
            self.heap = entries.into();
        }
        Ok(())
    }

    #[inline]
    fn classify<T: Amount>(&mut self, graph: &Residual<T>, edge: usize, watcher: &mut dyn Watcher) {
        let mut pace = Pace::Steady;
        if let Some((slack, falling)) = self.crossing(&graph.edges[edge]) {
            let wait = if falling { slack } else { -slack };
            if wait == 0 {
                self.closing.push(edge as u32);
            } else if wait > 0 && wait < self.limit - self.clock {
                self.heap.push(Reverse((self.clock + wait, edge as u32)));
            }
            if falling && slack <= 0 {
                pace = Pace::Shortening;
            } else if slack < 0 {
                pace = Pace::Lengthening;
            }
        }
        if self.paces.get(edge).is_some_and(|&told| told != pace) && graph.tags[edge].is_normal() {
            self.paces[edge] = pace;
            watcher.pace(graph.tags[edge].arc(), pace);
        }
    }

    fn is_due<T>(&self, graph: &Residual<T>, (time, edge): (i64, u32)) -> bool {
        let crossing = self.crossing(&graph.edges[edge as usize]);
        crossing.is_some_and(|(slack, falling)| {
            time - self.clock == if falling { slack } else { -slack }
        })
    }

    /// Runs the clock on until edges become tight, and gives those room. Returns the ticks gained.
    pub(super) fn advance<T: Amount>(
        &mut self,
        graph: &Residual<T>,
        flow: &mut MaxFlow<T>,
    ) -> Result<i64, Error> {
        let mut next = self.limit;
        while let Some(&Reverse((time, index))) = self.heap.peek().filter(|entry| entry.0.0 <= next)
        {
            self.heap.pop();
            self.work += 4;
            if self.opened.last() != Some(&index) && self.is_due(graph, (time, index)) {
                let edge = &graph.edges[index as usize];
                flow.set_bounds(index as usize, -edge.less..=edge.more)?;
                self.opened.push(index);
                next = time;
            }
        }
        Ok(next - std::mem::replace(&mut self.clock, next))
    }

    /// Tells the watcher that nothing changes its length any more.
    pub(super) fn rest<T>(&self, graph: &Residual<T>, watcher: &mut dyn Watcher) {
        for (tag, _) in graph
            .tags
            .iter()
            .zip(&self.paces)
            .filter(|(_, pace)| **pace != Pace::Steady)
        {
            watcher.pace(tag.arc(), Pace::Steady);
        }
    }
}
