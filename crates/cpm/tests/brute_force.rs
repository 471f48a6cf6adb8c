//! Tiny random projects against trying every whole duration of every activity.

mod common;

use common::{brute_force, cost, project_with_milestones};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use timecost_cpm::{Error, Goal, Solver};
use timecost_network::proof::Checker;
use timecost_network::{Number, Project, Schedule};

fn durations(project: &Project, schedule: &Schedule) -> Vec<Number> {
    project
        .activities()
        .map(|activity| schedule.timing(activity.index()).duration())
        .collect()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 400, rng_seed: RngSeed::Fixed(2), failure_persistence: None, ..Default::default() })]

    #[test]
    fn the_curve_is_the_least_cost_of_every_deadline(project in project_with_milestones(5), eager: bool) {
        let curve = Solver::new(&project).eager(eager).curve();
        let least = brute_force(&project);
        if least.is_empty() {
            prop_assert!(matches!(curve, Err(Error::Milestone(_))));
            return Ok(());
        }
        let curve = curve.unwrap();
        prop_assert_eq!(least.keys().next(), Some(curve.shortest_duration()));
        if project.milestones().is_empty() {
            prop_assert_eq!(curve.normal_duration().clone(), Schedule::normal(&project).duration().clone());
        }
        for deadline in least.keys() {
            let cheapest = least.range(..=deadline).map(|(_, cost)| cost.clone()).min();
            prop_assert_eq!(curve.extra_cost_at(deadline), cheapest);
        }
    }

    #[test]
    fn every_way_gives_the_same_minimal_schedules(project in project_with_milestones(30), eager: bool) {
        prop_assume!(project.check_milestones().is_ok());
        let mut solver = Solver::new(&project).eager(eager);
        let solution = solver.solve().unwrap();
        prop_assert_eq!(&solver.curve().unwrap(), solution.curve());
        prop_assert!(solver.prove(solution.curve()).unwrap().is_exact());
        let certificate = solver.certificate().unwrap();
        let mut checker = Checker::new(&project, solution.curve(), certificate.scale()).unwrap();
        certificate.steps().iter().try_for_each(|step| checker.step(step)).unwrap();
        prop_assert!(checker.finish(certificate.path()).unwrap().is_exact());
        for step in timecost_cpm::explain(&project).unwrap().map(Result::unwrap) {
            prop_assert!(!step.limits().is_empty() && !step.changes().is_empty());
            prop_assert_eq!(step.after(), &solution.schedule_by(step.after().duration()).unwrap());
            let deadline = (step.before().duration() + step.after().duration()) / Number::from(2);
            let goal = Goal::new().deadline(&deadline);
            let plan = solver.plan(&goal).unwrap();
            prop_assert_eq!(&plan, &solution.plan(&goal).unwrap());
            let least = cost(&project, plan.schedule()).unwrap();
            prop_assert_eq!(&least, plan.decision().extra_cost());
            prop_assert_eq!(plan.schedule().duration(), &deadline);
            for activity in project.activities() {
                let mut longer = durations(&project, plan.schedule());
                longer[activity.index().get()] += Number::ONE / Number::from(2);
                let still_meets = Schedule::new(&project, &longer).is_ok_and(|schedule| {
                    let is_no_later = cost(&project, &schedule).is_some() && schedule.late_cost() <= plan.schedule().late_cost();
                    *schedule.duration() <= deadline && is_no_later
                });
                prop_assert!(!still_meets, "{} is shortened without need", activity.id());
            }
        }
    }
}
