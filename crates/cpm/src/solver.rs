//! Runs the engine as far, and in as much detail, as each question needs.

use crate::breakpoints::{Breakpoints, Progress};
use crate::certificate::Witness;
use crate::engine::{Detail, Engine, Model, Tally, Watcher};
use crate::solution::Recorder;
use crate::{Certificate, Error, Goal, Plan, Solution};
use std::sync::mpsc;
use std::{fmt, thread};
use timecost_network::proof::{Checker, Proved, Step};
use timecost_network::{Curve, Number, Project, Schedule};

/// A proof of fewer activities is over before a second thread has started.
const FEWEST_FOR_A_THREAD: usize = 500;

/// The crate's functions with options: so far, a report of progress.
pub struct Solver<'a, 'b> {
    project: &'a Project,
    progress: Progress<'b>,
    eager: bool,
    tally: Tally,
}

impl<'a, 'b> Solver<'a, 'b> {
    /// A solver for one project.
    pub fn new(project: &'a Project) -> Self {
        Self {
            project,
            progress: None,
            eager: false,
            tally: Tally::default(),
        }
    }

    /// Calls `progress` after every step with the share of the curve, from 0 to 1, that is done.
    /// A plan may stop short of 1, or pass along the curve twice.
    #[must_use]
    pub fn on_progress(self, progress: &'b dyn Fn(f64)) -> Self {
        Self {
            progress: Some(progress),
            ..self
        }
    }

    /// For timecost's own tests, and not a stable interface: uses every fast path even on a
    /// network too small for it to pay.
    #[doc(hidden)]
    #[must_use]
    pub fn eager(self, eager: bool) -> Self {
        Self { eager, ..self }
    }

    /// For timecost's own tests, and not a stable interface: how often this solver has used each fast path.
    #[doc(hidden)]
    pub fn tally(&self) -> impl Iterator<Item = (&'static str, u64)> + use<> {
        self.tally.counts()
    }

    /// See [`curve`](crate::curve).
    ///
    /// # Errors
    /// As there.
    pub fn curve(&mut self) -> Result<Curve, Error> {
        let model = Model::new(self.project)?;
        let mut breakpoints = Breakpoints::new(&model, self.progress);
        let (mut engine, range) = (
            model.start(Detail::Costs, self.eager, self.tally),
            model.range(),
        );
        drop(model); // Costs need no event graph, which is a sixth of the peak memory.
        engine.advance(range, &mut breakpoints)?;
        self.tally = engine.tally();
        breakpoints.curve()
    }

    /// See [`solve`](crate::solve).
    ///
    /// # Errors
    /// As there.
    pub fn solve(&mut self) -> Result<Solution<'a>, Error> {
        let model = Model::new(self.project)?;
        let mut recorder = Recorder::new(&model, Breakpoints::new(&model, self.progress));
        self.run(&model, Detail::Durations, &mut recorder)?;
        recorder.finish(self.project)
    }

    /// See [`prove`](crate::prove).
    ///
    /// # Errors
    /// As there.
    pub fn prove(&mut self, curve: &Curve) -> Result<Proved, Error> {
        let model = Model::new(self.project)?;
        let mut checker = Checker::new(self.project, curve, &model.scale().factor)?;
        // The checker remembers a failed step, and reports it at the end.
        let mut check = |step: &Step| drop(checker.step(step));
        let large = self.eager || self.project.activities().len() > FEWEST_FOR_A_THREAD;
        let beside = large
            .then(|| self.witness_beside(&model, &mut check))
            .flatten();
        beside.unwrap_or_else(|| self.witness(&model, &mut check))?;
        Ok(checker.finish(model.shortest.path())?)
    }

    /// The flows and the path that prove the project's curve.
    ///
    /// # Errors
    /// As for [`curve`](crate::curve).
    pub fn certificate(&mut self) -> Result<Certificate, Error> {
        let model = Model::new(self.project)?;
        let mut steps = Vec::new();
        self.witness(&model, &mut |step| steps.push(step.clone()))?;
        Ok(Certificate {
            scale: model.scale().factor.clone(),
            steps,
            path: model.shortest.path().to_vec(),
        })
    }

    /// See [`plan`](crate::plan).
    ///
    /// # Errors
    /// As there.
    pub fn plan(&mut self, goal: &Goal) -> Result<Plan, Error> {
        let model = Model::new(self.project)?;
        let normal = self.project.time(model.normal());
        let longest = goal.longest(self.project, &normal, model.shortest.duration())?;
        let mut walk = self.walk(&model);
        let mut schedule = None;
        if goal.saves_nothing() {
            // The answer is the deadline. One more unit of time gives its price, and shows any tie.
            schedule = Some(walk.schedule_by(&longest)?);
            walk.advance_to(model.clock(&(&longest - Number::ONE)).ceil())?;
        }
        if schedule.is_none() || model.scale().clean(walk.breakpoints.flow) == 0 {
            walk.advance_to(model.range().into())?;
        }
        let decision = goal.decide(self.project, &walk.breakpoints.curve()?)?;
        self.tally = walk.engine.tally();
        drop(walk);
        let schedule = match schedule {
            Some(schedule) => schedule,
            None => self.walk(&model).schedule_by(decision.duration())?,
        };
        Ok(Plan { decision, schedule })
    }

    fn walk<'m>(&self, model: &'m Model<'m>) -> Walk<'m>
    where
        'b: 'm,
    {
        Walk {
            model,
            engine: model.start(Detail::Costs, self.eager, self.tally),
            breakpoints: Breakpoints::new(model, self.progress),
        }
    }

    fn witness(&mut self, model: &Model<'_>, receiver: &mut dyn FnMut(&Step)) -> Result<(), Error> {
        let mut witness = Witness::new(model, Breakpoints::new(model, self.progress), receiver);
        self.run(model, Detail::Flows, &mut witness)?;
        witness.close();
        Ok(())
    }

    /// Like `witness`, with the receiver on a thread of its own. `None` where there are no threads.
    fn witness_beside(
        &mut self,
        model: &Model<'_>,
        receiver: &mut (dyn FnMut(&Step) + Send),
    ) -> Option<Result<(), Error>> {
        thread::scope(|scope| {
            let (sender, steps) = mpsc::sync_channel(32);
            let receive = move || steps.into_iter().for_each(|step| receiver(&step));
            thread::Builder::new().spawn_scoped(scope, receive).ok()?;
            Some(self.witness(model, &mut |step| drop(sender.send(step.clone()))))
        })
    }

    fn run(
        &mut self,
        model: &Model<'_>,
        detail: Detail,
        watcher: &mut dyn Watcher,
    ) -> Result<(), Error> {
        let mut engine = model.start(detail, self.eager, self.tally);
        engine.advance(model.range(), watcher)?;
        self.tally = engine.tally();
        Ok(())
    }
}

impl fmt::Debug for Solver<'_, '_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Solver").finish_non_exhaustive()
    }
}

/// A way down the curve that can stop for a schedule.
struct Walk<'a> {
    model: &'a Model<'a>,
    engine: Box<dyn Engine>,
    breakpoints: Breakpoints<'a>,
}

impl Walk<'_> {
    /// Goes on to a whole reading of [`Model::clock`].
    fn advance_to(&mut self, clock: Number) -> Result<(), Error> {
        let ticks = clock
            .to_i64()
            .map_or(0, |clock| clock - self.breakpoints.clock);
        self.engine.advance(ticks, &mut self.breakpoints)
    }

    /// Steps begin and end on ticks, so between two ticks every duration is linear.
    fn schedule_by(&mut self, deadline: &Number) -> Result<Schedule, Error> {
        let project = self.model.project;
        let clock = self.model.clock(deadline);
        let longest = project
            .activities()
            .map(|activity| activity.cost_points()[0].duration().clone());
        let mut durations: Vec<Number> = longest.collect();
        let past = &clock - clock.floor();
        for (tick, weight) in [(clock.floor(), Number::ONE - &past), (clock.ceil(), past)] {
            if weight.is_zero() {
                continue;
            }
            self.advance_to(tick)?;
            for (arc, ticks) in self.engine.savings() {
                if let Some(activity) = self.model.graph.activity(arc) {
                    durations[activity.get()] -= project.time(ticks) * &weight;
                }
            }
        }
        Ok(Schedule::new(project, &durations)?)
    }
}
