//! Numbers, validation and the two passes.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use timecost_network::LinkKind::{FinishToFinish, FinishToStart, StartToFinish, StartToStart};
use timecost_network::{Curve, DurationError, Number, Project, ProjectBuilder, Schedule};

fn number(text: &str) -> Number {
    text.parse().unwrap()
}

fn build(describe: impl FnOnce(&mut ProjectBuilder)) -> Result<Project, String> {
    let mut builder = Project::builder();
    describe(&mut builder);
    builder.build().map_err(|problems| problems.to_string())
}

/// Each activity's start, total float and free float.
fn floats(project: &Project) -> Vec<String> {
    let schedule = Schedule::normal(project);
    let timings = project
        .activities()
        .map(|activity| schedule.timing(activity.index()));
    timings
        .map(|timing| {
            format!(
                "{} {} {}",
                timing.start(),
                timing.total_float(),
                timing.free_float()
            )
        })
        .collect()
}

#[test]
fn numbers_read_and_print_exactly() {
    for (text, shown) in [
        ("-0.50", "-0.5"),
        ("1e3", "1000"),
        (".25", "0.25"),
        ("1/3", "0.3333333333333333"),
        ("123456789012345678901.25", "123456789012345678901.25"),
    ] {
        assert_eq!(number(text).to_string(), shown);
    }
    assert_eq!(
        format!("{:>6.2}|{:.0}", number("-1.005"), number("-0.4")),
        " -1.01|0"
    );
    for bad in [
        "", ".", "-", "1/0", "1e999", "NaN", "1_0", "1.2.3", "--1", "１",
    ] {
        assert!(bad.parse::<Number>().is_err(), "{bad}");
    }
    assert_eq!(Number::from_f64(0.1), Some(number("1/10")));
    assert_eq!(
        Number::from(i64::MIN) / Number::from(-1) - Number::ONE,
        Number::from(i64::MAX)
    );
}

#[test]
fn every_problem_is_reported_at_once() {
    let problems = build(|builder| {
        builder.activity("a", 3, 5).crash(4, 6).after("nobody");
        builder.activity("b", 3, 5).crash(2, 4).after("d");
        builder
            .activity("c", 9, 0)
            .crash(8, 10)
            .crash(6, 12)
            .after("b");
        builder.activity("d", -1, 0).after("c");
        builder.activity("a", 3, 0).crash(2, 1).crash(2, 2);
        builder.activity("e", 1, 0).after("e");
    });
    let expected = "\
activity a: its predecessor nobody is not an activity
activity a: the crash duration 4 is longer than the normal duration 3
activity b: the cost 4 at duration 2 is below the normal cost 5
activity b: the links form a loop: b -> c -> d -> b
activity c: the costs are not convex: a unit of time costs 10 to save down to duration 8, but only 1 below it
activity d: the duration -1 is negative
activity a: an earlier activity has the same id
activity a: the duration 2 has two different costs
activity e: the links form a loop: e -> e";
    assert_eq!(problems.unwrap_err(), expected);
    assert_eq!(build(|_| {}).unwrap_err(), "the project has no activities");
    let huge = build(|builder| {
        _ = builder
            .activity("a", number("1e12"), 0)
            .crash(number("1e-9"), 1)
    });
    assert!(huge.unwrap_err().contains("too many decimals"));
}

#[test]
fn the_hull_replaces_a_dent() {
    let project = build(|builder| {
        _ = builder
            .convex_hull(true)
            .activity("roof", 10, 100)
            .crash(5, 230)
            .crash(8, 200)
    })
    .unwrap();
    assert_eq!(
        project.activity(project.hulled()[0]).cost_at(&8.into()),
        Ok(152.into())
    );
}

#[test]
fn a_long_chain_given_backwards_needs_no_recursion() {
    let chain = |builder: &mut ProjectBuilder| {
        for index in 0..100_000 {
            builder
                .activity(&index.to_string(), 1, 0)
                .after(&(index + 1).to_string());
        }
        builder.activity("100000", 1, 0);
    };
    assert_eq!(build(chain).unwrap().shortest().chain().len(), 100_001);
}

#[test]
fn floats_follow_every_kind_of_link() {
    let project = build(|builder| {
        builder.activity("a", 8, 0);
        builder
            .activity("b", 9, 0)
            .link("a", StartToStart, 3)
            .link("a", FinishToFinish, 2);
        builder.activity("c", 7, 0).link("b", FinishToStart, -2);
        builder.activity("d", 5, 0).link("b", StartToFinish, 12);
        builder.activity("e", 1, 0).earliest_start(number("2.5"));
    })
    .unwrap();
    assert_eq!(
        floats(&project),
        ["0 0 0", "3 0 0", "10 0 0", "10 2 2", "2.5 13.5 13.5"]
    );
    let schedule = Schedule::normal(&project);
    let driving: Vec<bool> = project
        .links()
        .iter()
        .map(|link| schedule.is_driving(link.index()))
        .collect();
    assert_eq!(driving, [true, false, true, false]);
}

#[test]
fn an_arrow_into_a_last_event_is_free_until_the_end() {
    let project = build(|builder| {
        builder.activity("a", 2, 0).arrow("1", "2");
        builder.activity("b", 5, 0).arrow("1", "2");
        builder.activity("c", 4, 0).arrow("2", "3");
        builder.activity("d", 1, 0).arrow("2", "4");
    })
    .unwrap();
    assert!(project.is_arrow_diagram());
    assert_eq!(floats(&project), ["0 3 3", "0 0 0", "5 0 0", "5 3 3"]);
}

#[test]
fn crashing_everything_need_not_be_shortest() {
    let project = build(|builder| {
        builder.activity("dig", 9, 0).crash(7, 1);
        builder
            .activity("line", 5, 0)
            .crash(1, 1)
            .link("dig", FinishToFinish, 0);
        builder.activity("fill", 9, 0).link("line", StartToStart, 0);
    })
    .unwrap();
    assert_eq!(
        *Schedule::new(&project, &[7.into(), 1.into(), 9.into()])
            .unwrap()
            .duration(),
        15.into()
    );
    assert_eq!(
        (
            project.shortest().duration(),
            project.shortest().chain().len()
        ),
        (&11.into(), 3)
    );
}

fn locked_project() -> Project {
    let mut project = build(|builder| {
        builder
            .activity("a", 6, 100)
            .crash(3, 110)
            .earliest_start(1)
            .arrow("1", "2")
            .name("first");
        builder.activity("b", 2, 0).link("a", FinishToStart, 1);
    })
    .unwrap();
    project
        .lock(project.find("a").unwrap(), number("4.5"))
        .unwrap();
    project
}

#[test]
fn a_lock_counts_as_extra_cost() {
    let mut project = locked_project();
    let schedule = Schedule::normal(&project);
    assert_eq!(
        (schedule.duration(), schedule.extra_cost()),
        (&number("8.5"), &5.into())
    );
    assert!(matches!(
        project.lock(project.find("b").unwrap(), 1),
        Err(DurationError::OutOfRange { .. })
    ));
}

#[test]
fn a_curve_keeps_only_true_breakpoints() {
    let curve = |points: &[(i32, i32)]| {
        Curve::new(
            &10.into(),
            points
                .iter()
                .map(|&(duration, cost)| (duration.into(), cost.into())),
        )
    };
    let kept = curve(&[(9, 0), (8, 0), (7, 0), (6, 2), (4, 6)]).unwrap();
    assert_eq!(kept.points().len(), 3);
    assert_eq!(
        [5, 12, 3].map(|deadline| kept.direct_cost_at(&deadline.into())),
        [Some(14.into()), Some(10.into()), None]
    );
    assert!(
        curve(&[(9, 0), (8, 2), (7, 3)]).is_err()
            && curve(&[(9, 0), (9, 1)]).is_err()
            && curve(&[]).is_err()
    );
}

#[cfg(feature = "serde")]
#[test]
fn serde_reads_back_what_it_wrote_and_validates() {
    let text = serde_json::to_string(&locked_project()).unwrap();
    assert_eq!(
        serde_json::from_str::<Project>(&text).unwrap(),
        locked_project()
    );
    assert!(serde_json::from_str::<Project>(&text.replace("\"6\"", "\"-6\"")).is_err());
    let curve = Curve::new(&1.into(), [(3.into(), 0.into()), (2.into(), number("1/3"))]).unwrap();
    assert_eq!(
        serde_json::from_str::<Curve>(&serde_json::to_string(&curve).unwrap()).unwrap(),
        curve
    );
}

/// What the first release wrote must always read.
#[cfg(feature = "serde")]
#[test]
fn a_stored_project_still_reads() {
    let stored = r#"{"activities":[
        {"id":"a","name":"first","normal":["6","100"],"crash":[["4.5","105"]],"locked":true,
         "earliest_start":"1","earliest_finish":"0","arrow":["1","2"]},
        {"id":"b","name":"","normal":["2","0"],"crash":[],"locked":false,
         "earliest_start":"0","earliest_finish":"0","arrow":null}],
        "events":["1","2"],"hulled":[],
        "links":[{"predecessor":{"activity":"a"},"successor":{"activity":"b"},"kind":"FS","lag":"1"}]}"#;
    assert_eq!(
        serde_json::from_str::<Project>(stored).unwrap(),
        locked_project()
    );
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(3), failure_persistence: None, ..Default::default() })]

    #[test]
    fn arithmetic_is_exact(above: i64, below in 1..i64::MAX, other: i64) {
        let (ratio, other) = (Number::from(above) / Number::from(below), Number::from(other));
        prop_assert_eq!(&ratio * Number::from(below), Number::from(above));
        prop_assert_eq!(&(&ratio + &other - &other), &ratio);
        prop_assert_eq!(&number(&ratio.to_exact_string()), &ratio);
        prop_assert!(ratio.floor() <= ratio && ratio < ratio.floor() + Number::ONE);
    }
}
