//! The steps of an explanation as JSON and CSV.

use super::Wire;
use super::json::{Stream, number, optional, write_json};
use super::parts::{Basis, Changes, NamedLink, moment};
use super::rows::{Field, Rows};
use crate::Explanation;
use serde::Serialize;
use std::io::{self, Write};
use timecost_answer::ActivityFlow;
use timecost_network::{Number, Project};

#[derive(Serialize)]
struct Document<'a, 'b> {
    #[serde(serialize_with = "number")]
    normal_duration: &'a Number,
    #[serde(serialize_with = "number")]
    shortest_duration: &'a Number,
    #[serde(serialize_with = "number")]
    duration: &'a Number,
    #[serde(flatten)]
    basis: Basis<'a>,
    stepwise: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    for_milestones: Option<Step<'b>>,
    steps: Stream<'a, Step<'b>>,
}

/// Its costs and date are those at its short end.
#[derive(Serialize)]
struct Step<'a> {
    step: usize,
    #[serde(serialize_with = "number")]
    from: Number,
    #[serde(serialize_with = "number")]
    to: Number,
    #[serde(serialize_with = "number")]
    cost_slope: Number,
    #[serde(serialize_with = "number")]
    direct_cost: Number,
    #[serde(serialize_with = "number")]
    extra_cost: Number,
    #[serde(serialize_with = "number")]
    late_cost: Number,
    #[serde(skip_serializing_if = "Option::is_none")]
    finish_date: Option<String>,
    #[serde(flatten)]
    changes: Changes<'a>,
    limits: Vec<Limit<'a>>,
    labeled: Labeled<'a>,
    critical: Vec<Critical<'a>>,
}

/// What the labeling reaches: events by name, and ends of activities by id.
#[derive(Serialize)]
struct Labeled<'a> {
    events: Vec<&'a str>,
    starts: Vec<&'a str>,
    finishes: Vec<&'a str>,
}

/// A critical activity as a step begins. A missing bound on its flow is infinite.
#[derive(Serialize)]
struct Critical<'a> {
    id: &'a str,
    #[serde(serialize_with = "number")]
    duration: Number,
    #[serde(serialize_with = "number")]
    flow: Number,
    #[serde(serialize_with = "optional")]
    least_flow: Option<Number>,
    #[serde(serialize_with = "optional")]
    most_flow: Option<Number>,
}

/// What ends a step.
#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
enum Limit<'a> {
    CrashDuration { id: &'a str },
    NormalDuration { id: &'a str },
    CostPoint { id: &'a str },
    BecomesCritical { id: &'a str },
    Link(NamedLink<'a>),
    EarliestTime { id: &'a str },
    End { id: &'a str },
    Milestone { id: &'a str },
}

impl<'a> Limit<'a> {
    fn new(project: &'a Project, limit: timecost_answer::Limit) -> Option<Self> {
        use timecost_answer::Limit as Cause;
        let id = |index: timecost_network::ActivityIndex| project.label(index);
        Some(match limit {
            Cause::CrashDuration(index) => Self::CrashDuration { id: id(index) },
            Cause::NormalDuration(index) => Self::NormalDuration { id: id(index) },
            Cause::CostPoint(index) => Self::CostPoint { id: id(index) },
            Cause::BecomesCritical(index) => Self::BecomesCritical { id: id(index) },
            Cause::Link(link) => {
                let link = &project.links()[link.get()];
                Self::Link(NamedLink::new(project, link, link.lag()))
            }
            Cause::EarliestTime(node) => Self::EarliestTime {
                id: project.label(node),
            },
            Cause::End(node) => Self::End {
                id: project.label(node),
            },
            Cause::Milestone(node) => Self::Milestone {
                id: project.label(node),
            },
            _ => return None,
        })
    }
}

impl<'a> Step<'a> {
    fn new(project: &'a Project, step: timecost_answer::Step) -> Self {
        let cut = step.cut.unwrap_or_default();
        let id = |row: &ActivityFlow| project.label(row.durations.activity);
        let ends = |end: usize| {
            cut.critical
                .iter()
                .filter(|row| row.labeled[end])
                .map(id)
                .collect()
        };
        let labeled = Labeled {
            events: (cut.labeled_events.iter().map(|&event| project.label(event))).collect(),
            starts: ends(0),
            finishes: ends(1),
        };
        let critical = cut.critical.into_iter().map(|row| Critical {
            id: id(&row),
            duration: row.durations.from,
            flow: row.flow,
            least_flow: row.least_flow,
            most_flow: row.most_flow,
        });
        Self {
            step: step.number,
            from: step.from.duration,
            to: step.to.duration,
            cost_slope: step.to.cost_slope,
            direct_cost: step.to.direct_cost,
            extra_cost: step.to.extra_cost,
            late_cost: step.to.late_cost,
            finish_date: step.to.finish_date.map(moment),
            changes: Changes::new(project, step.changes),
            limits: (cut
                .limits
                .into_iter()
                .filter_map(|limit| Limit::new(project, limit)))
            .collect(),
            labeled,
            critical: critical.collect(),
        }
    }
}

impl Wire for Explanation {
    fn write_json(&self, out: &mut impl Write) -> io::Result<()> {
        let mut failure = None;
        let steps = (self.steps())
            .map_while(|step| step.map_err(|error| failure = Some(error)).ok())
            .map(|step| Step::new(&self.basis.project, step));
        write_json(
            out,
            &Document {
                normal_duration: &self.baseline.duration,
                shortest_duration: &self.shortest_duration,
                duration: self.duration(),
                basis: Basis::new(&self.basis),
                stepwise: self.is_stepwise(),
                for_milestones: (self.for_milestones.clone())
                    .map(|step| Step::new(&self.basis.project, step)),
                steps: Stream::new(steps),
            },
        )?;
        failure.map_or(Ok(()), |error| Err(io::Error::other(error)))
    }

    fn write_csv(&self, out: &mut impl Write) -> io::Result<()> {
        let headings =
            "step,from,to,cost_slope,direct_cost,extra_cost,shortened,lengthened,critical";
        let mut rows = Rows::new(out, headings)?;
        for step in self
            .for_milestones
            .clone()
            .map(Ok)
            .into_iter()
            .chain(self.steps())
        {
            let step = Step::new(&self.basis.project, step.map_err(io::Error::other)?);
            let figures = [
                &step.step.into(),
                &step.from,
                &step.to,
                &step.cost_slope,
                &step.direct_cost,
                &step.extra_cost,
            ];
            let critical: Vec<_> = step.critical.iter().map(|row| row.id).collect();
            let [shortened, lengthened] = step.changes.cells();
            let lists = [shortened, lengthened, critical.join(";")];
            let lists = lists.iter().map(|list| Field::Text(list));
            rows.row(figures.map(Field::Figure).into_iter().chain(lists))?;
        }
        rows.finish()
    }
}
