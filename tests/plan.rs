//! `plan` and its options.

use crate::binary::{CLEAN, Run, chain, items, run, run_on};
use serde_json::json;

fn footbridge(options: &str) -> Run {
    run(&format!("plan fixtures/footbridge.csv {options}"))
}

#[test]
fn each_question_has_its_answer_from_every_solver() {
    for (options, duration, total) in [
        ("", 15.0, 48_000),
        ("--deadline 99", 15.0, 48_000),
        ("--deadline 12", 12.0, 50_000),
        ("--deadline 12.5", 12.5, 49_500),
        ("--budget 1,999", 13.0, 49_000),
        ("--budget 1e20", 10.0, 53_700),
        ("--indirect 950 --indirect-fixed 50", 13.0, 61_400),
        ("--indirect 950 --deadline 11", 11.0, 62_250),
        ("--due 13 --penalty 5000", 13.0, 49_000),
        ("--due 12 --bonus 3000", 10.0, 47_700),
        ("--deadline 14 --lock b", 14.0, 48_500),
        ("--lock A=4 --lock Ａ=4", 14.0, 49_000),
        ("--time-unit days --deadline 2.4w", 12.0, 50_000),
    ] {
        for solver in ["flow", "lp", "kelley"] {
            let plan = footbridge(&format!("{options} --solver {solver} --format json")).json();
            assert_eq!(plan["duration"], duration, "{options} {solver}");
            assert_eq!(plan["total_cost"], total, "{options} {solver}");
        }
    }
}

#[test]
fn ties_and_the_next_day_are_named() {
    let plan = footbridge("--indirect 900 --format json").json();
    assert_eq!(plan["ties"], json!([{"longest": 14, "shortest": 13}]));
    assert_eq!(
        (&plan["duration"], &plan["next"]["extra_cost"]),
        (&json!(14), &json!(1000))
    );
    assert!(
        footbridge("--indirect 900")
            .prose()
            .contains("from 14 down to 13 days")
    );
}

#[test]
fn csv_has_times_and_floats() {
    let csv = footbridge("--format csv").text();
    assert!(csv.starts_with("id,name,duration,start,finish,"));
    assert_eq!(
        csv.lines().nth(4),
        Some("D,Fabricate girders,8,0,8,1,9,1,1,false,8,15000,0,false")
    );
}

#[test]
fn a_link_between_critical_activities_need_not_drive() {
    let table = "id,predecessors,normal_duration\nA,,2\nB,A,3\nC,A B,1\n";
    let plan = run_on("plan - --format json", table).json();
    let ends = |link: &serde_json::Value| format!("{}{}", link["predecessor"], link["successor"]);
    let links: Vec<_> = items(&plan["driving_links"]).iter().map(ends).collect();
    assert_eq!(links, [r#""A""B""#, r#""B""C""#]);
}

#[test]
fn a_question_without_an_answer_exits_with_1() {
    for options in [
        "",
        "--format json",
        "--format csv",
        "--solver lp",
        "--solver kelley",
    ] {
        for question in ["--deadline 9", "--deadline 11 --budget 5"] {
            let failed = footbridge(&format!("{question} {options}"));
            failed.fails(1, "10 days");
            failed.fails(1, "A -> B");
        }
    }
    footbridge("--deadline 10 --lock A").fails(1, "A (locked)");
}

#[test]
fn bad_options_exit_with_2() {
    for (options, cause) in [
        ("--budget -5", "negative"),
        ("--deadline -5", "negative"),
        ("--indirect NaN", "expected a number"),
        ("--deadline 10,5", "comma"),
        ("--budget 1e300", "digits"),
        ("--deadline 2027-03-01", "calendars"),
        ("--deadline 3weeks", "--time-unit"),
        ("--penalty 5", "--due"),
        ("--lock Z", "\"Z\" is not the id"),
        ("--lock A=1", "from 4 to 6"),
        ("--lock A=soon", "expected a number"),
        ("--lock A=4 --lock A=5", "two different durations"),
    ] {
        footbridge(options).fails(2, cause);
    }
    run("plan missing.csv").fails(2, "cannot read missing.csv");
}

#[test]
fn a_lock_takes_an_id_with_an_equals_sign() {
    let table = format!("{CLEAN}\nx=3,,6,2,0,4\nx,,5,2,0,3\n");
    for (lock, durations) in [("x=3", [6, 5]), ("x=3=4", [4, 5]), ("x=4", [6, 4])] {
        let plan = run_on(&format!("plan - --format json --lock {lock}"), &table).json();
        let found = items(&plan["activities"])
            .iter()
            .map(|activity| &activity["duration"]);
        assert!(
            found.eq(&durations.map(|duration| json!(duration))),
            "{lock}"
        );
    }
}

#[test]
fn a_large_plan_is_brief_unless_all_is_asked_for() {
    let table = chain(300);
    let brief = run_on("plan - --deadline 300", &table).text();
    assert!(brief.contains("270 activities are left out") && brief.lines().count() < 100);
    assert!(
        run_on("plan - --deadline 300 --all", &table)
            .text()
            .lines()
            .count()
            > 600
    );
}
