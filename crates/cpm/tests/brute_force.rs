//! Tiny random projects against trying every whole duration of every activity.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use std::collections::BTreeMap;
use timecost_cpm::{Goal, Solver};
use timecost_network::{LinkKind, Number, Project, Schedule};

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
    let pieces = prop::collection::vec((1..3_i64, 0..6_i64), 0..3);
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

/// The least extra cost of each duration that some choice gives exactly.
fn brute_force(project: &Project) -> BTreeMap<Number, Number> {
    let mut least = BTreeMap::new();
    let mut durations: Vec<Number> = project
        .activities()
        .map(|activity| activity.crash_duration().clone())
        .collect();
    loop {
        let schedule = Schedule::new(project, &durations).unwrap();
        let cost = least
            .entry(schedule.duration().clone())
            .or_insert_with(|| schedule.extra_cost().clone());
        *cost = schedule.extra_cost().min(cost).clone();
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

fn durations(project: &Project, schedule: &Schedule) -> Vec<Number> {
    project
        .activities()
        .map(|activity| schedule.timing(activity.index()).duration())
        .collect()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 300, rng_seed: RngSeed::Fixed(2), failure_persistence: None, ..Default::default() })]

    #[test]
    fn the_curve_is_the_least_cost_of_every_deadline(project in project(5), eager: bool) {
        let curve = Solver::new(&project).eager(eager).curve().unwrap();
        let least = brute_force(&project);
        prop_assert_eq!(least.keys().next(), Some(curve.shortest_duration()));
        prop_assert_eq!(curve.normal_duration().clone(), Schedule::normal(&project).duration().clone());
        for deadline in least.keys() {
            let cheapest = least.range(..=deadline).map(|(_, cost)| cost.clone()).min();
            prop_assert_eq!(curve.extra_cost_at(deadline), cheapest);
        }
    }

    #[test]
    fn every_way_gives_the_same_minimal_schedules(project in project(30), eager: bool) {
        let mut solver = Solver::new(&project).eager(eager);
        let solution = solver.solve().unwrap();
        prop_assert_eq!(&solver.curve().unwrap(), solution.curve());
        prop_assert!(solver.prove(solution.curve()).unwrap().is_exact());
        for step in timecost_cpm::explain(&project).unwrap().map(Result::unwrap) {
            prop_assert!(!step.limits().is_empty() && !step.changes().is_empty());
            prop_assert_eq!(step.after(), &solution.schedule_by(step.after().duration()).unwrap());
            let deadline = (step.before().duration() + step.after().duration()) / Number::from(2);
            let goal = Goal::new().deadline(&deadline);
            let plan = solver.plan(&goal).unwrap();
            prop_assert_eq!(&plan, &solution.plan(&goal).unwrap());
            prop_assert_eq!(plan.schedule().extra_cost(), plan.decision().extra_cost());
            prop_assert_eq!(plan.schedule().duration(), &deadline);
            for activity in project.activities() {
                let mut longer = durations(&project, plan.schedule());
                longer[activity.index().get()] += Number::ONE / Number::from(2);
                let still_meets = Schedule::new(&project, &longer).is_ok_and(|schedule| *schedule.duration() <= deadline);
                prop_assert!(!still_meets, "{} is shortened without need", activity.id());
            }
        }
    }
}
