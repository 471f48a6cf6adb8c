//! What dates add to JSON and CSV. An input without dates has none of these fields.

use crate::load::Loaded;
use jiff::civil::DateTime;
use serde::Serialize;
use timecost_network::ActivityIndex;
use timecost_schedules::{Dates, ScheduleFile, Span, Status};

/// `2027-03-01T08:00`.
pub(super) fn moment(moment: DateTime) -> String {
    moment.strftime("%Y-%m-%dT%H:%M").to_string()
}

#[derive(Debug, Serialize)]
pub(super) struct Period {
    pub(super) start_date: String,
    pub(super) finish_date: String,
}

impl Period {
    fn new(start: DateTime, finish: DateTime) -> Self {
        Self {
            start_date: moment(start),
            finish_date: moment(finish),
        }
    }
}

impl From<Span> for Period {
    fn from(span: Span) -> Self {
        Self::new(span.start(), span.finish())
    }
}

/// How far the figures of a dated result can be trusted.
#[derive(Debug, Serialize)]
pub(super) struct Basis<'a> {
    origin_date: String,
    optimality_proven: bool,
    notes: Vec<Note<'a>>,
}

#[derive(Debug, Serialize)]
struct Note<'a> {
    subject: &'static str,
    treatment: &'static str,
    approximation: bool,
    ids: &'a [String],
}

impl<'a> Basis<'a> {
    pub(super) fn new(loaded: &'a Loaded) -> Option<Self> {
        let timeline = loaded.timeline.as_ref()?;
        let notes = timeline.notes().iter().map(|note| Note {
            subject: note.kind().subject(),
            treatment: note.kind().treatment(),
            approximation: note.kind().is_approximation(),
            ids: note.ids(),
        });
        Some(Self {
            origin_date: moment(timeline.origin()),
            optimality_proven: timeline.is_exact(),
            notes: notes.collect(),
        })
    }
}

#[derive(Serialize)]
pub(super) struct Plan<'a> {
    #[serde(flatten)]
    period: Period,
    broken_constraints: Vec<Breach<'a>>,
}

#[derive(Serialize)]
struct Breach<'a> {
    id: Option<&'a str>,
    end: &'static str,
    latest_date: String,
    date: String,
}

impl<'a> Plan<'a> {
    pub(super) fn new(dates: &'a Dates) -> Self {
        let breaches = dates.breaches().iter().map(|breach| Breach {
            id: breach.id(),
            end: if breach.is_finish() {
                "finish"
            } else {
                "start"
            },
            latest_date: moment(breach.latest()),
            date: moment(breach.date()),
        });
        Self {
            period: Period::new(dates.start(), dates.finish()),
            broken_constraints: breaches.collect(),
        }
    }
}

#[derive(Serialize)]
pub(super) struct Activity {
    #[serde(flatten)]
    period: Period,
    status: &'static str,
}

impl Activity {
    pub(super) const HEADINGS: &'static str = "start_date,finish_date,status";

    pub(super) fn new(dates: &Dates, activity: ActivityIndex) -> Self {
        let status = match dates.status(activity) {
            Status::Finished => "finished",
            Status::InProgress => "in_progress",
            _ => "not_started",
        };
        Self {
            period: dates.span(activity).into(),
            status,
        }
    }

    pub(super) fn cells(&self) -> [&str; 3] {
        [
            &self.period.start_date,
            &self.period.finish_date,
            self.status,
        ]
    }
}

#[derive(Debug, Serialize)]
pub(crate) struct Check<'a> {
    project: &'a str,
    calendar: &'a str,
    data_date: Option<String>,
    pub(super) dates_compared: usize,
    pub(super) dates_equal: usize,
    date_differences: Vec<Difference>,
}

#[derive(Debug, Serialize)]
struct Difference {
    id: String,
    stored: Period,
    computed: Period,
}

impl<'a> Check<'a> {
    pub(super) fn new(file: &'a ScheduleFile) -> Self {
        let comparison = file.compare();
        let differences = comparison
            .differences()
            .iter()
            .map(|difference| Difference {
                id: difference.id().to_owned(),
                stored: difference.stored().into(),
                computed: difference.computed().into(),
            });
        Self {
            project: file.name(),
            calendar: file.calendar_name(),
            data_date: file.data_date().map(moment),
            dates_compared: comparison.equal() + differences.len(),
            dates_equal: comparison.equal(),
            date_differences: differences.collect(),
        }
    }
}
