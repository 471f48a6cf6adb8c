//! Smaller graphs that behave like the whole one for the length of a window.
//!
//! While the duration falls by at most `ticks` and the flow rises by at most `flow`, no path's
//! slack falls by more than `ticks` and no edge's flow changes by more than `flow`. So edges with
//! more slack can be left out, and edges with more room cannot fill. Each module uses that to
//! shrink the graph, and lifts the small graph's outcome back to the one it was given.

mod contract;
mod dominated;
mod prune;
mod series;

pub(super) use contract::contract;
pub(super) use prune::prune;
pub(super) use series::join_series;

use super::residual::{Edge, Residual};
use crate::events::SINK;
use timecost_maxflow::Amount;

/// The number of an event that the smaller graph lacks.
const GONE: u32 = u32::MAX;

/// Gives the events that a smaller graph keeps their numbers there. Returns those and their count.
fn renumber(events: usize, keep: impl Fn(usize) -> bool) -> (Vec<u32>, usize) {
    let mut count = 0;
    let number = |event| {
        let kept = (event <= SINK) | keep(event);
        count += u32::from(kept);
        if kept { count - 1 } else { GONE }
    };
    let numbers = (0..events).map(number).collect();
    (numbers, count as usize)
}

/// The indexes of some of a graph's edges, in order.
#[derive(Debug)]
struct Selection(Vec<u32>);

impl Selection {
    /// Which edges stay cannot be predicted, so this does not branch on it.
    fn new<T>(graph: &Residual<T>, mut keep: impl FnMut(usize, &Edge<T>) -> bool) -> Self {
        let mut indexes = vec![0; graph.edges.len()];
        let mut count = 0;
        for (index, edge) in graph.edges.iter().enumerate() {
            indexes[count] = index as u32;
            count += usize::from(keep(index, edge));
        }
        indexes.truncate(count);
        Self(indexes)
    }

    fn edges<'a, T>(&'a self, graph: &'a Residual<T>) -> impl Iterator<Item = (u32, &'a Edge<T>)> {
        self.0
            .iter()
            .map(|&index| (index, &graph.edges[index as usize]))
    }

    /// The graph of these edges, each adjusted, between so many renumbered events.
    fn copy<T: Amount>(
        &self,
        graph: &Residual<T>,
        numbers: &[u32],
        events: usize,
        adjust: impl Fn(&Edge<T>) -> Edge<T>,
    ) -> Residual<T> {
        let mut moorings = vec![0; events + 1];
        for (&number, &count) in numbers.iter().zip(&graph.moorings) {
            moorings[events.min(number as usize)] += count;
        }
        moorings.pop();
        let renumbered = |(_, edge): (u32, &Edge<T>)| Edge {
            tail: numbers[edge.tail as usize],
            head: numbers[edge.head as usize],
            ..adjust(edge)
        };
        let tags = if graph.tags.is_empty() {
            Vec::new()
        } else {
            self.0
                .iter()
                .map(|&index| graph.tags[index as usize])
                .collect()
        };
        Residual {
            moorings,
            edges: self.edges(graph).map(renumbered).collect(),
            tags,
        }
    }

    /// Turns gains on the copy's edges into gains on the original's.
    fn lift<T>(&self, mut gains: Vec<(u32, T)>) -> Vec<(u32, T)> {
        gains
            .iter_mut()
            .for_each(|(edge, _)| *edge = self.0[*edge as usize]);
        gains
    }
}
