//! Milestones in the project model.

use timecost_network::{Milestone, Number, ProblemKind, Project, Schedule};

fn number(text: &str) -> Number {
    text.parse().unwrap()
}

fn project() -> Project {
    let mut builder = Project::builder();
    builder
        .activity("dig", 4, 0)
        .crash(2, 10)
        .late_penalty(7)
        .finish_by(9)
        .finish_by(3);
    builder.activity("pour", 2, 0).after("dig");
    builder.activity("wait", 20, 0);
    builder.build().unwrap()
}

#[test]
fn a_later_milestone_replaces_the_one_at_the_same_end() {
    let mut project = project();
    let dig = project.find("dig").unwrap();
    assert_eq!(project.activity(dig).finish_by(), Some(&number("3")));
    assert_eq!(Schedule::normal(&project).late_cost(), &number("7"));
    project.set_milestone(Milestone::start_by(dig, 1)).unwrap();
    project
        .set_milestone(Milestone::finish_by(dig, number("4.5")))
        .unwrap();
    assert_eq!(project.activity(dig).late_penalty(), None);
    assert!(
        project
            .milestones()
            .iter()
            .map(Milestone::time_ticks)
            .eq([2, 9])
    );
    assert_eq!(
        Schedule::normal(&project).timing(dig).total_float(),
        number("0.5")
    );
}

#[test]
fn a_predecessor_has_the_float_of_a_milestone_after_it() {
    let mut project = project();
    let [dig, pour] = ["dig", "pour"].map(|id| project.find(id).unwrap());
    project
        .set_milestone(Milestone::finish_by(dig, 99))
        .unwrap();
    let float = |project: &Project| Schedule::normal(project).timing(dig).total_float();
    assert_eq!(float(&project), number("14"));
    for (time, penalty, expected) in [(9, 0, 3), (5, 1, 0), (5, 0, 14)] {
        project
            .set_milestone(Milestone::finish_by(pour, time).with_late_penalty(penalty))
            .unwrap();
        assert_eq!(float(&project), expected.into());
    }
}

#[test]
fn faulty_milestones_are_problems_and_change_nothing() {
    let mut builder = Project::builder();
    builder.activity("A", 1, 0).late_penalty(5);
    builder.activity("B", 1, 0).finish_by(1).late_penalty(-5);
    let problems = builder.build().unwrap_err().to_string();
    assert_eq!(
        problems,
        "activity A: it has a late penalty, but no time to finish by\n\
         activity B: the late penalty must not be negative"
    );
    let mut changed = project();
    let dig = changed.find("dig").unwrap();
    for time in ["1e30", "-1e30", "1e-30", "1e-17", "200000000000000000.5"] {
        let problem = changed
            .set_milestone(Milestone::finish_by(dig, number(time)))
            .unwrap_err();
        assert_eq!(problem.kind(), &ProblemKind::TimesTooLarge);
        assert_eq!(changed, project());
    }
}

#[cfg(feature = "serde")]
#[test]
fn milestones_are_written_and_read_back() {
    let mut project = project();
    let pour = project.find("pour").unwrap();
    project
        .set_milestone(Milestone::start_by(pour, number("-1/3")))
        .unwrap();
    let text = serde_json::to_string(&project).unwrap();
    assert_eq!(serde_json::from_str::<Project>(&text).unwrap(), project);
}
