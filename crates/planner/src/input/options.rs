//! The options that say how to read the input.

use super::amount::amount;
use super::file::Input;
use crate::Error;
use crate::named::named_options;
use std::fmt::Display;
use std::str::FromStr;
use timecost_io::{
    ColumnMapping, CrashCost, CrashTime, DecimalMark, Encoding, Estimate, Meaning, Separator,
    TimeUnit,
};
use timecost_words::{fill, word};

named_options! {
    /// How to read a project. Whatever is not set is worked out from the files themselves.
    ///
    /// Each method is the command's option of that name, and takes the same text.
    pub struct Options {
        single {
            /// What a "crash cost" column holds: `total`, `extra` or `rate`.
            crash_cost,
            /// What a "crash time" column holds: `shortest` or `reduction`.
            crash_time,
            /// Of three estimates, the duration to take: `likely` or `mean`.
            estimate,
            /// The sheet of a workbook, by name or by number from 1.
            sheet,
            /// The encoding of a text file, such as `shift_jis`.
            encoding,
            /// What stands between cells: `comma`, `semicolon`, `tab`, `bar`, `aligned` or `space`.
            separator,
            /// The mark before a number's decimals in the file: `point` or `comma`.
            decimal_mark,
            /// The unit of the result, and of times that name none, from `minutes` to `years`.
            time_unit,
            /// The working hours in a day.
            hours_per_day,
            /// The working days in a week.
            days_per_week,
            /// The working days in a month.
            days_per_month,
            /// Which of an XER file's projects to read, by its Project ID.
            project,
            /// The schedule's custom field that holds the crash duration, such as `Duration1`.
            crash_duration_field,
            /// The custom field that holds the crash cost, such as `Cost1`.
            crash_cost_field,
            /// The custom field that holds the cost of each day saved.
            cost_slope_field,
            /// The custom field that holds the normal cost.
            normal_cost_field,
            /// The date on which a table's project starts.
            start,
            /// A table's working days, such as `mon-sat`.
            work_week,
        }
        repeated {
            /// What a column holds, as in `normal_duration=Dauer`. May be repeated.
            column,
            /// A table's days off, as in `2027-05-03,2027-12-24..2028-01-03`. May be repeated.
            holidays,
        }
        switches {
            /// Whether to replace cost points that are not convex by their lower hull.
            convex_hull,
            /// Whether an activity takes only its listed durations, unless the input says otherwise of it.
            discrete,
            /// Whether every plan keeps the file's latest dates: constraints, deadlines, and the date
            /// that the project must finish by.
            milestones,
        }
        other {
            crash: Option<Input>,
            crash_options: Option<Box<Options>>,
            holiday_files: Vec<Input>,
        }
    }
}

impl Options {
    /// The values that an option may have, for a menu or a shell's completions; empty unless
    /// they are a fixed few.
    #[doc(hidden)]
    pub fn choices(name: &str) -> &'static [&'static str] {
        match &*name.replace('-', "_") {
            "crash_cost" => CrashCost::NAMES,
            "crash_time" => CrashTime::NAMES,
            "estimate" => Estimate::NAMES,
            "separator" => Separator::NAMES,
            "decimal_mark" => DecimalMark::NAMES,
            "time_unit" => TimeUnit::NAMES,
            _ => &[],
        }
    }

    /// A table of crash durations and costs, joined by activity id.
    pub fn crash(mut self, table: impl Into<Input>) -> Self {
        self.crash = Some(table.into());
        self
    }

    /// The same, but the table is read by options of its own, and these are the project's alone.
    #[doc(hidden)]
    pub fn crash_with(mut self, table: Input, options: Self) -> Self {
        self.crash_options = Some(Box::new(options));
        self.crash(table)
    }

    /// A file with a day off, or a period, on each line. May be repeated.
    pub fn holiday_file(mut self, file: impl Into<Input>) -> Self {
        self.holiday_files.push(file.into());
        self
    }

    /// The table reader's options, with only those set that the user gave.
    pub(crate) fn for_tables(&self) -> Result<timecost_io::Options, Error> {
        use timecost_io::Options as Reader;
        let mut options = Reader::new()
            .crash_cost(parsed("--crash-cost", &self.crash_cost)?)
            .crash_time(parsed("--crash-time", &self.crash_time)?)
            .estimate(parsed("--estimate", &self.estimate)?)
            .convex_hull(self.convex_hull)
            .discrete(self.discrete)
            .milestones(self.milestones)
            .encoding(parsed("--encoding", &self.encoding)?)
            .separator(parsed("--separator", &self.separator)?)
            .decimal_mark(parsed("--decimal-mark", &self.decimal_mark)?)
            .time_unit(parsed("--time-unit", &self.time_unit)?);
        for text in &self.column {
            let mapping = ColumnMapping::from_str(text);
            options =
                options.column(mapping.map_err(|cause| Error::invalid("--column", text, cause))?);
        }
        options = (self.sheet.as_deref().into_iter()).fold(options, Reader::sheet);
        let hours = read("--hours-per-day", &self.hours_per_day, amount)?;
        let week = read("--days-per-week", &self.days_per_week, amount)?;
        let month = read("--days-per-month", &self.days_per_month, amount)?;
        options = hours.into_iter().fold(options, Reader::hours_per_day);
        options = week.into_iter().fold(options, Reader::days_per_week);
        Ok(month.into_iter().fold(options, Reader::days_per_month))
    }

    /// The same for the crash table, which has these bytes.
    pub(crate) fn for_crash_table(&self, bytes: &[u8]) -> Result<timecost_io::Options, Error> {
        let Some(own) = &self.crash_options else {
            return Ok(self.for_tables()?.encoding(self.encoding_of(bytes)?));
        };
        let own = Self {
            hours_per_day: self.hours_per_day.clone(),
            days_per_week: self.days_per_week.clone(),
            days_per_month: self.days_per_month.clone(),
            milestones: self.milestones,
            ..Self::clone(own)
        };
        own.for_tables()
    }

    /// With two files, `--encoding` is for whichever is not UTF-8.
    pub(crate) fn encoding_of(&self, bytes: &[u8]) -> Result<Option<Encoding>, Error> {
        let encoding = parsed("--encoding", &self.encoding)?;
        Ok(encoding.filter(|_| self.crash.is_none() || str::from_utf8(bytes).is_err()))
    }

    /// The custom fields that were named.
    pub(super) fn fields(&self) -> Vec<(Meaning, &str)> {
        let fields = [
            (Meaning::CrashDuration, &self.crash_duration_field),
            (Meaning::NormalCost, &self.normal_cost_field),
            (Meaning::CrashCost, &self.crash_cost_field),
            (Meaning::CostSlope, &self.cost_slope_field),
        ];
        let named = fields.into_iter();
        (named.filter_map(|(meaning, name)| Some((meaning, name.as_deref()?)))).collect()
    }

    /// Refuses an option that would be ignored for want of another, or beside another.
    pub(super) fn validate(&self) -> Result<(), Error> {
        let (start, field) = (self.start.is_some(), self.crash_duration_field.is_some());
        let holidays = !(self.holidays.is_empty() && self.holiday_files.is_empty());
        let (cost, slope) = (
            self.crash_cost_field.is_some(),
            self.cost_slope_field.is_some(),
        );
        let faults = [
            (
                self.work_week.is_some() && !start,
                "--work-week",
                "{option} needs --start",
            ),
            (holidays && !start, "--holidays", "{option} needs --start"),
            (
                !self.fields().is_empty() && !field,
                "--crash-duration-field",
                "{option} is needed with the other fields",
            ),
            (
                field && cost == slope,
                "--crash-duration-field",
                "{option} needs either --crash-cost-field or --cost-slope-field",
            ),
            (
                field && self.crash.is_some(),
                "--crash",
                "{option} cannot be used with --crash-duration-field",
            ),
        ];
        match faults.into_iter().find(|fault| fault.0) {
            Some((_, option, fault)) => Err(Error::misused(
                option,
                fill(word(fault), &[("option", &option)]),
            )),
            None => Ok(()),
        }
    }
}

/// The value of an option, if it was given.
pub(super) fn read<T, E: Display>(
    option: &str,
    text: &Option<String>,
    parse: impl FnOnce(&str) -> Result<T, E>,
) -> Result<Option<T>, Error> {
    let value = |text| parse(text).map_err(|cause| Error::invalid(option, text, cause));
    text.as_deref().map(value).transpose()
}

pub(super) fn parsed<T: FromStr<Err: Display>>(
    option: &str,
    text: &Option<String>,
) -> Result<Option<T>, Error> {
    read(option, text, str::parse)
}
