//! The steps of the flow method as JSON and CSV.

use super::json::{Stream, number, optional};
use super::rows::{Field, Rows};
use super::{Basis, Moves, Precedence, write_json};
use crate::load::Loaded;
use crate::reason::{flow_through, slopes_around};
use serde::Serialize;
use std::io::{self, Write};
use timecost_cpm::Moment;
use timecost_network::{Activity, ActivityIndex, Number, Project, Schedule};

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
    steps: Stream<'a, Step<'b>>,
}

/// A stretch of the curve with one flow and one cut. Costs are those at its short end.
#[derive(Debug, Serialize)]
pub(crate) struct Step<'a> {
    pub(crate) step: usize,
    #[serde(serialize_with = "number")]
    pub(crate) from: Number,
    #[serde(serialize_with = "number")]
    pub(crate) to: Number,
    #[serde(serialize_with = "number")]
    pub(crate) cost_slope: Number,
    #[serde(serialize_with = "number")]
    pub(crate) direct_cost: Number,
    #[serde(serialize_with = "number")]
    pub(crate) extra_cost: Number,
    #[serde(flatten)]
    pub(crate) moves: Moves<'a>,
    pub(crate) limits: Vec<Limit<'a>>,
    pub(crate) labeled: Labeled<'a>,
    pub(crate) critical: Vec<Critical<'a>>,
}

/// What the labeling reaches: events by name, and ends of activities by id.
#[derive(Debug, Serialize)]
pub(crate) struct Labeled<'a> {
    pub(crate) events: Vec<&'a str>,
    pub(crate) starts: Vec<&'a str>,
    pub(crate) finishes: Vec<&'a str>,
}

/// A critical activity as a step begins. A missing bound on its flow is infinite.
#[derive(Debug, Serialize)]
pub(crate) struct Critical<'a> {
    #[serde(skip)]
    pub(crate) activity: Activity<'a>,
    id: &'a str,
    #[serde(serialize_with = "number")]
    pub(crate) duration: Number,
    #[serde(serialize_with = "number")]
    pub(crate) flow: Number,
    #[serde(serialize_with = "optional")]
    pub(crate) least_flow: Option<Number>,
    #[serde(serialize_with = "optional")]
    pub(crate) most_flow: Option<Number>,
    /// Its duration when the step ends.
    #[serde(skip)]
    pub(crate) after: Number,
}

/// What ends a step.
#[derive(Debug, Serialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub(crate) enum Limit<'a> {
    CrashDuration { id: &'a str },
    NormalDuration { id: &'a str },
    CostPoint { id: &'a str },
    BecomesCritical { id: &'a str },
    Link(Precedence<'a>),
    EarliestTime { id: &'a str },
    End { id: &'a str },
}

impl<'a> Limit<'a> {
    fn new(project: &'a Project, limit: timecost_cpm::Limit) -> Option<Self> {
        use timecost_cpm::Limit as Cause;
        let id = |index: ActivityIndex| project.label(index);
        Some(match limit {
            Cause::CrashDuration(index) => Self::CrashDuration { id: id(index) },
            Cause::NormalDuration(index) => Self::NormalDuration { id: id(index) },
            Cause::CostPoint(index) => Self::CostPoint { id: id(index) },
            Cause::BecomesCritical(index) => Self::BecomesCritical { id: id(index) },
            Cause::Link(link) => Self::Link(Precedence::new(project, &project.links()[link.get()])),
            Cause::EarliestTime(index) => Self::EarliestTime {
                id: project.label(index),
            },
            Cause::End(index) => Self::End {
                id: project.label(index),
            },
            _ => return None,
        })
    }
}

impl<'a> Critical<'a> {
    fn new(activity: Activity<'a>, step: &timecost_cpm::Step) -> Self {
        let duration = step.before().timing(activity.index()).duration();
        let (longer, most_flow) = slopes_around(activity, &duration);
        // Flow can run backwards through an activity whose finish is held by something else.
        let held = activity.earliest_finish_ticks() > 0
            || (activity.predecessors().iter()).any(|link| link.kind().enters_finish());
        Self {
            activity,
            id: activity.id(),
            duration,
            flow: flow_through(step, activity.index()),
            least_flow: longer.or((!held).then_some(Number::ZERO)),
            most_flow,
            after: step.after().timing(activity.index()).duration(),
        }
    }
}

impl<'a> Step<'a> {
    pub(crate) fn new(project: &'a Project, number: usize, step: &timecost_cpm::Step) -> Self {
        let (before, after) = (step.before(), step.after());
        let critical: Vec<_> = (project.activities())
            .filter(|activity| before.timing(activity.index()).is_critical())
            .map(|activity| Critical::new(activity, step))
            .collect();
        let ends = |moment: fn(ActivityIndex) -> Moment| {
            let labeled = |row: &&Critical<'_>| step.is_labeled(moment(row.activity.index()));
            critical.iter().filter(labeled).map(|row| row.id).collect()
        };
        let labeled = Labeled {
            events: (project.events())
                .filter(|&event| step.is_labeled(Moment::Event(event)))
                .map(|event| project.label(event))
                .collect(),
            starts: ends(Moment::Start),
            finishes: ends(Moment::Finish),
        };
        Self {
            step: number,
            from: before.duration().clone(),
            to: after.duration().clone(),
            cost_slope: step.cost_slope().clone(),
            direct_cost: after.direct_cost().clone(),
            extra_cost: after.extra_cost().clone(),
            moves: Moves::new(project, step.changes()),
            limits: (step.limits().iter())
                .filter_map(|&limit| Limit::new(project, limit))
                .collect(),
            labeled,
            critical,
        }
    }
}

/// `duration` is where the explanation ends, which may be inside the last step.
pub(crate) fn json<'a>(
    out: &mut impl Write,
    loaded: &Loaded,
    duration: &Number,
    steps: impl Iterator<Item = Step<'a>>,
) -> io::Result<()> {
    let (normal, shortest) = (Schedule::normal(&loaded.project), loaded.project.shortest());
    let document = Document {
        normal_duration: normal.duration(),
        shortest_duration: shortest.duration(),
        duration,
        basis: Basis::new(loaded),
        steps: Stream::new(steps),
    };
    write_json(out, &document)
}

pub(crate) fn csv<'a>(
    out: &mut impl Write,
    steps: impl Iterator<Item = Step<'a>>,
) -> io::Result<()> {
    let headings = "step,from,to,cost_slope,direct_cost,extra_cost,shortened,lengthened,critical";
    let mut rows = Rows::new(out, headings)?;
    for step in steps {
        let figures = [
            &step.step.into(),
            &step.from,
            &step.to,
            &step.cost_slope,
            &step.direct_cost,
            &step.extra_cost,
        ];
        let critical: Vec<_> = step.critical.iter().map(|row| row.id).collect();
        let [shortened, lengthened] = step.moves.cells();
        let lists = [shortened, lengthened, critical.join(";")];
        let lists = lists.iter().map(|list| Field::Text(list));
        rows.row(figures.map(Field::Figure).into_iter().chain(lists))?;
    }
    rows.finish()
}
