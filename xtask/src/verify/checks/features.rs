//! What a network has in it, found from the project and its curve rather than from how it was drawn.

use super::case::{Case, is_exact};
use crate::verify::coverage::Feature;
use std::collections::HashSet;
use timecost_network::{Activity, Link, Milestone, Number, Project, Schedule};

impl Case<'_> {
    pub(super) fn note_features(&mut self) {
        let (project, curve) = (self.project, self.solution.curve());
        let any = |test: fn(Activity<'_>) -> bool| project.activities().any(test);
        let (links, segments) = (project.links(), &curve.points()[1..]);
        let kinds: HashSet<_> = links.iter().map(Link::kind).collect();
        let arrows: Vec<_> = project.activities().filter_map(Activity::arrow).collect();
        let zero_duration = any(|activity| activity.normal_duration().is_zero());
        let crashed: Vec<_> = project
            .activities()
            .map(Activity::crash_duration)
            .cloned()
            .collect();
        let crashed = Schedule::new(project, &crashed);
        let (milestones, late_costs) = (project.milestones(), self.solution.late_costs());
        let (normal, first) = (
            Schedule::normal(project),
            self.solution.schedule_by(curve.normal_duration()),
        );
        let limits_float = |milestone: &Milestone| {
            let timing = normal.timing(milestone.node());
            !timing.is_critical() && timing.late_finish() == *milestone.time()
        };
        let found = [
            (
                Feature::BelowAllCrashed,
                crashed.is_ok_and(|all| all.duration() > curve.shortest_duration()),
            ),
            (
                Feature::FreeShortening,
                segments.iter().any(|end| end.cost_slope().is_zero()),
            ),
            (
                Feature::FractionalSlope,
                segments.iter().any(|end| !end.cost_slope().is_whole()),
            ),
            (Feature::RoundedSlopes, !is_exact(curve)),
            (
                Feature::WideCosts,
                spread_of_slopes(project) > Number::from(1_000_000),
            ),
            (
                Feature::HugeCosts,
                spread_of_slopes(project) > Number::from(10_i128.pow(30)),
            ),
            (Feature::LongTimes, has_long_times(project)),
            (Feature::TimesAtLimit, total_ticks(project) >= 1 << 57),
            (Feature::NothingToCrash, segments.is_empty()),
            (Feature::Dummy, project.is_arrow_diagram() && zero_duration),
            (
                Feature::ParallelArrows,
                HashSet::<_>::from_iter(&arrows).len() < arrows.len(),
            ),
            (
                Feature::LinkedEvent,
                project.events().len() > 0 && arrows.is_empty(),
            ),
            (Feature::ZeroDuration, zero_duration),
            (Feature::Decimals, project.ticks_per_unit() > 1),
            (Feature::EveryLinkKind, kinds.len() == 4),
            (
                Feature::NegativeLag,
                links.iter().any(|link| link.lag_ticks() < 0),
            ),
            (
                Feature::EarliestStart,
                any(|activity| activity.earliest_start_ticks() > 0),
            ),
            (
                Feature::EarliestFinish,
                any(|activity| activity.earliest_finish_ticks() > 0),
            ),
            (
                Feature::CostPoints,
                any(|activity| activity.cost_points().len() > 2),
            ),
            (Feature::Disconnected, is_disconnected(project)),
            (Feature::Lock, any(|activity| activity.is_locked())),
            (Feature::Milestone, !milestones.is_empty()),
            (
                Feature::StartMilestone,
                milestones.iter().any(Milestone::is_start),
            ),
            (
                Feature::EventMilestone,
                milestones
                    .iter()
                    .any(|milestone| milestone.node().activity().is_none()),
            ),
            (
                Feature::CrashedForMilestone,
                first.is_ok_and(|first| first.extra_cost() > normal.extra_cost()),
            ),
            (Feature::PenaltyPaid, !late_costs[0].is_zero()),
            (
                Feature::PenaltyFalls,
                late_costs.last() < late_costs.first(),
            ),
            (
                Feature::FloatToMilestone,
                milestones.iter().any(limits_float),
            ),
            (Feature::Thousand, project.activities().len() >= 1_000),
        ];
        for (found, holds) in found {
            self.note(found, holds);
        }
    }
}

pub(super) fn has_long_times(project: &Project) -> bool {
    (project.activities()).any(|activity| activity.cost_points()[0].duration_ticks() >= 1 << 32)
}

/// All the project's durations, lags and earliest times together.
pub(super) fn total_ticks(project: &Project) -> i64 {
    let own = project.activities().map(|activity| {
        activity.cost_points()[0].duration_ticks()
            + activity.earliest_start_ticks()
            + activity.earliest_finish_ticks()
    });
    let lags = project.links().iter().map(|link| link.lag_ticks().abs());
    own.chain(lags).sum()
}

/// The largest cost slope or late penalty over the least that is not 0.
pub(super) fn spread_of_slopes(project: &Project) -> Number {
    let slopes = project.activities().flat_map(Activity::cost_slopes);
    let penalties = project
        .milestones()
        .iter()
        .filter_map(Milestone::late_penalty);
    let paid: Vec<_> = slopes
        .chain(penalties.cloned())
        .filter(|slope| !slope.is_zero())
        .collect();
    let ends = paid.iter().max().zip(paid.iter().min());
    ends.map_or(Number::ONE, |(most, least)| most / least)
}

fn is_disconnected(project: &Project) -> bool {
    let mut parents: Vec<_> = (0..project.link_order().len()).collect();
    let mut parts = parents.len();
    for link in project.links() {
        let [first, second] = [link.predecessor(), link.successor()].map(|node| {
            let mut place = project.position(node);
            while parents[place] != place {
                parents[place] = parents[parents[place]];
                place = parents[place];
            }
            place
        });
        parts -= usize::from(first != second);
        parents[second] = first;
    }
    parts > 1
}
