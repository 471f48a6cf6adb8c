//! Milestones on a project small enough to work out by hand.

use timecost_cpm::{Error, Goal, Limit, Solver};
use timecost_network::proof::{Checker, Constraint, Flaw};
use timecost_network::{Curve, Milestone, Number, Project, Schedule};

/// The shell leads to the roof, and to the fit-out that ends the project at 20 days.
fn site(finish_by: i32, penalty: Option<i32>) -> Project {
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
}

fn points(curve: &Curve) -> Vec<(i64, i64)> {
    let whole = |number: &Number| number.to_i64().unwrap();
    (curve.points().iter())
        .map(|point| (whole(point.duration()), whole(point.extra_cost())))
        .collect()
}

#[test]
fn the_curve_begins_at_the_cheapest_plan_that_keeps_the_milestones() {
    let project = site(10, None);
    let curve = timecost_cpm::curve(&project).unwrap();
    // The roof gives a day for 100 and the shell one for 300. The shell's next day gives the 100 back.
    assert_eq!(
        points(&curve),
        [(19, 400), (18, 600), (16, 1100), (15, 1400)]
    );
    assert!(timecost_cpm::prove(&project, &curve).unwrap().is_exact());
    let plan = timecost_cpm::by_deadline(&project, 30).unwrap();
    assert_eq!(plan.schedule().duration(), &19.into());
    assert!(
        plan.schedule()
            .timing(project.find("roof").unwrap())
            .is_critical()
    );
    assert!(matches!(
        timecost_cpm::within_budget(&project, 399),
        Err(Error::OverBudget { .. })
    ));
}

#[test]
fn a_penalty_is_paid_while_that_is_cheaper_than_crashing() {
    let project = site(10, Some(80));
    let solution = timecost_cpm::solve(&project).unwrap();
    assert_eq!(
        points(solution.curve()),
        [(20, 160), (18, 600), (16, 1100), (15, 1400)]
    );
    assert_eq!(solution.late_costs(), [160, 0, 0, 0].map(Number::from));
    let plan = solution
        .plan(&Goal::new().deadline(19).indirect(10))
        .unwrap();
    assert_eq!(plan.schedule().extra_cost(), &300.into());
    assert_eq!(plan.schedule().late_cost(), &80.into());
    assert_eq!(plan.decision().total_cost(), 570.into());
    let step = timecost_cpm::explain(&project)
        .unwrap()
        .next()
        .unwrap()
        .unwrap();
    assert_eq!(step.cost_slope(), &220.into());
    assert_eq!(
        step.limits(),
        [Limit::Milestone(project.find("roof").unwrap().into())]
    );
}

#[test]
fn a_milestone_that_cannot_be_kept_names_its_earliest_time_and_chain() {
    let project = site(7, None);
    let Err(Error::Milestone(impossible)) = timecost_cpm::curve(&project) else {
        panic!("the roof was kept");
    };
    assert_eq!(
        impossible.to_string(),
        "roof cannot finish by 7: its earliest finish is 8"
    );
    let chain = impossible
        .earliest()
        .chain()
        .iter()
        .map(|&activity| project.label(activity));
    assert!(chain.eq(["shell", "roof"]));
}

#[test]
fn floats_count_to_a_milestone_that_is_kept_anyway() {
    let project = site(15, None);
    let roof = project.find("roof").unwrap();
    assert_eq!(
        Schedule::normal(&project).timing(roof).total_float(),
        3.into()
    );
    assert_eq!(
        timecost_cpm::curve(&project),
        timecost_cpm::curve(&site(99, None))
    );
}

#[test]
fn a_curve_that_ignores_a_milestone_is_not_proved() {
    let free = timecost_cpm::curve(&site(99, None)).unwrap();
    assert!(matches!(
        timecost_cpm::prove(&site(10, None), &free),
        Err(Error::Proof(_))
    ));
}

/// The certificate of a roof that must be on time has a flow of 300 through its milestone.
#[test]
fn a_milestone_takes_no_more_flow_than_its_penalty() {
    let (strict, mut lenient) = (site(10, None), site(10, None));
    let roof = lenient.find("roof").unwrap();
    lenient
        .set_milestone(Milestone::finish_by(roof, 10).with_late_penalty(80))
        .unwrap();
    let certificate = Solver::new(&strict).certificate().unwrap();
    let first = &certificate.steps()[0];
    assert!(
        first
            .flows
            .contains(&(Constraint::LatestFinish(roof.into()), 300))
    );
    let curve = timecost_cpm::curve(&strict).unwrap();
    let mut checker = Checker::new(&lenient, &curve, certificate.scale()).unwrap();
    assert_eq!(checker.step(first).unwrap_err().flaw(), &Flaw::Malformed);
}
