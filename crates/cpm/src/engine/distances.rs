//! The least slack along any path with room, by Dijkstra's method.

use super::residual::Residual;
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use timecost_maxflow::Amount;

/// The distance of an event that is out of reach. Two of these and a slack still fit an `i64`.
pub(super) const FAR: i64 = 1 << 61;

/// The edges at each event. It stays valid as slacks and flows change.
#[derive(Debug)]
pub(super) struct Adjacency {
    first: Vec<u32>,
    /// The other end, and twice the edge's index plus 1 if this event is its head.
    entries: Vec<(u32, u32)>,
}

impl Adjacency {
    pub(super) fn new<T>(graph: &Residual<T>) -> Self {
        let mut first = vec![0_u32; graph.events + 2];
        for edge in &graph.edges {
            first[edge.tail as usize + 2] += 1;
            first[edge.head as usize + 2] += 1;
        }
        for event in 2..first.len() {
            first[event] += first[event - 1];
        }
        let mut entries = vec![(0, 0); 2 * graph.edges.len()];
        for (index, edge) in (0..).zip(&graph.edges) {
            for (event, entry) in [
                (edge.tail, (edge.head, 2 * index)),
                (edge.head, (edge.tail, 2 * index + 1)),
            ] {
                entries[first[event as usize + 1] as usize] = entry;
                first[event as usize + 1] += 1;
            }
        }
        Self { first, entries }
    }

    /// Each event's distance from the seeds, or to them if `BACKWARD`. An event at `reach(event)`
    /// or further is not entered, and is `FAR`.
    pub(super) fn distances<T: Amount, const BACKWARD: bool>(
        &self,
        graph: &Residual<T>,
        seeds: &[u32],
        reach: impl Fn(usize) -> i64,
    ) -> Vec<i64> {
        let mut distances = vec![FAR; graph.events];
        let mut heap = BinaryHeap::new();
        // Most edges that matter are tight, and events at the current distance need no heap.
        let mut level: Vec<u32> = seeds
            .iter()
            .copied()
            .filter(|&seed| std::mem::replace(&mut distances[seed as usize], 0) != 0)
            .collect();
        let mut distance = 0;
        loop {
            while let Some(event) = level.pop() {
                let entries =
                    self.first[event as usize] as usize..self.first[event as usize + 1] as usize;
                for &(other, entry) in &self.entries[entries] {
                    if distances[other as usize] <= distance {
                        continue;
                    }
                    let edge = &graph.edges[entry as usize / 2];
                    let (room, slack) = if (entry % 2 == 1) == BACKWARD {
                        (edge.more, edge.slack)
                    } else {
                        (edge.less, -edge.slack)
                    };
                    let further = distance + slack;
                    if room > T::ZERO
                        && further < distances[other as usize]
                        && further < reach(other as usize)
                    {
                        distances[other as usize] = further;
                        if slack == 0 {
                            level.push(other)
                        } else {
                            heap.push(Reverse((further, other)))
                        }
                    }
                }
            }
            let Some(Reverse((next, event))) = heap.pop() else {
                return distances;
            };
            if distances[event as usize] == next {
                distance = next;
                level.push(event);
            }
        }
    }
}
