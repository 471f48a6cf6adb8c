//! Whole steps without the cut, for a table whose times are all multiples of the step.
//!
//! The flow method then turns only at such multiples, so its plan for any of them saves whole
//! steps. That plan is the cheapest of all, and so of those in whole steps too. The cut would
//! need a node for every step of every activity to find the same.

use super::traced::{self, Traced};
use super::{axis, dating, decision, refusal};
use crate::Error;
use crate::scenario::Scenario;
use timecost_answer::{Curve, Plan, Point};
use timecost_network::Number;

pub(super) fn curve(scenario: &Scenario<'_>, step: &Number) -> Result<Curve, Error> {
    Ok(at_each_step(
        scenario,
        traced::trace(scenario)?.to_curve(scenario)?,
        step,
    ))
}

/// The stepwise curve of a straight one's points at every step.
pub(crate) fn at_each_step(scenario: &Scenario<'_>, mut curve: Curve, step: &Number) -> Curve {
    let first = curve.longest().duration.clone();
    let durations = std::iter::successors(Some(first), |duration| Some(duration - step));
    let points = durations
        .map_while(|duration| curve.by(&duration))
        .map(|mut point| {
            point.finish_date =
                (scenario.timeline()).and_then(|timeline| timeline.finish_at(&point.duration));
            point.step = Some(step.clone());
            point
        });
    curve.points = points.collect();
    curve.stepwise = true;
    curve
}

pub(super) fn curve_with_plan(
    scenario: &Scenario<'_>,
    step: &Number,
) -> Result<(Curve, Plan), Error> {
    let traced = traced::trace(scenario)?;
    let curve = at_each_step(scenario, traced.to_curve(scenario)?, step);
    let plan = plan(scenario, &curve, &traced)?;
    Ok((curve, plan))
}

fn plan(scenario: &Scenario<'_>, curve: &Curve, traced: &Traced<'_>) -> Result<Plan, Error> {
    let (goal, shortest) = (&scenario.goal, curve.shortest());
    let chain = || axis::shortest_chain(scenario);
    let is_late = |point: &&Point| {
        goal.deadline
            .as_ref()
            .is_some_and(|time| point.duration > *time)
    };
    let timely = curve.points.iter().skip_while(is_late);
    let points: Vec<Point> = timely.map(|point| goal.price(point.clone())).collect();
    let first =
        (points.first()).ok_or_else(|| refusal::too_early(scenario, shortest, &chain(), true))?;
    let (place, ties) = decision::choose(goal, &points).ok_or_else(|| {
        refusal::over_budget(
            scenario,
            &first.duration,
            &first.extra_cost,
            &shortest.duration,
            &chain(),
        )
    })?;
    let passes = traced.schedule_by(&points[place].duration)?;
    let mut plan = dating::plan(
        scenario,
        scenario.basis.clone(),
        points[place].clone(),
        &passes,
    )?;
    plan.next = points.get(place + 1).cloned();
    plan.ties = ties.into_iter().map(|tie| tie.clone()..=tie).collect();
    Ok(plan)
}
