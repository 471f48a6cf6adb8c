//! The schedules that a report holds whole, because the page cannot work out their dates or floats.

use super::dating;
use super::traced::Traced;
use crate::Error;
use crate::scenario::Scenario;
use timecost_answer::{Answer, Point, Schedule};
use timecost_network::Number;

/// The most stops times activities. That keeps a page to a few megabytes.
const MOST_ENTRIES: usize = 1_000_000;
const FEWEST_STOPS: usize = 10;
const MOST_STOPS: usize = 2_000;

fn most_stops(scenario: &Scenario<'_>) -> usize {
    (MOST_ENTRIES / scenario.project().activities().len().max(1)).clamp(FEWEST_STOPS, MOST_STOPS)
}

/// For each of so many points, whether it is a stop: all if they fit, and else an even spread
/// with both ends, the chosen plan and the one after it.
fn spread(scenario: &Scenario<'_>, count: usize, chosen: usize) -> impl Fn(usize) -> bool + use<> {
    let every = count.div_ceil(most_stops(scenario));
    move |place| place % every == 0 || [count - 1, chosen, chosen + 1].contains(&place)
}

pub(super) fn on_stepwise_curve(
    scenario: &Scenario<'_>,
    answer: &Answer,
) -> Result<Vec<(Point, Schedule)>, Error> {
    let (project, points) = (scenario.project(), &answer.curve.points);
    let chosen = points.partition_point(|point| point.finish() > answer.plan.chosen.finish());
    let is_stop = spread(scenario, points.len(), chosen);
    let mut durations = dating::longest_durations(project);
    let mut stops = Vec::new();
    for (place, (point, changes)) in points.iter().zip(answer.curve.changes()).enumerate() {
        for change in changes {
            durations[change.activity.get()] = change.to;
        }
        if is_stop(place) {
            let passes = timecost_network::Schedule::new(project, &durations)?;
            let mut schedule = dating::schedule(scenario, &passes)?;
            // A report shows the lags of the chosen plan only.
            schedule.lags = Vec::new();
            stops.push((point.clone(), schedule));
        }
    }
    Ok(stops)
}

/// Each breakpoint and whole unit of time; or none at all, if the page can work out every plan.
pub(super) fn on_straight_curve(
    scenario: &Scenario<'_>,
    answer: &Answer,
    traced: &Traced<'_>,
) -> Result<Vec<(Point, Schedule)>, Error> {
    let has_milestones = !scenario.project().milestones().is_empty();
    if scenario.timeline().is_none() && !has_milestones {
        return Ok(Vec::new());
    }
    let (curve, chosen) = (&answer.curve, &answer.plan.chosen.duration);
    let (longest, shortest) = (&curve.longest().duration, &curve.shortest().duration);
    let fastest = dating::schedule(scenario, &traced.schedule_by(shortest)?)?;
    let samples = [&answer.baseline, &answer.plan.schedule, &fastest];
    if !has_milestones
        && samples
            .iter()
            .all(|sample| sample.follows(&answer.working_days))
    {
        return Ok(Vec::new());
    }
    let stride = ((longest - shortest) / Number::from(most_stops(scenario)))
        .ceil()
        .max(Number::ONE);
    let whole = std::iter::successors(Some(shortest.ceil()), |time| Some(time + &stride));
    let mut durations: Vec<Number> = (whole.take_while(|time| time < longest))
        .chain(curve.points.iter().map(|point| point.duration.clone()))
        .chain(
            scenario
                .goal
                .due
                .clone()
                .filter(|due| shortest < due && due < longest),
        )
        .chain([chosen.clone()])
        .collect();
    durations.sort_by(|left, right| right.cmp(left));
    durations.dedup();
    let is_stop = spread(
        scenario,
        durations.len(),
        durations.partition_point(|time| time > chosen),
    );
    let mut stops = Vec::new();
    for (_, duration) in (durations.iter().enumerate()).filter(|(place, _)| is_stop(*place)) {
        let passes = traced.schedule_by(duration)?;
        let schedule = dating::schedule(scenario, &passes)?;
        let mut point = (curve.by(duration).unwrap_or_default()).of_which_late(passes.late_cost());
        point.finish_date = schedule.dates.as_ref().map(|dates| dates.project.finish);
        stops.push((point, schedule));
    }
    Ok(stops)
}
