//! Walks a curve step by step and checks each against the project.

use super::deadlines::Deadlines;
use super::flow::{self, Flow};
use super::prices::Prices;
use super::{Constraint, Flaw, ProofError, Step};
use crate::{ActivityIndex, Curve, Node, Number, Project};

/// What a finished proof shows.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Proved {
    steps: usize,
    exact: bool,
}

impl Proved {
    /// The number of steps checked; a segment of the curve has one or more.
    pub fn steps(&self) -> usize {
        self.steps
    }

    /// Whether the curve is proved exactly, rather than to 10<sup>-12</sup> of each extra cost.
    pub fn is_exact(&self) -> bool {
        self.exact
    }
}

/// Checks a proof as its steps arrive, in memory proportional to the project alone.
///
/// Nothing is proved until [`finish`](Self::finish) succeeds, and it fails if any step did.
#[derive(Debug)]
pub struct Checker<'a> {
    project: &'a Project,
    curve: &'a Curve,
    scale: Number,
    prices: Prices,
    flow: Flow,
    deadlines: Deadlines,
    durations: Vec<i64>,
    deadline: i64,
    /// The extra cost before any step, which locks can make positive.
    locked_cost: Number,
    /// The cost of the steps so far, times the scale.
    scaled_cost: Number,
    /// The curve's first breakpoint that has not been reached.
    next_point: usize,
    steps: usize,
    failure: Option<ProofError>,
}

impl<'a> Checker<'a> {
    /// Begins at the curve's normal duration. `scale` is the flow that stands for one unit of cost per tick.
    ///
    /// # Errors
    /// If the scale does not suit the project, or the curve's first point is wrong.
    pub fn new(project: &'a Project, curve: &'a Curve, scale: &Number) -> Result<Self, ProofError> {
        let failure = |flaw| ProofError {
            duration: curve.normal_duration().clone(),
            flaw,
        };
        let nodes =
            (0..project.order.len()).map(|position| Node::at(position, project.records.len()));
        let durations: Vec<i64> = nodes.map(|node| project.range(node).1).collect();
        let normal = crate::Schedule::normal(project);
        let deadline = normal.duration() * Number::from(project.ticks_per_unit);
        if normal.duration() != curve.normal_duration() {
            return Err(failure(Flaw::Coverage));
        }
        if normal.direct_cost() != curve.points()[0].direct_cost()
            || normal.extra_cost() != curve.points()[0].extra_cost()
        {
            return Err(failure(Flaw::WrongCost));
        }
        Ok(Self {
            project,
            curve,
            scale: scale.clone(),
            prices: Prices::new(project, scale).ok_or_else(|| failure(Flaw::Scale))?,
            flow: Flow::new(project),
            deadlines: Deadlines::new(&durations),
            durations,
            deadline: deadline.to_i64().ok_or_else(|| failure(Flaw::Coverage))?,
            locked_cost: normal.extra_cost().clone(),
            scaled_cost: Number::ZERO,
            next_point: 1,
            steps: 0,
            failure: None,
        })
    }

    /// Checks the next step.
    ///
    /// # Errors
    /// The first flaw found so far. A missed deadline may show only some steps later.
    pub fn step(&mut self, step: &Step) -> Result<(), ProofError> {
        if self.failure.is_none() {
            self.failure = self.check(step).err().map(|flaw| self.error(flaw));
            self.steps += 1;
        }
        self.failure.clone().map_or(Ok(()), Err)
    }

    /// Ends the proof with the path that shows that no shorter duration exists.
    ///
    /// # Errors
    /// If a step failed, the steps stop short of the curve's end, or the path does not hold.
    pub fn finish(mut self, path: &[Constraint]) -> Result<Proved, ProofError> {
        if let Some(failure) = self.failure {
            return Err(failure);
        }
        if let Err(missed) = self.deadlines.flush(self.project) {
            self.deadline = missed;
            return Err(self.error(Flaw::Late));
        }
        if self.next_point != self.curve.points().len() {
            return Err(self.error(Flaw::Coverage));
        }
        if self.least_length(path) != Some(self.deadline) {
            return Err(self.error(Flaw::Path));
        }
        Ok(Proved {
            steps: self.steps,
            exact: self.prices.exact,
        })
    }

    fn error(&self, flaw: Flaw) -> ProofError {
        ProofError {
            duration: self.project.time(self.deadline),
            flaw,
        }
    }

    fn check(&mut self, step: &Step) -> Result<(), Flaw> {
        self.flow
            .update(self.project, &self.durations, &step.flows)?;
        self.bound_is_met(
            step.flows
                .iter()
                .filter_map(|(constraint, _)| match constraint {
                    Constraint::Duration(node) => node.activity(),
                    _ => None,
                }),
        )?;
        if !(0..self.deadline).contains(&step.deadline) {
            return Err(Flaw::Coverage);
        }
        self.deadline = step.deadline;
        for &(activity, duration) in &step.durations {
            self.set_duration(activity, duration)?;
        }
        self.bound_is_met(step.durations.iter().map(|(activity, _)| *activity))?;
        self.curve_agrees()
    }

    fn set_duration(&mut self, index: ActivityIndex, duration: i64) -> Result<(), Flaw> {
        self.project
            .records
            .get(index.get())
            .ok_or(Flaw::Malformed)?;
        let activity = self.project.activity(index);
        if !(activity.shortest().ticks..=activity.longest().ticks).contains(&duration) {
            return Err(Flaw::DurationOutOfRange(activity.id().to_owned()));
        }
        let before = std::mem::replace(&mut self.durations[index.get()], duration);
        self.scaled_cost +=
            self.prices.cost(activity, duration) - self.prices.cost(activity, before);
        self.flow
            .add_work(self.flow.through(index.get()), duration - before);
        self.deadlines.set(index.get(), duration);
        Ok(())
    }

    /// The two conditions of the module's header. The first held before for all but `changed`.
    fn bound_is_met(&self, changed: impl Iterator<Item = ActivityIndex>) -> Result<(), Flaw> {
        for index in changed {
            let activity = self.project.activity(index);
            if !self.prices.fits(
                activity,
                self.durations[index.get()],
                self.flow.through(index.get()),
            ) {
                return Err(Flaw::WrongPrice(activity.id().to_owned()));
            }
        }
        if self.flow.spans(self.deadline) {
            Ok(())
        } else {
            Err(Flaw::BoundNotMet)
        }
    }

    fn curve_agrees(&mut self) -> Result<(), Flaw> {
        let duration = self.project.time(self.deadline);
        let point = self
            .curve
            .points()
            .get(self.next_point)
            .filter(|point| *point.duration() <= duration);
        let at_breakpoint = *point.ok_or(Flaw::Coverage)?.duration() == duration;
        let cost = &self.scaled_cost / &self.scale + &self.locked_cost;
        let error = (self.curve.extra_cost_at(&duration).ok_or(Flaw::Coverage)? - &cost).abs();
        // Half of the bound is left for the rounding of the slopes.
        if !error.is_zero()
            && (self.prices.exact || error * Number::from(2_000_000_000_000_i64) > cost)
        {
            return Err(Flaw::WrongCost);
        }
        if at_breakpoint {
            self.next_point += 1;
            if let Err(missed) = self.deadlines.push(self.project, self.deadline) {
                self.deadline = missed;
                return Err(Flaw::Late);
            }
        }
        Ok(())
    }

    /// The length below which no crashing brings a path, if it leads from time 0 to the end.
    fn least_length(&self, path: &[Constraint]) -> Option<i64> {
        let (mut moment, mut length) = (flow::ORIGIN, 0_i64);
        for &constraint in path {
            let arc = flow::arc(self.project, constraint)?;
            let (next, more) = match constraint {
                Constraint::Duration(node) if moment == arc.tail => {
                    (arc.head, self.project.range(node).0)
                }
                Constraint::Duration(node) if moment == arc.head => {
                    (arc.tail, -self.project.range(node).1)
                }
                _ if moment == arc.tail => (arc.head, arc.length),
                _ => return None,
            };
            (moment, length) = (next, length.checked_add(more)?);
        }
        (moment == flow::END).then_some(length)
    }
}
