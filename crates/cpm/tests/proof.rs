//! The checker accepts the solver's certificates, and rejects every kind of damage.

use timecost_cpm::{Error, Solver};
use timecost_network::proof::{Checker, Constraint, Flaw, Step};
use timecost_network::{Curve, Node, Number, Project};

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

fn step(flows: Vec<(Constraint, i128)>, durations: &[(Node, i64)], deadline: i64) -> Step {
    let mut step = Step::default();
    let by_index = |&(node, ticks): &(Node, i64)| (node.activity().unwrap(), ticks);
    (step.flows, step.deadline) = (flows, deadline);
    step.durations = durations.iter().map(by_index).collect();
    step
}

fn curve(points: &[(i32, i32)]) -> Curve {
    let points = points.iter().map(|point| (point.0.into(), point.1.into()));
    Curve::new(&Number::ZERO, points).unwrap()
}

/// The path of an activity that has no links.
fn alone(node: Node) -> [Constraint; 3] {
    [
        Constraint::EarliestStart,
        Constraint::Duration,
        Constraint::End,
    ]
    .map(|kind| kind(node))
}

fn along(path: &[Constraint], flow: i128) -> Vec<(Constraint, i128)> {
    path.iter().map(|&constraint| (constraint, flow)).collect()
}

/// The true cost at 9 days is 1. Between two breakpoints, the certificate lets the free activity
/// overrun and shortens a paid one too much, which together meet the bound.
#[test]
fn a_schedule_between_breakpoints_must_meet_its_deadline_too() {
    let mut builder = Project::builder();
    builder.activity("Z", 20, 0).crash(0, 0);
    builder.activity("P", 10, 0).crash(5, 5);
    builder.activity("Q", 9, 0).crash(8, 2);
    let project = builder.build().unwrap();
    let [z, p, q] = ["Z", "P", "Q"].map(|id| Node::from(project.find(id).unwrap()));
    let wrong = curve(&[(20, 0), (10, 0), (8, 4)]);
    let mut checker = Checker::new(&project, &wrong, &Number::from(2)).unwrap();
    for step in [
        step(along(&alone(z), 1), &[(z, 10)], 10),
        step(along(&alone(p), 2), &[(z, 11), (p, 8)], 9),
        step(along(&alone(q), 4), &[(z, 8), (q, 8)], 8),
    ] {
        drop(checker.step(&step));
    }
    let error = checker.finish(&alone(q)).unwrap_err();
    assert_eq!((error.flaw(), error.duration()), (&Flaw::Late, &9.into()));
    let right = curve(&[(20, 0), (10, 0), (9, 1), (8, 4)]);
    assert_eq!(timecost_cpm::curve(&project), Ok(right));
}

/// A chain of two activities that save a day each, for 10 and for 30, and its path.
fn chain() -> (Project, [Node; 2], [Constraint; 5]) {
    let mut builder = Project::builder();
    let a = Node::from(builder.activity("A", 5, 0).crash(4, 30).index());
    let b = Node::from(builder.activity("B", 5, 0).crash(4, 10).after("A").index());
    let project = builder.build().unwrap();
    let link = Constraint::Link(project.links()[0].index());
    let ([start, first, _], [_, second, end]) = (alone(a), alone(b));
    (project, [a, b], [start, first, link, second, end])
}

#[test]
fn a_contracted_activity_cannot_hide_its_price() {
    let (project, [a, b], path) = chain();
    // Crashing the dear activity first needs a flow of 30 through the cheap one, which has room for 10.
    let wrong = curve(&[(10, 0), (9, 30)]);
    let mut checker = Checker::new(&project, &wrong, &Number::ONE).unwrap();
    checker.contract(&[Constraint::Duration(b)]).unwrap();
    let error = checker.step(&step(along(&path, 30), &[(a, 4)], 9));
    assert_eq!(error.unwrap_err().flaw(), &Flaw::NoRoom);

    // Nor in small amounts, each within a contraction of its own.
    let mut checker = Checker::new(&project, &wrong, &Number::ONE).unwrap();
    checker.contract(&[Constraint::Duration(b)]).unwrap();
    let results = [6, 10, 11].map(|flow| {
        let result = checker
            .contract(&[])
            .and(checker.augment(&along(&path, flow)));
        result
            .and(checker.expand())
            .map_err(|error| error.flaw().clone())
    });
    assert_eq!(results, [Ok(()), Ok(()), Err(Flaw::NoRoom)]);
}

#[test]
fn paces_and_contractions_stand_for_durations_and_flows() {
    let (project, [a, b], path) = chain();
    let right = curve(&[(10, 0), (9, 10), (8, 40)]);
    let prove = |stops: bool| {
        let mut checker = Checker::new(&project, &right, &Number::ONE)?;
        let mut first = step(along(&path, 10), &[], 9);
        first.paces = vec![(Constraint::Duration(b), -1)];
        checker.step(&first)?;
        checker.augment(&along(&path, 20))?;
        checker.contract(&path[2..])?;
        let mut second = step(along(&path[..2], 30), &[], 8);
        second.paces = vec![(Constraint::Duration(a), -1)];
        second
            .paces
            .extend(stops.then_some((Constraint::Duration(b), 0)));
        checker.step(&second)?;
        checker.finish(&path)
    };
    assert!(prove(true).unwrap().is_exact());
    let error = prove(false).unwrap_err();
    assert_eq!(error.flaw(), &Flaw::DurationOutOfRange("B".into()));
}

#[test]
fn nothing_is_proved_after_a_call_has_failed() {
    let (project, _, path) = chain();
    let certificate = Solver::new(&project).certificate().unwrap();
    let right = timecost_cpm::curve(&project).unwrap();
    let mut checker = Checker::new(&project, &right, certificate.scale()).unwrap();
    let error = checker.expand().unwrap_err();
    for step in certificate.steps() {
        assert_eq!(checker.step(step), Err(error.clone()));
    }
    assert_eq!(checker.finish(&path), Err(error));
}

/// Large enough for nested windows and for the checker to take its schedules in several batches.
#[test]
fn a_long_ladder_is_proved_and_a_cent_less_is_not() {
    let mut builder = Project::builder();
    for row in 0..1500_i64 {
        let (normal, saved) = (100 + row * 7919 % 900, 1 + row * 31 % 90);
        let activity = builder.activity(&row.to_string(), normal, 0);
        let activity = activity.crash(normal - saved, saved * (1 + row * 104_729 % 5003));
        let earlier = [row - 2, row - 1 - row % 3]
            .into_iter()
            .filter(|row| *row >= 0);
        earlier.fold(activity, |activity, row| activity.after(&row.to_string()));
    }
    let project = builder.build().unwrap();
    let right = timecost_cpm::curve(&project).unwrap();
    assert!(right.points().len() > 500);
    assert!(timecost_cpm::prove(&project, &right).unwrap().is_exact());
    let cheaper = right.points().iter().enumerate().map(|(place, point)| {
        let cent = Number::from(i32::from(place == 300)) / Number::from(100);
        (point.duration().clone(), point.extra_cost() - cent)
    });
    let cheaper = Curve::new(&Number::ZERO, cheaper).unwrap();
    let Err(Error::Proof(error)) = timecost_cpm::prove(&project, &cheaper) else {
        panic!("a false curve was proved");
    };
    assert_eq!(error.flaw(), &Flaw::WrongCost);
}
