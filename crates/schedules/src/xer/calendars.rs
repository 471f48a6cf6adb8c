//! Primavera's calendars.
//!
//! `clndr_data` is a tree of `(0||name(key|value|...)(children))`. `DaysOfWeek` has a child per
//! day, from 1 for Sunday, and `Exceptions` one per date; the children of both are shifts.

use super::tables::{Row, Tables};
use crate::record::Record;
use crate::week::HOUR;
use crate::{Error, NoteKind, limits, moment, week};
use jiff::civil::{Date, Time, Weekday, date};
use std::collections::HashMap;
use timecost_calendar::{Calendar, Day, Week};
use timecost_dated::model::WorkCalendar;

/// Builds each calendar when it is first used, so that a fault in an unused one does no harm.
pub(super) struct Calendars<'a> {
    rows: HashMap<&'a str, Row<'a>>,
    places: HashMap<&'a str, usize>,
    exceptions: limits::Exceptions,
    pub(super) built: Vec<WorkCalendar>,
    /// What had to be assumed of a calendar, and its name.
    pub(super) notes: Vec<(NoteKind, String)>,
}

impl<'a> Calendars<'a> {
    pub(super) fn new(tables: &'a Tables<'a>) -> Result<Self, Error> {
        limits::check(tables.count("CALENDAR"), 20_000, "calendars")?;
        Ok(Self {
            rows: tables
                .rows("CALENDAR")
                .map(|row| (row.cell("clndr_id"), row))
                .collect(),
            places: HashMap::new(),
            exceptions: limits::Exceptions::default(),
            built: vec![WorkCalendar::elapsed()],
            notes: Vec::new(),
        })
    }

    /// The place of the calendar with this id, if the file has it.
    pub(super) fn find(&mut self, id: &'a str) -> Result<Option<usize>, Error> {
        if let Some(&place) = self.places.get(id) {
            return Ok(Some(place));
        }
        let Some(row) = self.rows.get(id) else {
            return Ok(None);
        };
        let base = self.rows.get(row.cell("base_clndr_id"));
        let base = base
            .map(|base| Hours::read(base, &mut self.exceptions))
            .transpose()?
            .unwrap_or_default();
        let own = Hours::read(row, &mut self.exceptions)?;
        let (name, week) = (row.display_text("clndr_name"), own.week.or(base.week));
        let label = if name.is_empty() { id } else { &name };
        if week.is_none() {
            self.notes
                .push((NoteKind::EmptyCalendars, label.to_owned()));
        }
        if own.has_undated_exception || base.has_undated_exception {
            self.notes
                .push((NoteKind::UndatedExceptions, label.to_owned()));
        }
        let week = week.unwrap_or_else(default_week);
        let day = row
            .hours("day_hr_cnt")?
            .filter(|&day| day > 0)
            .unwrap_or_else(|| week::longest_day(&week));
        let mut builder = Calendar::builder(week);
        for (date, hours) in base.exceptions.iter().chain(&own.exceptions) {
            builder.day(*date, hours);
        }
        self.places.insert(id, self.built.len());
        self.built
            .push(WorkCalendar::new(name, builder.build(), day));
        Ok(Some(self.built.len() - 1))
    }

    /// Adds the calendar that Primavera assumes where it has none.
    pub(super) fn add_default(&mut self) -> usize {
        let hours = Calendar::new(default_week());
        self.built
            .push(WorkCalendar::new("Monday to Friday", hours, 8 * HOUR));
        self.built.len() - 1
    }
}

fn default_week() -> Week {
    week::monday_to_friday(&Day::new([(
        Time::constant(8, 0, 0, 0),
        Time::constant(16, 0, 0, 0),
    )]))
}

#[derive(Default)]
struct Hours {
    week: Option<Week>,
    exceptions: Vec<(Date, Day)>,
    has_undated_exception: bool,
}

impl Hours {
    fn read(row: &Row<'_>, exceptions: &mut limits::Exceptions) -> Result<Self, Error> {
        exceptions.count(row.cell("clndr_data").matches("d|").count())?;
        let hours = row.parsed("clndr_data", "a Primavera calendar", Self::parse)?;
        Ok(hours.unwrap_or_default())
    }

    fn parse(data: &str) -> Option<Self> {
        let mut hours = Self::default();
        for section in Entry::all_in(data).next()??.children() {
            let section = section?;
            match section.name {
                "DaysOfWeek" => hours.week = section.week()?,
                "Exceptions" => {
                    for entry in section.children() {
                        let entry = entry?;
                        match entry.value("d") {
                            None | Some("") => hours.has_undated_exception = true,
                            Some(_) => hours.exceptions.push((entry.date()?, entry.shifts()?)),
                        }
                    }
                }
                _ => {}
            }
        }
        Some(hours)
    }
}

#[derive(Clone, Copy)]
struct Entry<'a> {
    name: &'a str,
    values: &'a str,
    inside: &'a str,
}

/// What is in the first brackets, and what follows them.
fn brackets(text: &str) -> Option<(&str, &str)> {
    let (_, text) = text.split_once('(')?;
    let mut depth = 1_usize;
    let end = text.bytes().position(|byte| {
        depth = depth + usize::from(byte == b'(') - usize::from(byte == b')');
        depth == 0
    })?;
    Some((&text[..end], &text[end + 1..]))
}

impl<'a> Entry<'a> {
    /// The entries side by side in a text; `None` for a damaged one, which is then the last.
    fn all_in(mut text: &'a str) -> impl Iterator<Item = Option<Self>> {
        std::iter::from_fn(move || {
            text.find('(')?;
            let (entry, rest) = brackets(text).unwrap_or_default();
            text = rest;
            Some(Self::parse(entry))
        })
    }

    fn parse(text: &'a str) -> Option<Self> {
        let name = text.split_once('(')?.0.rsplit('|').next()?.trim();
        let (values, rest) = brackets(text)?;
        Some(Self {
            name,
            values,
            inside: brackets(rest).unwrap_or_default().0,
        })
    }

    fn children(self) -> impl Iterator<Item = Option<Self>> {
        Self::all_in(self.inside)
    }

    fn value(self, key: &str) -> Option<&'a str> {
        let parts = self.values.split('|').map(str::trim);
        parts.skip_while(|part| *part != key).nth(1)
    }

    fn date(self) -> Option<Date> {
        let days = jiff::Span::new()
            .try_days(self.value("d")?.parse::<i64>().ok()?)
            .ok()?;
        date(1899, 12, 30).checked_add(days).ok()
    }

    fn shifts(self) -> Option<Day> {
        let shift = |entry: Self| {
            Some((
                moment::time(entry.value("s")?)?,
                moment::time(entry.value("f")?)?,
            ))
        };
        let filled = self
            .children()
            .filter(|entry| entry.is_none_or(|entry| entry.value("s") != Some("")));
        let shifts: Vec<_> = filled.map(|entry| shift(entry?)).collect::<Option<_>>()?;
        (shifts.len() <= limits::SHIFTS).then(|| Day::new(shifts))
    }

    /// The inner `None` is a week that lists no days.
    fn week(self) -> Option<Option<Week>> {
        let mut week = None;
        for entry in self.children() {
            let weekday = Weekday::from_sunday_one_offset(entry?.name.parse().ok()?).ok()?;
            let so_far = week.unwrap_or_else(|| Week::every_day(&Day::off()));
            week = Some(so_far.with(weekday, entry?.shifts()?));
        }
        Some(week)
    }
}
