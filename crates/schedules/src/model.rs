//! A dated network, as either reader leaves it. Durations and lags are seconds of working time.

use crate::field::Field;
use crate::note::Notes;
use jiff::civil::DateTime;
use timecost_calendar::{Calendar, Day, Week};
use timecost_network::{LinkKind, Number};

pub(crate) const HOUR: i64 = 3600;

/// The place in [`Model::calendars`] of the calendar that never stops.
pub(crate) const ELAPSED: usize = 0;

#[derive(Debug, Clone)]
pub(crate) struct Model {
    pub(crate) name: String,
    pub(crate) calendars: Vec<WorkCalendar>,
    /// The project's own calendar.
    pub(crate) calendar: usize,
    /// The project's start or, once work has begun, its data date.
    pub(crate) start: DateTime,
    /// Set when work has begun. No work before it can be shortened.
    pub(crate) data_date: Option<DateTime>,
    /// The date that the whole project must finish by.
    pub(crate) latest_finish: Option<DateTime>,
    pub(crate) rules: Rules,
    pub(crate) nodes: Vec<Node>,
    pub(crate) links: Vec<Link>,
    /// Links that are not followed, since their successors have started.
    pub(crate) overtaken: Vec<Link>,
    /// The ids of rows that are not activities.
    pub(crate) other_rows: Vec<String>,
    pub(crate) fields: Vec<Field>,
    pub(crate) notes: Notes,
}

/// Whose way of scheduling applies where the two programs differ.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Rules {
    Primavera,
    Microsoft,
}

#[derive(Debug, Clone)]
pub(crate) struct WorkCalendar {
    pub(crate) name: String,
    pub(crate) hours: Calendar,
    /// The seconds that a duration of one day stands for; above 0.
    pub(crate) day: i64,
}

impl WorkCalendar {
    pub(crate) fn elapsed() -> Self {
        Self {
            name: "elapsed time".to_owned(),
            hours: Calendar::new(Week::every_day(&Day::whole())),
            day: 24 * HOUR,
        }
    }

    pub(crate) fn days(&self, seconds: i64) -> Number {
        Number::from(seconds) / Number::from(self.day)
    }

    /// To the nearest second; far beyond any date if it does not fit.
    pub(crate) fn seconds(&self, days: &Number) -> i64 {
        let beyond = if days.is_negative() {
            i64::MIN
        } else {
            i64::MAX
        };
        (days * Number::from(self.day))
            .round(0)
            .to_i64()
            .unwrap_or(beyond)
    }
}

/// The dates between which something happens.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Span {
    pub(crate) start: DateTime,
    pub(crate) finish: DateTime,
}

impl Span {
    /// When it starts.
    pub fn start(&self) -> DateTime {
        self.start
    }

    /// When it finishes.
    pub fn finish(&self) -> DateTime {
        self.finish
    }

    pub(crate) fn at(moment: DateTime) -> Self {
        Self {
            start: moment,
            finish: moment,
        }
    }

    pub(crate) fn of(start: Option<DateTime>, finish: Option<DateTime>) -> Option<Self> {
        Some(Self {
            start: start?,
            finish: finish?,
        })
    }

    pub(crate) fn end(&self, finish: bool) -> DateTime {
        if finish { self.finish } else { self.start }
    }
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Role {
    #[default]
    Activity,
    /// An activity of another project that this one waits for.
    Outside,
    /// The moment at which all its links are met: a summary's finish, or the gate to its children.
    Last,
    /// The moment at which the first of its links is met: a summary's start.
    First,
    /// The start of an activity with an expected finish, which moves while the finish stays.
    Start,
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Node {
    pub(crate) id: String,
    pub(crate) name: String,
    pub(crate) role: Role,
    pub(crate) calendar: usize,
    /// What remains to be done.
    pub(crate) duration: i64,
    /// The duration that the file shows for the whole activity.
    pub(crate) whole_duration: i64,
    pub(crate) cost: Number,
    /// Whether it waits for working time although it takes none, as a start milestone does.
    pub(crate) waits_for_work: bool,
    pub(crate) actual_start: Option<DateTime>,
    pub(crate) actual_finish: Option<DateTime>,
    /// Where it stays whatever its links say, and where it ends if it is not shortened.
    pub(crate) pin: Option<(DateTime, Option<DateTime>)>,
    /// The earliest start and the earliest finish.
    pub(crate) earliest: [Option<DateTime>; 2],
    pub(crate) latest: Vec<Latest>,
    /// Elapsed seconds that resource levelling put before its start.
    pub(crate) delay: i64,
    pub(crate) as_late_as_possible: bool,
    /// For an activity with an expected finish, the node that is its true start. Such an activity
    /// cannot be shortened, and no link leaves its own start.
    pub(crate) start_node: Option<usize>,
    /// The early dates that the file's program computed. They are compared with ours, and choose
    /// between rules on which the programs' versions differ, but are never copied.
    pub(crate) stored: Option<Span>,
}

impl Node {
    pub(crate) fn not_before(&mut self, finish: bool, date: Option<DateTime>) {
        let earliest = &mut self.earliest[usize::from(finish)];
        *earliest = date.max(*earliest);
    }

    pub(crate) fn not_after(&mut self, finish: bool, date: Option<DateTime>, binding: bool) {
        self.latest.extend(date.map(|date| Latest {
            finish,
            date,
            binding,
            kind: LatestKind::Constraint,
        }));
    }

    /// Adds a latest finish that is no constraint, and so never overrules links.
    pub(crate) fn due_by(&mut self, date: Option<DateTime>, kind: LatestKind) {
        self.latest.extend(date.map(|date| Latest {
            finish: true,
            date,
            binding: false,
            kind,
        }));
    }
}

/// A latest-date constraint.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Latest {
    pub(crate) finish: bool,
    pub(crate) date: DateTime,
    /// Whether it overrules links.
    pub(crate) binding: bool,
    pub(crate) kind: LatestKind,
}

/// Where in a file a latest date comes from.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum LatestKind {
    /// A constraint such as Finish On or Before, or Must Start On.
    Constraint,
    /// A task's Deadline in Project.
    Deadline,
    /// An activity's External Late Finish in Primavera, which a successor in another project sets.
    ExternalLateFinish,
    /// The project's Must Finish By date in Primavera.
    MustFinishBy,
}

#[derive(Debug, Clone)]
pub(crate) struct Link {
    pub(crate) predecessor: usize,
    pub(crate) successor: usize,
    pub(crate) kind: LinkKind,
    pub(crate) lag: Lag,
    /// The calendar on which the lag runs.
    pub(crate) calendar: usize,
    /// The date from which the lag counts, where progress has fixed it.
    pub(crate) since: Option<DateTime>,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Lag {
    Seconds(i64),
    /// A share of the predecessor's duration.
    Percent(f64),
}
