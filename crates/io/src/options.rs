//! What the caller can settle about an input.

use crate::{
    ColumnMapping, CrashCost, CrashTime, DecimalMark, Encoding, Error, ErrorKind, Estimate,
    Separator, TimeUnit,
};
use timecost_network::Number;

/// How to read an input. Whatever is not set is worked out from the input itself.
///
/// Set only what the user has said: a setting also silences the check that would have asked for it.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[must_use]
pub struct Options {
    pub(crate) encoding: Option<Encoding>,
    pub(crate) separator: Option<Separator>,
    pub(crate) sheet: Option<String>,
    pub(crate) columns: Vec<ColumnMapping>,
    pub(crate) crash_cost: Option<CrashCost>,
    pub(crate) crash_time: Option<CrashTime>,
    pub(crate) estimate: Option<Estimate>,
    pub(crate) milestones: bool,
    pub(crate) convex_hull: bool,
    pub(crate) discrete: bool,
    pub(crate) decimal_mark: Option<DecimalMark>,
    pub(crate) time_unit: Option<TimeUnit>,
    /// Whether the result is in days whatever `time_unit` says bare numbers are in.
    pub(crate) gives_days: bool,
    hours_per_day: Option<Number>,
    days_per_week: Option<Number>,
    days_per_month: Option<Number>,
    /// The hours in a day and the days in a week that hold where none are set.
    calendar: Option<(Number, Number)>,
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

    /// Which duration to take where a table has three estimates (`--estimate`).
    pub fn estimate(mut self, estimate: impl Into<Option<Estimate>>) -> Self {
        self.estimate = estimate.into();
        self
    }

    /// Whether an exported "Deadline" column is read as `finish_by` (`--milestones`).
    pub fn milestones(mut self, are_kept: bool) -> Self {
        self.milestones = are_kept;
        self
    }

    /// Whether to replace cost points that are not convex by their lower hull (`--convex-hull`).
    pub fn convex_hull(mut self, allowed: bool) -> Self {
        self.convex_hull = allowed;
        self
    }

    /// Whether an activity takes only its listed durations, unless the input says otherwise of it
    /// (`--discrete`).
    pub fn discrete(mut self, is_discrete: bool) -> Self {
        self.discrete = is_discrete;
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
        self.hours_per_day = Some(hours.into());
        self
    }

    /// The working days in a week; 5 by default (`--days-per-week`).
    pub fn days_per_week(mut self, days: impl Into<Number>) -> Self {
        self.days_per_week = Some(days.into());
        self
    }

    /// The working days in a month; 20 by default (`--days-per-month`).
    pub fn days_per_month(mut self, days: impl Into<Number>) -> Self {
        self.days_per_month = Some(days.into());
        self
    }

    /// The day and week of a calendar, to hold in place of 8 hours and 5 days unless
    /// [`hours_per_day`](Self::hours_per_day) or [`days_per_week`](Self::days_per_week) is set. A
    /// month is then four such weeks unless it is set too. A calendar without work changes nothing.
    pub fn calendar(mut self, hours_per_day: Number, days_per_week: Number) -> Self {
        if hours_per_day > Number::ZERO && days_per_week > Number::ZERO {
            self.calendar = Some((hours_per_day, days_per_week));
        }
        self
    }

    /// The working days in one of a unit.
    ///
    /// # Panics
    /// For hours and minutes, if the hours per day were set to 0.
    pub fn days_in(&self, unit: TimeUnit) -> Number {
        let (hours, days) = &self.calendar.clone().unwrap_or((8.into(), 5.into()));
        match unit {
            TimeUnit::Minutes => self.days_in(TimeUnit::Hours) / Number::from(60),
            TimeUnit::Hours => Number::ONE / self.hours_per_day.as_ref().unwrap_or(hours),
            TimeUnit::Days => Number::ONE,
            TimeUnit::Weeks => self.days_per_week.as_ref().unwrap_or(days).clone(),
            TimeUnit::Months => {
                (self.days_per_month.clone()).unwrap_or_else(|| days * Number::from(4))
            }
            TimeUnit::Years => self.days_in(TimeUnit::Months) * Number::from(12),
        }
    }

    pub(crate) fn validate(&self) -> Result<(), Error> {
        for (option, value, most) in [
            ("--hours-per-day", &self.hours_per_day, 24),
            ("--days-per-week", &self.days_per_week, 7),
            ("--days-per-month", &self.days_per_month, 31),
        ] {
            if (value.as_ref()).is_some_and(|value| *value <= Number::ZERO || *value > most.into())
            {
                return Err(ErrorKind::OptionOutOfRange { option, most }.into());
            }
        }
        Ok(())
    }
}
