//! The cheapest schedule that keeps the milestones, where the normal schedule does not.
//!
//! The milestones' edges are first led to a helper event instead of time 0, and that event is put
//! just late enough for the normal schedule to keep them all. The flow method then drives it down
//! to time 0, as it would the project's end, which meanwhile is an event like any other. There the
//! helper event becomes time 0 itself. The flow that reached it now circles, and proves the
//! schedule cheapest, so the method goes on from it towards the real end.

use super::fast_paths::FastPathCounts;
use super::observer::{Detail, Observer};
use super::residual::{Edge, Residual, Span};
use super::windows::Windows;
use crate::Error;
use crate::capacities::{Capacities, Scale};
use crate::events::{EventGraph, SINK, SOURCE};
use timecost_maxflow::Amount;
use timecost_network::{Number, Project};

/// The state of the flow method at the curve's first point.
#[derive(Debug)]
pub(crate) struct MilestonesKept {
    graph: Residual<i128>,
    /// The project's duration in ticks.
    pub(super) duration: i64,
    /// The cost of the crashing and the lateness, times the scale.
    pub(crate) scaled_cost: Number,
}

/// Adds up what the way to time 0 costs.
struct CostObserver<'a> {
    scale: &'a Scale,
    flow: i128,
    cost: Number,
}

impl Observer for CostObserver<'_> {
    fn rise(&mut self, amount: i128) {
        self.flow += amount;
    }

    fn shift(&mut self, ticks: i64) {
        self.cost += Number::from(self.scale.paid_part(self.flow)) * Number::from(ticks);
    }
}

impl MilestonesKept {
    /// `None` if the normal schedule keeps every milestone.
    pub(super) fn new(
        project: &Project,
        events: &EventGraph,
        capacities: &Capacities,
        eager: bool,
    ) -> Result<Option<Self>, Error> {
        if project.milestones().is_empty() {
            return Ok(None);
        }
        project.check_milestones()?;
        let mut graph = Residual::<i128>::new(project, events, capacities);
        // Each milestone has one edge, and they come last.
        let first = (graph.origins)
            .partition_point(|origin| events.milestone(project, origin.arc()).is_none());
        let lateness = graph.edges[first..].iter().map(|edge| -edge.slack);
        let Some(ticks) = lateness.max().filter(|&ticks| ticks > 0) else {
            return Ok(None);
        };

        // The helper event takes the sink's number, and the project's end a new one.
        let end = graph.events();
        graph.flow_degree.push(0);
        renumber(&mut graph.edges, SINK, end);
        for edge in &mut graph.edges[first..] {
            edge.head = SINK as u32;
            edge.slack += ticks;
        }
        // The slack of this extra edge is the end's time.
        graph.edges.push(Edge {
            tail: SOURCE as u32,
            head: end as u32,
            slack: events.times[SINK],
            more: i128::LIMIT,
            less: 0,
        });

        let origins = std::mem::take(&mut graph.origins);
        let mut observer = CostObserver {
            scale: &capacities.scale,
            flow: 0,
            cost: Number::ZERO,
        };
        let span = Span {
            ticks,
            flow: capacities.total + 1,
        };
        let mut windows = Windows::new(Detail::Costs, eager, FastPathCounts::default());
        let crossed = windows.advance(&mut graph, span, &mut observer);
        if crossed.map_err(Error::internal)?.ticks < ticks {
            return Err(Error::internal(
                "an unbounded path to a milestone that can be kept",
            ));
        }
        graph.make_earliest();

        let duration = graph.edges.pop().map_or(0, |edge| edge.slack);
        renumber(&mut graph.edges, SINK, SOURCE);
        renumber(&mut graph.edges, end, SINK);
        graph.flow_degree.pop();
        graph.flow_degree[SOURCE] += std::mem::replace(&mut graph.flow_degree[SINK], 1) - 1;
        Ok(Some(Self {
            graph: Residual { origins, ..graph },
            duration,
            scaled_cost: observer.cost,
        }))
    }

    /// The graph, with its flow in a type whose limit is at least four times the sum of the capacities.
    pub(super) fn residual<T: Amount>(&self) -> Residual<T> {
        let narrow = |amount: i128| T::try_from(amount).unwrap_or(T::LIMIT);
        let edges = self.graph.edges.iter().map(|edge| Edge {
            tail: edge.tail,
            head: edge.head,
            slack: edge.slack,
            // An unbounded edge's capacity is the limit of whichever type counts its flow.
            more: narrow(edge.more.min(T::LIMIT.into() - edge.less)),
            less: narrow(edge.less),
        });
        Residual {
            flow_degree: self.graph.flow_degree.clone(),
            edges: edges.collect(),
            origins: self.graph.origins.clone(),
        }
    }

    /// The arc of each edge that has flow, and that flow.
    pub(crate) fn flows(&self) -> impl Iterator<Item = (usize, i128)> {
        let edges = self.graph.origins.iter().zip(&self.graph.edges);
        (edges.filter(|(_, edge)| edge.less > 0)).map(|(origin, edge)| (origin.arc(), edge.less))
    }

    /// The arc of each activity that is crashed and each milestone that is late, with the ticks.
    pub(crate) fn savings(&self) -> impl Iterator<Item = (usize, i64)> {
        self.graph.savings(&self.graph.origins)
    }
}

/// No edge leaves the project's end or the helper event, so only heads can name them.
fn renumber(edges: &mut [Edge<i128>], from: usize, to: usize) {
    for edge in edges.iter_mut().filter(|edge| edge.head as usize == from) {
        edge.head = to as u32;
    }
}
