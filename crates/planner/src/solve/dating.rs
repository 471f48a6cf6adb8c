//! Gives chosen durations their true dates, times and floats.

use crate::Error;
use crate::scenario::Scenario;
use jiff::civil::DateTime;
use std::collections::HashSet;
use timecost_answer::{
    BrokenConstraint, Dates, Figure, Message, Period, Plan, Point, Status, WorkingDays,
};
use timecost_network::{Link, Number, Project, Schedule};
use timecost_schedules::Breach;

/// The most broken constraints that are each given a warning.
const MOST_BREACHES: usize = 10;
/// Past so many units of time, the axis has no dates.
const MOST_UNITS: i64 = 100_000;

pub(super) fn durations(project: &Project, passes: &Schedule) -> Vec<Number> {
    (project.activities())
        .map(|activity| passes.timing(activity.index()).duration())
        .collect()
}

/// The true finish, if the input has dates.
pub(super) fn finish(
    scenario: &Scenario<'_>,
    passes: &Schedule,
) -> Result<Option<DateTime>, Error> {
    let finish = (scenario.timeline()).map(|timeline| timeline.finish(scenario.project(), passes));
    Ok(finish.transpose()?)
}

/// When a schedule truly finishes, and what it costs.
pub(crate) fn point(scenario: &Scenario<'_>, passes: &Schedule) -> Result<Point, Error> {
    let (normal_cost, extra_cost) = (scenario.project().normal_cost(), passes.extra_cost());
    let mut point = Point::new(passes.duration().clone(), normal_cost, extra_cost.clone());
    point.finish_date = finish(scenario, passes)?;
    match scenario.timeline().zip(point.finish_date) {
        Some((timeline, finish)) if !timeline.is_exact() => {
            point.duration = timeline.time_at(finish).max(Number::ZERO);
            Ok(point)
        }
        _ => Ok(point.proven()),
    }
}

/// The finish and the costs if nothing is shortened.
pub(crate) fn baseline(scenario: &Scenario<'_>) -> Result<Point, Error> {
    point(scenario, &Schedule::normal(scenario.project()))
}

pub(super) fn schedule(
    scenario: &Scenario<'_>,
    passes: &Schedule,
) -> Result<timecost_answer::Schedule, Error> {
    Ok(dated(scenario, passes)?.0)
}

/// The plan that a schedule carries out, with a warning of each latest date that it breaks.
pub(super) fn plan(
    scenario: &Scenario<'_>,
    mut chosen: Point,
    passes: &Schedule,
) -> Result<Plan, Error> {
    let (schedule, breaches) = dated(scenario, passes)?;
    chosen.finish_date = schedule.dates.as_ref().map(|dates| dates.project.finish);
    let (basis, goal) = (scenario.basis.clone(), scenario.goal.clone());
    let mut plan = Plan::new(basis, goal, baseline(scenario)?, chosen, schedule);
    plan.basis.warnings.extend(warnings(&breaches));
    Ok(plan)
}

fn dated(
    scenario: &Scenario<'_>,
    passes: &Schedule,
) -> Result<(timecost_answer::Schedule, Vec<Breach>), Error> {
    let project = scenario.project();
    let mut schedule = timecost_answer::Schedule::new(project, passes);
    let Some(timeline) = scenario.timeline() else {
        return Ok((schedule, Vec::new()));
    };
    if !timeline.is_exact() {
        // Lags fitted to these very dates give the true times and floats.
        let (fitted, passes) = timeline.refit(project, passes)?;
        schedule = timecost_answer::Schedule::new(&fitted, &passes);
        let ends = |link: &Link| (link.predecessor(), link.successor(), link.kind());
        let driving: HashSet<_> = schedule.driving_links(&fitted).map(ends).collect();
        schedule.driving = (project
            .links()
            .iter()
            .map(|link| driving.contains(&ends(link))))
        .collect();
    }
    let dates = timeline.dates(project, passes)?;
    let activities = project.activities().map(|activity| {
        let span = dates.span(activity.index());
        let status = match dates.status(activity.index()) {
            timecost_schedules::Status::Finished => Status::Finished,
            timecost_schedules::Status::InProgress => Status::InProgress,
            _ => Status::NotStarted,
        };
        (
            Period {
                start: span.start(),
                finish: span.finish(),
            },
            status,
        )
    });
    let whole = Period {
        start: dates.start(),
        finish: dates.finish(),
    };
    let mut plain = Dates::new(whole, activities.collect());
    plain.broken_constraints = dates.breaches().iter().map(broken_constraint).collect();
    schedule.dates = Some(plain);
    Ok((schedule, dates.breaches().to_vec()))
}

fn broken_constraint(breach: &Breach) -> BrokenConstraint {
    let mut broken = BrokenConstraint::default();
    broken.id = breach.id().map(str::to_owned);
    broken.is_finish = breach.is_finish();
    broken.latest_date = breach.latest();
    broken.date = breach.date();
    broken
}

fn warnings(breaches: &[Breach]) -> impl Iterator<Item = Message> {
    let named = breaches.iter().take(MOST_BREACHES).map(|breach| {
        let text = format!("the plan breaks a constraint: {breach}");
        let mut message = Message::new("broken_constraint", text)
            .with("latest_date", Figure::Date(breach.latest()))
            .with("date", Figure::Date(breach.date()));
        message.place.id = breach.id().map(str::to_owned);
        message
    });
    let rest = breaches.len().saturating_sub(MOST_BREACHES);
    named.chain((rest > 0).then(|| {
        let text = format!("the plan breaks {rest} more; its JSON lists them all");
        Message::new("more_broken_constraints", text).with("count", Figure::Number(rest.into()))
    }))
}

/// The dates of the time axis, up to a duration.
pub(super) fn working_days(scenario: &Scenario<'_>, duration: &Number) -> WorkingDays {
    let starts = (0..MOST_UNITS)
        .map(Number::from)
        .take_while(|time| time <= duration);
    let days = starts.map_while(|time| {
        let timeline = scenario.timeline()?;
        let (start, finish) = (
            timeline.start_at(&time)?,
            timeline.finish_at(&(time + Number::ONE))?,
        );
        Some(Period { start, finish }.days())
    });
    WorkingDays(days.collect())
}
