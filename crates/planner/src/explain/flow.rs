//! The flow solver's steps as plain data.

use timecost_answer::{ActivityFlow, Change, Cut, Limit, Point, Step};
use timecost_cpm::Moment;
use timecost_network::{Activity, ActivityIndex, Number, Project, Schedule};

pub(super) fn step(project: &Project, number: usize, found: &timecost_cpm::Step) -> Step {
    let point = |end: &Schedule| {
        let cost = end.extra_cost() + end.late_cost();
        let point = Point::new(end.duration().clone(), project.normal_cost(), cost);
        point.proven().of_which_late(end.late_cost())
    };
    let change = |change: &timecost_cpm::Change| {
        Change::new(
            change.activity(),
            change.before().clone(),
            change.after().clone(),
        )
    };
    let mut cut = Cut::default();
    cut.critical = (project.activities())
        .filter(|activity| found.before().timing(activity.index()).is_critical())
        .map(|activity| activity_flow(activity, found))
        .collect();
    cut.labeled_events = (project.events())
        .filter(|&event| found.is_labeled(Moment::Event(event)))
        .collect();
    cut.limits = found.limits().iter().copied().filter_map(limit).collect();
    let mut step = Step::default();
    step.number = number;
    step.from = point(found.before());
    step.to = point(found.after());
    step.to.cost_slope = found.cost_slope().clone();
    step.changes = found.changes().iter().map(change).collect();
    step.cut = Some(cut);
    step
}

fn activity_flow(activity: Activity<'_>, step: &timecost_cpm::Step) -> ActivityFlow {
    let index = activity.index();
    let [from, to] = [step.before(), step.after()].map(|end| end.timing(index).duration());
    let (longer, shorter) = slopes_around(activity, &from);
    // Flow can run backwards through an activity whose finish is held by something else.
    let held = activity.earliest_finish_ticks() > 0
        || (activity.predecessors().iter()).any(|link| link.kind().enters_finish());
    let mut flow = ActivityFlow::new(Change::new(index, from, to), flow_through(step, index));
    flow.least_flow = longer.or((!held).then_some(Number::ZERO));
    flow.most_flow = shorter;
    flow.labeled = [Moment::Start(index), Moment::Finish(index)].map(|end| step.is_labeled(end));
    flow
}

fn limit(limit: timecost_cpm::Limit) -> Option<Limit> {
    use timecost_cpm::Limit as Found;
    Some(match limit {
        Found::CrashDuration(activity) => Limit::CrashDuration(activity),
        Found::NormalDuration(activity) => Limit::NormalDuration(activity),
        Found::CostPoint(activity) => Limit::CostPoint(activity),
        Found::BecomesCritical(activity) => Limit::BecomesCritical(activity),
        Found::Link(link) => Limit::Link(link),
        Found::EarliestTime(node) => Limit::EarliestTime(node),
        Found::End(node) => Limit::End(node),
        Found::Milestone(node) => Limit::Milestone(node),
        _ => return None,
    })
}

pub(super) fn flow_through(step: &timecost_cpm::Step, index: ActivityIndex) -> Number {
    let place = step.flows().binary_search_by_key(&index, |flow| flow.0);
    place.map_or(Number::ZERO, |place| step.flows()[place].1.clone())
}

/// An activity's cost slopes just above and just below a duration, where it can go there.
pub(super) fn slopes_around(
    activity: Activity<'_>,
    duration: &Number,
) -> (Option<Number>, Option<Number>) {
    let (mut longer, mut shorter) = (None, None);
    for (ends, slope) in (activity.cost_points().windows(2)).zip(activity.cost_slopes()) {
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
