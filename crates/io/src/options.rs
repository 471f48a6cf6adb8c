//! What the caller can settle about an input.

use crate::{
    ColumnMapping, CrashCost, CrashTime, DecimalMark, Encoding, Error, ErrorKind, Separator,
    TimeUnit,
};
use timecost_network::Number;

/// How to read an input. Whatever is not set is worked out from the input itself.
///
/// Set only what the user has said: a setting also silences the check that would have asked for it.
#[derive(Debug, Clone, PartialEq, Eq)]
#[must_use]
pub struct Options {
    pub(crate) encoding: Option<Encoding>,
    pub(crate) separator: Option<Separator>,
    pub(crate) sheet: Option<String>,
    pub(crate) columns: Vec<ColumnMapping>,
    pub(crate) crash_cost: Option<CrashCost>,
    pub(crate) crash_time: Option<CrashTime>,
    pub(crate) convex_hull: bool,
    pub(crate) decimal_mark: Option<DecimalMark>,
    pub(crate) time_unit: Option<TimeUnit>,
    hours_per_day: Number,
    days_per_week: Number,
    days_per_month: Number,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            encoding: None,
            separator: None,
            sheet: None,
            columns: Vec::new(),
            crash_cost: None,
            crash_time: None,
            convex_hull: false,
            decimal_mark: None,
            time_unit: None,
            hours_per_day: 8.into(),
            days_per_week: 5.into(),
            days_per_month: 20.into(),
        }
    }
}

impl Options {
    /// Options with nothing set.
    pub fn new() -> Self {
        Self::default()
    }

    /// The encoding of a text file (`--encoding`).
    pub fn encoding(mut self, encoding: impl Into<Option<Encoding>>) -> Self {
        self.encoding = encoding.into();
        self
    }

    /// What stands between the cells of a text table (`--separator`).
    pub fn separator(mut self, separator: impl Into<Option<Separator>>) -> Self {
        self.separator = separator.into();
        self
    }

    /// The sheet of a workbook, by name or else by number from 1 (`--sheet`).
    pub fn sheet(mut self, sheet: &str) -> Self {
        self.sheet = Some(sheet.to_owned());
        self
    }

    /// What one column holds (`--column`). May be given for any number of columns.
    pub fn column(mut self, mapping: ColumnMapping) -> Self {
        self.columns.push(mapping);
        self
    }

    /// What a "crash cost" column holds (`--crash-cost`).
    pub fn crash_cost(mut self, holds: impl Into<Option<CrashCost>>) -> Self {
        self.crash_cost = holds.into();
        self
    }

    /// What a "crash time" column holds (`--crash-time`).
    pub fn crash_time(mut self, holds: impl Into<Option<CrashTime>>) -> Self {
        self.crash_time = holds.into();
        self
    }

    /// Whether to replace cost points that are not convex by their lower hull (`--convex-hull`).
    pub fn convex_hull(mut self, allowed: bool) -> Self {
        self.convex_hull = allowed;
        self
    }

    /// The decimal mark of numbers written as text (`--decimal-mark`).
    pub fn decimal_mark(mut self, mark: impl Into<Option<DecimalMark>>) -> Self {
        self.decimal_mark = mark.into();
        self
    }

    /// The unit of the result, and of times for which the input names none (`--time-unit`).
    pub fn time_unit(mut self, unit: impl Into<Option<TimeUnit>>) -> Self {
        self.time_unit = unit.into();
        self
    }

    /// The working hours in a day; 8 by default (`--hours-per-day`).
    pub fn hours_per_day(mut self, hours: impl Into<Number>) -> Self {
        self.hours_per_day = hours.into();
        self
    }

    /// The working days in a week; 5 by default (`--days-per-week`).
    pub fn days_per_week(mut self, days: impl Into<Number>) -> Self {
        self.days_per_week = days.into();
        self
    }

    /// The working days in a month; 20 by default (`--days-per-month`).
    pub fn days_per_month(mut self, days: impl Into<Number>) -> Self {
        self.days_per_month = days.into();
        self
    }

    /// The working days in one of a unit.
    ///
    /// # Panics
    /// For hours and minutes, if the hours per day were set to 0.
    pub fn days_in(&self, unit: TimeUnit) -> Number {
        match unit {
            TimeUnit::Minutes => self.days_in(TimeUnit::Hours) / Number::from(60),
            TimeUnit::Hours => Number::ONE / &self.hours_per_day,
            TimeUnit::Days => Number::ONE,
            TimeUnit::Weeks => self.days_per_week.clone(),
            TimeUnit::Months => self.days_per_month.clone(),
            TimeUnit::Years => &self.days_per_month * Number::from(12),
        }
    }

    pub(crate) fn validate(&self) -> Result<(), Error> {
        for (option, value, most) in [
            ("--hours-per-day", &self.hours_per_day, 24),
            ("--days-per-week", &self.days_per_week, 7),
            ("--days-per-month", &self.days_per_month, 31),
        ] {
            if *value <= Number::ZERO || *value > most.into() {
                return Err(ErrorKind::OptionOutOfRange { option, most }.into());
            }
        }
        Ok(())
    }
}
