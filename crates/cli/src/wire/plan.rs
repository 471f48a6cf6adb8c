//! A plan as JSON and CSV.

use super::json::{Stream, number};
use super::rows::{Field, Rows};
use super::{Basis, Precedence, dates, write_json};
use crate::engine::Answer;
use crate::load::Loaded;
use serde::Serialize;
use std::io::{self, Write};
use timecost_cpm::Decision;
use timecost_network::{Activity, Number, Project, Schedule};
use timecost_schedules::Dates;

#[derive(Serialize)]
struct Document<'a> {
    #[serde(flatten)]
    costs: Costs<'a>,
    #[serde(flatten)]
    dates: Option<dates::Plan<'a>>,
    #[serde(flatten)]
    basis: Basis<'a>,
    ties: Vec<Tie<'a>>,
    next: Option<Costs<'a>>,
    activities: Stream<'a, Row<'a>>,
    driving_links: Stream<'a, Precedence<'a>>,
}

#[derive(Serialize)]
struct Costs<'a> {
    #[serde(serialize_with = "number")]
    duration: &'a Number,
    #[serde(serialize_with = "number")]
    direct_cost: &'a Number,
    #[serde(serialize_with = "number")]
    extra_cost: &'a Number,
    #[serde(serialize_with = "number")]
    indirect_cost: &'a Number,
    #[serde(serialize_with = "number")]
    total_cost: Number,
}

impl<'a> Costs<'a> {
    fn new(decision: &'a Decision) -> Self {
        Self {
            duration: decision.duration(),
            direct_cost: decision.direct_cost(),
            extra_cost: decision.extra_cost(),
            indirect_cost: decision.indirect_cost(),
            total_cost: decision.total_cost(),
        }
    }
}

/// A range of durations that all have the least total cost.
#[derive(Serialize)]
struct Tie<'a> {
    #[serde(serialize_with = "number")]
    longest: &'a Number,
    #[serde(serialize_with = "number")]
    shortest: &'a Number,
}

#[derive(Serialize)]
struct Row<'a> {
    id: &'a str,
    name: &'a str,
    #[serde(serialize_with = "number")]
    duration: Number,
    #[serde(serialize_with = "number")]
    start: Number,
    #[serde(serialize_with = "number")]
    finish: Number,
    #[serde(serialize_with = "number")]
    late_start: Number,
    #[serde(serialize_with = "number")]
    late_finish: Number,
    #[serde(serialize_with = "number")]
    total_float: Number,
    #[serde(serialize_with = "number")]
    free_float: Number,
    critical: bool,
    #[serde(serialize_with = "number")]
    normal_duration: &'a Number,
    #[serde(serialize_with = "number")]
    cost: &'a Number,
    #[serde(serialize_with = "number")]
    extra_cost: Number,
    locked: bool,
    #[serde(flatten)]
    dates: Option<dates::Activity>,
}

impl<'a> Row<'a> {
    const HEADINGS: &'static str = "id,name,duration,start,finish,late_start,late_finish,\
        total_float,free_float,critical,normal_duration,cost,extra_cost,locked";

    fn new(activity: Activity<'a>, schedule: &'a Schedule, dates: Option<&Dates>) -> Self {
        let timing = schedule.timing(activity.index());
        let cost = schedule.cost(activity.index());
        Self {
            id: activity.id(),
            name: activity.name(),
            duration: timing.duration(),
            start: timing.start(),
            finish: timing.finish(),
            late_start: timing.late_start(),
            late_finish: timing.late_finish(),
            total_float: timing.total_float(),
            free_float: timing.free_float(),
            critical: timing.is_critical(),
            normal_duration: activity.normal_duration(),
            cost,
            extra_cost: cost - activity.normal_cost(),
            locked: activity.is_locked(),
            dates: dates.map(|dates| dates::Activity::new(dates, activity.index())),
        }
    }

    fn fields(&self) -> [Field<'_>; 14] {
        use Field::{Figure, Flag, Text};
        [
            Text(self.id),
            Text(self.name),
            Figure(&self.duration),
            Figure(&self.start),
            Figure(&self.finish),
            Figure(&self.late_start),
            Figure(&self.late_finish),
            Figure(&self.total_float),
            Figure(&self.free_float),
            Flag(self.critical),
            Figure(self.normal_duration),
            Figure(self.cost),
            Figure(&self.extra_cost),
            Flag(self.locked),
        ]
    }
}

pub(crate) fn json(
    out: &mut impl Write,
    loaded: &Loaded,
    answer: &Answer,
    dates: Option<&Dates>,
) -> io::Result<()> {
    let (project, decision, schedule) = (&loaded.project, answer.decision(), answer.schedule());
    let ties = decision.ties().iter().map(|range| Tie {
        longest: range.end(),
        shortest: range.start(),
    });
    let document = Document {
        costs: Costs::new(decision),
        dates: dates.map(dates::Plan::new),
        basis: Basis::new(loaded),
        ties: ties.collect(),
        next: answer.next().map(Costs::new),
        activities: Stream::new(
            (project.activities()).map(|activity| Row::new(activity, schedule, dates)),
        ),
        driving_links: Stream::new(driving_links(project, schedule)),
    };
    write_json(out, &document)
}

/// The links on a critical path, without those that only tie an arrow to its events.
pub(crate) fn driving_links<'a>(
    project: &'a Project,
    schedule: &'a Schedule,
) -> impl Iterator<Item = Precedence<'a>> {
    (project.links().iter())
        .filter(|link| schedule.is_driving(link.index()) && !link.is_of_arrow())
        .map(|link| Precedence::new(project, link))
}

pub(crate) fn csv(
    out: &mut impl Write,
    project: &Project,
    schedule: &Schedule,
    dates: Option<&Dates>,
) -> io::Result<()> {
    let headings: Vec<_> = [Row::HEADINGS]
        .into_iter()
        .chain(dates.map(|_| dates::Activity::HEADINGS))
        .collect();
    let mut rows = Rows::new(out, &headings.join(","))?;
    for activity in project.activities() {
        let row = Row::new(activity, schedule, dates);
        let dated = row
            .dates
            .iter()
            .flat_map(dates::Activity::cells)
            .map(Field::Text);
        rows.row(row.fields().into_iter().chain(dated))?;
    }
    rows.finish()
}
