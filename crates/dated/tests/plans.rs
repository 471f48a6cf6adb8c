//! Projects small enough to check with a wall calendar. 1 March 2027 is a Monday.
//! `cargo xtask verify` compares far more with brute force.

use jiff::civil::{DateTime, Weekday, date, time};
use std::cell::Cell;
use timecost_calendar::{Calendar, Day, Week};
use timecost_dated::model::{Lag, Link, Model, Node, Rules, WorkCalendar};
use timecost_dated::{Error, Milestone, Network, Plan, Problem, Reason, Solver, Step};
use timecost_network::LinkKind::{self, FinishToStart};
use timecost_network::{Number, Project};

const DAY: i64 = 8 * 3600;
const WEEKDAYS: usize = 1;
const EVERY_DAY: usize = 2;

fn evening(day: i8) -> DateTime {
    date(2027, 3, day).at(16, 0, 0, 0)
}

fn number(text: &str) -> Number {
    text.parse().unwrap()
}

/// An activity's calendar, normal days, crash days and cost of a day saved.
type Row = (usize, i64, &'static str, i64);

fn model(rows: &[Row], links: &[(usize, usize)]) -> Model {
    let every_day = Week::every_day(&Day::new([(time(8, 0, 0, 0), time(16, 0, 0, 0))]));
    let weekdays =
        (every_day.clone().with(Weekday::Saturday, Day::off())).with(Weekday::Sunday, Day::off());
    let mut model = Model::new(date(2027, 3, 1).at(8, 0, 0, 0), Rules::Primavera);
    let calendars =
        [weekdays, every_day].map(|week| WorkCalendar::new("", Calendar::new(week), DAY));
    model.calendars.extend(calendars);
    model.calendar = WEEKDAYS;
    model.nodes.extend(
        ('A'..)
            .zip(rows)
            .map(|(id, row)| Node::new(id, row.0, row.1 * DAY)),
    );
    model.links.extend(
        links
            .iter()
            .map(|&(from, to)| Link::new(from, to, FinishToStart)),
    );
    model
}

fn priced(model: Model, rows: &[Row]) -> Problem {
    let mut problem = Problem::new(Network::new(model).unwrap());
    for (activity, &(_, normal, crash, slope)) in rows.iter().enumerate() {
        let (normal, crash) = (Number::from(normal), number(crash));
        let cost = (&normal - &crash) * Number::from(slope);
        let mut points = vec![(normal, Number::ZERO), (crash, cost)];
        points.dedup();
        problem.set_costs(activity, &points).unwrap();
    }
    problem
}

fn problem(rows: &[Row], links: &[(usize, usize)]) -> Problem {
    priced(model(rows, links), rows)
}

/// A ends on Monday the 8th, B on the 15th, and C, beside them, on the 3rd.
const POUR_AND_CURE: [Row; 3] = [
    (WEEKDAYS, 6, "4", 500),
    (EVERY_DAY, 7, "4", 200),
    (WEEKDAYS, 3, "1", 0),
];

fn days(plan: &Plan) -> String {
    format!("{:?}", plan.durations())
}

#[test]
fn the_curve_has_every_efficient_plan_and_answers_each_question() {
    let (problem, told) = (problem(&POUR_AND_CURE, &[(0, 1)]), Cell::new((0, 1)));
    let progress = |done, total| told.set((done, total));
    let curve = Solver::new(&problem)
        .verify_flows(true)
        .progress(&progress)
        .curve()
        .unwrap();
    let points = curve
        .plans()
        .iter()
        .map(|it| (it.finish().day(), it.cost().to_i64().unwrap()));
    let expected = [
        (15, 0),
        (14, 200),
        (13, 400),
        (12, 500),
        (11, 700),
        (10, 900),
        (9, 1100),
        (8, 1600),
    ];
    assert_eq!(points.collect::<Vec<_>>(), expected);
    assert!(curve.is_proven() && curve.verified_flows() >= expected.len());
    assert_eq!(told.get().0, told.get().1);
    assert_eq!(curve.within(&699.into()).unwrap().finish(), evening(12));
    assert!(curve.by(evening(7)).is_none());
    let with_overhead =
        |plan: &Plan| plan.cost() + Number::from(180 * i64::from(plan.finish().day()));
    assert_eq!(curve.least_by(with_overhead).finish(), evening(12));
    let changes = curve.plans()[3].changes_from(&curve.plans()[2]);
    let costs: Vec<_> = changes
        .iter()
        .map(|it| (it.activity, it.cost.clone()))
        .collect();
    assert_eq!(costs, [(0, 500.into()), (1, (-400).into())]);
}

#[test]
fn floats_and_reasons_are_those_of_the_true_dates() {
    let problem = problem(&POUR_AND_CURE, &[(0, 1)]);
    let plan = Solver::new(&problem).plan(Some(evening(12))).unwrap();
    assert_eq!(
        days(&plan),
        "[5, 7, 3]",
        "what is free is not shortened without need"
    );
    let dates = problem.dates(&plan);
    assert_eq!(
        [0, 1, 2].map(|it| dates.activity(it).total_float.clone()),
        [0, 0, 7].map(Number::from)
    );
    assert_eq!(dates.activity(2).late_finish, evening(12));
    assert!(dates.is_driving(0));
    let explained = [0, 1, 2].map(|activity| problem.explain(&plan, activity).unwrap());
    let reasons = explained.each_ref().map(|it| it.reason);
    assert_eq!(
        reasons,
        [Reason::Shortened, Reason::NotNeeded, Reason::HasFloat]
    );
    assert_eq!(explained[0].longer.as_ref().unwrap().finish, evening(15));
}

#[test]
fn a_milestone_is_kept_paid_for_or_refused() {
    let with = |milestone| {
        let mut problem = problem(&POUR_AND_CURE, &[(0, 1)]);
        problem.keep(milestone).unwrap();
        (Solver::new(&problem).plan(None), problem)
    };
    let (kept, problem) = with(Milestone::finish(2, evening(2)));
    assert_eq!(days(kept.as_ref().unwrap()), "[6, 7, 2]");
    assert_eq!(
        problem.dates(&kept.unwrap()).activity(2).total_float,
        Number::ZERO
    );
    assert_eq!(problem.normal_dates().activity(2).total_float, (-1).into());
    let paid = with(Milestone::finish(1, evening(11)).penalty(180))
        .0
        .unwrap();
    assert_eq!(
        (paid.extra_cost(), paid.late_cost()),
        (&500.into(), &180.into())
    );
    let Err(Error::Milestone {
        earliest,
        chain,
        proven,
        ..
    }) = with(Milestone::finish(1, evening(7))).0
    else {
        panic!("B cannot finish by the 7th");
    };
    assert_eq!(
        (earliest, chain.join(" "), proven),
        (evening(8), "A B".into(), true)
    );
}

#[test]
fn the_step_is_a_day_unless_the_data_or_the_date_needs_less() {
    let step = |crash, deadline| {
        let problem = problem(&[(WEEKDAYS, 5, crash, 80)], &[]);
        let plan = Solver::new(&problem).plan(Some(deadline)).unwrap();
        (problem.step_in_days(plan.step()), plan.cost())
    };
    assert_eq!(step("3", evening(4)), (1.into(), 80.into()));
    assert_eq!(step("3.5", evening(4)), (number("0.5"), 80.into()));
    assert_eq!(step("3.9875", evening(4)), (number("0.125"), 80.into()));
    let six_minutes_sooner = date(2027, 3, 4).at(15, 54, 0, 0);
    assert_eq!(
        step("3.9875", six_minutes_sooner),
        (Number::ONE / Number::from(480), 81.into())
    );
    let problem = problem(&[(WEEKDAYS, 5, "2", 80)], &[]);
    let by = |step, day| Solver::new(&problem).step(step).plan(Some(evening(day)));
    assert_eq!(days(&by(Step::days(2), 4).unwrap()), "[3]");
    assert!(
        matches!(by(Step::days(2), 2), Err(Error::Deadline { earliest, .. }) if earliest == evening(3))
    );
    assert_eq!(by(Step::days(0), 4).unwrap_err(), Error::Step);
}

#[test]
fn a_percentage_lag_is_solved_by_branching() {
    let rows = [(WEEKDAYS, 8, "2", 100), (WEEKDAYS, 4, "2", 130)];
    let mut model = model(&rows, &[]);
    model
        .links
        .push(Link::new(0, 1, FinishToStart).with_lag(Lag::Percent(50.0), WEEKDAYS));
    // Sixteen days must become twelve. Each day of A saves a day and a half.
    let plan = Solver::new(&priced(model, &rows))
        .plan(Some(evening(16)))
        .unwrap();
    assert_eq!(
        (days(&plan), plan.is_proven(), plan.is_step_exact()),
        ("[5, 4]".into(), true, false)
    );
}

#[test]
fn past_the_limit_on_size_a_plan_is_still_true_but_not_proven() {
    let problem = problem(&POUR_AND_CURE, &[(0, 1)]);
    let plan = Solver::new(&problem)
        .arc_limit(4)
        .plan(Some(evening(12)))
        .unwrap();
    assert!(plan.finish() <= evening(12) && plan.graph_arcs() <= 4);
    assert!(plan.is_coarsened() && plan.bound().is_none() && !plan.is_proven());
}

#[test]
fn prices_whose_common_denominator_passes_128_bits_stay_exact() {
    let ranges = [
        97, 89, 83, 79, 73, 71, 67, 61, 59, 53, 47, 43, 41, 37, 31, 29, 23, 19, 17, 13, 11, 7, 101,
        103,
    ];
    let mut builder = Project::builder();
    for range in ranges {
        builder
            .activity(&range.to_string(), 200, 0)
            .crash(200 - range, 1);
    }
    let problem = Problem::on_one_axis(&builder.build().unwrap(), &[]).unwrap();
    let solver = Solver::new(&problem).verify_flows(true);
    let plan = solver.plan(Some(problem.moment_at(&195.into()))).unwrap();
    assert_eq!(
        plan.cost(),
        ranges
            .map(|range| Number::from(5) / Number::from(range))
            .into_iter()
            .sum()
    );
    assert!(plan.is_proven());
}

#[test]
fn a_project_on_one_axis_saves_whole_steps() {
    let mut builder = Project::builder();
    builder.activity("A", 5, 0).crash(2, 30);
    builder
        .activity("B", 4, 0)
        .crash(1, 60)
        .link("A", LinkKind::FinishToFinish, 2);
    let mut project = builder.build().unwrap();
    let solve = |project: &Project| {
        let problem = Problem::on_one_axis(project, &[number("1.5")]).unwrap();
        let solver = Solver::new(&problem).step(Step::days(number("1.5")));
        let plan = solver.plan(Some(problem.moment_at(&5.into()))).unwrap();
        (days(&plan), problem.time_at(plan.finish()), plan.cost())
    };
    assert_eq!(solve(&project), ("[2, 4]".into(), 4.into(), 30.into()));
    project.lock(project.find("B").unwrap(), 3).unwrap();
    assert_eq!(solve(&project), ("[2, 3]".into(), 4.into(), 50.into()));
}

#[test]
fn a_project_on_one_axis_brings_its_milestones() {
    let mut builder = Project::builder();
    builder.activity("A", 5, 0).crash(2, 30).arrow("1", "2");
    let second = builder.activity("B", 4, 0).crash(1, 60).arrow("2", "3");
    second.finish_by(number("5.5")).late_penalty(15);
    let middle = builder.event("2");
    builder.milestone(timecost_network::Milestone::finish_by(middle, 4));
    let problem = Problem::on_one_axis(&builder.build().unwrap(), &[]).unwrap();
    let plan = Solver::new(&problem).plan(None).unwrap();
    assert_eq!(
        (days(&plan), plan.late_cost()),
        ("[2, 4]".into(), &number("7.5"))
    );
    assert_eq!(problem.dates(&plan).milestones().len(), 2);
}

#[test]
fn faulty_input_is_an_error() {
    let rows = [(WEEKDAYS, 5, "5", 0); 2];
    assert!(matches!(
        Network::new(model(&rows, &[(0, 1), (1, 0)])),
        Err(Error::Network(_))
    ));
    assert!(matches!(
        Network::new(model(&rows, &[(0, 2)])),
        Err(Error::Model(_))
    ));
    assert!(matches!(
        Network::new(model(&[(WEEKDAYS, 3_000_000, "0", 0)], &[])),
        Err(Error::OutOfTime { .. })
    ));
    let mut problem = problem(&rows, &[]);
    let concave = [(5, 0), (4, 9), (3, 10)].map(|(days, cost)| (days.into(), cost.into()));
    assert!(matches!(
        problem.set_costs(0, &concave),
        Err(Error::Costs { .. })
    ));
    assert_eq!(
        problem.keep(Milestone::finish(2, evening(1))),
        Err(Error::NoSuchActivity(2))
    );
}
