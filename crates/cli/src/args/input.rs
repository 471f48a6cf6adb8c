//! The options that say how to read the input.

use super::dates::{CalendarArgs, ScheduleArgs};
use super::values::amount;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueHint};
use std::path::{Path, PathBuf};
use std::str::FromStr;
use timecost_io::{
    ColumnMapping, CrashCost, CrashTime, DecimalMark, Encoding, Options, ParseValueError,
    Separator, TimeUnit,
};
use timecost_network::Number;

/// The input, and what-if changes to it.
#[derive(Debug, Args)]
pub(crate) struct ProjectArgs {
    /// Keep an activity at its normal duration, or at N; may be repeated
    #[arg(long, value_name = "ID[=N]", help_heading = "What if")]
    pub(crate) lock: Vec<String>,
    #[command(flatten)]
    pub(crate) input: InputArgs,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Reading the file")]
pub(crate) struct InputArgs {
    /// The project: a table, a workbook, JSON, Primavera XER or Project XML; `-` is standard input
    #[arg(value_hint = ValueHint::FilePath, help_heading = None)]
    pub(crate) file: PathBuf,
    /// What a "crash cost" column holds; total unless its heading says otherwise
    #[arg(long, value_name = "KIND", ignore_case = true, value_parser = one_of::<CrashCost>(CrashCost::NAMES))]
    crash_cost: Option<CrashCost>,
    /// What a "crash time" column holds; shortest unless its heading says otherwise
    #[arg(long, value_name = "KIND", ignore_case = true, value_parser = one_of::<CrashTime>(CrashTime::NAMES))]
    crash_time: Option<CrashTime>,
    /// Replace cost points that are not convex by their lower hull; costs are then a lower bound
    #[arg(long)]
    pub(crate) convex_hull: bool,
    /// The sheet of a workbook, by name or by number from 1
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// What a column holds, as in normal_duration=Dauer; may be repeated
    #[arg(long, value_name = "MEANING=HEADING")]
    column: Vec<ColumnMapping>,
    /// The encoding of a text file, such as shift_jis or windows-1252
    #[arg(long, value_name = "NAME")]
    pub(crate) encoding: Option<Encoding>,
    /// What stands between cells: comma, semicolon, tab, bar, aligned or space
    #[arg(long, value_name = "NAME")]
    separator: Option<Separator>,
    /// The mark before a number's decimals in the file: point or comma
    #[arg(long, value_name = "MARK")]
    decimal_mark: Option<DecimalMark>,
    /// The unit of the result, and of times that name none: minutes, hours, days, weeks, months or years
    #[arg(long, value_name = "UNIT")]
    pub(crate) time_unit: Option<TimeUnit>,
    /// Working hours in a day [default: 8]
    #[arg(long, value_name = "N", value_parser = amount)]
    pub(crate) hours_per_day: Option<Number>,
    /// Working days in a week [default: 5]
    #[arg(long, value_name = "N", value_parser = amount)]
    days_per_week: Option<Number>,
    /// Working days in a month [default: 20]
    #[arg(long, value_name = "N", value_parser = amount)]
    days_per_month: Option<Number>,
    #[command(flatten)]
    pub(crate) schedule: ScheduleArgs,
    #[command(flatten)]
    pub(crate) calendar: CalendarArgs,
}

/// Parses one of a list of names, which help and completions then show.
fn one_of<T>(names: &'static [&'static str]) -> impl TypedValueParser<Value = T>
where
    T: FromStr<Err = ParseValueError> + Clone + Send + Sync + 'static,
{
    PossibleValuesParser::new(names).try_map(|name| name.parse())
}

impl InputArgs {
    /// Every name that may be of a file to read.
    pub(crate) fn files(&self) -> impl Iterator<Item = &Path> {
        let holidays = self.calendar.holidays.iter().map(Path::new);
        ([self.file.as_path()].into_iter())
            .chain(self.schedule.crash.as_deref())
            .chain(holidays)
    }

    /// The reader's options, with only those set that the user gave.
    pub(crate) fn options(&self) -> Options {
        let mut options = Options::new()
            .crash_cost(self.crash_cost)
            .crash_time(self.crash_time)
            .convex_hull(self.convex_hull)
            .encoding(self.encoding)
            .separator(self.separator)
            .decimal_mark(self.decimal_mark)
            .time_unit(self.time_unit);
        options = self.column.iter().cloned().fold(options, Options::column);
        options = (self.sheet.as_deref().into_iter()).fold(options, Options::sheet);
        options = (self.hours_per_day.iter()).fold(options, Options::hours_per_day);
        options = (self.calendar.work_week.iter())
            .fold(options, |options, week| options.days_per_week(week.0.len()));
        options = (self.days_per_week.iter()).fold(options, Options::days_per_week);
        (self.days_per_month.iter()).fold(options, Options::days_per_month)
    }
}
