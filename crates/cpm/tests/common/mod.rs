//! Tiny random projects, and their costs by trying every whole duration of every activity.

use proptest::prelude::*;
use std::collections::BTreeMap;
use timecost_network::{LinkKind, Milestone, Number, Project, Schedule};

#[derive(Debug, Clone)]
struct Row {
    crash: i64,
    /// Each piece's length and cost; they are sorted by slope.
    pieces: Vec<(i64, i64)>,
    links: Vec<(usize, LinkKind, i64)>,
    earliest: (i64, i64),
    arrow: (usize, usize),
}

fn row() -> impl Strategy<Value = Row> {
    use LinkKind::*;
    let kind = prop::sample::select(vec![
        FinishToStart,
        StartToStart,
        FinishToFinish,
        StartToFinish,
    ]);
    let link = prop_oneof![
        (0..9_usize, Just(FinishToStart), Just(0)),
        (0..9_usize, kind, -3..5_i64)
    ];
    let time = || prop_oneof![8 => Just(0), 1 => 0..9_i64];
    let pieces = prop::collection::vec((1..4_i64, prop_oneof![1 => Just(0), 4 => 1..7_i64]), 0..3);
    (
        0..4_i64,
        pieces,
        prop::collection::vec(link, 0..3),
        (time(), time()),
        (0..4_usize, 1..3_usize),
    )
        .prop_map(|(crash, mut pieces, links, earliest, arrow)| {
            pieces.sort_by(|left, right| (left.1 * right.0).cmp(&(right.1 * left.0)));
            Row {
                crash,
                pieces,
                links,
                earliest,
                arrow,
            }
        })
}

fn project(most: usize) -> impl Strategy<Value = Project> {
    (
        prop::collection::vec(row(), 1..=most),
        prop::bool::weighted(0.3),
    )
        .prop_map(|(rows, arrows)| {
            let mut builder = Project::builder();
            for (index, row) in rows.iter().enumerate() {
                let (mut duration, mut cost) = (
                    row.crash + row.pieces.iter().map(|piece| piece.0).sum::<i64>(),
                    10,
                );
                let mut activity = builder.activity(&index.to_string(), duration, cost);
                activity = activity
                    .earliest_start(row.earliest.0)
                    .earliest_finish(row.earliest.1);
                for (ticks, price) in &row.pieces {
                    (duration, cost) = (duration - ticks, cost + price);
                    activity = activity.crash(duration, cost);
                }
                if arrows {
                    let from = row.arrow.0 + index / 6;
                    activity.arrow(&from.to_string(), &(from + row.arrow.1).to_string());
                    continue;
                }
                for &(back, kind, lag) in row.links.iter().filter(|_| index > 0) {
                    activity = activity.link(&(index - 1 - back % index).to_string(), kind, lag);
                }
            }
            builder.build().unwrap()
        })
}

/// Half of these have milestones, a little before the normal schedule's times. Some cannot be kept.
pub(crate) fn project_with_milestones(most: usize) -> impl Strategy<Value = Project> {
    let milestone = (
        0..60_usize,
        prop::bool::weighted(0.2),
        -1..4_i64,
        prop::option::of(0..5_i64),
    );
    let milestones = prop_oneof![Just(Vec::new()), prop::collection::vec(milestone, 1..4)];
    (project(most), milestones).prop_map(|(mut project, milestones)| {
        let normal = Schedule::normal(&project);
        for (place, is_start, sooner, penalty) in milestones {
            let node = project.link_order()[place % project.link_order().len()];
            let (timing, sooner) = (normal.timing(node), Number::from(sooner));
            let milestone = match is_start {
                true => Milestone::start_by(node, timing.start() - sooner),
                false => Milestone::finish_by(node, timing.finish() - sooner),
            };
            let milestone = penalty
                .into_iter()
                .fold(milestone, Milestone::with_late_penalty);
            project.set_milestone(milestone).unwrap();
        }
        project
    })
}

/// A schedule's extra and late cost, unless it misses a milestone that it must keep.
pub(crate) fn cost(project: &Project, schedule: &Schedule) -> Option<Number> {
    let late = project.milestones().iter().map(|milestone| {
        let lateness = schedule.lateness(milestone);
        let paid = milestone.late_penalty().map(|rate| rate * &lateness);
        paid.or(lateness.is_zero().then_some(Number::ZERO))
    });
    Some(late.sum::<Option<Number>>()? + schedule.extra_cost())
}

/// The least cost of each duration that some choice gives exactly.
pub(crate) fn brute_force(project: &Project) -> BTreeMap<Number, Number> {
    let mut least = BTreeMap::new();
    let mut durations: Vec<Number> = project
        .activities()
        .map(|activity| activity.crash_duration().clone())
        .collect();
    loop {
        let schedule = Schedule::new(project, &durations).unwrap();
        if let Some(cost) = cost(project, &schedule) {
            let known = least
                .entry(schedule.duration().clone())
                .or_insert(cost.clone());
            *known = cost.min(known.clone());
        }
        let Some(next) = project
            .activities()
            .find(|activity| durations[activity.index().get()] < *activity.normal_duration())
        else {
            return least;
        };
        durations[next.index().get()] += 1;
        for activity in project.activities().take(next.index().get()) {
            durations[activity.index().get()] = activity.crash_duration().clone();
        }
    }
}
