//! The dates of a plain table, from `--start`, `--work-week` and `--holidays`.

use super::read_named;
use crate::args::dates::{CalendarArgs, WorkWeek, day};
use crate::args::values::ValueError;
use crate::failure::Failure;
use crate::output::display_path;
use jiff::civil::Date;
use std::path::Path;
use timecost_io::{Options, TimeUnit, Units, decode};
use timecost_network::Number;
use timecost_schedules::{TableCalendar, Timeline};

pub(super) fn timeline(
    args: &CalendarArgs,
    options: &Options,
    units: &Units,
) -> Result<Option<Timeline>, Failure> {
    let Some(start) = args.start else {
        return Ok(None);
    };
    let by_length = || WorkWeek::of_length(options.days_in(TimeUnit::Weeks).to_i64()?);
    let week = args
        .work_week
        .clone()
        .or_else(by_length)
        .ok_or(Failure::NoWorkWeek)?;
    let mut calendar = TableCalendar::new(start)
        .work_week(&week.0)
        .hours_per_day(Number::ONE / options.days_in(TimeUnit::Hours))
        .days_per_unit(options.days_in(units.time().unwrap_or(TimeUnit::Days)));
    for text in &args.holidays {
        for (first, last) in holidays(text)? {
            calendar = calendar.holidays(first, last);
        }
    }
    Ok(Some(calendar.timeline()))
}

/// A list of days and periods, or else the name of a file of them.
fn holidays(text: &str) -> Result<Vec<(Date, Date)>, Failure> {
    let listed: Option<Vec<_>> = text.split([',', ';']).map(period).collect();
    match listed {
        Some(periods) => Ok(periods),
        None if Path::new(text).exists() => from_file(Path::new(text)),
        None => Err(Failure::Value {
            option: "--holidays",
            text: text.to_owned(),
            cause: ValueError::NotHolidays,
        }),
    }
}

/// `2027-05-03`, or `2027-12-24..2028-01-03`.
fn period(text: &str) -> Option<(Date, Date)> {
    let text = text.trim().trim_matches('"');
    let (first, last) = text.split_once("..").unwrap_or((text, text));
    Some((day(first).ok()?, day(last).ok()?)).filter(|(first, last)| first <= last)
}

/// Each line has a day or a period, with any other text beside it. The first may be a heading,
/// and `#` begins a comment.
fn from_file(path: &Path) -> Result<Vec<(Date, Date)>, Failure> {
    let file = display_path(path);
    let bytes = read_named(path)?;
    let (text, _) = decode(&bytes, None).map_err(|error| Failure::Input {
        file: file.clone(),
        errors: error.into(),
    })?;
    let lines = text
        .lines()
        .flat_map(|line| line.split('\r'))
        .map(|line| line.split('#').next().unwrap_or_default().trim());
    let mut periods = Vec::new();
    for (place, (line, text)) in (1..)
        .zip(lines)
        .filter(|(_, text)| !text.is_empty())
        .enumerate()
    {
        let first_word =
            |cell: &str| period(cell.split_whitespace().next()?).filter(|_| !cell.contains(".. "));
        let found: Vec<_> = text
            .split([',', ';', '\t'])
            .filter_map(|cell| period(cell).or_else(|| first_word(cell)))
            .collect();
        let is_heading = place == 0 && !text.contains(|letter: char| letter.is_ascii_digit());
        match found[..] {
            [only] => periods.push(only),
            [] if is_heading => {}
            _ => return Err(Failure::Holiday { file, line }),
        }
    }
    Ok(periods)
}
