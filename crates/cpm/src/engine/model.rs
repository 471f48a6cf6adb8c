//! A project as the engine needs it.

use super::residual::Residual;
use crate::Error;
use crate::capacities::{Capacities, Scale};
use crate::events::{EventGraph, SINK};
use timecost_maxflow::Amount;
use timecost_network::{Number, Project, Shortest};

/// A project in the terms of the flow method.
#[derive(Debug)]
pub(crate) struct Model<'a> {
    pub(crate) project: &'a Project,
    pub(crate) graph: EventGraph,
    pub(crate) shortest: Shortest,
    pub(super) capacities: Capacities,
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

    pub(super) fn residual<T: Amount>(&self) -> Residual<T> {
        Residual::new(self.project, &self.graph, &self.capacities)
    }
}
