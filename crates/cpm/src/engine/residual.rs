//! The state of the flow method: edges with their slack and their room for more or less flow.
//!
//! An activity is one edge for each cost point, of that point's length; its capacity is the rise
//! in slope there, and the crash point's has no bound. Every other constraint is one unbounded edge.
//!
//! Invariant (optimality): an edge with positive slack has no flow to lose, and one with negative
//! slack has no room to gain any. Flow changes only on tight edges.

use crate::capacities::Capacities;
use crate::events::EventGraph;
use timecost_maxflow::Amount;
use timecost_network::proof::Constraint;
use timecost_network::{Node, Project};

#[derive(Debug, Clone, Copy)]
pub(super) struct Edge<T> {
    pub(super) tail: u32,
    pub(super) head: u32,
    /// The head's time, less the tail's, less the length.
    pub(super) slack: i64,
    /// How much flow the edge can gain, and how much it can lose.
    pub(super) more: T,
    pub(super) less: T,
}

/// What an edge is in the event graph.
#[derive(Debug, Clone, Copy)]
pub(super) struct Tag(u32);

impl Tag {
    const NORMAL: u32 = 1 << 31;

    pub(super) fn arc(self) -> usize {
        (self.0 & !Self::NORMAL) as usize
    }

    /// Whether this is a crashable activity's longest edge, whose negative slack is the time saved.
    pub(super) fn is_normal(self) -> bool {
        self.0 & Self::NORMAL != 0
    }

    pub(super) fn plain(self) -> Self {
        Self(self.0 & !Self::NORMAL)
    }
}

#[derive(Debug, Clone)]
pub(super) struct Residual<T> {
    /// The source is 0 and the sink 1; the others are roughly in link order.
    pub(super) events: usize,
    pub(super) edges: Vec<Edge<T>>,
    /// One for each edge; empty where nobody watches the edges.
    pub(super) tags: Vec<Tag>,
}

/// A stretch of the curve: by how much the duration falls and the flow rises.
#[derive(Debug, Clone, Copy)]
pub(super) struct Span<T> {
    pub(super) ticks: i64,
    pub(super) flow: T,
}

/// What crossing a span did to a graph.
#[derive(Debug)]
pub(super) struct Outcome<T> {
    pub(super) span: Span<T>,
    /// How much earlier each event has become.
    pub(super) shifts: Vec<i64>,
    /// The flow that each edge has gained.
    pub(super) gains: Vec<T>,
}

impl<T: Amount> Outcome<T> {
    pub(super) fn none(graph: &Residual<T>) -> Self {
        Self {
            span: Span {
                ticks: 0,
                flow: T::ZERO,
            },
            shifts: vec![0; graph.events],
            gains: vec![T::ZERO; graph.edges.len()],
        }
    }

    pub(super) fn add(&mut self, next: &Self) {
        self.span.ticks += next.span.ticks;
        self.span.flow += next.span.flow;
        self.shifts
            .iter_mut()
            .zip(&next.shifts)
            .for_each(|(sum, shift)| *sum += shift);
        self.gains
            .iter_mut()
            .zip(&next.gains)
            .for_each(|(sum, gain)| *sum += *gain);
    }
}

impl<T: Amount> Residual<T> {
    /// The normal schedule without flow. The capacities must be well within `T::LIMIT`, which
    /// stands for no bound.
    pub(super) fn new(project: &Project, graph: &EventGraph, capacities: &Capacities) -> Self {
        let size = graph.arcs.len() + project.activities().len();
        let (mut edges, mut tags) = (Vec::with_capacity(size), Vec::with_capacity(size));
        for (index, arc) in (0..).zip(&graph.arcs) {
            let (tail, head) = graph.ends(arc);
            let gap = graph.times[head as usize] - graph.times[tail as usize];
            let mut add = |length: i64, more: T, mark: u32| {
                edges.push(Edge {
                    tail,
                    head,
                    slack: gap - length,
                    more,
                    less: T::ZERO,
                });
                tags.push(Tag(index | mark));
            };
            let (Constraint::Duration(Node::Activity(activity)), false) =
                (arc.constraint, arc.guard)
            else {
                add(EventGraph::length(project, arc), T::LIMIT, 0);
                continue;
            };
            let points = project.activity(activity).cost_points();
            let mut below = 0;
            for (point, &slope) in points.iter().zip(capacities.of(activity.get())) {
                if slope > below {
                    let rise = T::try_from(slope - below).unwrap_or(T::LIMIT);
                    add(
                        point.duration_ticks(),
                        rise,
                        if below == 0 { Tag::NORMAL } else { 0 },
                    );
                }
                below = slope;
            }
            add(points[points.len() - 1].duration_ticks(), T::LIMIT, 0);
        }
        Self {
            events: graph.times.len(),
            edges,
            tags,
        }
    }

    pub(super) fn empty(events: usize, room: usize) -> Self {
        Self {
            events,
            edges: Vec::with_capacity(room),
            tags: Vec::new(),
        }
    }

    /// Adds an edge that stands for the edge `index` of `parent`.
    #[inline]
    pub(super) fn inherit(&mut self, edge: Edge<T>, parent: &Self, index: usize) {
        self.edges.push(edge);
        if let Some(&tag) = parent.tags.get(index) {
            self.tags.push(tag);
        }
    }

    /// Whether an edge shows a watcher how long an activity is once `flow` more has been pushed.
    /// With no more flow, these are the activities that are being crashed.
    #[inline]
    pub(super) fn is_watched(&self, edge: usize, flow: T) -> bool {
        self.tags
            .get(edge)
            .is_some_and(|tag| tag.is_normal() && self.edges[edge].more <= flow)
    }

    pub(super) fn apply(&mut self, outcome: &Outcome<T>) {
        for (edge, &gain) in self.edges.iter_mut().zip(&outcome.gains) {
            edge.slack += outcome.shifts[edge.tail as usize] - outcome.shifts[edge.head as usize];
            edge.more -= gain;
            edge.less += gain;
        }
    }
}
