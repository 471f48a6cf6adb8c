//! Gathers the engine's steps into the segments of the curve.

use crate::Error;
use crate::capacities::Scale;
use crate::engine::{Model, Observer};
use timecost_network::{Curve, Number, Project};

/// Told the share of the way from the normal to the shortest duration that is done.
pub(crate) type Progress<'a> = Option<&'a dyn Fn(f64)>;

pub(crate) struct Breakpoints<'a> {
    project: &'a Project,
    scale: Scale,
    /// The cost of keeping the milestones, times the scale.
    first_cost: Number,
    /// The first point's duration, and the way from it to the shortest, in ticks.
    longest: i64,
    range: i64,
    progress: Progress<'a>,
    /// The ticks below the curve's first point.
    pub(crate) clock: i64,
    pub(crate) flow: i128,
    /// Each segment's scaled slope, and the clock at its end.
    segments: Vec<(i128, i64)>,
}

impl<'a> Breakpoints<'a> {
    pub(crate) fn new(model: &Model<'a>, progress: Progress<'a>) -> Self {
        Self {
            project: model.project,
            scale: model.scale().clone(),
            first_cost: model
                .kept
                .as_ref()
                .map_or(Number::ZERO, |kept| kept.scaled_cost.clone()),
            longest: model.longest(),
            range: model.range(),
            progress,
            clock: 0,
            flow: 0,
            segments: Vec::new(),
        }
    }

    /// The number of segments so far.
    pub(crate) fn segments(&self) -> usize {
        self.segments.len()
    }

    /// The clock at each breakpoint after the first.
    pub(crate) fn ends(&self) -> Vec<i64> {
        self.segments.iter().map(|&(_, end)| end).collect()
    }

    /// The curve as far as the engine has come.
    pub(crate) fn curve(&self) -> Result<Curve, Error> {
        let (project, scale) = (self.project, &self.scale);
        let locked = project.activities().filter(|activity| activity.is_locked());
        let locked: Number = locked
            .map(|activity| activity.crash_cost() - activity.normal_cost())
            .sum();
        let (mut clock, mut cost) = (0, self.first_cost.clone());
        let points = std::iter::once(&(0, 0))
            .chain(&self.segments)
            .map(|&(slope, end)| {
                cost +=
                    Number::from(slope) * Number::from(end - std::mem::replace(&mut clock, end));
                (
                    project.time(self.longest - end),
                    &cost / &scale.factor + &locked,
                )
            });
        let curve = Curve::new(project.normal_cost(), points).map_err(Error::internal)?;
        Ok(curve.with_relative_error(scale.relative_error.clone()))
    }
}

impl Observer for Breakpoints<'_> {
    fn rise(&mut self, amount: i128) {
        self.flow += amount;
    }

    fn shift(&mut self, ticks: i64) {
        self.clock += ticks;
        let slope = self.scale.paid_part(self.flow);
        match self.segments.last_mut() {
            Some((last, end)) if self.scale.same_slope(*last, slope) => *end = self.clock,
            _ => self.segments.push((slope, self.clock)),
        }
        if let Some(progress) = self.progress {
            progress(self.clock as f64 / self.range as f64);
        }
    }
}
