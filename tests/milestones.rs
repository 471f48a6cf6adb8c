//! Dates to keep on the way: `--finish-by`, `--late-penalty`, their columns and `--milestones`.

use crate::binary::{CLEAN, Run, items, run, run_on};
use serde_json::{Value, json};
use std::fs;

const INTERIM: &str = "fixtures/schedules/faults/interim-milestone.xer \
    --crash fixtures/schedules/faults/interim-milestone.csv";
const ROAD: &str = "fixtures/schedules/two-projects.xer --project ROAD";
const ROAD_CRASH: &str = "fixtures/schedules/road-crash.csv";

/// A day costs 100 of A and 40 of B, which follows it. C is a side job with 5 days of float.
fn ask(line: &str) -> Run {
    let table = format!("{CLEAN}\nA,,6,3,0,300\nB,A,4,2,0,80\nC,,5,3,0,20\n");
    run_on(&format!("{line} -"), &table)
}

fn json(line: &str) -> Value {
    run(&format!("{line} --format json")).json()
}

fn fields(result: &Value, names: &str) -> Value {
    names.split(' ').map(|name| result[name].clone()).collect()
}

fn points(curve: &Value) -> Value {
    let points = items(&curve["points"]).iter();
    points
        .map(|point| fields(point, "duration extra_cost late_cost"))
        .collect()
}

#[test]
fn a_curve_begins_at_the_cheapest_plan_that_keeps_the_milestones() {
    for solver in ["flow", "lp", "kelley"] {
        let curve = ask(&format!(
            "curve --finish-by A=5 --finish-by C=4 --format json --solver {solver}"
        ))
        .json();
        assert_eq!(
            points(&curve),
            json!([[9, 110, 0], [7, 190, 0], [5, 390, 0]]),
            "{solver}"
        );
        assert_eq!(
            curve["points"][0]["shortened"],
            json!([{"id": "A", "from": 6, "to": 5}, {"id": "C", "from": 5, "to": 4}])
        );
        assert_eq!(
            curve["points"][2]["shortened"],
            json!([{"id": "A", "from": 5, "to": 3}])
        );
    }
    let plan = ask("plan --finish-by C=7 --format json").json();
    assert_eq!(plan["activities"][2]["total_float"], 2);
    assert_eq!(
        fields(&plan["milestones"][0], "id due time lateness"),
        json!(["C", 7, 5, 0])
    );
    assert_eq!(
        ask("check --finish-by A=5 --solver lp --format json").json()["proved"],
        true
    );
}

#[test]
fn lateness_is_paid_for_while_that_is_cheaper() {
    // A day of A costs 100 and wins back 70, so it is the best buy for the project too.
    let late = "--finish-by A=4 --late-penalty A=70 --format json";
    for method in [
        "--solver flow",
        "--solver lp",
        "--solver kelley",
        "--step 1",
    ] {
        let plan = |goal: &str| ask(&format!("plan {late} {method} {goal}")).json();
        let costs = "duration extra_cost late_cost total_cost extra_cost_bound";
        let cheapest = plan("");
        assert_eq!(
            fields(&cheapest, costs),
            json!([10, 0, 140, 140, 140]),
            "{method}"
        );
        assert_eq!(
            fields(&cheapest["next"], costs),
            json!([9, 100, 70, 170, 170]),
            "{method}"
        );
        assert_eq!(
            fields(&plan("--budget 240"), costs),
            json!([7, 240, 0, 240, 240]),
            "{method}"
        );
        assert_eq!(
            fields(&plan("--indirect 35"), costs),
            json!([8, 200, 0, 480, 200]),
            "{method}"
        );
        ask(&format!("plan {late} {method} --budget 100")).fails(1, "costs 140 extra");
    }
    let curve = ask(&format!("curve {late}")).json();
    assert_eq!(
        points(&curve),
        json!([[10, 0, 140], [8, 200, 0], [6, 280, 0], [5, 380, 0]])
    );
    let csv = ask("curve --finish-by A=4 --late-penalty A=70 --format csv").text();
    assert!(
        csv.starts_with("duration,direct_cost,extra_cost,cost_slope,late_cost\n10,0,0,0,140\n"),
        "{csv}"
    );
    let steps = ask("explain --finish-by A=4 --late-penalty A=70").prose();
    assert!(
        steps.contains("100 - 70 of penalties = 30 per day")
            && steps.contains("A is late no longer"),
        "{steps}"
    );
}

#[test]
fn a_milestone_that_cannot_be_kept_names_its_earliest_time_and_chain() {
    for method in ["--solver flow", "--solver lp", "--step 1"] {
        let refused = ask(&format!(
            "curve --finish-by B=4 {method} --message-format json"
        ));
        refused.fails(1, "by 4: its earliest finish is 5");
        let message: Value = serde_json::from_str(&refused.stderr).unwrap();
        assert_eq!(
            message["figures"],
            json!({"due": 4, "earliest": 5, "chain": ["A", "B"]})
        );
    }
    ask("plan --start 2027-03-01 --finish-by B=2027-03-04").fails(
        1,
        "activity B cannot finish by 2027-03-04: its earliest finish is 2027-03-05 17:00",
    );
    run(&format!(
        "plan {ROAD} --crash {ROAD_CRASH} --finish-by R50=2027-03-19"
    ))
    .fails(1, "R20 -> R50");
}

#[test]
fn faulty_options_are_refused() {
    for (options, cause) in [
        ("--finish-by A", "expected ID=T"),
        ("--finish-by Z=3", "not the id of an activity"),
        ("--finish-by A=4 --finish-by A=5", "two different values"),
        ("--finish-by A=2027-03-05", "a date needs --start"),
        ("--late-penalty A=5", "give one with --finish-by"),
        ("--finish-by A=4 --late-penalty A=-5", "negative"),
    ] {
        ask(&format!("plan {options}")).fails(2, cause);
    }
}

#[test]
fn columns_do_what_options_do_and_options_overrule_them() {
    let table = format!(
        "{CLEAN},finish_by,late_penalty\nA,,6,3,0,300,4,70\nB,A,4,2,0,80,,\nC,,5,3,0,20,,\n"
    );
    let curve = |options: &str| run_on(&format!("curve - --format json {options}"), &table).json();
    assert_eq!(
        curve(""),
        ask("curve --finish-by A=4 --late-penalty A=70 --format json").json()
    );
    assert_eq!(
        curve("--finish-by A=5"),
        ask("curve --finish-by A=5 --late-penalty A=70 --format json").json()
    );
    let exported = format!("{CLEAN},Deadline\nA,,6,3,0,300,4\nB,A,4,2,0,80,\n");
    let cost = |option: &str| {
        run_on(&format!("plan - --format json {option}"), &exported).json()["extra_cost"].clone()
    };
    assert_eq!([cost(""), cost("--milestones")], [0, 200]);
}

#[test]
fn on_several_calendars_a_crash_table_has_true_dates() {
    // The cure goes on at weekends, so a Saturday is another date than the Friday before it.
    let table = |date: &str, penalty: &str| {
        format!("id,crash_duration,cost_slope,finish_by,late_penalty\nR40,7,400,{date},{penalty}\n")
    };
    let plan = |table: String| run_on(&format!("plan {ROAD} --crash - --format json"), &table);
    for (date, cost) in [("2027-04-10", 1200), ("2027-04-09", 1600)] {
        let plan = plan(table(date, "")).json();
        assert_eq!(
            (&plan["extra_cost"], &plan["milestones"][0]["date"]),
            (&json!(cost), &json!(format!("{date}T17:00")))
        );
    }
    let paid = plan(table("2027-04-09T17:00", "300")).json();
    assert_eq!(fields(&paid, "extra_cost late_cost"), json!([0, 1200]));
    plan(table("2027-13-45", "")).fails(2, "standard input: line 2");
    plan(table("", "300")).fails(2, "line 2");
    let done = run(&format!("plan {ROAD} --finish-by R10=2027-03-02"));
    assert!(done.stderr.contains("R10 is finished") && done.code == Some(0));
}

#[test]
fn the_files_dates_are_named_when_broken_and_kept_when_asked() {
    let broken = run(&format!("plan {INTERIM} --deadline 2027-03-24"));
    assert!(
        broken.stderr.contains("must finish by 2027-03-") && broken.stderr.contains("--milestones")
    );
    for method in ["", "--solver lp", "--step 1"] {
        let kept = run(&format!(
            "plan {INTERIM} --deadline 2027-03-24 --milestones --format json {method}"
        ));
        assert_eq!(kept.stderr, "");
        assert_eq!(
            fields(&kept.json(), "extra_cost broken_constraints"),
            json!([1000, []]),
            "{method}"
        );
    }
    let converted = run(&format!("convert {INTERIM} --milestones"));
    assert!(converted.stderr.contains("milestones are left out"));
    let steps = json(&format!("explain {INTERIM} --milestones"));
    assert_eq!(
        fields(&steps["for_milestones"], "extra_cost shortened"),
        json!([1000, [{"id": "A", "from": 10, "to": 8}]])
    );
}

#[test]
fn the_projects_own_latest_finish_is_kept_too() {
    let pump = fs::read_to_string("fixtures/schedules/pump-station.xer").unwrap();
    let project = pump.lines().position(|line| line == "%T\tPROJECT").unwrap();
    let lines = pump
        .lines()
        .enumerate()
        .map(|(place, line)| match place.checked_sub(project) {
            Some(1) => {
                format!("{line}\tplan_end_date\n").replacen("plan_end_date\t", "unused\t", 1)
            }
            Some(2) => format!("{line}\t2027-05-14 17:00\n"),
            _ => format!("{line}\n"),
        });
    let pump: String = lines.collect();
    let crash = "- --crash fixtures/schedules/pump-station-crash.csv --milestones --format json";
    for options in [
        "",
        "--solver kelley",
        "--step 1",
        "--finish-by A200=2027-05-20 --late-penalty A200=1",
    ] {
        let plan = run_on(&format!("plan {crash} {options}"), &pump).json();
        assert_eq!(
            fields(&plan, "extra_cost finish_date"),
            json!([15500, "2027-05-14T17:00"]),
            "{options}"
        );
    }
    let early = pump.replace("2027-05-14 17:00\n", "2027-04-01 17:00\n");
    run_on(&format!("plan {crash}"), &early)
        .fails(1, "the project cannot finish by 2027-04-01 17:00");
}
