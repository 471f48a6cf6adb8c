//! Milestones: that only impossible ones are refused, and that schedules keep or pay for the rest.

use super::mismatch::{Checked, ensure};
use crate::verify::coverage::{Coverage, Feature};
use timecost_lp::Method;
use timecost_network::proof::Constraint;
use timecost_network::{ImpossibleMilestone, Milestone, Node, Number, Project, Schedule};

/// Up to so many activities, the reference solvers are asked to refuse too.
const MOST_FOR_LP: usize = 30;

/// Checks each refusal, and moves that milestone to the earliest time that the refusal names. The
/// checks on the result then show that this time can be kept.
pub(super) fn make_possible(project: &Project, coverage: &mut Coverage) -> Checked<Project> {
    let mut project = project.clone();
    let mut is_first = true;
    while let Err(impossible) = project.check_milestones() {
        check_chain(&project, &impossible)?;
        if std::mem::take(&mut is_first) {
            check_refusals(&project, &impossible, coverage)?;
        }
        let (node, earliest) = (
            impossible.milestone().node(),
            impossible.earliest().duration(),
        );
        let moved = project.set_milestone(match impossible.milestone().is_start() {
            true => Milestone::start_by(node, earliest),
            false => Milestone::finish_by(node, earliest),
        });
        ensure!(moved.is_ok(), "a milestone can be moved", "{moved:?}");
    }
    Ok(project)
}

fn check_refusals(
    project: &Project,
    impossible: &ImpossibleMilestone,
    coverage: &mut Coverage,
) -> Checked {
    let answer = timecost_cpm::curve(project);
    ensure!(
        matches!(&answer, Err(timecost_cpm::Error::Milestone(told)) if **told == *impossible),
        "the flow solver refuses a milestone that cannot be kept",
        "{answer:?}"
    );
    coverage.note(Feature::ImpossibleMilestone, true);
    for method in [Method::Plain, Method::Kelley] {
        use timecost_lp::Error::{CostsTooWide, Milestone, TimesTooFine};
        match (project.activities().len() <= MOST_FOR_LP).then(|| method.curve(project)) {
            None | Some(Err(CostsTooWide | TimesTooFine)) => {}
            Some(answer) => {
                ensure!(
                    matches!(answer, Err(Milestone(_))),
                    "the reference solvers find no schedule for a milestone that cannot be kept",
                    "{method:?}: {answer:?}"
                );
                coverage.note(Feature::ImpossibleByLp, true);
            }
        }
    }
    Ok(())
}

/// Follows the refusal's path from time 0, and adds up the least that each part of it can take.
fn check_chain(project: &Project, impossible: &ImpossibleMilestone) -> Checked {
    let (milestone, earliest) = (impossible.milestone(), impossible.earliest());
    let activity = |node: Node| node.activity().map(|index| project.activity(index));
    // Where the path has come to: a node and whether its finish, or else time 0.
    let (mut at, mut time, mut chain) = (None, Number::ZERO, Vec::new());
    for &constraint in earliest.path() {
        let (from, to, length) = match constraint {
            Constraint::EarliestStart(node) => (
                None,
                Some((node, false)),
                activity(node).map(|own| own.earliest_start()),
            ),
            Constraint::EarliestFinish(node) => (
                None,
                Some((node, true)),
                activity(node).map(|own| own.earliest_finish()),
            ),
            Constraint::Duration(node) if at == Some((node, true)) => (
                at,
                Some((node, false)),
                activity(node).map(|own| -own.cost_points()[0].duration()),
            ),
            Constraint::Duration(node) => (
                Some((node, false)),
                Some((node, true)),
                activity(node).map(|own| own.crash_duration().clone()),
            ),
            Constraint::Link(link) => {
                let link = &project.links()[link.get()];
                let from = (link.predecessor(), link.kind().leaves_finish());
                (
                    Some(from),
                    Some((link.successor(), link.kind().enters_finish())),
                    Some(link.lag().clone()),
                )
            }
            _ => (Some((milestone.node(), !milestone.is_start())), None, None),
        };
        ensure!(from == at, "a refusal's path is unbroken", "{impossible:?}");
        chain.extend(to.and_then(|(node, _)| node.activity()));
        at = to;
        time += length.unwrap_or_default();
    }
    chain.dedup();
    ensure!(
        earliest.path().last() == Some(&milestone.into())
            && chain == earliest.chain()
            && time == *earliest.duration()
            && time > *milestone.time(),
        "a refusal's chain shows that the milestone cannot be kept",
        "it comes to {time}: {impossible:?}"
    );
    Ok(())
}

/// Checks a schedule's milestones from its times, without trusting its own account of them.
pub(super) fn check_kept(project: &Project, schedule: &Schedule) -> Checked {
    let (duration, mut late_cost) = (schedule.duration(), Number::ZERO);
    for milestone in project.milestones() {
        let timing = schedule.timing(milestone.node());
        let (early, late) = match milestone.is_start() {
            true => (timing.start(), timing.late_start()),
            false => (timing.finish(), timing.late_finish()),
        };
        let lateness = (&early - milestone.time()).max(Number::ZERO);
        ensure!(
            lateness == schedule.lateness(milestone)
                && (lateness.is_zero() || milestone.late_penalty().is_some()),
            "a schedule keeps every milestone that has no penalty",
            "at {duration}: {early} for {milestone:?}"
        );
        ensure!(
            late <= *milestone.time().max(&early) || !milestone.is_binding(),
            "floats count to the milestones",
            "at {duration}: {late} for {milestone:?}"
        );
        late_cost += milestone
            .late_penalty()
            .map_or(Number::ZERO, |rate| rate * lateness);
    }
    ensure!(
        late_cost == *schedule.late_cost(),
        "a schedule states its late cost rightly",
        "at {duration}: {} for {late_cost}",
        schedule.late_cost()
    );
    Ok(())
}
