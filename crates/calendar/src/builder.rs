//! Lays periods with other hours over a week.

use crate::calendar::day_number;
use crate::{Calendar, Day, Week};
use jiff::civil::Date;
use std::collections::BTreeMap;

/// Takes a calendar's exceptions. Where two overlap, the one given last holds.
#[derive(Debug, Clone)]
pub struct CalendarBuilder {
    /// The week that holds from each day on.
    changes: BTreeMap<i64, Week>,
    /// The week made for the last single day, since holidays come in long runs of the same.
    last_day: Week,
}

impl Calendar {
    /// A calendar with the same hours every week.
    pub fn new(week: Week) -> Self {
        Self::builder(week).build()
    }

    /// Begins a calendar that has exceptions to this week.
    pub fn builder(week: Week) -> CalendarBuilder {
        CalendarBuilder::new(week)
    }
}

impl CalendarBuilder {
    fn new(week: Week) -> Self {
        Self {
            changes: BTreeMap::from([(day_number(Date::MIN), week)]),
            last_day: Week::every_day(&Day::off()),
        }
    }

    /// Gives one date other hours.
    pub fn day(&mut self, date: Date, hours: &Day) -> &mut Self {
        if self.last_day.nth(0) != hours {
            self.last_day = Week::every_day(hours);
        }
        self.period(date, date, &self.last_day.clone())
    }

    /// Gives the dates from `first` to `last`, both included, the hours of another week.
    pub fn period(&mut self, first: Date, last: Date, week: &Week) -> &mut Self {
        let (from, until) = (day_number(first), day_number(last) + 1);
        if from >= until {
            return self;
        }
        if let Some((_, afterwards)) = self.changes.range(..=until).next_back() {
            self.changes.insert(until, afterwards.clone());
        }
        while let Some((&covered, _)) = self.changes.range(from..until).next() {
            self.changes.remove(&covered);
        }
        self.changes.insert(from, week.clone());
        self
    }

    /// The calendar.
    pub fn build(self) -> Calendar {
        Calendar::from_changes(self.changes)
    }
}
