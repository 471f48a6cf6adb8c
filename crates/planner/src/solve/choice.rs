//! Chooses the method that answers each question.

use super::{axis, dating, search, stops};
use crate::Error;
use crate::scenario::Scenario;
use timecost_answer::{Answer, Curve, Plan};
use timecost_network::Schedule;

pub(crate) fn curve(scenario: &Scenario<'_>) -> Result<Curve, Error> {
    axis::trace(scenario)?.to_curve(scenario)
}

pub(crate) fn points(scenario: &Scenario<'_>) -> Result<Curve, Error> {
    if scenario.timeline().is_some() {
        // The true finish of a point takes its durations.
        return Ok(curve(scenario)?.without_changes());
    }
    Ok(Curve::straight(
        scenario.basis.clone(),
        &axis::curve(scenario)?,
    ))
}

pub(crate) fn plan(scenario: &Scenario<'_>) -> Result<Plan, Error> {
    if scenario.reading.has_one_axis() {
        axis::plan(scenario)
    } else {
        search::plan(scenario)
    }
}

/// All that a report shows. It is the flow method's, once any reference solver has agreed.
pub(crate) fn answer(scenario: &Scenario<'_>) -> Result<Answer, Error> {
    let project = scenario.project();
    let baseline = dating::schedule(scenario, &Schedule::normal(project))?;
    let mut answer;
    if scenario.reading.has_one_axis() {
        let traced = axis::trace_confirmed(scenario)?;
        let (plan, least_total) = (traced.plan(scenario)?, traced.least_total(scenario)?);
        answer = Answer::new(traced.to_curve(scenario)?, plan, least_total, baseline);
        answer.working_days = dating::working_days(scenario, &answer.plan.baseline.duration);
        answer.stops = stops::on_straight_curve(scenario, &answer, &traced)?;
    } else {
        let (curve, plan) = search::curve_with_plan(scenario)?;
        let total = |point: &&_| scenario.goal.price(Clone::clone(*point)).total_cost();
        let least_total = curve
            .points
            .iter()
            .min_by_key(total)
            .unwrap_or(curve.longest())
            .clone();
        answer = Answer::new(curve, plan, least_total, baseline);
        answer.working_days = dating::working_days(scenario, &answer.plan.baseline.duration);
        answer.stops = stops::on_stepwise_curve(scenario, &answer)?;
    }
    Ok(answer)
}
