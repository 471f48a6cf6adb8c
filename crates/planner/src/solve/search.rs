//! Answers a question on several calendars, where the working-time axis is an approximation.
//! Plans are compared by their true finishes and the costs of those.

use super::axis::{self, Traced, answered};
use super::{dating, refusal};
use crate::Error;
use crate::scenario::Scenario;
use jiff::civil::DateTime;
use std::cmp::Reverse;
use timecost_answer::{Change, Curve, Plan, Point};
use timecost_cpm::Goal;
use timecost_network::{Number, Schedule};
use timecost_schedules::Outcome;

/// How many sooner dates are tried, times the activities; but never fewer than [`FEWEST_TRIES`].
/// Each date takes a counted amount of work, so this bounds the whole search.
const TRIES: usize = 4_000;
const FEWEST_TRIES: usize = 10;
/// The most breakpoints times activities that are rescheduled for a curve.
const MOST_RESCHEDULED: usize = 1_000_000;

/// A plan's costs at its true finish, and its schedule.
type Priced = (Point, Schedule);

/// The chosen solver's plan. It never truly finishes after the deadline.
pub(super) fn plan(scenario: &Scenario<'_>) -> Result<Plan, Error> {
    let search = Search {
        scenario,
        traced: axis::trace(scenario)?,
    };
    let (best, next) = search.run()?;
    search.plan(&best, next.as_ref())
}

/// The plan, and a stepwise curve through it of the breakpoints that are truly efficient.
pub(crate) fn curve_with_plan(scenario: &Scenario<'_>) -> Result<(Curve, Plan), Error> {
    let project = scenario.project();
    let search = Search {
        scenario,
        traced: axis::trace_confirmed(scenario)?,
    };
    let (best, next) = search.run()?;
    let plan = search.plan(&best, next.as_ref())?;
    let breakpoints = search.traced.curve().points();
    let every = (breakpoints.len() * project.activities().len()).div_ceil(MOST_RESCHEDULED);
    let mut plans = Vec::from_iter(search.sooner(&best.0, u64::from(u32::MAX))?);
    for point in breakpoints.iter().step_by(every) {
        plans.push(search.priced(search.traced.schedule_by(point.duration())?)?);
    }
    let soonest_kept = next.as_ref().map(|next| next.0.finish());
    plans.retain(|(point, _)| {
        (point.finish() > best.0.finish() && point.extra_cost < best.0.extra_cost)
            || Some(point.finish()) < soonest_kept
    });
    plans.sort_by_cached_key(|(point, _)| (point.finish_date, point.extra_cost.clone()));
    plans.dedup_by(|later, kept| later.0.extra_cost >= kept.0.extra_cost);
    plans.splice(
        ..0,
        [best, search.priced(Schedule::normal(project))?]
            .into_iter()
            .chain(next),
    );
    plans.retain(|(point, _)| point.finish() <= plan.baseline.finish());
    plans.sort_by_key(|(point, _)| Reverse(point.finish_date));
    plans.dedup_by_key(|(point, _)| point.finish_date);
    let mut last = dating::durations(project, &Schedule::normal(project));
    let changes = plans.iter().map(|(_, passes)| {
        let before = std::mem::replace(&mut last, dating::durations(project, passes));
        Change::between(project, &before, &last)
    });
    let points = plans.iter().map(|(point, _)| point.clone()).collect();
    Ok((
        Curve::stepwise(scenario.basis.clone(), points).with_changes(changes),
        plan,
    ))
}

struct Search<'a> {
    scenario: &'a Scenario<'a>,
    traced: Traced<'a>,
}

impl Search<'_> {
    /// Takes the best candidate, then goes on to sooner plans while they are better.
    fn run(&self) -> Result<(Priced, Option<Priced>), Error> {
        let mut plans = Vec::new();
        for schedule in self.candidates()? {
            let priced = self.priced(schedule)?;
            plans.extend(
                self.scenario
                    .is_met_by(priced.0.finish_date)
                    .then_some(priced),
            );
        }
        plans.sort_by_cached_key(|(point, _)| self.rank(point));
        let tries = TRIES / self.scenario.project().activities().len().max(1);
        descend(
            plans.swap_remove(0),
            tries.max(FEWEST_TRIES),
            |plan, days| self.sooner(&plan.0, days),
            |plan| (self.rank(&plan.0), plan.0.duration.clone()),
        )
    }

    fn plan(&self, (point, passes): &Priced, next: Option<&Priced>) -> Result<Plan, Error> {
        let scenario = self.scenario;
        if (scenario.goal.budget.as_ref()).is_some_and(|budget| point.extra_cost > *budget) {
            let shortest = self.traced.curve().shortest_duration();
            return Err(refusal::over_budget(
                scenario,
                &point.duration,
                &point.extra_cost,
                shortest,
            ));
        }
        let mut plan = dating::plan(scenario, point.clone(), passes)?;
        plan.next = next.map(|(point, _)| point.clone());
        Ok(plan)
    }

    /// Least is best: with a budget the soonest that it pays for, else the cheapest and then the longest.
    fn rank(&self, point: &Point) -> [Number; 3] {
        let (duration, extra) = (&point.duration, &point.extra_cost);
        match &self.scenario.goal.budget {
            Some(budget) => [extra.max(budget), duration, extra].map(Number::clone),
            None => [point.total_cost(), -duration, Number::ZERO],
        }
    }

    /// The plans worth comparing. The first meets the deadline.
    fn candidates(&self) -> Result<Vec<Schedule>, Error> {
        let (scenario, goal) = (self.scenario, &self.scenario.goal);
        let mut candidates = match self.meet(scenario.limit.unwrap_or(DateTime::MAX))? {
            Outcome::Met(schedule) => vec![schedule],
            Outcome::Missed(fastest) => {
                return Err(refusal::too_early(
                    scenario,
                    &dating::point(scenario, &fastest)?,
                ));
            }
        };
        if goal.budget.is_some() || goal.values_time() {
            let unlimited = goal.budget.iter().fold(axis::rates(goal), Goal::budget);
            let decision = unlimited.decide(scenario.project(), self.traced.curve());
            let on_axis = (self.traced).schedule_by(answered(scenario, decision)?.duration())?;
            let due = goal.due.as_ref().and_then(|due| self.start_at(due));
            for date in due.into_iter().chain(dating::finish(scenario, &on_axis)?) {
                let (Outcome::Met(schedule) | Outcome::Missed(schedule)) = self.meet(date)?;
                candidates.push(schedule);
            }
            candidates.push(on_axis);
        }
        Ok(candidates)
    }

    fn start_at(&self, time: &Number) -> Option<DateTime> {
        self.scenario.timeline()?.start_at(time)
    }

    fn meet(&self, date: DateTime) -> Result<Outcome, Error> {
        let timeline = (self.scenario.timeline()).expect("several calendars make a timeline");
        timeline.meet(self.scenario.project(), date, |time| {
            self.traced.schedule_by(time)
        })
    }

    fn priced(&self, passes: Schedule) -> Result<Priced, Error> {
        Ok((
            self.scenario
                .goal
                .price(dating::point(self.scenario, &passes)?),
            passes,
        ))
    }

    /// The plan for so many working days sooner, or the fastest if that is nearer.
    fn sooner(&self, than: &Point, days: u64) -> Result<Option<Priced>, Error> {
        let date = self.start_at(&(&than.duration - Number::from(days)));
        let mut outcome = self.meet(date.unwrap_or(DateTime::MIN))?;
        if let Outcome::Missed(fastest) = &outcome {
            outcome =
                self.meet(dating::finish(self.scenario, fastest)?.unwrap_or(DateTime::MAX))?;
        }
        let (Outcome::Met(passes) | Outcome::Missed(passes)) = outcome;
        Ok(Some(self.priced(passes)?).filter(|(point, _)| point.duration < than.duration))
    }
}

/// Goes on to sooner plans, in growing strides, while they are better, and returns the best and the
/// nearest that is sooner still. `judge` gives a plan's rank, least being best, and its duration.
/// After `tries` plans, only the fastest of all may be tried.
fn descend<P, R: Ord, D: Ord>(
    mut best: P,
    tries: usize,
    mut sooner: impl FnMut(&P, u64) -> Result<Option<P>, Error>,
    judge: impl Fn(&P) -> (R, D),
) -> Result<(P, Option<P>), Error> {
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
