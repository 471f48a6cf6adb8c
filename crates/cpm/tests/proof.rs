//! The checker accepts the solver's certificates, and rejects every kind of damage.

use timecost_cpm::{Error, Solver};
use timecost_network::proof::{Checker, Constraint, Flaw, Step};
use timecost_network::{Curve, Number, Project};

struct Case {
    project: Project,
    curve: Curve,
    scale: Number,
    steps: Vec<Step>,
    path: Vec<Constraint>,
}

/// The steps cost 100, 900, 1000, 1800 and 1900 a day; `side` gets no flow down to 10 days.
fn project(side: i32) -> Project {
    let mut builder = Project::builder();
    builder.activity("A", 6, 0).crash(4, 1000);
    builder.activity("B", 3, 0).crash(2, 100).after("A");
    builder.activity("C", 8, 0).crash(6, 1800).after("A");
    builder.activity("D", 8, 0).crash(6, 1800);
    builder
        .activity("E", 6, 0)
        .crash(4, 1000)
        .after("B")
        .after("D");
    builder.activity("side", side, 0).crash(1, 50 * (side - 1));
    builder.build().unwrap()
}

fn check(damage: impl FnOnce(&mut Case)) -> Result<usize, Flaw> {
    let project = project(9);
    let certificate = Solver::new(&project).certificate().unwrap();
    let mut case = Case {
        curve: timecost_cpm::curve(&project).unwrap(),
        scale: certificate.scale().clone(),
        steps: certificate.steps().to_vec(),
        path: certificate.path().to_vec(),
        project,
    };
    damage(&mut case);
    let proved = Checker::new(&case.project, &case.curve, &case.scale).and_then(|mut checker| {
        case.steps.iter().try_for_each(|step| checker.step(step))?;
        checker.finish(&case.path)
    });
    proved
        .map(|proved| proved.steps())
        .map_err(|error| error.flaw().clone())
}

fn redraw(case: &mut Case, change: impl FnOnce(&mut Vec<(Number, Number)>)) {
    let mut points = case
        .curve
        .points()
        .iter()
        .map(|point| (point.duration().clone(), point.extra_cost().clone()))
        .collect();
    change(&mut points);
    case.curve = Curve::new(&Number::ZERO, points).unwrap();
}

#[test]
fn the_undamaged_certificate_holds() {
    assert_eq!(check(|_| {}), Ok(5));
}

#[test]
fn a_damaged_schedule_is_rejected() {
    assert_eq!(
        check(|case| case.steps[0].durations[0].1 = 1),
        Err(Flaw::DurationOutOfRange("B".into()))
    );
    assert_eq!(
        check(|case| case.steps[0].durations.clear()),
        Err(Flaw::BoundNotMet)
    );
    let needless = |case: &mut Case| {
        case.steps[0]
            .durations
            .push((case.project.find("side").unwrap(), 8))
    };
    assert_eq!(check(needless), Err(Flaw::WrongPrice("side".into())));
    // An activity that the certificate ignores is too long for the last deadlines.
    assert_eq!(check(|case| case.project = project(12)), Err(Flaw::Late));
}

#[test]
fn a_damaged_flow_is_rejected() {
    assert!(matches!(
        check(|case| case.steps[1].flows[0].1 += 1),
        Err(Flaw::Unbalanced(_))
    ));
    let scaled = |factor: i128| {
        move |case: &mut Case| {
            case.steps[0]
                .flows
                .iter_mut()
                .for_each(|flow| flow.1 *= factor)
        }
    };
    assert!(matches!(check(scaled(2)), Err(Flaw::WrongPrice(_))));
    assert!(matches!(check(scaled(0)), Err(Flaw::WrongPrice(_))));
    assert_eq!(check(scaled(-1)), Err(Flaw::Malformed));
    assert_eq!(
        check(|case| case.scale = Number::ONE / Number::from(7)),
        Err(Flaw::Scale)
    );
}

#[test]
fn a_damaged_curve_is_rejected() {
    let tiny = Number::ONE / Number::from(i64::MAX);
    assert_eq!(
        check(|case| redraw(case, |points| points[2].1 += tiny)),
        Err(Flaw::WrongCost)
    );
    assert_eq!(
        check(|case| redraw(case, |points| drop(points.remove(2)))),
        Err(Flaw::WrongCost)
    );
    // Leaving out the breakpoint's step as well does not hide it.
    let left_out = |case: &mut Case| {
        redraw(case, |points| drop(points.remove(2)));
        let step = case.steps.remove(1);
        case.steps[1].flows.splice(0..0, step.flows);
        case.steps[1].durations.splice(0..0, step.durations);
    };
    assert_eq!(check(left_out), Err(Flaw::WrongPrice("B".into())));
}

#[test]
fn a_curve_that_stops_short_is_rejected() {
    assert_eq!(check(|case| drop(case.steps.pop())), Err(Flaw::Coverage));
    let both = |case: &mut Case| {
        case.steps.pop();
        redraw(case, |points| drop(points.pop()));
    };
    assert_eq!(check(both), Err(Flaw::Path));
    assert_eq!(check(|case| _ = case.path.remove(1)), Err(Flaw::Path));
}

#[test]
fn another_projects_curve_is_not_proved() {
    let other = timecost_cpm::curve(&project(12)).unwrap();
    assert!(matches!(
        timecost_cpm::prove(&project(9), &other),
        Err(Error::Proof(_))
    ));
}
