//! A project without calendars must get the times that `timecost-network` gives it.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use timecost_dated::{Problem, Solver, Step};
use timecost_network::{LinkKind, Number, Project, Schedule};

const KINDS: [LinkKind; 4] = [
    LinkKind::FinishToStart,
    LinkKind::StartToStart,
    LinkKind::FinishToFinish,
    LinkKind::StartToFinish,
];

/// Times are drawn in halves, so that a step of 1 is not always exact.
fn halves(count: i64) -> Number {
    Number::from(count) / Number::from(2)
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 100, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn the_curve_is_that_of_all_plans_in_whole_steps(
        rows in prop::array::uniform4((0_i64..6, 0_i64..3, 1_i64..9, -8_i64..5, -8_i64..12)),
        links in prop::collection::vec((0_usize..4, 0_usize..4, 0_usize..4, -4_i64..5), 0..7),
    ) {
        let mut builder = Project::builder();
        let mut indexes = Vec::new();
        for (place, (shortest, steps, slope, start, finish)) in rows.into_iter().enumerate() {
            let mut activity = builder.activity(&place.to_string(), halves(shortest + 2 * steps), 0);
            if steps > 0 {
                activity = activity.crash(halves(shortest), slope * steps);
            }
            indexes.push(activity.earliest_start(halves(start.max(0))).earliest_finish(halves(finish.max(0))).index());
        }
        for (from, to, kind, lag) in links.into_iter().filter(|link| link.0 < link.1) {
            builder.link(indexes[from], indexes[to], KINDS[kind], halves(lag));
        }
        let project = builder.build().unwrap();
        let point = |durations: &[Number]| {
            let schedule = Schedule::new(&project, durations).unwrap();
            (schedule.duration().clone(), schedule.extra_cost().clone())
        };
        let plan = |number: i64| [0, 1, 2, 3].map(|place| {
            let (shortest, steps, ..) = rows[place];
            halves(shortest + 2 * steps.min(number / 3_i64.pow(place as u32) % 3))
        });
        let mut front: Vec<_> = (0..81).map(|number| point(&plan(number))).collect();
        front.sort();
        front.dedup_by(|later, sooner| later.1 >= sooner.1);

        let problem = Problem::on_one_axis(&project, &[]).unwrap();
        let curve = Solver::new(&problem).step(Step::days(1)).curve().unwrap();
        let plans = curve.plans().iter().rev();
        let claimed: Vec<_> = plans.clone().map(|it| (problem.time_at(it.finish()), it.cost())).collect();
        prop_assert!(curve.is_proven());
        prop_assert_eq!(&claimed, &front);
        prop_assert_eq!(plans.map(|it| point(&it.durations())).collect::<Vec<_>>(), front);
    }
}
