//! Dates for projects that have no calendar of their own.

use crate::axis::Axis;
use crate::week::HOUR;
use crate::{Timeline, week};
use jiff::SignedDuration;
use jiff::civil::{Date, Time, Weekday};
use timecost_calendar::{Calendar, Day, Week};
use timecost_dated::model::WorkCalendar;
use timecost_network::Number;

/// A start date, a working week and holidays, for dating a plain table.
///
/// ```
/// use jiff::civil::date;
/// use timecost_schedules::TableCalendar;
///
/// let calendar = TableCalendar::new(date(2027, 3, 1)).holidays(date(2027, 3, 8), date(2027, 3, 9));
/// assert_eq!(calendar.timeline().finish_at(&6.into()), Some(date(2027, 3, 10).at(17, 0, 0, 0)));
/// ```
#[derive(Debug, Clone)]
#[must_use]
pub struct TableCalendar {
    start: Date,
    work_week: Vec<Weekday>,
    holidays: Vec<(Date, Date)>,
    hours_per_day: Number,
    days_per_unit: Number,
}

impl TableCalendar {
    /// Work begins on this date, and is done Monday to Friday from 08:00 to 17:00, with an hour's break.
    pub fn new(start: Date) -> Self {
        Self {
            start,
            work_week: Weekday::Monday.cycle_forward().take(5).collect(),
            holidays: Vec::new(),
            hours_per_day: 8.into(),
            days_per_unit: Number::ONE,
        }
    }

    /// The days of the week on which work is done.
    pub fn work_week(self, days: &[Weekday]) -> Self {
        Self {
            work_week: days.to_vec(),
            ..self
        }
    }

    /// Adds days without work, from `first` to `last`.
    pub fn holidays(mut self, first: Date, last: Date) -> Self {
        self.holidays.push((first, last));
        self
    }

    /// The hours in a working day, up to 24. Any but 8 are worked without a break, from 08:00 or
    /// as much earlier as it takes.
    pub fn hours_per_day(self, hours: impl Into<Number>) -> Self {
        Self {
            hours_per_day: hours.into(),
            ..self
        }
    }

    /// The working days in the project's unit of time, where that is not a day.
    pub fn days_per_unit(self, days: impl Into<Number>) -> Self {
        Self {
            days_per_unit: days.into(),
            ..self
        }
    }

    /// The timeline, which suits any project.
    pub fn timeline(&self) -> Timeline {
        let day = self.day();
        let closed = Week::every_day(&Day::off());
        let week = (self.work_week.iter()).fold(closed.clone(), |week, &weekday| {
            week.with(weekday, day.clone())
        });
        let mut builder = Calendar::builder(week);
        for &(first, last) in &self.holidays {
            builder.period(first, last, &closed);
        }
        let unit = whole(&self.days_per_unit * Number::from(day.work())).max(1);
        let calendar = WorkCalendar::new("working week", builder.build(), unit);
        Timeline {
            axis: Axis {
                calendar,
                origin: self.start.into(),
            },
            network: None,
            notes: Vec::new(),
        }
    }

    fn day(&self) -> Day {
        let work = whole(&self.hours_per_day * Number::from(HOUR)).clamp(1, 24 * HOUR);
        if work == 8 * HOUR {
            return week::office_day();
        }
        let from = (24 * HOUR - work).min(8 * HOUR);
        let at = |second| Time::midnight().wrapping_add(SignedDuration::from_secs(second));
        Day::new([(at(from), at(from + work))])
    }
}

fn whole(seconds: Number) -> i64 {
    seconds.round(0).to_i64().unwrap_or(i64::MAX)
}
