//! The plan for a goal on one working-time axis.

use super::solvers::{curve, with_flow, with_reference};
use super::{dating, refusal};
use crate::scenario::Scenario;
use crate::{Error, Progress};
use timecost_answer::{self as answer, Chain, Plan, Point};
use timecost_cpm::{Decision, Goal};
use timecost_network::{Number, Schedule, Shortest};

/// The chosen solver's plan.
pub(super) fn plan(scenario: &Scenario<'_>) -> Result<Plan, Error> {
    let Some((method, _)) = scenario.reference else {
        return flow_plan(scenario);
    };
    let (project, curve) = (scenario.project(), curve(scenario)?);
    plan_by(scenario, |goal| {
        let decision = answered(scenario, goal.decide(project, &curve))?;
        let passes = with_reference(scenario, || {
            method.schedule_by(project, decision.duration())
        })?;
        Ok((decision, passes))
    })
}

/// The flow method's plan, for which it may stop short of the whole curve.
pub(crate) fn flow_plan(scenario: &Scenario<'_>) -> Result<Plan, Error> {
    plan_by(scenario, |goal| {
        let plan = with_flow(scenario, Progress::Solving, |solver| solver.plan(goal));
        let plan = answered(scenario, plan)?;
        Ok((plan.decision().clone(), plan.schedule().clone()))
    })
}

/// The cheapest schedule that keeps the milestones, at which the curve begins.
pub(crate) fn first_schedule(scenario: &Scenario<'_>) -> Result<Schedule, Error> {
    let plan = with_flow(scenario, Progress::Solving, |solver| {
        solver.plan(&Goal::new())
    })?;
    Ok(plan.schedule().clone())
}

/// What time itself costs, as the solvers take it.
pub(super) fn rates(goal: &answer::Goal) -> Goal {
    let rates = (Goal::new()
        .indirect(&goal.indirect)
        .indirect_fixed(&goal.indirect_fixed))
    .penalty(&goal.penalty)
    .bonus(&goal.bonus);
    goal.due.iter().fold(rates, Goal::due)
}

/// The plan of `solve` that truly meets the deadline.
///
/// One working time is both the end of a day and the start of the next, so a plan that ends with
/// a start milestone may meet the deadline on the axis and yet miss its date. It must then be a
/// little shorter. So must one on an approximate axis that truly finishes late.
pub(super) fn plan_by(
    scenario: &Scenario<'_>,
    solve: impl Fn(&Goal) -> Result<(Decision, Schedule), Error>,
) -> Result<Plan, Error> {
    let project = scenario.project();
    let goal = scenario
        .goal
        .budget
        .iter()
        .fold(rates(&scenario.goal), Goal::budget);
    let mut deadline = scenario.goal.deadline.clone();
    let tick = project.time(1);
    // A saving of less than an hour in a day of 24 is not worth proposing.
    let mut margin = (Number::ONE / Number::from(24) / &tick).ceil() * tick;
    let mut tried_shortest = false;
    loop {
        if let Some(time) = deadline.as_ref().filter(|_| scenario.timeline().is_some()) {
            let shortest = project.shortest();
            if time < shortest.duration() {
                let (_, fastest) = solve(&Goal::new().deadline(shortest.duration()))?;
                let fastest = dating::point(scenario, &fastest)?;
                if !scenario.is_met_by(fastest.finish_date)
                    || std::mem::replace(&mut tried_shortest, true)
                {
                    let (chain, proven) = (shortest_chain(scenario), scenario.basis.proven);
                    return Err(refusal::too_early(scenario, &fastest, &chain, proven));
                }
                deadline = Some(shortest.duration().clone());
            }
        }
        let (decision, passes) = solve(&deadline.iter().fold(goal.clone(), Goal::deadline))?;
        if scenario.limit.is_none() || scenario.is_met_by(dating::finish(scenario, &passes)?) {
            let chosen = match scenario.basis.approximated {
                true => dating::point(scenario, &passes)?,
                false => point(scenario, &decision, passes.late_cost()),
            };
            let mut plan = dating::plan(scenario, scenario.basis.clone(), chosen, &passes)?;
            if let Some(next) = decision.next() {
                let late_cost = match scenario.milestones.has_penalties() {
                    true => solve(&Goal::new().deadline(next.duration()))?
                        .1
                        .late_cost()
                        .clone(),
                    false => Number::ZERO,
                };
                plan.next = Some(point(scenario, next, &late_cost));
            }
            plan.ties = decision.ties().to_vec();
            return Ok(plan);
        }
        deadline = Some(decision.duration() - &margin);
        margin = &margin + &margin;
    }
}

/// A decision counts the late cost as extra cost, so its schedule has to tell how much that is.
pub(super) fn point(scenario: &Scenario<'_>, decision: &Decision, late_cost: &Number) -> Point {
    let (duration, extra) = (decision.duration().clone(), decision.extra_cost().clone());
    let point = Point::new(duration, scenario.project().normal_cost(), extra);
    scenario.goal.price(point.proven().of_which_late(late_cost))
}

/// The chain that sets the shortest duration.
pub(super) fn shortest_chain(scenario: &Scenario<'_>) -> Chain {
    chain(scenario, &scenario.project().shortest())
}

pub(super) fn chain(scenario: &Scenario<'_>, shortest: &Shortest) -> Chain {
    let mut chain = Chain::from(shortest);
    if scenario.basis.approximated {
        // Fitted lags and earliest times would mean nothing to the user.
        chain.constraints.clear();
    }
    chain
}

/// Tells a question that has no answer from the solver's other errors.
pub(super) fn answered<T>(
    scenario: &Scenario<'_>,
    result: Result<T, timecost_cpm::Error>,
) -> Result<T, Error> {
    result.map_err(|error| match &error {
        timecost_cpm::Error::TooEarly { shortest, .. } => {
            let mut point = Point::default();
            point.duration = shortest.duration().clone();
            refusal::too_early(scenario, &point, &shortest_chain(scenario), true)
        }
        timecost_cpm::Error::OverBudget {
            duration, needed, ..
        } => refusal::over_budget(
            scenario,
            duration,
            needed,
            scenario.project().shortest().duration(),
            &shortest_chain(scenario),
        ),
        _ => error.into(),
    })
}
