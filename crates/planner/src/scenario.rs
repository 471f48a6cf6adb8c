//! A question in the project's own terms.

use crate::error::message_of;
use crate::input::{self, Reading, Time};
use crate::milestones::Milestones;
use crate::progress::Observer;
use crate::{Error, Progress, Question};
use jiff::civil::DateTime;
use std::sync::Arc;
use timecost_answer::{Basis, Figure, Formatter, Goal, Message};
use timecost_dated::{Problem, Step};
use timecost_network::{Activity, Number, Project, Schedule};
use timecost_schedules::Timeline;
use timecost_words::{say, word};

/// The most points of a curve that is read off the flow method's.
const MOST_SAMPLES: i32 = 1_000_000;

/// How a scenario is solved.
pub(crate) enum Method {
    /// On one working-time axis, which is exact.
    Axis,
    /// On one axis by a reference solver, although there are several calendars.
    Approximation(Problem),
    /// On one axis, at each multiple of a step that divides all the times.
    Sampled(Number),
    /// In whole steps, by a minimum cut.
    Cut(Problem),
    /// On one axis, by a search among all-or-nothing options or by the mixed-integer programme. The
    /// latter is also used although there are several calendars, which are then given.
    Options(Option<Problem>),
}

/// A project with the question's what-if changes, and the goal in its units.
pub(crate) struct Scenario<'a> {
    pub(crate) reading: &'a Reading,
    pub(crate) basis: Basis,
    pub(crate) goal: Goal,
    /// The deadline as it was typed.
    pub(crate) deadline_text: String,
    /// The option that set it.
    pub(crate) deadline_option: &'static str,
    /// The last moment that meets the deadline, if the input has dates.
    pub(crate) limit: Option<DateTime>,
    /// The reference solver and its name, unless the flow method was asked for.
    pub(crate) reference: Option<(timecost_lp::Method, &'static str)>,
    /// The step that was asked for.
    pub(crate) step: Option<Step>,
    /// What scales the work of a search.
    pub(crate) effort: f64,
    pub(crate) milestones: Milestones,
    pub(crate) method: Method,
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
            deadline_option: "--deadline",
            limit: None,
            reference: reference(question.solver.as_deref().unwrap_or("flow"))?,
            step: None,
            effort: question.effort.as_deref().map_or(Ok(1.0), effort)?,
            milestones: Milestones::new(reading, question)?,
            method: Method::Axis,
            observer,
        };
        for text in &question.lock {
            scenario.lock(text)?;
        }
        match (&question.deadline, &question.sooner) {
            (Some(_), Some(_)) => {
                let text = word("--sooner cannot be used with --deadline");
                return Err(Error::misused("--sooner", text));
            }
            (Some(text), None) => {
                scenario.set_deadline(reading.time("--deadline", text)?, text.trim());
            }
            (None, Some(text)) => scenario.set_sooner(text)?,
            (None, None) => {}
        }
        scenario.set_costs(question)?;
        scenario.choose_method(question)?;
        Ok(scenario)
    }

    pub(crate) fn project(&self) -> &Project {
        &self.basis.project
    }

    pub(crate) fn timeline(&self) -> Option<&'a Timeline> {
        self.reading.timeline.as_ref()
    }

    /// The true calendars, where there are several.
    pub(crate) fn calendars(&self) -> Option<&Problem> {
        match &self.method {
            Method::Approximation(problem) | Method::Cut(problem) => {
                Some(problem).filter(|_| !self.reading.has_one_axis())
            }
            Method::Options(problem) => problem.as_ref(),
            Method::Axis | Method::Sampled(_) => None,
        }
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

    fn choose_method(&mut self, question: &Question) -> Result<(), Error> {
        self.basis.warnings.append(&mut self.milestones.warnings);
        let (mut times, mut fits_axis) = (Vec::new(), self.reading.has_one_axis());
        let uses_axis = fits_axis || self.reference.is_some();
        if uses_axis && !(self.milestones.is_empty() && self.project().milestones().is_empty()) {
            let project = Arc::make_mut(&mut self.basis.project);
            if !self.milestones.put_on_axis(self.reading, project)? {
                if let Some((_, solver)) = self.reference {
                    let text = say!(
                        "the {solver} solver cannot keep the project's own date beside a late penalty on its last activity",
                        solver
                    );
                    return Err(Error::misused("--solver", text));
                }
                fits_axis = false;
            }
        }
        if self.project().has_options() && (fits_axis || self.reference.is_some()) {
            return self.choose_for_options(question, fits_axis);
        }
        if let Some(text) = &question.step {
            if let Some((_, solver)) = self.reference {
                let text = say!(
                    "--step cannot be used with --solver {solver}, which saves any amount of time",
                    solver
                );
                return Err(Error::misused("--step", text));
            }
            let (length, step) = self.read_step(text)?;
            self.step = Some(step);
            if fits_axis && self.is_in_steps_of(&length) {
                self.basis.step = Some(length.clone());
                self.method = Method::Sampled(length);
                return Ok(());
            }
            times.push(length);
        } else if fits_axis {
            return Ok(());
        }
        let problem = self.problem(&times)?;
        self.method = match self.reference {
            Some((_, solver)) => {
                self.warn_of_approximation(solver);
                Method::Approximation(problem)
            }
            None => {
                // These notes tell what one axis gets wrong, and the cut needs no axis.
                self.basis.notes.retain(|note| !note.approximation);
                Method::Cut(problem)
            }
        };
        Ok(())
    }

    fn choose_for_options(&mut self, question: &Question, fits_axis: bool) -> Result<(), Error> {
        if let Some((timecost_lp::Method::Kelley, solver)) = self.reference {
            let text = say!(
                "the {solver} solver cannot choose among all-or-nothing options; leave --solver \
                 out, or use --solver lp",
                solver
            );
            return Err(Error::misused("--solver", text));
        }
        let (length, step) = match &question.step {
            Some(text) => self
                .read_step(text)
                .map(|(length, step)| (length, Some(step)))?,
            // The file's own times set the step, and not those of the question's locks and milestones.
            None => (
                timecost_discrete::Solver::new(&self.reading.project).step_size(),
                None,
            ),
        };
        (self.basis.step, self.step) = (Some(length), step);
        self.method = Method::Options((!fits_axis).then(|| self.problem(&[])).transpose()?);
        if let Some((_, solver)) = self.reference.filter(|_| !fits_axis) {
            self.warn_of_approximation(solver);
        }
        Ok(())
    }

    /// The project and its milestones on the true calendars, on which these times can be counted.
    fn problem(&self, times: &[Number]) -> Result<Problem, Error> {
        let mut problem = match self.timeline() {
            Some(timeline) => timeline.problem(self.project(), times)?,
            None => Problem::on_one_axis(self.project(), times)?,
        };
        if self.reading.schedule.is_some() {
            (self.milestones).put_on_calendars(self.reading, &mut problem)?;
        }
        Ok(problem)
    }

    /// Whether the flow method's plans are in whole steps by themselves, and few enough to list.
    /// A schedule file's days may differ in length, and a late cost is not linear between
    /// breakpoints, so those are left to the cut.
    fn is_in_steps_of(&self, step: &Number) -> bool {
        let (project, is_whole) = (self.project(), |time: &Number| (time / step).is_whole());
        let fits = |activity: Activity<'_>| {
            (activity.cost_points().iter()).all(|point| is_whole(point.duration()))
                && is_whole(&activity.earliest_start())
                && is_whole(&activity.earliest_finish())
        };
        let range = || Schedule::normal(project).duration() - project.shortest().duration();
        self.reading.schedule.is_none()
            && !self.milestones.has_penalties()
            && project.activities().all(fits)
            && project.links().iter().all(|link| is_whole(link.lag()))
            && (project.milestones().iter()).all(|milestone| is_whole(milestone.time()))
            && range() / step <= MOST_SAMPLES.into()
    }

    fn warn_of_approximation(&mut self, solver: &str) {
        let notes = self.basis.notes.iter().filter(|note| note.approximation);
        let subjects: Vec<String> = notes.map(|note| note.subject.to_owned()).collect();
        let text = say!(
            "the {solver} solver knows one calendar only, so optimality is not proven, as these \
             are approximated: {subjects}",
            solver,
            subjects = input::subjects(&subjects)
        );
        let warning = Message::new("approximation", text).in_option("--solver");
        self.basis
            .warnings
            .push(warning.with("approximated", Figure::List(subjects)));
        (self.basis.approximated, self.basis.proven) = (true, false);
    }

    /// A step's length in the project's unit, and the step. On a schedule's calendars, days differ
    /// in length but hours do not.
    fn read_step(&self, text: &str) -> Result<(Number, Step), Error> {
        let duration = |text: &str| self.reading.duration("--step", text);
        let length = duration(text)?;
        if length.is_zero() {
            return Err(Error::invalid("--step", text, word("it must be above 0")));
        }
        let unit = &text.trim()[text.trim().trim_end_matches(char::is_alphabetic).len()..];
        let is_on_the_clock = self.reading.schedule.is_some()
            && duration(&format!("1{unit}")).is_ok_and(|one| one < Number::ONE);
        if !is_on_the_clock {
            return Ok((length.clone(), Step::days(length)));
        }
        let seconds = (&length / duration("1h")? * Number::from(3600)).to_i64();
        let seconds = seconds
            .ok_or_else(|| Error::invalid("--step", text, word("it must be whole seconds")))?;
        Ok((length, Step::seconds(seconds)))
    }

    fn lock(&mut self, text: &str) -> Result<(), Error> {
        let (activity, duration) = self.reading.lock(text)?;
        let locked = self.project().activity(activity);
        let id = locked.id().to_owned();
        let mut message = if locked.is_locked() && *locked.crash_duration() != duration {
            let text = say!("activity {id} is given two different durations", id);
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

    fn set_deadline(&mut self, time: Time, text: &str) {
        self.deadline_text = text.to_owned();
        self.limit = (time.date).or_else(|| self.timeline()?.start_at(&time.elapsed));
        self.goal.deadline_date = time.date.map(|_| self.deadline_text.clone());
        self.goal.deadline = Some(time.elapsed);
    }

    fn set_sooner(&mut self, text: &str) -> Result<(), Error> {
        let today = (self.basis.today).get_or_insert_with(|| self.reading.today());
        let time = self.reading.sooner(today, text)?;
        let format = Formatter::new(&self.basis);
        let date = (time.date).or_else(|| self.timeline()?.finish_at(&time.elapsed));
        let text = date.map_or_else(|| format.span(&time.elapsed), |date| format.moment(date));
        self.set_deadline(time, &text);
        self.deadline_option = "--sooner";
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
                return Err(Error::misused(option, say!("{option} needs --due", option)));
            }
            (None, None) => return Ok(()),
        }
        if counted_from_due.is_none() {
            let advice = word(
                "--due has no effect without --penalty or --bonus; \
                          to finish by a time, use --deadline",
            );
            (self.basis.warnings).push(Message::new("unused_option", advice).in_option("--due"));
        }
        Ok(())
    }
}

fn effort(text: &str) -> Result<f64, Error> {
    let effort = text
        .trim()
        .parse()
        .ok()
        .filter(|own: &f64| own.is_finite() && *own >= 0.0);
    effort.ok_or_else(|| {
        Error::invalid(
            "--effort",
            text,
            word("expected a number such as 10 or 0.1"),
        )
    })
}

fn reference(solver: &str) -> Result<Option<(timecost_lp::Method, &'static str)>, Error> {
    match &*solver.trim().to_lowercase() {
        "flow" => Ok(None),
        "lp" => Ok(Some((timecost_lp::Method::Plain, "lp"))),
        "kelley" => Ok(Some((timecost_lp::Method::Kelley, "kelley"))),
        _ => Err(Error::invalid(
            "--solver",
            solver,
            word("expected flow, lp or kelley"),
        )),
    }
}
