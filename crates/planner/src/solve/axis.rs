//! The flow method and the reference solvers, on one working-time axis.

use super::{dating, refusal};
use crate::scenario::Scenario;
use crate::{Error, ErrorKind, Progress};
use timecost_answer::{self as answer, Chain, Change, Figure, Message, Plan, Point, Turn};
use timecost_cpm::{Decision, Goal, Pace, Solver};
use timecost_lp::Method;
use timecost_network::{Curve, Number, Schedule, Shortest};

/// The most breakpoints times activities for which each breakpoint is rescheduled.
const MOST_RESCHEDULED: usize = 4_000_000;

/// A solver's curve, with what changes along it.
pub(crate) enum Traced<'a> {
    Flow(timecost_cpm::Solution<'a>),
    Reference(
        &'a timecost_network::Project,
        Method,
        timecost_lp::Solution<'a>,
    ),
}

/// Does one run of the flow solver, whose progress is reported as `task`.
pub(crate) fn with_flow<'a, T>(
    scenario: &'a Scenario<'_>,
    task: fn(f64) -> Progress,
    work: impl FnOnce(&mut Solver<'a, '_>) -> T,
) -> T {
    scenario.run(|observer| {
        work(&mut Solver::new(scenario.project()).on_progress(&|share| observer(task(share))))
    })
}

fn with_reference<T>(scenario: &Scenario<'_>, work: impl FnOnce() -> T) -> T {
    scenario.run(|observer| {
        observer(Progress::Reference(scenario.project().activities().len()));
        work()
    })
}

pub(crate) fn flow_curve(scenario: &Scenario<'_>) -> Result<Curve, Error> {
    Ok(with_flow(scenario, Progress::Solving, |solver| {
        solver.curve()
    })?)
}

/// The chosen solver's curve alone, which is the fastest to find.
pub(super) fn curve(scenario: &Scenario<'_>) -> Result<Curve, Error> {
    match scenario.reference {
        None => flow_curve(scenario),
        Some((method, _)) => Ok(with_reference(scenario, || {
            method.curve(scenario.project())
        })?),
    }
}

pub(super) fn trace<'a>(scenario: &'a Scenario<'_>) -> Result<Traced<'a>, Error> {
    let Some((method, _)) = scenario.reference else {
        return trace_confirmed(scenario);
    };
    let project = scenario.project();
    let solution = with_reference(scenario, || method.solve(project))?;
    Ok(Traced::Reference(project, method, solution))
}

/// The flow method's curve, once any reference solver has found it too.
pub(crate) fn trace_confirmed<'a>(scenario: &'a Scenario<'_>) -> Result<Traced<'a>, Error> {
    let solution = with_flow(scenario, Progress::Solving, |solver| solver.solve())?;
    confirm(scenario, solution.curve())?;
    Ok(Traced::Flow(solution))
}

/// Has the reference solver, if one was asked for, find the flow solver's curve again.
pub(crate) fn confirm(scenario: &Scenario<'_>, found: &Curve) -> Result<(), Error> {
    let Some((_, solver)) = scenario.reference else {
        return Ok(());
    };
    disagreement(found, &curve(scenario)?).map_or(Ok(()), |duration| {
        let text = format!(
            "the {solver} solver's curve differs from the flow solver's at duration {duration}"
        );
        let message = Message::new("disagreement", text).with("duration", Figure::Number(duration));
        Err(Error::new(ErrorKind::Solver, [message]))
    })
}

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
fn rates(goal: &answer::Goal) -> Goal {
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
fn plan_by(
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
fn point(scenario: &Scenario<'_>, decision: &Decision, late_cost: &Number) -> Point {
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
fn answered<T>(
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

impl Traced<'_> {
    pub(super) fn curve(&self) -> &Curve {
        match self {
            Self::Flow(solution) => solution.curve(),
            Self::Reference(.., solution) => solution.curve(),
        }
    }

    /// The cheapest schedule for a duration on the curve.
    pub(super) fn schedule_by(&self, duration: &Number) -> Result<Schedule, Error> {
        Ok(match self {
            Self::Flow(solution) => solution.schedule_by(duration)?,
            Self::Reference(project, method, _) => method.schedule_by(project, duration)?,
        })
    }

    /// For each breakpoint, its schedule if that place is `wanted`.
    pub(super) fn breakpoints<'s>(
        &'s self,
        wanted: impl Fn(usize) -> bool + 's,
    ) -> Box<dyn Iterator<Item = Result<Option<Schedule>, Error>> + 's> {
        match self {
            Self::Flow(_) => Box::new((self.curve().points().iter().enumerate()).map(
                move |(place, point)| {
                    (wanted(place).then(|| self.schedule_by(point.duration()))).transpose()
                },
            )),
            Self::Reference(.., solution) => Box::new(
                (solution.schedules().enumerate())
                    .map(move |(place, passes)| Ok(wanted(place).then_some(passes))),
            ),
        }
    }

    pub(crate) fn plan(&self, scenario: &Scenario<'_>) -> Result<Plan, Error> {
        plan_by(scenario, |goal| {
            let decision = answered(scenario, goal.decide(scenario.project(), self.curve()))?;
            let passes = self.schedule_by(decision.duration())?;
            Ok((decision, passes))
        })
    }

    /// The least total cost, whatever the deadline and the budget.
    pub(super) fn least_total(&self, scenario: &Scenario<'_>) -> Result<Point, Error> {
        let decision = rates(&scenario.goal).decide(scenario.project(), self.curve())?;
        let passes = self.schedule_by(decision.duration())?;
        let mut point = point(scenario, &decision, passes.late_cost());
        point.finish_date = dating::finish(scenario, &passes)?;
        Ok(point)
    }

    /// The curve as plain data, with its changes and the true finish of each point.
    pub(crate) fn to_curve(&self, scenario: &Scenario<'_>) -> Result<answer::Curve, Error> {
        let (project, mut curve) = (
            scenario.project(),
            answer::Curve::straight(scenario.basis.clone(), self.curve()),
        );
        if let Some(timeline) = scenario.timeline() {
            let count = curve.points.len();
            let every = (count * project.activities().len()).div_ceil(MOST_RESCHEDULED);
            let is_file = scenario.reading.schedule.is_some();
            let rescheduled =
                self.breakpoints(|place| is_file && (place % every == 0 || place + 1 == count));
            for (point, passes) in curve.points.iter_mut().zip(rescheduled) {
                point.finish_date = match passes? {
                    Some(passes) => dating::finish(scenario, &passes)?,
                    None => (timeline.finish_at(&point.duration)).filter(|_| timeline.is_exact()),
                };
                point.extra_cost_bound.take_if(|_| !timeline.is_exact());
            }
        }
        let mut first = Vec::new();
        if !project.milestones().is_empty() {
            let late_costs: Vec<Number> = match self {
                Self::Flow(solution) => solution.late_costs().to_vec(),
                Self::Reference(.., solution) => (solution
                    .schedules()
                    .map(|passes| passes.late_cost().clone()))
                .collect(),
            };
            let points = curve.points.into_iter().zip(&late_costs);
            curve.points = points
                .map(|(point, late)| point.of_which_late(late))
                .collect();
            let cheapest =
                dating::durations(project, &self.schedule_by(&curve.longest().duration)?);
            first = Change::between(project, &dating::longest_durations(project), &cheapest);
        }
        Ok(match self {
            Self::Flow(solution) => curve.with_turns(
                first,
                solution.turns().map(|turn| {
                    let rate = match turn.pace() {
                        Pace::Shortening => -1,
                        Pace::Steady => 0,
                        Pace::Lengthening => 1,
                    };
                    Turn::new(turn.duration().clone(), turn.activity(), rate)
                }),
            ),
            Self::Reference(.., solution) => {
                let mut last = dating::longest_durations(project);
                curve.with_changes(solution.schedules().map(|passes| {
                    let before = std::mem::replace(&mut last, dating::durations(project, &passes));
                    Change::between(project, &before, &last)
                }))
            }
        })
    }
}

/// A duration at which two curves differ by more than their stated errors. Both are linear
/// between their breakpoints, so those are all that need comparing.
fn disagreement(left: &Curve, right: &Curve) -> Option<Number> {
    if left.normal_duration() != right.normal_duration() {
        return Some(left.normal_duration().max(right.normal_duration()).clone());
    }
    let tolerance = left.relative_error() + right.relative_error();
    let differs = |duration: &&Number| {
        let costs = (left.extra_cost_at(duration)).zip(right.extra_cost_at(duration));
        costs.is_none_or(|(left, right)| (&left - &right).abs() > left.max(right) * &tolerance)
    };
    let points = left.points().iter().chain(right.points());
    points.map(|point| point.duration()).find(differs).cloned()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn curve(points: &[(i32, i32)]) -> Curve {
        let points = (points.iter()).map(|&(duration, cost)| (duration.into(), cost.into()));
        Curve::new(&Number::ZERO, points).unwrap()
    }

    #[test]
    fn any_difference_between_curves_is_found() {
        let right = curve(&[(10, 0), (8, 2), (6, 10)]);
        assert_eq!(disagreement(&right, &right), None);
        for (wrong, duration) in [
            (curve(&[(10, 0), (6, 10)]), 8),
            (curve(&[(10, 0), (8, 2)]), 6),
            (curve(&[(10, 0), (8, 2), (6, 11)]), 6),
            (curve(&[(11, 0), (10, 0), (8, 2), (6, 10)]), 11),
        ] {
            assert_eq!(disagreement(&right, &wrong), Some(duration.into()));
            assert_eq!(disagreement(&wrong, &right), Some(duration.into()));
        }
    }

    #[test]
    fn a_stated_error_is_allowed_for() {
        let rounded = curve(&[(10, 0), (8, 1001)]).with_relative_error("0.01".parse().unwrap());
        assert_eq!(disagreement(&curve(&[(10, 0), (8, 1000)]), &rounded), None);
    }
}
