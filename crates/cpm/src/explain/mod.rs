//! The engine's steps, for people to follow.
//!
//! This runs the solver's own main loop on the whole graph. Shifts that differ only in which
//! events with float are labeled are shown as one step.

mod step;

pub use step::{Limit, Moment, Step};

use crate::engine::{Model, Observer, Stepper};
use crate::events::moment;
use crate::{Change, Error, Pace};
use timecost_network::{ActivityIndex, Node, Number, Project, Schedule};

/// The steps of the flow method, worked out as they are asked for.
///
/// Each takes time in proportion to the project. After the last, a path of unbounded capacity
/// remains: [`Project::shortest`] gives it.
#[derive(Debug)]
pub struct Explanation<'a> {
    model: Model<'a>,
    stepper: Stepper,
    position: Position,
    /// The schedule that the next step begins with; none after the last step or an error.
    schedule: Option<Schedule>,
}

#[derive(Debug, Default)]
struct Position {
    clock: i64,
    flow: i128,
    /// Whether the flow or the cut has changed.
    changed: bool,
}

impl Observer for Position {
    fn rise(&mut self, amount: i128) {
        self.flow += amount;
        self.changed = true;
    }

    fn shift(&mut self, ticks: i64) {
        self.clock += ticks;
    }

    fn pace(&mut self, _: usize, _: Pace) {
        self.changed = true;
    }
}

impl<'a> Explanation<'a> {
    pub(crate) fn new(project: &'a Project, from: Option<&Number>) -> Result<Self, Error> {
        let model = Model::new(project, false)?;
        let skipped = from
            .and_then(|duration| model.clock(duration).floor().to_i64())
            .unwrap_or(0);
        let mut position = Position::default();
        let stepper = Stepper::new(&model, skipped, &mut position)?;
        let mut this = Self {
            model,
            stepper,
            position,
            schedule: None,
        };
        if skipped < this.model.range() {
            this.stepper.find_cut(&mut this.position)?;
            this.schedule = Some(Schedule::new(project, &this.durations())?);
        }
        Ok(this)
    }

    /// Each activity with its flow, and the ticks by which it is crashed.
    fn activities(&self) -> Vec<(ActivityIndex, i128, i64)> {
        let graph = &self.model.graph;
        let mut all: Vec<_> = self
            .model
            .project
            .activities()
            .map(|activity| (activity.index(), 0, 0))
            .collect();
        for (arc, (flow, saved)) in self.stepper.arcs(graph.arcs.len()).into_iter().enumerate() {
            if let Some(activity) = graph.activity(arc) {
                all[activity.get()].1 += if graph.arcs[arc].is_backward {
                    -flow
                } else {
                    flow
                };
                all[activity.get()].2 += saved;
            }
        }
        all
    }

    fn durations(&self) -> Vec<Number> {
        let project = self.model.project;
        let duration = |(activity, _, saved)| {
            project.activity(activity).cost_points()[0].duration() - project.time(saved)
        };
        self.activities().into_iter().map(duration).collect()
    }

    /// Shifts until the flow or the cut changes. Returns whether the curve goes on.
    fn advance(&mut self) -> Result<bool, Error> {
        self.position.changed = false;
        while !self.position.changed {
            self.stepper.shift(&mut self.position)?;
            if self.position.clock == self.model.range() {
                return Ok(false);
            }
            self.stepper.find_cut(&mut self.position)?;
        }
        Ok(true)
    }

    fn step(&mut self, before: Schedule) -> Result<Step, Error> {
        let project = self.model.project;
        let labels = self.stepper.labels()?;
        let is_labeled = |node: Node, finish| {
            labels[self.model.graph.event_of[moment(project, node, finish) as usize] as usize]
        };
        let slope = |flow| self.model.scale().slope(project, flow);
        let cost_slope = slope(self.position.flow);
        let flows = self
            .activities()
            .into_iter()
            .map(|(activity, flow, _)| (activity, slope(flow)));
        let flows = flows.filter(|(_, flow)| !flow.is_zero()).collect();
        let ends =
            |index: ActivityIndex| [false, true].map(|finish| is_labeled(index.into(), finish));
        let activity_labels = project
            .activities()
            .map(|activity| ends(activity.index()))
            .collect();
        let event_labels = project
            .events()
            .map(|event| is_labeled(event.into(), false))
            .collect();

        let goes_on = self.advance()?;
        let mut durations = self.durations();
        let after = Schedule::new(project, &durations)?;
        let mut changes = Vec::new();
        for (activity, duration) in project.activities().zip(&mut durations) {
            let was = before.timing(activity.index()).duration();
            if was != *duration {
                changes.push(Change::new(activity.index(), was.clone(), duration.clone()));
                *duration = (was + &*duration) / Number::from(2);
            }
        }
        let limits = step::limits(
            project,
            &changes,
            &Schedule::new(project, &durations)?,
            &after,
        );
        self.schedule = goes_on.then(|| after.clone());
        Ok(Step {
            before,
            after,
            cost_slope,
            flows,
            activity_labels,
            event_labels,
            changes,
            limits,
        })
    }
}

impl Iterator for Explanation<'_> {
    type Item = Result<Step, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        self.schedule.take().map(|before| self.step(before))
    }
}
