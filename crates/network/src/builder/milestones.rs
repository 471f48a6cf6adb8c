//! Sorts the milestones, and gives them their late penalties.

use crate::problem::Faults;
use crate::{ActivityIndex, Milestone, Number, ProblemKind};

/// Of milestones at the same end of a node, and of penalties for an activity, the last holds.
pub(super) fn sort_and_validate(
    mut milestones: Vec<Milestone>,
    penalties: Vec<(ActivityIndex, Number)>,
    faults: &mut Faults,
) -> Vec<Milestone> {
    milestones.reverse();
    milestones.sort_by_key(Milestone::key);
    milestones.dedup_by_key(|milestone| milestone.key());
    for (activity, rate) in penalties {
        match milestones.binary_search_by_key(&(activity.into(), true), Milestone::key) {
            Ok(place) => milestones[place].late_penalty = Some(rate),
            Err(_) => faults.push((Some(activity), ProblemKind::LatePenaltyWithoutTime)),
        }
    }
    for milestone in &milestones {
        if milestone.late_penalty().is_some_and(Number::is_negative) {
            faults.push((milestone.node.activity(), ProblemKind::NegativeLatePenalty));
        }
    }
    milestones
}
