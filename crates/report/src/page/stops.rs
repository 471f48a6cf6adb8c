//! The schedules at which the slider stops, for a page that cannot work them out itself.
//! `assets/stored.js` reads them.
//!
//! From one stop to the next most activities move by the same few amounts. So each schedule is
//! written as its distinct differences from the one before, and which of them each activity has.

use super::scales::{Scales, whole};
use crate::Document;
use jiff::civil::{Date, date};
use serde_json::{Value, json};
use std::collections::HashMap;
use timecost_answer::Schedule;
use timecost_network::{Activity, Number};

/// An activity's figures as whole numbers, in the order of `stored.js`.
type Row = [Number; 9];

/// The days since 1970 began, as JavaScript counts them.
fn day_number(day: Date) -> Number {
    Number::from(day.duration_since(date(1970, 1, 1)).as_hours() / 24)
}

fn row(scales: &Scales<'_>, schedule: &Schedule, activity: Activity<'_>) -> Row {
    let timing = schedule.timing(activity.index());
    let count = |time: &Number| (time * &scales.time).round(0);
    let days = schedule
        .period(activity.index())
        .map(|period| period.days().map(day_number));
    let [first_day, last_day] = days.unwrap_or_default();
    [
        count(&timing.duration),
        count(&timing.start),
        count(&timing.finish),
        count(&timing.total_float),
        count(&timing.free_float),
        scales
            .cost_count(&(&timing.cost - activity.normal_cost()))
            .round(0),
        Number::from(i32::from(timing.critical)),
        first_day,
        last_day,
    ]
}

/// The places at which two lists of flags differ.
fn flipped(before: &[bool], after: &[bool]) -> Vec<usize> {
    let was = |place: usize| before.get(place).copied().unwrap_or(false);
    (0..after.len())
        .filter(|&place| after[place] != was(place))
        .collect()
}

/// The baseline, and after it each stop; nothing if the answer has no stops.
pub(super) fn json(report: &Document, scales: &Scales<'_>) -> Vec<Value> {
    let (answer, nothing) = (&report.answer, Schedule::default());
    if answer.stops.is_empty() {
        return Vec::new();
    }
    let stops = answer
        .stops
        .iter()
        .map(|(point, schedule)| (point, schedule));
    let mut rows = vec![Row::default(); report.project().activities().len()];
    let mut before = &nothing;
    let mut written = Vec::new();
    for (point, schedule) in [(&answer.plan.baseline, &answer.baseline)]
        .into_iter()
        .chain(stops)
    {
        let (mut places, mut differences, mut picks) = (HashMap::new(), Vec::new(), Vec::new());
        for (activity, last) in report.project().activities().zip(&mut rows) {
            let now = row(scales, schedule, activity);
            let difference: Row = std::array::from_fn(|column| &now[column] - &last[column]);
            picks.push(*places.entry(difference).or_insert_with_key(|difference| {
                differences.push(difference.each_ref().map(whole));
                differences.len() - 1
            }));
            *last = now;
        }
        written.push(json!({
            "at": scales.position(point),
            "date": report.finish_text(point),
            "differences": differences,
            "hasDates": schedule.dates.is_some(),
            "picks": picks,
            "events": flipped(&before.critical_events, &schedule.critical_events),
            "links": flipped(&before.driving, &schedule.driving),
        }));
        before = schedule;
    }
    written
}
