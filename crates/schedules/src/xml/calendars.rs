//! Project's calendars, and the one that a task and its resources make together.

use super::recurrence::Rule;
use super::tree::Element;
use crate::record::Record;
use crate::{Error, limits, moment, week};
use jiff::civil::{Date, Weekday};
use std::collections::HashMap;
use std::rc::Rc;
use timecost_calendar::{Calendar, Day, Week};
use timecost_dated::model::WorkCalendar;

/// The days of a week that are given their own hours.
type Weekdays = Vec<(Weekday, Day)>;

/// What one `Calendar` element says, without its base.
#[derive(Default)]
struct Definition {
    weekdays: Weekdays,
    work_weeks: Vec<(Date, Date, Weekdays)>,
    /// The later holds where they overlap.
    exceptions: Vec<(Date, Date, Week)>,
}

/// Builds each calendar when it is first used.
pub(super) struct Calendars<'a> {
    elements: HashMap<&'a str, Element<'a>>,
    definitions: HashMap<&'a str, Rc<Definition>>,
    /// By the UIDs of the definitions that say anything, so that plain copies of a base share its place.
    places: HashMap<Vec<&'a str>, usize>,
    by_uid: HashMap<&'a str, usize>,
    combined: HashMap<(Option<usize>, Vec<usize>), usize>,
    exceptions: limits::Exceptions,
    week_start: Weekday,
    day: i64,
    pub(super) built: Vec<WorkCalendar>,
    /// The names of the calendars with an exception or a work week that has no dates.
    pub(super) with_undated_exceptions: Vec<&'a str>,
}

impl<'a> Calendars<'a> {
    pub(super) fn new(project: Element<'a>) -> Result<Self, Error> {
        let minutes = |text: &str| {
            text.parse::<i64>()
                .ok()
                .filter(|minutes| (0..=1440).contains(minutes))
        };
        let minutes = project
            .parsed("MinutesPerDay", "1 to 1440", minutes)?
            .filter(|&minutes| minutes > 0);
        let week_start = project
            .value("WeekStartDay")
            .parse()
            .ok()
            .and_then(|day| Weekday::from_sunday_zero_offset(day).ok());
        Ok(Self {
            elements: project
                .items("Calendars", "Calendar")
                .map(|calendar| (calendar.value("UID"), calendar))
                .collect(),
            definitions: HashMap::new(),
            places: HashMap::new(),
            by_uid: HashMap::new(),
            combined: HashMap::new(),
            exceptions: limits::Exceptions::default(),
            week_start: week_start.unwrap_or(Weekday::Sunday),
            day: 60 * minutes.unwrap_or(480),
            built: vec![WorkCalendar::elapsed()],
            with_undated_exceptions: Vec::new(),
        })
    }

    /// The place of the calendar with this UID, if the file has it.
    pub(super) fn find(&mut self, uid: &'a str) -> Result<Option<usize>, Error> {
        const DEEPEST: usize = 8;
        if let Some(&place) = self.by_uid.get(uid) {
            return Ok(Some(place));
        }
        if uid.is_empty() || !self.elements.contains_key(uid) {
            return Ok(None);
        }
        let (mut uids, mut definitions, mut next) = (Vec::new(), Vec::new(), uid);
        for _ in 0..DEEPEST {
            let Some(&element) = self.elements.get(next) else {
                break;
            };
            let definition = self.definition(next, element)?;
            if definition.weekdays.len() + definition.work_weeks.len() + definition.exceptions.len()
                > 0
                && !uids.contains(&next)
            {
                uids.push(next);
                definitions.insert(0, definition);
            }
            if element.is("IsBaseCalendar")? {
                break;
            }
            next = element.value("BaseCalendarUID");
        }
        let place = match self.places.get(&uids) {
            Some(&place) => place,
            None => {
                let hours = self.inherit(&definitions)?;
                self.add(self.elements[uid].value("Name").to_owned(), hours)
            }
        };
        self.places.insert(uids, place);
        self.by_uid.insert(uid, place);
        Ok(Some(place))
    }

    /// Adds Project's standard calendar.
    pub(super) fn add_default(&mut self) -> usize {
        self.add("Standard".to_owned(), Calendar::new(standard_week()))
    }

    /// The time in which any of the resources works, within the task's own calendar if it has one.
    pub(super) fn combine(
        &mut self,
        own: Option<usize>,
        resources: &[usize],
    ) -> Result<Option<usize>, Error> {
        let (first, others) = match (own, resources) {
            (_, []) => return Ok(own),
            (_, &[only]) if own.is_none_or(|own| own == only) => return Ok(Some(only)),
            (_, [first, others @ ..]) => (*first, others),
        };
        let key = (own, resources.to_vec());
        if let Some(&place) = self.combined.get(&key) {
            return Ok(Some(place));
        }
        let mut hours = self.built[first].hours.clone();
        for (place, within) in others
            .iter()
            .map(|&other| (other, false))
            .chain(own.map(|own| (own, true)))
        {
            let other = &self.built[place].hours;
            self.exceptions
                .count(1 + hours.change_count().max(other.change_count()) / 2)?;
            hours = if within {
                hours.intersection(other)
            } else {
                hours.union(other)
            };
        }
        let place = self.add(
            format!(
                "{} with its resources",
                self.built[own.unwrap_or(first)].name
            ),
            hours,
        );
        self.combined.insert(key, place);
        Ok(Some(place))
    }

    fn add(&mut self, name: String, hours: Calendar) -> usize {
        self.built.push(WorkCalendar::new(name, hours, self.day));
        self.built.len() - 1
    }

    /// Lays a derived calendar over its base. Exceptions of either outrank work weeks of both.
    fn inherit(&mut self, definitions: &[Rc<Definition>]) -> Result<Calendar, Error> {
        let with = |week: Week, (weekday, day): &(Weekday, Day)| week.with(*weekday, day.clone());
        let week = definitions
            .iter()
            .flat_map(|definition| &definition.weekdays)
            .fold(standard_week(), with);
        let periods = definitions
            .iter()
            .map(|definition| definition.work_weeks.len() + definition.exceptions.len());
        self.exceptions.count(1 + periods.sum::<usize>())?;
        let mut builder = Calendar::builder(week.clone());
        for (first, last, days) in definitions
            .iter()
            .flat_map(|definition| &definition.work_weeks)
        {
            builder.period(*first, *last, &days.iter().fold(week.clone(), with));
        }
        for (first, last, hours) in definitions
            .iter()
            .flat_map(|definition| &definition.exceptions)
        {
            builder.period(*first, *last, hours);
        }
        Ok(builder.build())
    }

    fn definition(&mut self, uid: &'a str, calendar: Element<'a>) -> Result<Rc<Definition>, Error> {
        if let Some(definition) = self.definitions.get(uid) {
            return Ok(definition.clone());
        }
        let mut definition = Definition {
            weekdays: weekdays(calendar)?,
            exceptions: self.read_exceptions(calendar)?,
            ..Definition::default()
        };
        for work_week in calendar.items("WorkWeeks", "WorkWeek") {
            match (period(work_week)?, weekdays(work_week)?) {
                (Some((first, last)), days) => definition.work_weeks.push((first, last, days)),
                (None, days) if days.is_empty() => {}
                (None, _) => self.note_undated(calendar),
            }
        }
        Ok(self
            .definitions
            .entry(uid)
            .or_insert(Rc::new(definition))
            .clone())
    }

    fn note_undated(&mut self, calendar: Element<'a>) {
        let name = if calendar.text("Name").is_some() {
            "Name"
        } else {
            "UID"
        };
        self.with_undated_exceptions.push(calendar.value(name));
    }

    /// Newer files repeat their exceptions as days of type 0, which is all that older ones have.
    fn read_exceptions(&mut self, calendar: Element<'a>) -> Result<Vec<(Date, Date, Week)>, Error> {
        let mut listed: Vec<_> = calendar.items("Exceptions", "Exception").collect();
        if listed.is_empty() {
            listed.extend(
                calendar
                    .items("WeekDays", "WeekDay")
                    .filter(|day| day.value("DayType") == "0"),
            );
        }
        let (mut recurring, mut single) = (Vec::new(), Vec::new());
        for exception in listed {
            let Some((first, last)) = period(exception)? else {
                self.note_undated(calendar);
                continue;
            };
            let week = Week::every_day(&hours(exception)?.unwrap_or_else(week::office_day));
            let Some(rule) = Rule::of(exception)? else {
                self.exceptions.count(1)?;
                single.push((first, last, week));
                continue;
            };
            let (mut dates, work) = rule.dates(first, last, self.week_start);
            self.exceptions.count(work)?;
            if let Some(count @ 1..) = exception.integer("Occurrences")?
                && exception.is("EnteredByOccurrences")?
            {
                dates.truncate(count as usize);
            }
            recurring.extend(dates.into_iter().map(|date| (date, date, week.clone())));
        }
        recurring.append(&mut single);
        Ok(recurring)
    }
}

fn standard_week() -> Week {
    week::monday_to_friday(&week::office_day())
}

fn period(element: Element<'_>) -> Result<Option<(Date, Date)>, Error> {
    let Some(period) = element.child("TimePeriod") else {
        return Ok(None);
    };
    let (first, last) = (period.date("FromDate")?, period.date("ToDate")?);
    Ok(first.map(|first| (first.date(), last.unwrap_or(first).date())))
}

fn weekdays(element: Element<'_>) -> Result<Weekdays, Error> {
    let mut days: Weekdays = Vec::new();
    // Project puts a work week's days in a list, and Microsoft's schema directly under it.
    for day in element
        .items("WeekDays", "WeekDay")
        .chain(element.children("WeekDay"))
        .filter(|day| day.value("DayType") != "0")
    {
        let weekday = day.parsed("DayType", "0 to 7", |text| {
            Weekday::from_sunday_one_offset(text.parse().ok()?).ok()
        })?;
        if let Some(weekday) = weekday {
            days.retain(|(earlier, _)| *earlier != weekday);
            days.push((weekday, hours(day)?.unwrap_or_else(week::office_day)));
        }
    }
    Ok(days)
}

/// `None` for a working day that names no times.
fn hours(day: Element<'_>) -> Result<Option<Day>, Error> {
    let mut shifts = Vec::new();
    for shift in day.items("WorkingTimes", "WorkingTime") {
        let time = |name| shift.parsed(name, "a time such as 08:00:00", moment::time);
        shifts.extend(time("FromTime")?.zip(time("ToTime")?));
        limits::check(shifts.len(), limits::SHIFTS, "shifts in a day")?;
    }
    Ok(match day.flag("DayWorking")? {
        Some(false) => Some(Day::off()),
        Some(true) if shifts.is_empty() => None,
        _ => Some(Day::new(shifts)),
    })
}
