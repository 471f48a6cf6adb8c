//! Files handed to the solver for real calendars.

use jiff::civil::{DateTime, date};
use timecost_dated::{Problem, Solver, Step};
use timecost_io::{Options, read_crash_table};
use timecost_network::{Number, Project, Schedule};
use timecost_schedules::{CrashData, ReadOptions, ScheduleFile, TableCalendar, Timeline};

fn open(schedule: &str, crash: &str, options: &ReadOptions) -> (Project, Timeline, Problem) {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../../fixtures/schedules");
    let bytes = |name| std::fs::read(format!("{folder}/{name}")).unwrap();
    let table = read_crash_table(&bytes(crash), &Options::new()).unwrap();
    let file = ScheduleFile::read(&bytes(schedule), options).unwrap();
    let (project, timeline) = file.to_project(&CrashData::from_table(table)).unwrap();
    let problem = timeline.problem(&project, &[]).unwrap();
    (project, timeline, problem)
}

fn fault(name: &str) -> Problem {
    let [schedule, crash] = ["xer", "csv"].map(|extension| format!("faults/{name}.{extension}"));
    open(&schedule, &crash, &ReadOptions::new()).2
}

fn end_of(year: i16, month: i8, day: i8) -> Option<DateTime> {
    Some(date(year, month, day).at(23, 59, 59, 0))
}

#[test]
fn side_jobs_with_float_are_left_alone() {
    let plan = Solver::new(&fault("needless-days"))
        .plan(end_of(2028, 4, 21))
        .unwrap();
    assert!(
        plan.is_proven() && plan.cost() <= 416_900.into(),
        "{plan:?}"
    );
}

#[test]
fn a_budget_is_used() {
    let curve = Solver::new(&fault("budget-unused")).curve().unwrap();
    assert_eq!(
        curve.within(&5200.into()).unwrap().finish().date(),
        date(2027, 3, 19)
    );
}

#[test]
fn the_files_latest_dates_are_kept_on_request() {
    let mut problem = fault("interim-milestone");
    let cost = |problem: &Problem| {
        Solver::new(problem)
            .plan(end_of(2027, 3, 24))
            .unwrap()
            .cost()
    };
    assert!(cost(&problem) < 1000.into());
    problem.keep_latest_dates();
    assert_eq!(cost(&problem), 1000.into());
}

#[test]
fn shortening_before_an_expected_finish_gains_nothing() {
    let plan = Solver::new(&fault("expected-finish"))
        .plan(end_of(2027, 3, 24))
        .unwrap();
    assert_eq!((plan.cost(), plan.is_proven()), (1800.into(), true));
}

#[test]
fn every_plan_suits_the_project_and_its_timeline() {
    let options = ReadOptions::new().project("ROAD");
    let (project, timeline, problem) = open("two-projects.xer", "road-crash.csv", &options);
    let curve = Solver::new(&problem).curve().unwrap();
    assert!(curve.is_proven() && curve.plans().len() > 2);
    for plan in curve.plans() {
        let schedule = Schedule::new(&project, &plan.durations()).unwrap();
        assert_eq!(schedule.extra_cost(), plan.extra_cost());
        assert_eq!(timeline.finish(&project, &schedule), Ok(plan.finish()));
        assert_eq!(
            problem.time_at(plan.finish()),
            timeline.time_at(plan.finish())
        );
    }
}

#[test]
fn on_one_calendar_lags_and_floats_are_those_of_the_axis() {
    let (project, timeline, problem) = open(
        "pump-station.xer",
        "pump-station-crash.csv",
        &ReadOptions::new(),
    );
    let plan = Solver::new(&problem).plan(end_of(2027, 5, 14)).unwrap();
    assert_eq!(plan.cost(), 15_500.into());
    let (dates, schedule) = (
        problem.dates(&plan),
        Schedule::new(&project, &plan.durations()).unwrap(),
    );
    for (link, place) in project.links().iter().zip(timeline.dated_links(&project)) {
        let own = (dates.lag(place.unwrap()), dates.is_driving(place.unwrap()));
        assert_eq!(
            own,
            (link.lag(), schedule.is_driving(link.index())),
            "{link:?}"
        );
    }
    for (activity, node) in project.activities().zip(timeline.dated_nodes(&project)) {
        let (own, timing) = (dates.node(node.unwrap()), schedule.timing(activity.index()));
        assert_eq!(
            (&own.total_float, &own.free_float),
            (&timing.total_float(), &timing.free_float()),
            "{activity:?}"
        );
    }
}

#[test]
fn a_table_with_a_calendar_is_solved_in_steps() {
    let mut builder = Project::builder();
    builder.activity("A", 8, 0).crash(2, 60);
    let (project, timeline) = (
        builder.build().unwrap(),
        TableCalendar::new(date(2027, 3, 1)).timeline(),
    );
    let problem = timeline.problem(&project, &[]).unwrap();
    let deadline = problem.moment_at(&timeline.time_at(end_of(2027, 3, 7).unwrap()));
    let plan = Solver::new(&problem)
        .step(Step::days(2))
        .plan(Some(deadline))
        .unwrap();
    assert_eq!(plan.durations(), [Number::from(4)]);
}
