//! The examples that the manual holds up against greedy crashing really defeat it.

use timecost_network::{Number, Project};

/// The project with every activity starting from these durations, so that none can lengthen again.
fn crashed_to(project: &Project, durations: &[Number]) -> Project {
    let mut builder = Project::builder();
    for (activity, duration) in project.activities().zip(durations) {
        let added = builder.activity(activity.id(), duration, activity.cost_at(duration).unwrap());
        let added = added.crash(activity.crash_duration(), activity.crash_cost());
        (activity.predecessors().iter()).fold(added, |added, link| {
            added.after(project.label(link.predecessor()))
        });
    }
    builder.build().unwrap()
}

/// How much more it costs to reach a deadline by the cheapest cut of each day, never undoing one.
fn overpaid(fixture: &str, deadline: i32) -> Number {
    let table = std::fs::read(format!(
        "{}/fixtures/{fixture}.csv",
        env!("CARGO_MANIFEST_DIR")
    ))
    .unwrap();
    let (mut project, _) = timecost_io::read(&table, &timecost_io::Options::new())
        .unwrap()
        .into_parts();
    let curve = timecost_cpm::curve(&project).unwrap();
    let normal = curve.normal_duration().to_i64().unwrap();
    for day in (i64::from(deadline)..normal).rev() {
        let plan = timecost_cpm::by_deadline(&project, day).unwrap();
        let durations = project
            .activities()
            .map(|activity| plan.schedule().timing(activity.index()).duration());
        project = crashed_to(&project, &durations.collect::<Vec<_>>());
    }
    project.normal_cost() - curve.direct_cost_at(&deadline.into()).unwrap()
}

#[test]
fn greedy_crashing_pays_too_much() {
    assert_eq!(
        [14, 13].map(|deadline| overpaid("footbridge", deadline)),
        [0.into(), 100.into()]
    );
    assert_eq!(
        [123, 121].map(|deadline| overpaid("bridge", deadline)),
        [0.into(), 400.into()]
    );
}
