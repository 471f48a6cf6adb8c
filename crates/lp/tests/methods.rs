//! Both methods against trying every schedule, and at their limits.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use timecost_lp::{Error, Method, kelley_steps};
use timecost_network::{LinkKind, Number, Project, Schedule};

const METHODS: [Method; 2] = [Method::Plain, Method::Kelley];

fn number(text: &str) -> Number {
    text.parse().unwrap()
}

/// An activity: its crash duration, its segments' ranges and costs, its links, and its earliest times.
type Facts = (i64, Vec<(i64, i64)>, Vec<(usize, LinkKind, i64)>, [i64; 2]);

fn facts() -> impl Strategy<Value = Vec<Facts>> {
    use LinkKind::{FinishToFinish, FinishToStart, StartToFinish, StartToStart};
    let kinds = vec![FinishToStart, StartToStart, FinishToFinish, StartToFinish];
    let link = (0..12_usize, prop::sample::select(kinds), -2..4_i64);
    let segments = prop::collection::vec((1..3_i64, 0..4_i64), 0..3);
    let links = prop::collection::vec(link, 0..3);
    prop::collection::vec((0..3_i64, segments, links, [-9..5_i64, -9..9_i64]), 1..6)
}

/// The project, with every time multiplied by `scale`.
fn project(facts: &[Facts], scale: i64) -> Project {
    let mut builder = Project::builder();
    builder.convex_hull(true);
    for (place, (crash, segments, links, [start, finish])) in facts.iter().enumerate() {
        let mut duration = crash + segments.iter().map(|segment| segment.0).sum::<i64>();
        let mut cost = 10;
        let mut activity = (builder.activity(&place.to_string(), duration * scale, cost))
            .earliest_start(start * scale)
            .earliest_finish(finish * scale);
        for (range, extra) in segments {
            (duration, cost) = (duration - range, cost + extra);
            activity = activity.crash(duration * scale, cost);
        }
        for &(earlier, kind, lag) in links.iter().filter(|_| place > 0) {
            activity = activity.link(&(earlier % place).to_string(), kind, lag * scale);
        }
    }
    builder.build().unwrap()
}

fn every_schedule(project: &Project) -> Vec<Schedule> {
    let mut choices = vec![Vec::new()];
    for activity in project.activities() {
        let points = activity.cost_points();
        let range = points[points.len() - 1].duration_ticks()..=points[0].duration_ticks();
        let longer = |first: Vec<Number>| {
            (range.clone()).map(move |ticks| [first.clone(), vec![ticks.into()]].concat())
        };
        choices = choices.into_iter().flat_map(longer).collect();
    }
    let schedule = |durations: &Vec<Number>| Schedule::new(project, durations).unwrap();
    choices.iter().map(schedule).collect()
}

/// The extra cost, then the time saved at no cost.
fn merit(project: &Project, schedule: &Schedule) -> (Number, Number) {
    let free = project.activities().map(|activity| {
        let points = activity.cost_points();
        let free = points
            .iter()
            .rfind(|point| point.cost() == points[0].cost());
        let duration = schedule.timing(activity.index()).duration();
        points[0].duration() - duration.max(free.unwrap().duration().clone())
    });
    (schedule.extra_cost().clone(), free.sum())
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 100,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn no_schedule_is_better(facts in facts(), lock in any::<bool>()) {
        let mut project = project(&facts, 1);
        if lock {
            project.lock(project.find("0").unwrap(), facts[0].0).unwrap();
        }
        let all = every_schedule(&project);
        let shortest = all.iter().map(Schedule::duration).min().unwrap();
        let best = |deadline: &Number| {
            let in_time = all.iter().filter(|schedule| schedule.duration() <= deadline);
            in_time.map(|schedule| merit(&project, schedule)).min()
        };
        for method in METHODS {
            let solution = method.solve(&project).unwrap();
            let curve = solution.curve();
            prop_assert_eq!(curve.shortest_duration(), shortest);
            prop_assert_eq!(solution.schedules().len(), curve.points().len());
            for (schedule, point) in solution.schedules().zip(curve.points()) {
                prop_assert_eq!(schedule.duration(), point.duration());
                prop_assert_eq!(Some(merit(&project, &schedule)), best(point.duration()));
            }
            for days in shortest.to_i64().unwrap() - 1..=curve.normal_duration().to_i64().unwrap() {
                let (whole, between) = (Number::from(days), Number::from(days) + number("2/7"));
                let schedule = method.schedule_by(&project, &whole).ok();
                prop_assert_eq!(schedule.map(|found| merit(&project, &found)), best(&whole));
                prop_assert_eq!(curve.extra_cost_at(&whole), best(&whole).map(|merit| merit.0));
                let schedule = method.schedule_by(&project, &between).ok();
                let cost = schedule.map(|found| found.extra_cost().clone());
                prop_assert_eq!(cost, curve.extra_cost_at(&between));
            }
        }
    }

    #[test]
    fn the_unit_of_time_changes_nothing(facts in facts()) {
        let scale = 1_000_000_007;
        let (coarse, fine) = (project(&facts, 1), project(&facts, scale));
        let points = |project, scale: i64| {
            let curve = Method::Plain.curve(project).unwrap();
            let points = curve.points().iter();
            Vec::from_iter(points.map(|p| (p.duration() * Number::from(scale), p.extra_cost().clone())))
        };
        prop_assert_eq!(points(&coarse, scale), points(&fine, 1));
        prop_assert_eq!(kelley_steps(&coarse).unwrap().len(), kelley_steps(&fine).unwrap().len());
    }
}

/// Activities in a row, each with a range of durations and the extra cost of all of it.
fn chain(parts: impl IntoIterator<Item = (i64, Number)>) -> Project {
    let mut builder = Project::builder();
    for (place, (range, cost)) in parts.into_iter().enumerate() {
        let activity = builder.activity(&place.to_string(), range + 1, 0);
        let activity = activity.crash(1, cost);
        if place > 0 {
            activity.after(&(place - 1).to_string());
        }
    }
    builder.build().unwrap()
}

#[test]
fn deadlines_far_outside_the_curve() {
    let project = chain([(3, number("30"))]);
    for method in METHODS {
        let late = method.schedule_by(&project, &number("1e30"));
        assert_eq!(late, Ok(Schedule::normal(&project)));
        for deadline in ["0.999", "0", "-0.5", "-1e30"] {
            let error = method.schedule_by(&project, &number(deadline)).unwrap_err();
            assert_eq!(error.to_string(), "the project cannot finish before 1");
        }
        let fine = method.schedule_by(&project, &number("2.0000000000000000000000001"));
        assert_eq!(fine, Err(Error::DeadlineTooFine));
    }
}

#[test]
fn tiny_and_huge_slopes_are_exact() {
    for costs in [["1e-20", "3e-20"], ["1e25", "3e25"], ["0.001", "1e10"]] {
        let project = chain(costs.map(|cost| (1, number(cost))));
        for method in METHODS {
            let curve = method.curve(&project).unwrap();
            let slopes = curve.points()[1..].iter().map(|point| point.cost_slope());
            assert!(slopes.eq(&costs.map(number)) && curve.relative_error().is_zero());
        }
    }
}

#[test]
fn rounded_slopes_are_declared() {
    let project = chain((41..=60).map(|range| (range, Number::ONE)));
    for method in METHODS {
        let curve = method.curve(&project).unwrap();
        assert!(!curve.relative_error().is_zero() && *curve.relative_error() < number("1e-11"));
        let costs = curve
            .points()
            .iter()
            .map(|point| point.extra_cost().clone());
        assert!(costs.eq((0..=20).map(Number::from)));
    }
}

#[test]
fn what_is_out_of_reach_is_refused() {
    let wide = chain([(1, number("1e-9")), (1, number("1e12"))]);
    let fine = chain([(1 << 50, Number::ONE)]);
    let large = chain(vec![(1, Number::ONE); 4_000]);
    for method in METHODS {
        assert_eq!(method.curve(&wide), Err(Error::CostsTooWide));
        assert_eq!(method.curve(&fine), Err(Error::TimesTooFine));
        let refusal = method.curve(&large);
        assert!(matches!(refusal, Err(Error::TooLarge { size: 11_999, .. })));
    }
}

#[test]
fn both_methods_keep_milestones_or_pay_for_them() {
    let site = |finish_by: i32, penalty: Option<i32>| {
        let mut builder = Project::builder();
        builder.activity("shell", 8, 0).crash(5, 900);
        let roof = builder
            .activity("roof", 4, 0)
            .crash(3, 100)
            .after("shell")
            .finish_by(finish_by);
        penalty
            .into_iter()
            .fold(roof, |roof, rate| roof.late_penalty(rate));
        builder
            .activity("fit-out", 12, 0)
            .crash(10, 500)
            .after("shell");
        builder.build().unwrap()
    };
    for method in [Method::Plain, Method::Kelley] {
        for (penalty, first) in [(None, (19, 400)), (Some(80), (20, 160))] {
            let project = site(10, penalty);
            let points = [first, (18, 600), (16, 1100), (15, 1400)];
            let points = points.map(|(duration, cost)| (duration.into(), cost.into()));
            let expected = timecost_network::Curve::new(&Number::ZERO, points).unwrap();
            assert_eq!(method.curve(&project), Ok(expected));
            let schedule = method.schedule_by(&project, &30.into()).unwrap();
            assert_eq!(schedule.extra_cost() + schedule.late_cost(), first.1.into());
        }
        let project = site(7, None);
        assert!(matches!(method.curve(&project), Err(Error::Milestone(_))));
        assert!(matches!(
            method.schedule_by(&project, &30.into()),
            Err(Error::Milestone(_))
        ));
    }
}
