//! Why one activity has its duration in a plan.

use super::flow::{self, slopes_around};
use super::steps::between_plans;
use crate::Error;
use crate::scenario::Scenario;
use crate::solve::{self, axis, refusal};
use timecost_answer::{ActivityExplanation, Curve, Plan, Reason, Step, Stretch};
use timecost_network::{ActivityIndex, Number, Project, Schedule};

/// Numbering the flow method's steps takes a pass over the project for each, so larger projects
/// go without.
const MOST_NUMBERED_ACTIVITIES: usize = 500;

pub(crate) fn activity(
    scenario: &Scenario<'_>,
    index: ActivityIndex,
) -> Result<ActivityExplanation, Error> {
    let mut explanation = if scenario.reading.has_one_axis() {
        let traced = axis::trace_confirmed(scenario)?;
        by_flow(&traced.to_curve(scenario)?, traced.plan(scenario)?, index)?
    } else {
        let (curve, plan) = solve::curve_with_plan(scenario)?;
        by_plans(&curve, plan, index)
    };
    let (activity, timing) = (
        scenario.project().activity(index),
        explanation.plan.schedule.timing(index),
    );
    explanation.cost_slope = slopes_around(activity, &timing.duration).1;
    explanation.reason = match explanation.cost_slope {
        None if activity.is_locked() => Reason::Locked,
        None if activity.cost_points().len() == 1 => Reason::CannotBeCrashed,
        None => Reason::AtCrashDuration,
        Some(_) if !timing.is_critical() => Reason::HasFloat,
        Some(_) if explanation.reason == Reason::WouldDelay => Reason::WouldDelay,
        Some(_) => reason_in_next_step(&explanation),
    };
    explanation.chain = refusal::shortest_chain(scenario);
    Ok(explanation)
}

/// What the next step makes of a critical activity that could be shorter.
fn reason_in_next_step(explanation: &ActivityExplanation) -> Reason {
    let Some(step) = &explanation.next else {
        return Reason::ProjectAtShortest;
    };
    match (step.changes.iter()).find(|change| change.activity == explanation.activity) {
        Some(change) if change.is_shortening() => Reason::ShortenedNext,
        Some(_) => Reason::LengthenedNext,
        None if explanation.flow.is_some() && explanation.flow < explanation.cost_slope => {
            Reason::TooDear
        }
        None => Reason::NotInCut,
    }
}

/// The activity's part in a straight curve, from the solver's own flow and cut.
fn by_flow(curve: &Curve, plan: Plan, index: ActivityIndex) -> Result<ActivityExplanation, Error> {
    let (project, end) = (&*curve.basis.project, plan.chosen.duration.clone());
    let next = timecost_cpm::explain_from(project, &end)?
        .next()
        .transpose()?;
    let reason = match shortening_delays(project, &plan, index)? {
        true => Reason::WouldDelay,
        false => Reason::NotInCut,
    };
    let (mut history, later): (Vec<_>, Vec<_>) =
        (stretches(curve, index)?.into_iter()).partition(|stretch| stretch.from > end);
    if let Some(last) = history.last_mut().filter(|last| last.to < end) {
        last.saved = &last.saved * (&last.from - &end) / (&last.from - &last.to);
        last.to = end;
    }
    let mut explanation = ActivityExplanation::new(plan, index, reason);
    explanation.flow = next.as_ref().map(|step| flow::flow_through(step, index));
    explanation.next = next.map(|step| flow::step(project, 0, &step));
    explanation.history = history;
    explanation.later = later.into_iter().next();
    Ok(explanation)
}

/// The activity's part in a stepwise curve, from what changes between its plans.
fn by_plans(curve: &Curve, plan: Plan, index: ActivityIndex) -> ActivityExplanation {
    let stretch = |step: &Step| {
        let change = step
            .changes
            .iter()
            .find(|change| change.activity == index)?;
        let mut stretch = Stretch::default();
        stretch.from = step.from.duration.clone();
        stretch.to = step.to.duration.clone();
        stretch.saved = &change.from - &change.to;
        stretch.step = Some(step.number);
        Some(stretch)
    };
    let (taken, rest): (Vec<_>, Vec<_>) =
        between_plans(curve).partition(|step| step.from.finish() > plan.chosen.finish());
    let mut explanation = ActivityExplanation::new(plan, index, Reason::NotInCut);
    explanation.history = taken.iter().filter_map(stretch).collect();
    explanation.history.dedup_by(|next, last| {
        let goes_on = next.from == last.to && next.verb() == last.verb();
        if goes_on {
            last.to = next.to.clone();
            last.saved += &next.saved;
        }
        goes_on
    });
    explanation.later = rest.iter().find_map(stretch);
    explanation.next = rest.into_iter().next();
    explanation
}

/// Whether the project gets longer when the activity alone goes down to the tick below.
fn shortening_delays(project: &Project, plan: &Plan, index: ActivityIndex) -> Result<bool, Error> {
    let timings = plan.schedule.activities.iter();
    let mut durations: Vec<Number> = timings.map(|timing| timing.duration.clone()).collect();
    let ticks = &durations[index.get()] * Number::from(project.ticks_per_unit());
    let shorter = project.time(ticks.ceil() - Number::ONE);
    durations[index.get()] = shorter.max(project.activity(index).crash_duration().clone());
    Ok(*Schedule::new(project, &durations)?.duration() > plan.schedule.duration)
}

fn stretches(curve: &Curve, index: ActivityIndex) -> Result<Vec<Stretch>, Error> {
    let turns = curve.turns().unwrap_or_default().iter();
    let turns: Vec<_> = turns.filter(|turn| turn.activity == index).collect();
    let starts = step_starts(&curve.basis.project)?;
    let ends =
        (turns.iter().skip(1).map(|turn| &turn.duration)).chain([&curve.shortest().duration]);
    let moving = turns.iter().zip(ends).filter(|(turn, _)| turn.rate != 0);
    let stretches = moving.map(|(turn, end)| {
        let mut stretch = Stretch::default();
        stretch.from = turn.duration.clone();
        stretch.to = end.clone();
        stretch.saved = (end - &turn.duration) * Number::from(i32::from(turn.rate));
        stretch.step =
            (starts.as_ref()).map(|starts| starts.partition_point(|start| *start >= turn.duration));
        stretch
    });
    Ok(stretches.collect())
}

/// The project's duration as each step begins.
fn step_starts(project: &Project) -> Result<Option<Vec<Number>>, Error> {
    if project.activities().len() > MOST_NUMBERED_ACTIVITIES {
        return Ok(None);
    }
    let steps = timecost_cpm::explain(project)?;
    (steps.map(|step| Ok(Some(step?.before().duration().clone())))).collect()
}
