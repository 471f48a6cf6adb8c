//! The parametric flow method.
//!
//! The state is a time for each event and a flow that proves those times optimal for their
//! deadline ([`residual`]). A step finds a maximum flow on the tight edges and moves the events
//! beyond the minimum cut earlier until another edge is tight ([`crasher`]). The flow's value is
//! the curve's slope. To keep steps cheap, they run on small copies of the graph ([`windows`]).
//!
//! The cut is always the one nearest the source, so the events that carry flow are as early as
//! any optimum allows. That optimum is unique: durations depend neither on the augmenting paths
//! taken nor on the windows.

mod crasher;
mod reduce;
mod residual;
mod stepper;
mod stride;
mod tally;
mod windows;

use crate::capacities::{Capacities, Scale};
use crate::events::{EventGraph, SINK};
use crate::{Error, Pace};
use residual::{Residual, Span};
use tally::Technique;
use timecost_maxflow::Amount;
use timecost_network::{Number, Project, Shortest};
use windows::Windows;

pub(crate) use stepper::Stepper;
pub(crate) use tally::Tally;

/// How much a watcher is told. The less, the further the graph can be reduced.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Detail {
    Costs,
    Durations,
    Flows,
}

/// Records what the engine does. Arcs are those of the event graph.
pub(crate) trait Watcher {
    /// The flow's value has risen.
    fn rise(&mut self, amount: i128);
    /// The project has become shorter, at the current flow's value per tick.
    fn shift(&mut self, ticks: i64);
    /// From [`Detail::Durations`] on: an activity's duration changes at this pace from now on.
    fn pace(&mut self, _arc: usize, _pace: Pace) {}
    /// With [`Detail::Flows`]: an arc's flow has changed.
    fn push(&mut self, _arc: usize, _gain: i128) {}
}

/// A project in the terms of the flow method.
#[derive(Debug)]
pub(crate) struct Model<'a> {
    pub(crate) project: &'a Project,
    pub(crate) graph: EventGraph,
    pub(crate) shortest: Shortest,
    capacities: Capacities,
}

impl<'a> Model<'a> {
    pub(crate) fn new(project: &'a Project) -> Result<Self, Error> {
        Ok(Self {
            project,
            graph: EventGraph::new(project),
            shortest: project.shortest(),
            capacities: Capacities::new(project)?,
        })
    }

    pub(crate) fn scale(&self) -> &Scale {
        &self.capacities.scale
    }

    /// The normal duration in ticks.
    pub(crate) fn normal(&self) -> i64 {
        self.graph.times[SINK]
    }

    /// The ticks between the normal and the shortest duration.
    pub(crate) fn range(&self) -> i64 {
        self.normal() - self.shortest.duration_ticks()
    }

    /// The ticks by which a duration is below the normal one, kept within the curve.
    pub(crate) fn clock(&self, duration: &Number) -> Number {
        let ticks = duration * Number::from(self.project.ticks_per_unit());
        (Number::from(self.normal()) - ticks).clamp(Number::ZERO, self.range().into())
    }

    fn residual<T: Amount>(&self) -> Residual<T> {
        Residual::new(self.project, &self.graph, &self.capacities)
    }

    /// An engine at the normal duration, counting flow in the narrowest type that holds it.
    pub(crate) fn start(&self, detail: Detail, eager: bool, mut tally: Tally) -> Box<dyn Engine> {
        if self.capacities.total < i128::from(i64::LIMIT) / 4 {
            return Box::new(State::<i64>::pruned(self, detail, eager, tally));
        }
        tally.add(Technique::Wide, 1);
        Box::new(State::<i128>::pruned(self, detail, eager, tally))
    }
}

/// The flow method under way, whichever type it counts flow in.
pub(crate) trait Engine {
    /// Shortens the project by so many ticks, which must not pass the shortest duration.
    fn advance(&mut self, ticks: i64, watcher: &mut dyn Watcher) -> Result<(), Error>;
    /// The arc of each activity that is crashed now, and the ticks that it saves.
    fn savings(&self) -> Vec<(usize, i64)>;
    fn tally(&self) -> Tally;
}

#[derive(Debug)]
struct State<T> {
    graph: Residual<T>,
    /// The graph's tags, while it goes without them.
    tags: Vec<residual::Tag>,
    windows: Windows,
    /// More flow than any bounded cut has room for.
    flood: T,
}

impl<T: Amount> State<T> {
    /// Leaves out for good what keeps some float even at the shortest duration.
    fn pruned(model: &Model<'_>, detail: Detail, eager: bool, tally: Tally) -> Self {
        let (graph, _) = reduce::prune(&model.residual(), model.range());
        Self::new(model, graph, detail, eager, tally)
    }

    fn new(
        model: &Model<'_>,
        mut graph: Residual<T>,
        detail: Detail,
        eager: bool,
        tally: Tally,
    ) -> Self {
        let tags = if detail == Detail::Costs {
            std::mem::take(&mut graph.tags)
        } else {
            Vec::new()
        };
        let flood = T::try_from(model.capacities.total + 1).unwrap_or(T::LIMIT);
        Self {
            graph,
            tags,
            windows: Windows::new(detail, eager, tally),
            flood,
        }
    }
}

impl<T: Amount> Engine for State<T> {
    fn advance(&mut self, ticks: i64, watcher: &mut dyn Watcher) -> Result<(), Error> {
        if ticks == 0 {
            return Ok(());
        }
        let window = Span {
            ticks,
            flow: self.flood,
        };
        let crossed = self
            .windows
            .advance(&mut self.graph, window, watcher)
            .map_err(Error::internal)?;
        if crossed.ticks < ticks {
            return Err(Error::internal(
                "an unbounded path above the shortest duration",
            ));
        }
        Ok(())
    }

    fn savings(&self) -> Vec<(usize, i64)> {
        let edges = self
            .tags
            .iter()
            .chain(&self.graph.tags)
            .zip(&self.graph.edges);
        edges
            .filter(|(tag, edge)| tag.is_normal() && edge.slack < 0)
            .map(|(tag, edge)| (tag.arc(), -edge.slack))
            .collect()
    }

    fn tally(&self) -> Tally {
        self.windows.tally
    }
}
