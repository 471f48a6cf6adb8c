//! Warnings and errors as JSON.

use crate::binary::{CLEAN, Run, run, run_on};
use serde_json::{Value, json};

/// Every line of standard error, which must each be one object.
#[track_caller]
fn messages(run: &Run, code: i32) -> Vec<Value> {
    assert_eq!(run.code, Some(code), "{}", run.stderr);
    (run.stderr
        .lines()
        .map(|line| serde_json::from_str(line).unwrap()))
    .collect()
}

#[track_caller]
fn only(line: &str, code: i32) -> Value {
    let mut found = messages(&run(&format!("{line} --message-format json")), code);
    assert_eq!(found.len(), 1, "{found:?}");
    found.remove(0)
}

#[test]
fn a_refusal_gives_the_shortest_duration_and_its_chain() {
    let early = only("plan fixtures/footbridge.csv --deadline 9.5", 1);
    assert_eq!(
        (&early["level"], &early["kind"]),
        (&json!("error"), &json!("too_early"))
    );
    assert_eq!(
        early["figures"],
        json!({"deadline": 9.5, "shortest_duration": 10, "chain": ["A", "B", "E"]})
    );
    let dated = only(
        "plan fixtures/footbridge.csv --start 2027-03-01 --deadline 2027-03-02",
        1,
    );
    assert_eq!(dated["figures"]["earliest_finish_date"], "2027-03-12T17:00");
    let dear = only(
        "report fixtures/footbridge.csv --deadline 12 --budget 10 -o no/plan.svg",
        1,
    );
    assert_eq!(
        (&dear["kind"], &dear["figures"]["extra_cost"]),
        (&json!("over_budget"), &json!(2000))
    );
}

#[test]
fn each_fault_of_a_table_has_its_line() {
    let table = format!("{CLEAN}\ndig,,6,4,1,2\npour,dgi,5,3,1,2\nroof,pour,\u{1b}soon,3,1,2\n");
    let failed = run_on("--message-format=json curve -", &table);
    assert!(!failed.stderr.contains('\u{1b}'));
    let faults = messages(&failed, 2);
    let places: Value = faults
        .iter()
        .map(|fault| json!([fault["place"]["line"], fault["place"]["id"]]))
        .collect();
    assert_eq!(places, json!([[3, "pour"], [4, "roof"]]));
    assert_eq!(faults[0]["place"]["file"], "standard input");
    assert_eq!(
        faults[0]["figures"],
        json!({"found": "dgi", "suggestion": "dig"})
    );
    assert_eq!(faults[1]["place"]["column"], 3);
    let plain = run_on("curve -", &table).stderr;
    assert!(
        plain.contains(faults[0]["text"].as_str().unwrap()),
        "{plain}"
    );
}

#[test]
fn a_schedule_names_its_projects_and_warnings_go_beside_the_result() {
    let which = only("plan fixtures/schedules/two-projects.xer", 2);
    assert_eq!(which["kind"], "which_project");
    assert_eq!(
        which["figures"]["projects"],
        json!(["ROAD (101)", "DEPOT (102)"])
    );
    let unused = only("plan fixtures/footbridge.csv --due 12", 0);
    assert_eq!(
        (&unused["level"], &unused["place"]["option"]),
        (&json!("warning"), &json!("--due"))
    );
}

#[test]
fn faults_of_usage_and_of_files_are_json_too() {
    for (line, kind, option) in [
        (
            "plan fixtures/footbridge.csv --dedline 3",
            "usage",
            json!("--dedline"),
        ),
        (
            "plan fixtures/footbridge.csv --penalty 3",
            "usage",
            json!("--due"),
        ),
        ("plan", "usage", Value::Null),
        (
            "plan fixtures/footbridge.csv --budget lots",
            "invalid_value",
            json!("--budget"),
        ),
        (
            "plan fixtures/footbridge.csv --lock Z",
            "unknown_id",
            json!("--lock"),
        ),
        ("plan missing.csv", "cannot_read", Value::Null),
        (
            "report fixtures/footbridge.csv -o plan.pdf",
            "unknown_extension",
            json!("--output"),
        ),
    ] {
        let fault = only(line, 2);
        assert_eq!(
            (&fault["kind"], &fault["place"]["option"]),
            (&json!(kind), &option),
            "{line}"
        );
    }
    assert!(
        run("plan --help --message-format json")
            .text()
            .contains("Usage:")
    );
}
