//! A calendar as a running total of work.
//!
//! Time is cut into spans of days that follow one week's hours. Each span knows the work before
//! it, so the total at a moment, and the moment of a total, are a binary search and a division.

use crate::week::{DAY, since_midnight};
use crate::{Day, Week};
use jiff::SignedDuration;
use jiff::civil::{Date, DateTime, date};

/// Day 0.
const A_MONDAY: Date = date(2001, 1, 1);

pub(crate) fn day_number(date: Date) -> i64 {
    date.duration_since(A_MONDAY).as_secs() / DAY
}

/// When work is done, on every date up to the end of the year 9999.
///
/// A gap between shifts takes no working time, so an amount of work leads to two moments: the
/// [finish](Self::finish_after) of the shift before the gap, and the [start](Self::start_after)
/// of the one after it. Inside a shift the two are the same.
#[derive(Debug, Clone)]
pub struct Calendar {
    /// In order; the first begins on the first date there is.
    spans: Vec<Span>,
}

#[derive(Debug, Clone)]
struct Span {
    first_day: i64,
    work_before: i64,
    /// What the total would be at day 0 if this week had held since then.
    offset: i64,
    week: Week,
}

impl Span {
    fn work_until(&self, day: i64) -> i64 {
        self.offset + self.week.work_before(day)
    }
}

impl Calendar {
    pub(crate) fn from_changes(changes: impl IntoIterator<Item = (i64, Week)>) -> Self {
        let mut spans: Vec<Span> = Vec::new();
        for (first_day, week) in changes {
            if spans.last().is_none_or(|last| last.week != week) {
                let work_before = spans.last().map_or(0, |last| last.work_until(first_day));
                spans.push(Span {
                    first_day,
                    work_before,
                    offset: work_before - week.work_before(first_day),
                    week,
                });
            }
        }
        Self { spans }
    }

    /// The hours of one date.
    pub fn day(&self, date: Date) -> &Day {
        let day = day_number(date);
        self.span_on(day).week.nth(day)
    }

    /// The seconds of work from one moment to another; negative if `to` comes first.
    pub fn work_between(&self, from: DateTime, to: DateTime) -> i64 {
        self.total(to) - self.total(from)
    }

    /// The first moment that is so many seconds of work after `from` (before it, if negative).
    /// `None` if the calendar runs out of work.
    pub fn finish_after(&self, from: DateTime, work: i64) -> Option<DateTime> {
        let last_second = self.total(from).checked_add(work)?.checked_sub(1)?;
        match self.second_after(last_second)? {
            (day, second) if second + 1 == DAY => moment(day.checked_add(1)?, 0),
            (day, second) => moment(day, second + 1),
        }
    }

    /// The last moment that is so many seconds of work after `from` (before it, if negative).
    /// With 0, this is when work can next start. `None` if the calendar runs out of work.
    pub fn start_after(&self, from: DateTime, work: i64) -> Option<DateTime> {
        let (day, second) = self.second_after(self.total(from).checked_add(work)?)?;
        moment(day, second)
    }

    /// The calendar that works when either does.
    #[must_use]
    pub fn union(&self, other: &Self) -> Self {
        self.combine(other, Day::union)
    }

    /// The calendar that works when both do.
    #[must_use]
    pub fn intersection(&self, other: &Self) -> Self {
        self.combine(other, Day::intersection)
    }

    /// Whether both have the same hours on every date from `first` to `last`.
    pub fn agrees_with(&self, other: &Self, first: Date, last: Date) -> bool {
        let (first, last) = (day_number(first), day_number(last));
        let same = |day: i64| self.span_on(day).week.nth(day) == other.span_on(day).week.nth(day);
        // Between two changes both repeat weekly, so a week from each change tells all.
        let changes = self.changes().chain(other.changes());
        (changes.filter(|&day| day > first).chain([first]))
            .all(|change| (change..=last.min(change + 6)).all(same))
    }

    /// How often the weekly hours change. Memory is in proportion to this.
    pub fn change_count(&self) -> usize {
        self.spans.len() - 1
    }

    fn changes(&self) -> impl Iterator<Item = i64> {
        self.spans.iter().map(|span| span.first_day)
    }

    fn combine(&self, other: &Self, join: fn(&Day, &Day) -> Day) -> Self {
        let mut days: Vec<i64> = self.changes().chain(other.changes()).collect();
        days.sort_unstable();
        days.dedup();
        let week = |day| (self.span_on(day).week).combine(&other.span_on(day).week, join);
        Self::from_changes(days.into_iter().map(|day| (day, week(day))))
    }

    fn span_on(&self, day: i64) -> &Span {
        &self.spans[self.spans.partition_point(|span| span.first_day <= day) - 1]
    }

    /// The work since the first date there is.
    fn total(&self, until: DateTime) -> i64 {
        let day = day_number(until.date());
        let span = self.span_on(day);
        span.work_until(day) + span.week.nth(day).work_until(since_midnight(until.time()))
    }

    /// When the working second with so many before it begins: the day, and the second of that day.
    fn second_after(&self, total: i64) -> Option<(i64, i64)> {
        let next = self.spans.partition_point(|span| span.work_before <= total);
        let span = &self.spans[next.checked_sub(1)?];
        span.week.second_after(total.checked_sub(span.offset)?)
    }
}

fn moment(day: i64, second: i64) -> Option<DateTime> {
    let since = SignedDuration::from_secs(day.checked_mul(DAY)?);
    let (hour, minute, second) = (second / 3600, second / 60 % 60, second % 60);
    let date = A_MONDAY.checked_add(since).ok()?;
    Some(date.at(hour as i8, minute as i8, second as i8, 0))
}
