//! The options for schedule files, and for giving a plain table dates.

use super::values::ValueError;
use clap::{Args, ValueHint};
use jiff::civil::{Date, Weekday};
use std::path::PathBuf;
use timecost_io::Meaning;
use timecost_schedules::parse_date;

#[derive(Debug, Args)]
#[command(next_help_heading = "Primavera and Project files")]
pub(crate) struct ScheduleArgs {
    /// Which of an XER file's projects to read, by its Project ID
    #[arg(long, value_name = "ID")]
    pub(crate) project: Option<String>,
    /// A table of crash durations and costs, joined by activity id
    #[arg(long, value_name = "TABLE", value_hint = ValueHint::FilePath, conflicts_with_all = ["crash_duration_field", "field_cost"])]
    pub(crate) crash: Option<PathBuf>,
    /// The custom field that holds the crash duration, such as Duration1
    #[arg(long, value_name = "FIELD", requires = "field_cost")]
    crash_duration_field: Option<String>,
    /// The custom field that holds the crash cost, such as Cost1
    #[arg(
        long,
        value_name = "FIELD",
        group = "field_cost",
        requires = "crash_duration_field"
    )]
    crash_cost_field: Option<String>,
    /// The custom field that holds the cost of each day saved
    #[arg(
        long,
        value_name = "FIELD",
        group = "field_cost",
        requires = "crash_duration_field"
    )]
    cost_slope_field: Option<String>,
    /// The custom field that holds the normal cost [default: the activity's own cost]
    #[arg(long, value_name = "FIELD", requires = "crash_duration_field")]
    normal_cost_field: Option<String>,
}

impl ScheduleArgs {
    /// The custom fields that were named.
    pub(crate) fn fields(&self) -> Vec<(Meaning, &str)> {
        let fields = [
            (Meaning::CrashDuration, &self.crash_duration_field),
            (Meaning::NormalCost, &self.normal_cost_field),
            (Meaning::CrashCost, &self.crash_cost_field),
            (Meaning::CostSlope, &self.cost_slope_field),
        ];
        (fields
            .into_iter()
            .filter_map(|(meaning, name)| Some((meaning, name.as_deref()?))))
        .collect()
    }

    /// One of these options that was given, if any was.
    pub(crate) fn any_given(&self) -> Option<&'static str> {
        (self.project.as_ref().map(|_| "--project"))
            .or(self.crash.as_ref().map(|_| "--crash"))
            .or(self
                .crash_duration_field
                .as_ref()
                .map(|_| "--crash-duration-field"))
    }
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Dates for a table")]
pub(crate) struct CalendarArgs {
    /// The date on which the project starts
    #[arg(long, value_name = "DATE", value_parser = day)]
    pub(crate) start: Option<Date>,
    /// The working days, such as mon-sat or mon,wed,fri [default: mon-fri]
    #[arg(long, alias = "working-week", value_name = "DAYS", value_parser = work_week, requires = "start")]
    pub(crate) work_week: Option<WorkWeek>,
    /// Days off, as in 2027-05-03,2027-12-24..2028-01-03, or a file with one on each line
    #[arg(long, alias = "holiday", value_name = "DATES|FILE", requires = "start")]
    pub(crate) holidays: Vec<String>,
}

/// The days of the week on which work is done, each once.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct WorkWeek(pub(crate) Vec<Weekday>);

impl WorkWeek {
    /// So many days from Monday.
    pub(crate) fn of_length(days: i64) -> Option<Self> {
        let from_monday = Weekday::Monday.cycle_forward();
        (1..=7)
            .contains(&days)
            .then(|| Self(from_monday.take(days as usize).collect()))
    }
}

pub(crate) fn day(text: &str) -> Result<Date, ValueError> {
    parse_date(text)
        .map(|(date, _)| date)
        .ok_or(ValueError::NotADate)
}

fn weekday(name: &str) -> Option<Weekday> {
    const NAMES: [(&str, &str); 7] = [
        ("monday", "月"),
        ("tuesday", "火"),
        ("wednesday", "水"),
        ("thursday", "木"),
        ("friday", "金"),
        ("saturday", "土"),
        ("sunday", "日"),
    ];
    let name = name.trim().to_lowercase();
    let fits = |(english, japanese): &(&str, &str)| {
        name == *japanese || (name.len() >= 2 && english.starts_with(&name))
    };
    Weekday::Monday
        .cycle_forward()
        .nth(NAMES.iter().position(fits)?)
}

/// Reads `6`, `mon-sat`, `sun-thu` or `mon,wed-fri`.
fn work_week(text: &str) -> Result<WorkWeek, ValueError> {
    if let Ok(days) = text.trim().parse() {
        return WorkWeek::of_length(days).ok_or(ValueError::NotAWeek);
    }
    let mut days = Vec::new();
    for part in text.split(',') {
        let (first, last) = part.split_once('-').unwrap_or((part, part));
        let (first, last) = weekday(first)
            .zip(weekday(last))
            .ok_or(ValueError::NotAWeek)?;
        days.extend(first.cycle_forward().take(1 + last.since(first) as usize));
    }
    days.sort_by_key(|day| day.to_monday_zero_offset());
    days.dedup();
    Ok(WorkWeek(days))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn weeks_are_read_in_any_usual_spelling() {
        for text in ["6", "mon-sat", "Monday-Friday, Sat", "月-土", "tu-sa,mo-we"] {
            assert_eq!(work_week(text).ok(), WorkWeek::of_length(6), "{text}");
        }
        assert_eq!(
            work_week("sun-mon").unwrap().0,
            [Weekday::Monday, Weekday::Sunday]
        );
        for text in ["", "0", "8", "t", "mon-", "weekdays"] {
            assert_eq!(work_week(text), Err(ValueError::NotAWeek), "{text}");
        }
    }
}
