//! A question in the project's own terms.

use crate::error::message_of;
use crate::input::Reading;
use crate::progress::Observer;
use crate::{Error, Progress, Question};
use jiff::civil::DateTime;
use std::sync::Arc;
use timecost_answer::{Basis, Goal, Message};
use timecost_lp::Method;
use timecost_network::{ActivityIndex, Number, Project};
use timecost_schedules::Timeline;

/// A project with the question's what-if changes, and the goal in its units.
pub(crate) struct Scenario<'a> {
    pub(crate) reading: &'a Reading,
    pub(crate) basis: Basis,
    pub(crate) goal: Goal,
    /// The deadline as it was typed.
    pub(crate) deadline_text: String,
    /// The last moment that meets the deadline, if the input has dates.
    pub(crate) limit: Option<DateTime>,
    /// The reference solver and its name, unless the flow method was asked for.
    pub(crate) reference: Option<(Method, &'static str)>,
    observer: Option<&'a Observer>,
}

impl<'a> Scenario<'a> {
    pub(crate) fn new(
        reading: &'a Reading,
        question: &Question,
        observer: Option<&'a Observer>,
    ) -> Result<Self, Error> {
        let mut scenario = Self {
            reading,
            basis: reading.basis(),
            goal: Goal::default(),
            deadline_text: String::new(),
            limit: None,
            reference: reference(question.solver.as_deref().unwrap_or("flow"))?,
            observer,
        };
        for text in &question.lock {
            scenario.lock(text)?;
        }
        if let Some(text) = &question.deadline {
            scenario.set_deadline(text)?;
        }
        scenario.set_costs(question)?;
        Ok(scenario)
    }

    pub(crate) fn project(&self) -> &Project {
        &self.basis.project
    }

    pub(crate) fn timeline(&self) -> Option<&'a Timeline> {
        self.reading.timeline.as_ref()
    }

    pub(crate) fn is_met_by(&self, finish: Option<DateTime>) -> bool {
        (finish.zip(self.limit)).is_none_or(|(finish, limit)| finish <= limit)
    }

    /// Does one run of a solver, which may report its progress.
    pub(crate) fn run<T>(&self, work: impl FnOnce(&dyn Fn(Progress)) -> T) -> T {
        let Some(observer) = self.observer else {
            return work(&drop);
        };
        let result = work(observer);
        observer(Progress::Done);
        result
    }

    fn lock(&mut self, text: &str) -> Result<(), Error> {
        let (activity, duration) = self.read_lock(text)?;
        let locked = self.project().activity(activity);
        let id = locked.id().to_owned();
        let mut message = if locked.is_locked() && *locked.crash_duration() != duration {
            let text = format!("activity {id} is given two different durations");
            Message::new("locked_twice", text)
        } else {
            match Arc::make_mut(&mut self.basis.project).lock(activity, duration) {
                Ok(()) => return Ok(()),
                Err(error) => message_of(&error),
            }
        };
        message.text.insert_str(0, "--lock: ");
        message.place.id = Some(id);
        Err(message.in_option("--lock").into())
    }

    /// Reads `ID` and `ID=N`. A text that is an id as a whole is that id, whatever it holds.
    fn read_lock(&self, text: &str) -> Result<(ActivityIndex, Number), Error> {
        let reading = self.reading;
        match (reading.find("--lock", text), text.rsplit_once('=')) {
            (Ok(index), _) => Ok((
                index,
                self.project().activity(index).normal_duration().clone(),
            )),
            (Err(_), Some((id, duration))) => Ok((
                reading.find("--lock", id)?,
                reading.duration("--lock", duration)?,
            )),
            (Err(unknown), None) => Err(unknown),
        }
    }

    fn set_deadline(&mut self, text: &str) -> Result<(), Error> {
        let time = self.reading.time("--deadline", text)?;
        self.deadline_text = text.trim().to_owned();
        self.limit = (time.date).or_else(|| self.timeline()?.start_at(&time.elapsed));
        self.goal.deadline_date = time.date.map(|_| self.deadline_text.clone());
        self.goal.deadline = Some(time.elapsed);
        Ok(())
    }

    fn set_costs(&mut self, question: &Question) -> Result<(), Error> {
        let (reading, goal) = (self.reading, &mut self.goal);
        let money = |option, text: &Option<String>| {
            (text.as_deref().map(|text| reading.money(option, text))).transpose()
        };
        let rate = |option, text: &Option<String>| {
            (text.as_deref().map(|text| reading.rate(option, text))).transpose()
        };
        goal.budget = money("--budget", &question.budget)?;
        goal.indirect = rate("--indirect", &question.indirect)?.unwrap_or_default();
        goal.indirect_fixed =
            money("--indirect-fixed", &question.indirect_fixed)?.unwrap_or_default();
        goal.penalty = rate("--penalty", &question.penalty)?.unwrap_or_default();
        goal.bonus = rate("--bonus", &question.bonus)?.unwrap_or_default();
        let counted_from_due = (question.penalty.as_ref().map(|_| "--penalty"))
            .or(question.bonus.as_ref().map(|_| "--bonus"));
        match (&question.due, counted_from_due) {
            (Some(due), _) => goal.due = Some(reading.time("--due", due)?.elapsed),
            (None, Some(option)) => {
                return Err(Error::misused(option, format!("{option} needs --due")));
            }
            (None, None) => return Ok(()),
        }
        if counted_from_due.is_none() {
            let advice = "--due has no effect without --penalty or --bonus; \
                          to finish by a time, use --deadline";
            (self.basis.warnings).push(Message::new("unused_option", advice).in_option("--due"));
        }
        Ok(())
    }
}

fn reference(solver: &str) -> Result<Option<(Method, &'static str)>, Error> {
    match &*solver.trim().to_lowercase() {
        "flow" => Ok(None),
        "lp" => Ok(Some((Method::Plain, "lp"))),
        "kelley" => Ok(Some((Method::Kelley, "kelley"))),
        _ => Err(Error::invalid(
            "--solver",
            solver,
            "expected flow, lp or kelley",
        )),
    }
}
