//! The working set: only the edges on some path whose whole slack is less than the window's ticks.
//!
//! Distances from the source and to the sink never fall as flow is added, so no other edge can
//! carry new flow in the window. Activities that are being crashed count as both source and sink
//! when their durations are watched, which keeps everything that can move them.
//!
//! Invariant of the lift: when the duration has fallen by `Λ`, an event at distance `d` from the
//! sink has had to move by at most `Λ - d`. Moving each event no further than that, and the events
//! left out exactly that far, leaves no edge that was left out with negative slack.

use super::{GONE, renumber};
use crate::engine::distances::Adjacency;
use crate::engine::residual::{Edge, Outcome, Residual};
use crate::events::{SINK, SOURCE};
use timecost_maxflow::Amount;

#[derive(Debug)]
pub(in crate::engine) struct Pruned {
    from_source: Vec<i64>,
    to_sink: Vec<i64>,
    numbers: Vec<u32>,
    /// For each edge kept, its index in the whole graph.
    origins: Vec<u32>,
    whole_edges: usize,
}

/// Every event of the result is as early as it can be, so it has a tight edge leading in.
pub(in crate::engine) fn prune<T: Amount>(
    graph: &Residual<T>,
    adjacency: &Adjacency,
    ticks: i64,
) -> (Residual<T>, Pruned) {
    let mut seeds = vec![SOURCE as u32, SINK as u32];
    for index in (0..graph.tags.len()).filter(|&index| graph.is_watched(index, T::ZERO)) {
        seeds.extend([graph.edges[index].tail, graph.edges[index].head]);
    }
    let to_sink = adjacency.distances::<T, true>(graph, &seeds[SINK..], |_| ticks);
    let from_source =
        adjacency.distances::<T, false>(graph, &seeds, |event| ticks - to_sink[event]);
    let (numbers, events) = renumber(graph.events, |event| from_source[event] < ticks);

    let mut small = Residual::empty(events, 2 * events);
    let mut origins = Vec::with_capacity(2 * events);
    for (index, edge) in graph.edges.iter().enumerate() {
        let (tail, head) = (edge.tail as usize, edge.head as usize);
        if numbers[tail] == GONE || numbers[head] == GONE {
            continue;
        }
        if (edge.more > T::ZERO && from_source[tail] + edge.slack + to_sink[head] < ticks)
            || (edge.less > T::ZERO && from_source[head] - edge.slack + to_sink[tail] < ticks)
            || graph.is_watched(index, T::ZERO)
        {
            let slack = edge.slack + from_source[tail] - from_source[head];
            small.inherit(
                Edge {
                    tail: numbers[tail],
                    head: numbers[head],
                    slack,
                    ..*edge
                },
                graph,
                index,
            );
            origins.push(index as u32);
        }
    }
    (
        small,
        Pruned {
            from_source,
            to_sink,
            numbers,
            origins,
            whole_edges: graph.edges.len(),
        },
    )
}

impl Pruned {
    pub(in crate::engine) fn lift<T: Amount>(self, small: Outcome<T>) -> Outcome<T> {
        let mut shifts = self.to_sink;
        for (event, shift) in shifts.iter_mut().enumerate() {
            *shift = (small.span.ticks - *shift).max(0);
            if let Some(moved) = small.shifts.get(self.numbers[event] as usize) {
                *shift = (self.from_source[event] + moved).min(*shift);
            }
        }
        let mut gains = vec![T::ZERO; self.whole_edges];
        for (&origin, gain) in self.origins.iter().zip(small.gains) {
            gains[origin as usize] = gain;
        }
        Outcome {
            span: small.span,
            shifts,
            gains,
        }
    }
}
