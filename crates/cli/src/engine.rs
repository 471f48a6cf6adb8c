//! Runs the solver that the user chose.

use crate::args::Solver;
use crate::failure::Failure;
use crate::load::Loaded;
use crate::print::{Words, refusal};
use crate::progress::{with_bar, with_spinner};
use crate::search::Searched;
use timecost_cpm::{Change, Decision, Goal, Plan};
use timecost_lp::Method;
use timecost_network::{Curve, Number, Project, Schedule};

/// A curve, with what changes along it.
pub(crate) enum Traced<'a> {
    Flow(timecost_cpm::Solution<'a>),
    Reference(&'a Project, Method, timecost_lp::Solution<'a>),
}

/// A decision and its schedule, from whichever solver.
pub(crate) enum Answer {
    Flow(Plan),
    Reference(Decision, Schedule),
    Searched(Box<Searched>),
}

impl Solver {
    fn method(self) -> Option<Method> {
        match self {
            Self::Flow => None,
            Self::Lp => Some(Method::Plain),
            Self::Kelley => Some(Method::Kelley),
        }
    }

    /// The curve alone, which is the fastest to find.
    pub(crate) fn curve(self, project: &Project) -> Result<Curve, Failure> {
        Ok(match self.method() {
            None => with_bar(project, "Solving", |solver| solver.curve())?,
            Some(method) => with_spinner(project, || method.curve(project))?,
        })
    }

    pub(crate) fn trace(self, project: &Project) -> Result<Traced<'_>, Failure> {
        Ok(match self.method() {
            None => Traced::Flow(trace_flow(project)?),
            Some(method) => Traced::Reference(
                project,
                method,
                with_spinner(project, || method.solve(project))?,
            ),
        })
    }

    pub(crate) fn plan(self, loaded: &Loaded, goal: &Goal) -> Result<Answer, Failure> {
        let project = &loaded.project;
        let Some(method) = self.method() else {
            let plan = with_bar(project, "Solving", |solver| solver.plan(goal));
            return Ok(Answer::Flow(answered(loaded, plan)?));
        };
        let decision = answered(loaded, goal.decide(project, &self.curve(project)?))?;
        let schedule = with_spinner(project, || method.schedule_by(project, decision.duration()))?;
        Ok(Answer::Reference(decision, schedule))
    }

    /// Has this solver find the flow solver's curve again, unless it is the flow solver.
    pub(crate) fn confirm(self, project: &Project, curve: &Curve) -> Result<(), Failure> {
        if self == Self::Flow {
            return Ok(());
        }
        disagreement(curve, &self.curve(project)?).map_or(Ok(()), |duration| {
            Err(Failure::Disagreement {
                solver: self.name(),
                duration,
            })
        })
    }
}

/// The flow solver's curve, with its changes.
pub(crate) fn trace_flow(project: &Project) -> Result<timecost_cpm::Solution<'_>, Failure> {
    Ok(with_bar(project, "Solving", |solver| solver.solve())?)
}

/// Tells a question that has no answer from the solver's other errors.
pub(crate) fn answered<T>(
    loaded: &Loaded,
    result: Result<T, timecost_cpm::Error>,
) -> Result<T, Failure> {
    result.map_err(|error| {
        refusal::describe(&Words::new(loaded, true), &error)
            .map_or(Failure::Flow(error), Failure::NoAnswer)
    })
}

impl Traced<'_> {
    pub(crate) fn curve(&self) -> &Curve {
        match self {
            Self::Flow(solution) => solution.curve(),
            Self::Reference(.., solution) => solution.curve(),
        }
    }

    /// The cheapest schedule for a duration on the curve.
    pub(crate) fn schedule_by(&self, duration: &Number) -> Result<Schedule, Failure> {
        Ok(match self {
            Self::Flow(solution) => solution.schedule_by(duration)?,
            Self::Reference(project, method, _) => method.schedule_by(project, duration)?,
        })
    }

    /// For each point of the curve, what has changed since the point before.
    pub(crate) fn changes(&self) -> impl Iterator<Item = Vec<Change>> {
        let later: Box<dyn Iterator<Item = Vec<Change>>> = match self {
            Self::Flow(solution) => {
                Box::new((solution.segments()).map(|segment| segment.changes().to_vec()))
            }
            Self::Reference(project, _, solution) => {
                let mut schedules = solution.schedules();
                let mut last = schedules.next();
                Box::new(schedules.filter_map(move |after| {
                    let changes = differences(project, last.as_ref()?, &after);
                    last = Some(after);
                    Some(changes)
                }))
            }
        };
        std::iter::once(Vec::new()).chain(later)
    }
}

fn differences(project: &Project, before: &Schedule, after: &Schedule) -> Vec<Change> {
    let change = |index| {
        let [before, after] = [before, after].map(|schedule| schedule.timing(index).duration());
        (before != after).then(|| Change::new(index, before, after))
    };
    (project.activities())
        .filter_map(|activity| change(activity.index()))
        .collect()
}

impl Answer {
    pub(crate) fn decision(&self) -> &Decision {
        match self {
            Self::Flow(plan) => plan.decision(),
            Self::Reference(decision, _) => decision,
            Self::Searched(searched) => &searched.decision,
        }
    }

    /// The costs of finishing one unit of time sooner.
    pub(crate) fn next(&self) -> Option<&Decision> {
        match self {
            Self::Searched(searched) => searched.next.as_ref(),
            _ => self.decision().next(),
        }
    }

    pub(crate) fn schedule(&self) -> &Schedule {
        match self {
            Self::Flow(plan) => plan.schedule(),
            Self::Reference(_, schedule) => schedule,
            Self::Searched(searched) => &searched.schedule,
        }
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
