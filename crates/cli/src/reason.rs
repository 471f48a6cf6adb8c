//! Why one activity has its duration in a plan, from the solver's own flow and cut.

use timecost_cpm::{Change, Error, Pace, Solution, Step};
use timecost_network::{Activity, ActivityIndex, Number, Project, Schedule};

/// Numbering the steps takes a pass over the project for each, so larger projects go without.
const MOST_NUMBERED_ACTIVITIES: usize = 500;

/// Why an activity is no shorter than it is.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Reason {
    Locked,
    CannotBeCrashed,
    AtCrashDuration,
    HasFloat,
    /// Its finish is held, so it would start later.
    WouldDelay,
    /// No money shortens the project any further.
    ProjectAtShortest,
    /// The next cut crosses it forwards.
    ShortenedNext,
    /// The next cut crosses it backwards.
    LengthenedNext,
    /// The flow through it is below its cost slope.
    TooDear,
    /// The flow through it meets its cost slope, but the cut lies elsewhere.
    NotInCut,
}

/// A range of the project's duration over which the activity changes at one pace.
#[derive(Debug)]
pub(crate) struct Stretch {
    pub(crate) from: Number,
    pub(crate) to: Number,
    pub(crate) shortens: bool,
    /// The number of the step in which it begins.
    pub(crate) step: Option<usize>,
}

impl Stretch {
    pub(crate) fn verb(&self) -> &'static str {
        if self.shortens {
            "shortened"
        } else {
            "lengthened"
        }
    }
}

/// All that there is to say about one activity in one plan.
#[derive(Debug)]
pub(crate) struct Account<'a> {
    pub(crate) activity: Activity<'a>,
    pub(crate) schedule: &'a Schedule,
    pub(crate) reason: Reason,
    /// What its next unit of time costs, unless it can be no shorter.
    pub(crate) cost_slope: Option<Number>,
    /// The step that leads below the plan's duration, unless that is the shortest.
    pub(crate) next: Option<Step>,
    /// Its changes on the way down to the plan.
    pub(crate) history: Vec<Stretch>,
    /// Its first change below the plan's duration.
    pub(crate) later: Option<Stretch>,
}

impl<'a> Account<'a> {
    pub(crate) fn new(
        solution: &Solution<'a>,
        schedule: &'a Schedule,
        index: ActivityIndex,
    ) -> Result<Self, Error> {
        let (project, end) = (solution.project(), schedule.duration());
        let activity = project.activity(index);
        let (mut history, later): (Vec<_>, Vec<_>) =
            (stretches(solution, index)?.into_iter()).partition(|stretch| stretch.from > *end);
        if let Some(last) = history.last_mut().filter(|last| last.to < *end) {
            last.to = end.clone();
        }
        let next = timecost_cpm::explain_from(project, end)?
            .next()
            .transpose()?;
        let cost_slope = slopes_around(activity, &schedule.timing(index).duration()).1;
        Ok(Self {
            reason: reason(
                project,
                activity,
                schedule,
                cost_slope.as_ref(),
                next.as_ref(),
            )?,
            activity,
            schedule,
            cost_slope,
            next,
            history,
            later: later.into_iter().next(),
        })
    }

    /// The flow through the activity in the next step.
    pub(crate) fn flow(&self) -> Option<Number> {
        (self.next.as_ref()).map(|step| flow_through(step, self.activity.index()))
    }
}

fn reason(
    project: &Project,
    activity: Activity<'_>,
    schedule: &Schedule,
    cost_slope: Option<&Number>,
    next: Option<&Step>,
) -> Result<Reason, Error> {
    let index = activity.index();
    let Some(cost_slope) = cost_slope else {
        return Ok(match activity.cost_points() {
            _ if activity.is_locked() => Reason::Locked,
            [_] => Reason::CannotBeCrashed,
            _ => Reason::AtCrashDuration,
        });
    };
    if !schedule.timing(index).is_critical() {
        return Ok(Reason::HasFloat);
    }
    if shortening_delays(project, schedule, index)? {
        return Ok(Reason::WouldDelay);
    }
    let Some(step) = next else {
        return Ok(Reason::ProjectAtShortest);
    };
    let change = (step.changes().iter()).find(|change| change.activity() == index);
    Ok(match change.map(Change::is_shortening) {
        Some(true) => Reason::ShortenedNext,
        Some(false) => Reason::LengthenedNext,
        None if flow_through(step, index) < *cost_slope => Reason::TooDear,
        None => Reason::NotInCut,
    })
}

/// Whether the project gets longer when the activity alone goes down to the tick below.
fn shortening_delays(
    project: &Project,
    schedule: &Schedule,
    index: ActivityIndex,
) -> Result<bool, Error> {
    let mut durations: Vec<Number> = (project.activities())
        .map(|activity| schedule.timing(activity.index()).duration())
        .collect();
    let ticks = &durations[index.get()] * Number::from(project.ticks_per_unit());
    durations[index.get()] = project.time(ticks.ceil() - Number::ONE);
    Ok(Schedule::new(project, &durations)?.duration() > schedule.duration())
}

pub(crate) fn flow_through(step: &Step, index: ActivityIndex) -> Number {
    let place = step.flows().binary_search_by_key(&index, |flow| flow.0);
    place.map_or(Number::ZERO, |place| step.flows()[place].1.clone())
}

/// An activity's cost slopes just above and just below a duration, where it can go there.
pub(crate) fn slopes_around(
    activity: Activity<'_>,
    duration: &Number,
) -> (Option<Number>, Option<Number>) {
    let (mut longer, mut shorter) = (None, None);
    for (ends, slope) in activity
        .cost_points()
        .windows(2)
        .zip(activity.cost_slopes())
    {
        if ends[0].duration() > duration {
            longer = Some(slope.clone());
        }
        if ends[1].duration() < duration {
            shorter = Some(slope);
            break;
        }
    }
    (longer, shorter)
}

fn stretches(solution: &Solution<'_>, index: ActivityIndex) -> Result<Vec<Stretch>, Error> {
    let turns: Vec<_> = (solution.turns().filter(|turn| turn.activity() == index)).collect();
    let starts = step_starts(solution.project())?;
    let ends = (turns.iter().skip(1).map(|turn| turn.duration()))
        .chain([solution.curve().shortest_duration()]);
    let moving = (turns.iter().zip(ends)).filter(|(turn, _)| turn.pace() != Pace::Steady);
    Ok(moving
        .map(|(turn, end)| Stretch {
            from: turn.duration().clone(),
            to: end.clone(),
            shortens: turn.pace() == Pace::Shortening,
            step: (starts.as_ref())
                .map(|starts| starts.partition_point(|start| start >= turn.duration())),
        })
        .collect())
}

/// The project's duration as each step begins.
fn step_starts(project: &Project) -> Result<Option<Vec<Number>>, Error> {
    if project.activities().len() > MOST_NUMBERED_ACTIVITIES {
        return Ok(None);
    }
    let steps = timecost_cpm::explain(project)?;
    (steps.map(|step| Ok(Some(step?.before().duration().clone())))).collect()
}
