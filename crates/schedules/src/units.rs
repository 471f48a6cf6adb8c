//! What an hour, a week and a month are in the days of a schedule's calendars.

use crate::limits;
use crate::week::HOUR;
use crate::{Error, Errors};
use jiff::civil::date;
use std::borrow::Cow;
use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use timecost_dated::model::WorkCalendar;
use timecost_io::{CrashRow, CrashTable, Options};
use timecost_network::Number;

/// The seconds of work in a calendar's day and in its standard week.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct UnitLengths {
    day: i64,
    week: i64,
}

impl UnitLengths {
    pub(crate) fn of(calendar: &WorkCalendar) -> Self {
        // This week is long before any holiday that either program can store.
        let [from, to] = [1, 8].map(|day| date(1000, 1, day).at(0, 0, 0, 0));
        let week = calendar.hours.work_between(from, to);
        Self {
            day: calendar.day,
            // A calendar that works only on its exceptions has no week of its own.
            week: if week > 0 { week } else { 5 * calendar.day },
        }
    }

    fn hours_per_day(self) -> Number {
        Number::from(self.day) / Number::from(HOUR)
    }

    pub(crate) fn days_per_week(self) -> Number {
        Number::from(self.week) / Number::from(self.day)
    }

    /// The options with these lengths wherever the user has set none.
    pub(crate) fn apply(self, options: &Options) -> Options {
        (options.clone()).calendar(self.hours_per_day(), self.days_per_week())
    }
}

/// A side table in the days of each calendar, converted when a row first needs it.
pub(crate) struct TablesInDays<'a> {
    table: &'a CrashTable,
    converted: BTreeMap<UnitLengths, Cow<'a, CrashTable>>,
    converted_rows: usize,
}

impl<'a> TablesInDays<'a> {
    pub(crate) fn new(table: &'a CrashTable) -> Self {
        Self {
            table,
            converted: BTreeMap::new(),
            converted_rows: 0,
        }
    }

    /// The row at this place, in the days of this calendar.
    pub(crate) fn row(
        &mut self,
        place: usize,
        calendar: &WorkCalendar,
    ) -> Result<&CrashRow, Error> {
        let lengths = UnitLengths::of(calendar);
        let table = match self.converted.entry(lengths) {
            Entry::Occupied(entry) => entry.into_mut(),
            Entry::Vacant(entry) => {
                let table = self
                    .table
                    .in_days(lengths.hours_per_day(), lengths.days_per_week());
                let table = table.map_err(|errors| Errors::from(errors).as_slice()[0].clone())?;
                if let Cow::Owned(table) = &table {
                    self.converted_rows += table.rows().len();
                    limits::check(
                        self.converted_rows,
                        limits::ENTRIES,
                        "rows of crash data times calendars; give its times in days",
                    )?;
                }
                entry.insert(table)
            }
        };
        Ok(&table.rows()[place])
    }
}
