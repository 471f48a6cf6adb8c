//! Decisions, and the arithmetic behind them, on projects worked out on paper.

use timecost_cpm::{Error, Goal, Limit, Plan};
use timecost_network::{LinkKind, Number, Project, ProjectBuilder};

fn number(text: &str) -> Number {
    text.parse().unwrap()
}

/// From 20 days: 2 free days, 3 days at 10, 5 days at 30.
fn chain() -> Project {
    let mut builder = Project::builder();
    builder.activity("free", 4, 100).crash(2, 100);
    builder
        .activity("cheap", 6, 100)
        .crash(3, 130)
        .after("free");
    builder
        .activity("dear", 10, 100)
        .crash(5, 250)
        .after("cheap");
    builder.build().unwrap()
}

/// The duration, the total cost and the ties.
fn summary(plan: &Plan) -> String {
    let decision = plan.decision();
    assert_eq!(decision.direct_cost(), plan.schedule().direct_cost());
    format!(
        "{} {} {:?}",
        decision.duration(),
        decision.total_cost(),
        decision.ties()
    )
}

fn ask(goal: Goal) -> String {
    timecost_cpm::plan(&chain(), &goal)
        .map_or_else(|error| error.to_string(), |plan| summary(&plan))
}

#[test]
fn deadlines() {
    assert_eq!(ask(Goal::new()), "20 300 [18..=20]");
    assert_eq!(ask(Goal::new().deadline(99)), "20 300 [18..=20]");
    assert_eq!(ask(Goal::new().deadline(number("14.5"))), "14.5 345 []");
    assert_eq!(
        ask(Goal::new().deadline(9)),
        "the project cannot finish by 9: its shortest duration is 10"
    );
    let next = |deadline: &str| {
        let plan = timecost_cpm::by_deadline(&chain(), number(deadline)).unwrap();
        plan.decision()
            .next()
            .map(|next| format!("{} {}", next.duration(), next.extra_cost()))
    };
    assert_eq!(
        ["15.5", "10.5", "10"].map(next),
        [Some("14.5 45".into()), Some("10 180".into()), None]
    );
}

#[test]
fn budgets() {
    let durations = [0, 29, 30, 59, 1000]
        .map(|budget| summary(&timecost_cpm::within_budget(&chain(), budget).unwrap()));
    assert_eq!(
        durations,
        [
            "18 300 []",
            "16 320 []",
            "15 330 []",
            "15 330 []",
            "10 480 []"
        ]
    );
    assert_eq!(ask(Goal::new().budget(45).time_step(0)), "14.5 345 []");
    assert_eq!(
        ask(Goal::new().budget(45).deadline(14)),
        "finishing by 14 costs 60 extra, which is over the budget of 45"
    );
    assert_eq!(
        ask(Goal::new().budget(-1)),
        "the budget must not be negative"
    );
}

#[test]
fn least_total_cost() {
    assert_eq!(
        summary(&timecost_cpm::least_total_cost(&chain(), 10).unwrap()),
        "18 480 [15..=18]"
    );
    assert_eq!(
        ask(Goal::new().indirect(5).due(13).penalty(40)),
        "13 455 []"
    );
    // A bonus above the penalty: the total rises below 18 days and only later falls again.
    assert_eq!(ask(Goal::new().due(15).penalty(1).bonus(40)), "10 280 []");
    assert_eq!(
        ask(Goal::new().due(15).bonus(36)),
        "20 300 [18..=20, 10..=10]"
    );
    assert_eq!(
        ask(Goal::new().penalty(1)),
        "a penalty or bonus needs a due time"
    );
}

#[test]
fn steps_name_what_limits_them() {
    let mut builder = Project::builder();
    let long = builder.activity("long", 9, 0).crash(4, 10).index();
    let short = builder.activity("short", 7, 0).crash(5, 6).index();
    let project = builder.build().unwrap();
    let steps: Vec<_> = timecost_cpm::explain(&project)
        .unwrap()
        .map(Result::unwrap)
        .collect();
    let limits: Vec<_> = steps.iter().map(|step| step.limits()).collect();
    assert_eq!(
        limits,
        [
            [Limit::BecomesCritical(short)],
            [Limit::CrashDuration(short)]
        ]
    );
    assert_eq!(steps[1].flows(), [(long, 2.into()), (short, 3.into())]);
    assert_eq!(
        timecost_cpm::explain_from(&project, &7.into())
            .unwrap()
            .next(),
        Some(Ok(steps[1].clone()))
    );
}

#[test]
fn an_event_that_reaches_time_zero_limits_a_step() {
    let mut builder = Project::builder();
    let first = builder.activity("first", 10, 0).crash(4, 60).index();
    let second = builder.activity("second", 20, 0).index();
    let notice = builder.event("notice");
    builder.link(first, notice, LinkKind::FinishToStart, -6);
    builder.link(notice, second, LinkKind::FinishToStart, 8);
    let project = builder.build().unwrap();
    let step = timecost_cpm::explain(&project).unwrap().next().unwrap();
    assert_eq!(step.unwrap().limits(), [Limit::EarliestTime(notice.into())]);
}

/// Activities off the critical path whose slopes have no common denominator within 128 bits.
fn add_awkward(builder: &mut ProjectBuilder) {
    for range in 900..990 {
        builder
            .activity(&format!("aside {range}"), range, 0)
            .crash(0, 7001);
    }
}

#[test]
fn rounded_thirds_still_tie_with_one() {
    let mut builder = Project::builder();
    for id in ["a", "b", "c"] {
        builder.activity(id, 5000, 0).crash(4997, 1);
    }
    builder
        .activity("d", 4, 0)
        .crash(2, 2)
        .after("a")
        .after("b")
        .after("c");
    builder.activity("free", 1, 0).crash(0, 0).after("d");
    add_awkward(&mut builder);
    let project = builder.build().unwrap();
    let curve = timecost_cpm::curve(&project).unwrap();
    let points: Vec<_> = curve
        .points()
        .iter()
        .map(|point| (point.duration().to_f64(), point.extra_cost().to_f64()))
        .collect();
    assert_eq!(points, [(5005.0, 0.0), (5004.0, 0.0), (4999.0, 5.0)]);
    assert!(Number::ZERO < *curve.relative_error() && *curve.relative_error() < number("1e-12"));
    assert!(!timecost_cpm::prove(&project, &curve).unwrap().is_exact());
    assert_eq!(
        *timecost_cpm::within_budget(&project, 3)
            .unwrap()
            .decision()
            .duration(),
        5001.into()
    );
    assert_eq!(
        timecost_cpm::least_total_cost(&project, 1)
            .unwrap()
            .decision()
            .ties(),
        [4999.into()..=5004.into()]
    );
}

#[test]
fn slopes_too_far_apart_are_an_overflow() {
    let mut builder = Project::builder();
    builder.activity("dust", 2, 0).crash(1, number("1e-20"));
    builder.activity("gold", 2, 0).crash(1, number("1e20"));
    assert_eq!(
        timecost_cpm::curve(&builder.build().unwrap()),
        Err(Error::Overflow)
    );
}

#[test]
fn the_unit_of_time_does_not_add_steps() {
    let steps = |unit: i64| {
        let mut builder = Project::builder();
        builder.activity("a", 9 * unit, 0).crash(4 * unit, 10);
        builder.activity("b", 7 * unit, 0).crash(5 * unit, 6);
        let count = std::cell::Cell::new(0);
        let tick = |_| count.set(count.get() + 1);
        timecost_cpm::Solver::new(&builder.build().unwrap())
            .on_progress(&tick)
            .curve()
            .unwrap();
        count.get()
    };
    assert_eq!([steps(1), steps(1_000_000_000_000)], [2, 2]);
}

#[test]
fn durations_do_not_tie_just_because_a_rounded_curve_has_large_costs() {
    let mut builder = Project::builder();
    builder
        .activity("A", 10_i64.pow(16), 0)
        .crash(0, 10_i64.pow(16));
    let project = builder.build().unwrap();
    let error = Number::ONE / Number::from(10_i64.pow(13));
    let curve = timecost_cpm::curve(&project)
        .unwrap()
        .with_relative_error(error);
    let decide = |goal: Goal| goal.deadline(5).decide(&project, &curve).unwrap();
    assert!(decide(Goal::new()).ties().is_empty());
    assert_eq!(*decide(Goal::new().indirect(2)).duration(), Number::ZERO);
    assert_eq!(
        decide(Goal::new().indirect(1)).ties(),
        [0.into()..=5.into()]
    );
}
