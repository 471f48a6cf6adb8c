//! Answers a question on the true calendars, where the solver's own answer will not do.
//!
//! That is so when the working-time axis is an approximation, or when the plan for a date would
//! truly finish after it. Plans are then compared by their true finishes and the costs of those.

use crate::args::Solver;
use crate::engine::{Answer, Traced, answered};
use crate::failure::Failure;
use crate::load::Loaded;
use crate::print::{self, Words};
use crate::question::Question;
use jiff::civil::DateTime;
use timecost_cpm::{Decision, Goal};
use timecost_network::{Curve, Number, Schedule};
use timecost_schedules::{Outcome, Timeline};

/// How many sooner dates are tried, times the activities; but never fewer than [`FEWEST_TRIES`].
/// Each date takes a counted amount of work, so this bounds the whole search.
const TRIES: usize = 4_000;
const FEWEST_TRIES: usize = 10;

/// A plan's costs at its true duration, and its schedule.
type Priced = (Decision, Schedule);

/// A plan whose duration and indirect cost are those of its true finish.
pub(crate) struct Searched {
    pub(crate) decision: Decision,
    /// The plan for a working day sooner, or the fastest if that is nearer. If the tries ran out,
    /// the nearest sooner plan that was tried.
    pub(crate) next: Option<Decision>,
    pub(crate) schedule: Schedule,
}

/// The plan for a question. It never truly finishes after the deadline.
pub(crate) fn answer(
    solver: Solver,
    loaded: &Loaded,
    question: &Question,
) -> Result<Answer, Failure> {
    let Some(timeline) = loaded.timeline.as_ref() else {
        return solver.plan(loaded, &question.goal);
    };
    let project = &loaded.project;
    let within_reach = |time: &Number| time >= project.shortest().duration();
    if timeline.is_exact() && question.deadline.as_ref().is_none_or(within_reach) {
        let answer = solver.plan(loaded, &question.goal)?;
        if question.is_met_by(timeline.finish(project, answer.schedule())?) {
            return Ok(answer);
        }
    }
    let search = Search {
        loaded,
        timeline,
        question,
        traced: solver.trace(project)?,
    };
    Ok(Answer::Searched(Box::new(search.run()?)))
}

/// Fits the project to a plan's true dates, so that its times and floats are the true ones.
pub(crate) fn refit(loaded: &mut Loaded, answer: &mut Answer) -> Result<(), Failure> {
    if let (Some(timeline), Answer::Searched(searched)) = (&loaded.timeline, answer) {
        (loaded.project, searched.schedule) =
            timeline.refit(&loaded.project, &searched.schedule)?;
    }
    Ok(())
}

struct Search<'a> {
    loaded: &'a Loaded,
    timeline: &'a Timeline,
    question: &'a Question,
    traced: Traced<'a>,
}

impl Search<'_> {
    /// Takes the best candidate, then goes on to sooner plans while they are better.
    fn run(&self) -> Result<Searched, Failure> {
        let mut plans = Vec::new();
        for schedule in self.candidates()? {
            if self.question.is_met_by(self.finish(&schedule)?) {
                plans.push((self.decision(&self.question.rates, &schedule)?, schedule));
            }
        }
        plans.sort_by_cached_key(|(decision, _)| self.rank(decision));
        let tries = TRIES / self.loaded.project.activities().len().max(1);
        let (best, next) = descend(
            plans.swap_remove(0),
            tries.max(FEWEST_TRIES),
            |plan, days| self.sooner(&plan.0, days),
            |plan| (self.rank(&plan.0), plan.0.duration().clone()),
        )?;
        Ok(Searched {
            decision: self.decision(&self.question.without_deadline(), &best.1)?,
            next: next.map(|(decision, _)| decision),
            schedule: best.1,
        })
    }

    /// Least is best: with a budget the soonest that it pays for, else the cheapest and then the longest.
    fn rank(&self, decision: &Decision) -> [Number; 3] {
        let (duration, extra) = (decision.duration(), decision.extra_cost());
        match &self.question.budget {
            Some(budget) => [extra.max(budget), duration, extra].map(Number::clone),
            None => [decision.total_cost(), -duration, Number::ZERO],
        }
    }

    /// The plans worth comparing. The first meets the deadline.
    fn candidates(&self) -> Result<Vec<Schedule>, Failure> {
        let (question, project) = (self.question, &self.loaded.project);
        let mut candidates = match self.meet(question.limit.unwrap_or(DateTime::MAX))? {
            Outcome::Met(schedule) => vec![schedule],
            Outcome::Missed(fastest) => {
                let (words, finish) = (Words::new(self.loaded, true), self.finish(&fastest)?);
                return Err(Failure::NoAnswer(print::dates::refusal(
                    &words,
                    self.loaded,
                    question,
                    finish,
                )));
            }
        };
        if question.budget.is_some() || question.values_time {
            let decision = question
                .without_deadline()
                .decide(project, self.traced.curve());
            let on_axis = self
                .traced
                .schedule_by(answered(self.loaded, decision)?.duration())?;
            let due = question
                .goal
                .due_time()
                .and_then(|due| self.timeline.start_at(due));
            for date in due.into_iter().chain([self.finish(&on_axis)?]) {
                let (Outcome::Met(schedule) | Outcome::Missed(schedule)) = self.meet(date)?;
                candidates.push(schedule);
            }
            candidates.push(on_axis);
        }
        Ok(candidates)
    }

    fn meet(&self, date: DateTime) -> Result<Outcome, Failure> {
        self.timeline.meet(&self.loaded.project, date, |time| {
            self.traced.schedule_by(time)
        })
    }

    fn finish(&self, schedule: &Schedule) -> Result<DateTime, Failure> {
        Ok(self.timeline.finish(&self.loaded.project, schedule)?)
    }

    /// A schedule's costs at its true duration: what the goal decides on a curve of that one point.
    fn decision(&self, goal: &Goal, schedule: &Schedule) -> Result<Decision, Failure> {
        let project = &self.loaded.project;
        let point = (
            self.loaded.true_duration(self.finish(schedule)?),
            schedule.extra_cost().clone(),
        );
        let curve = Curve::new(project.normal_cost(), [point]).expect("one point is a curve");
        answered(self.loaded, goal.decide(project, &curve))
    }

    /// The plan for so many working days sooner, or the fastest if that is nearer.
    fn sooner(&self, than: &Decision, days: u64) -> Result<Option<Priced>, Failure> {
        let date = self
            .timeline
            .start_at(&(than.duration() - Number::from(days)));
        let mut outcome = self.meet(date.unwrap_or(DateTime::MIN))?;
        if let Outcome::Missed(fastest) = &outcome {
            outcome = self.meet(self.finish(fastest)?)?;
        }
        let (Outcome::Met(schedule) | Outcome::Missed(schedule)) = outcome;
        let decision = self.decision(&self.question.rates, &schedule)?;
        Ok((decision.duration() < than.duration()).then_some((decision, schedule)))
    }
}

/// Goes on to sooner plans, in growing strides, while they are better, and returns the best and the
/// nearest that is sooner still. `judge` gives a plan's rank, least being best, and its duration.
/// After `tries` plans, only the fastest of all may be tried.
fn descend<P, R: Ord, D: Ord>(
    mut best: P,
    tries: usize,
    mut sooner: impl FnMut(&P, u64) -> Result<Option<P>, Failure>,
    judge: impl Fn(&P) -> (R, D),
) -> Result<(P, Option<P>), Failure> {
    let is_better = |plan: &P, best: &P| judge(plan).0 < judge(best).0;
    let (mut stride, mut worse) = (1_u64, Vec::new());
    for _ in 0..tries {
        match sooner(&best, stride)? {
            Some(plan) if is_better(&plan, &best) => {
                (best, stride) = (plan, stride.saturating_mul(2))
            }
            next if stride == 1 => return Ok((best, next)),
            plan => {
                worse.extend(plan);
                stride = (stride / 4).max(1);
            }
        }
    }
    worse.retain(|plan| judge(plan).1 < judge(&best).1);
    if let Some(next) = worse.into_iter().max_by_key(|plan| judge(plan).1) {
        return Ok((best, Some(next)));
    }
    Ok(match sooner(&best, u64::from(u32::MAX))? {
        Some(fastest) if is_better(&fastest, &best) => (fastest, None),
        fastest => (best, fastest),
    })
}

/// Changes the goal, and if need be locks activities, until the flow solver's own plan is the one
/// that [`answer`] gives. Reports and explanations follow the solver's steps, so can show no other.
/// Returns a remark if anything was locked.
pub(crate) fn restate(
    loaded: &mut Loaded,
    question: &mut Question,
) -> Result<Option<&'static str>, Failure> {
    /// After so many rounds of locking what differs, everything is locked.
    const ROUNDS: usize = 4;
    if loaded.timeline.is_none() || !question.is_asked() {
        return Ok(None);
    }
    let Answer::Searched(searched) = answer(Solver::Flow, loaded, question)? else {
        return Ok(None);
    };
    let wanted = &searched.schedule;
    let differing = |loaded: &Loaded, plan: &Schedule, all: bool| -> Vec<_> {
        let free = loaded
            .project
            .activities()
            .filter(|activity| activity.cost_points().len() > 1);
        let indexes = free.map(|activity| activity.index());
        indexes
            .filter(|&index| {
                all || plan.timing(index).duration() != wanted.timing(index).duration()
            })
            .collect()
    };
    if (Solver::Flow.plan(loaded, &question.goal))
        .is_ok_and(|plan| differing(loaded, plan.schedule(), false).is_empty())
    {
        return Ok(None);
    }
    question.goal = question.rates.clone().deadline(wanted.duration());
    let mut remark = None;
    for round in 0..=ROUNDS {
        let locks = differing(
            loaded,
            Solver::Flow.plan(loaded, &question.goal)?.schedule(),
            round == ROUNDS,
        );
        if locks.is_empty() {
            break;
        }
        for index in locks {
            (loaded.project.lock(index, wanted.timing(index).duration())).map_err(Failure::Lock)?;
        }
        remark = Some(
            "The true calendars called for other durations than the curve's. Those are locked here, \
             so the normal duration and the curve already include them.",
        );
    }
    Ok(remark)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Plans are durations from 1000 down to 0, of which a budget pays for those down to `least`.
    fn within_budget(least: u64, tries: usize) -> (u64, Option<u64>) {
        let mut calls = 0;
        let sooner = |&plan: &u64, days| {
            calls += 1;
            Ok((plan > 0).then(|| plan.saturating_sub(days)))
        };
        let found = descend(1000, tries, sooner, |&plan| ((plan < least, plan), plan)).unwrap();
        assert!(calls <= tries + 1);
        found
    }

    #[test]
    fn enough_tries_find_the_best_plan_and_the_next() {
        assert_eq!(within_budget(700, 100), (700, Some(699)));
        assert_eq!(within_budget(0, 100), (0, None));
    }

    #[test]
    fn when_the_tries_run_out_the_next_plan_is_still_sooner_and_worse() {
        assert_eq!(within_budget(990, 4), (993, Some(985)));
        assert_eq!(within_budget(700, 3), (993, Some(0)));
        assert_eq!(within_budget(0, 3), (0, None));
    }
}
