//! Events that move as one for a whole window become one event.
//!
//! An edge is *ample* if the window's flow cannot fill it. Two events are one if
//!
//! - a tight edge joins them that is ample in both directions (*rigid*), or
//! - every edge with room into the second comes from the first, and one of them is tight and
//!   ample (*following*).
//!
//! Invariant: within a group, the joining edges form a tree with ample room from wherever flow
//! can enter to wherever it can leave. So the lift finds their flows by conservation alone.
//! An edge that runs beside an ample one with no more slack is never needed, and is left out.

use super::{GONE, renumber};
use crate::engine::residual::{Edge, Outcome, Residual};
use crate::engine::tally::{Tally, Technique};
use crate::events::{SINK, SOURCE};
use timecost_maxflow::Amount;

#[derive(Debug)]
pub(in crate::engine) struct Contracted {
    /// Each event's group.
    numbers: Vec<u32>,
    /// For each edge kept, its index in the whole graph.
    origins: Vec<u32>,
    joins: Vec<u32>,
}

/// Disjoint sets, each named by its lowest event.
struct Groups {
    parents: Vec<u32>,
    joins: Vec<u32>,
}

impl Groups {
    #[inline]
    fn find(&mut self, mut event: u32) -> u32 {
        while self.parents[event as usize] != event {
            let above = self.parents[self.parents[event as usize] as usize];
            self.parents[event as usize] = above;
            event = above;
        }
        event
    }

    /// Joins an edge's two groups, unless they are the source's and the sink's.
    #[inline]
    fn join<T>(&mut self, index: usize, edge: &Edge<T>) {
        let (tail, head) = (self.find(edge.tail), self.find(edge.head));
        if tail != head && tail.max(head) as usize > SINK {
            self.parents[tail.max(head) as usize] = tail.min(head);
            self.joins.push(index as u32);
        }
    }
}

pub(in crate::engine) fn contract<T: Amount>(
    graph: &Residual<T>,
    flow: T,
    tally: &mut Tally,
) -> (Residual<T>, Contracted) {
    let mut groups = Groups {
        parents: (0..graph.events as u32).collect(),
        joins: Vec::new(),
    };
    let mut entries = Lists::new(graph.events, graph.edges.len());
    // The events that flow can enter other than along an edge.
    let mut anchored = vec![false; graph.events];
    anchored[..=SINK].fill(true);
    for (index, edge) in graph.edges.iter().enumerate() {
        if edge.slack == 0 && edge.more >= flow && edge.less >= flow {
            groups.join(index, edge);
            anchored[edge.head as usize] = true;
        }
        anchored[edge.tail as usize] |= edge.less > T::ZERO;
        entries.add(edge.head, index);
    }
    let rigid = groups.joins.len();
    for event in (0..graph.events as u32).filter(|&event| !anchored[event as usize]) {
        if let Some(index) = leader(graph, entries.of(event), flow, &mut groups) {
            groups.join(index, &graph.edges[index]);
        }
    }
    tally.add(Technique::Rigid, rigid);
    tally.add(Technique::Following, groups.joins.len() - rigid);

    let (mut numbers, events) = renumber(graph.events, |event| {
        groups.parents[event] as usize == event
    });
    for event in 0..graph.events {
        numbers[event] = numbers[groups.parents[event] as usize];
    }
    let (small, origins) = between_groups(graph, &numbers, events, flow, tally);
    (
        small,
        Contracted {
            numbers,
            origins,
            joins: groups.joins,
        },
    )
}

/// The tight, ample edge by which an event follows the one group that all its entries come from.
fn leader<T: Amount>(
    graph: &Residual<T>,
    entries: impl Iterator<Item = usize>,
    flow: T,
    groups: &mut Groups,
) -> Option<usize> {
    let (mut source, mut leader) = (GONE, None);
    for index in entries {
        let edge = &graph.edges[index];
        let group = groups.find(edge.tail);
        if source != GONE && source != group {
            return None;
        }
        source = group;
        if edge.slack == 0 && edge.more >= flow {
            leader = Some(index);
        }
    }
    leader
}

/// The edges between different groups that can matter, and their indexes in the whole graph.
fn between_groups<T: Amount>(
    graph: &Residual<T>,
    numbers: &[u32],
    events: usize,
    flow: T,
    tally: &mut Tally,
) -> (Residual<T>, Vec<u32>) {
    let mut entries = Lists::new(events, graph.edges.len());
    for (index, edge) in graph.edges.iter().enumerate() {
        if numbers[edge.tail as usize] != numbers[edge.head as usize] {
            entries.add(numbers[edge.head as usize], index);
        }
    }
    let mut small = Residual::empty(events, 2 * events);
    let mut origins = Vec::with_capacity(2 * events);
    // For each tail: the head last seen from it, and the ample edge of least slack to that head.
    let mut best = vec![(GONE, 0, 0); events];
    let mut dominated = 0;
    for head in 0..events as u32 {
        for index in entries.of(head) {
            let edge = &graph.edges[index];
            let best = &mut best[numbers[edge.tail as usize] as usize];
            if edge.more >= flow && (best.0 != head || edge.slack < best.1) {
                *best = (head, edge.slack, index as u32);
            }
        }
        for index in entries.of(head) {
            let edge = &graph.edges[index];
            let tail = numbers[edge.tail as usize];
            let (seen, least, ample) = best[tail as usize];
            if seen == head
                && ample as usize != index
                && least <= edge.slack
                && edge.less == T::ZERO
            {
                dominated += 1;
            } else {
                small.inherit(
                    Edge {
                        tail,
                        head,
                        ..*edge
                    },
                    graph,
                    index,
                );
                origins.push(index as u32);
            }
        }
    }
    tally.add(Technique::Dominated, dominated);
    (small, origins)
}

/// A list of edges for each event.
struct Lists {
    first: Vec<u32>,
    next: Vec<u32>,
}

impl Lists {
    fn new(events: usize, edges: usize) -> Self {
        Self {
            first: vec![GONE; events],
            next: vec![GONE; edges],
        }
    }

    #[inline]
    fn add(&mut self, event: u32, edge: usize) {
        self.next[edge] = std::mem::replace(&mut self.first[event as usize], edge as u32);
    }

    #[inline]
    fn of(&self, event: u32) -> impl Iterator<Item = usize> + '_ {
        let listed = |edge: u32| (edge != GONE).then_some(edge as usize);
        std::iter::successors(listed(self.first[event as usize]), move |&edge| {
            listed(self.next[edge])
        })
    }
}

impl Contracted {
    pub(in crate::engine) fn lift<T: Amount>(
        self,
        graph: &Residual<T>,
        small: Outcome<T>,
    ) -> Outcome<T> {
        let mut gains = vec![T::ZERO; graph.edges.len()];
        let mut excess = vec![T::ZERO; graph.events];
        (excess[SOURCE], excess[SINK]) = (small.span.flow, -small.span.flow);
        for (&origin, gain) in self.origins.iter().zip(small.gains) {
            let edge = &graph.edges[origin as usize];
            gains[origin as usize] = gain;
            excess[edge.tail as usize] -= gain;
            excess[edge.head as usize] += gain;
        }
        // Peel the trees from their leaves. Where one joining edge is left, the xor is its index.
        let mut left = vec![(0_u32, 0_u32); graph.events];
        for &join in &self.joins {
            let edge = &graph.edges[join as usize];
            for end in [edge.tail as usize, edge.head as usize] {
                left[end] = (left[end].0 + 1, left[end].1 ^ join);
            }
        }
        for mut leaf in (0..graph.events).rev() {
            while let (1, join) = left[leaf] {
                let (edge, surplus) = (&graph.edges[join as usize], excess[leaf]);
                let inner = (edge.tail ^ edge.head) as usize ^ leaf;
                gains[join as usize] = if edge.tail as usize == leaf {
                    surplus
                } else {
                    -surplus
                };
                excess[inner] += surplus;
                left[leaf].0 = 0;
                left[inner] = (left[inner].0 - 1, left[inner].1 ^ join);
                leaf = inner;
            }
        }
        let shifts = self
            .numbers
            .iter()
            .map(|&group| small.shifts[group as usize])
            .collect();
        Outcome {
            span: small.span,
            shifts,
            gains,
        }
    }
}
