//! Plans in whole steps: on several calendars, and with `--step`.

use crate::binary::{CLEAN, items, run, run_on};
use serde_json::{Value, json};
use std::fs;

const ROAD: &str =
    "fixtures/schedules/two-projects.xer --project ROAD --crash fixtures/schedules/road-crash.csv";

fn json(line: &str) -> Value {
    run(&format!("{line} --format json")).json()
}

fn column(list: &Value, field: &str) -> Value {
    items(list).iter().map(|item| item[field].clone()).collect()
}

#[test]
fn every_point_of_a_stepwise_curve_is_the_plan_for_its_date_and_for_its_cost() {
    let curve = json(&format!("curve {ROAD}"));
    assert_eq!(
        [
            &curve["stepwise"],
            &curve["optimality_proven"],
            &curve["step"]
        ],
        [&json!(true), &json!(true), &json!(1)]
    );
    let points = items(&curve["points"]);
    for (place, point) in points.iter().enumerate() {
        assert_eq!(point["extra_cost_bound"], point["extra_cost"]);
        let date = point["finish_date"].as_str().unwrap();
        for goal in [
            format!("--deadline {date}"),
            format!("--budget {}", point["extra_cost"]),
        ] {
            let plan = json(&format!("plan {ROAD} {goal}"));
            for field in ["finish_date", "duration", "extra_cost", "extra_cost_bound"] {
                assert_eq!(plan[field], point[field], "{field} of {goal}");
                let next = points
                    .get(place + 1)
                    .map_or(&Value::Null, |next| &next[field]);
                assert_eq!(&plan["next"][field], next, "next {field} of {goal}");
            }
            assert!(
                items(&plan["activities"])
                    .iter()
                    .all(|row| row["duration"].is_i64())
            );
        }
    }
}

#[test]
fn an_overhead_takes_the_least_total_on_the_true_curve() {
    let curve = json(&format!("curve {ROAD}"));
    for rate in [300, 1000, 1500, 2500, 9000] {
        let total = |point: &Value| {
            point["direct_cost"].as_i64().unwrap() + rate * point["duration"].as_i64().unwrap()
        };
        let least = items(&curve["points"])
            .iter()
            .min_by_key(|point| total(point))
            .unwrap();
        let plan = json(&format!("plan {ROAD} --indirect {rate}"));
        assert_eq!(
            (&plan["total_cost"], &plan["finish_date"]),
            (&json!(total(least)), &least["finish_date"])
        );
    }
    run(&format!("plan {ROAD} --deadline 2027-04-13 --budget 6000")).fails(1, "costs 6,300 extra");
}

#[test]
fn links_have_the_files_own_lags() {
    let plan = json(&format!("plan {ROAD} --deadline 2027-04-13"));
    for link in items(&plan["driving_links"]) {
        assert_eq!(
            link["lag"],
            if link["type"] == "SS" { 2 } else { 0 },
            "{link}"
        );
    }
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("road.html");
    run(&format!(
        "report {ROAD} --deadline 2027-04-13 -o {}",
        path.display()
    ))
    .text();
    let page = fs::read_to_string(path).unwrap();
    let body = &page[..page.find("<script").unwrap()];
    assert!(body.contains("SS+2") && !body.contains("FS−") && !body.contains('≈'));
}

#[test]
fn explain_goes_from_each_plan_to_the_next_and_check_verifies_the_flows() {
    let (curve, steps) = (
        json(&format!("curve {ROAD}")),
        json(&format!("explain {ROAD}")),
    );
    for field in ["finish_date", "extra_cost", "shortened", "lengthened"] {
        assert_eq!(
            items(&column(&steps["steps"], field)),
            &items(&column(&curve["points"], field))[1..]
        );
    }
    assert_eq!(
        (&steps["steps"][0]["critical"], &steps["steps"][0]["limits"]),
        (&json!([]), &json!([]))
    );
    let why = run(&format!(
        "explain {ROAD} --deadline 2027-04-13 --activity R30"
    ))
    .prose();
    assert!(
        why.contains("At 8 days, with nothing else changed, the plan would cost 1,600 less"),
        "{why}"
    );
    assert!(
        why.contains("would take 23 working days (2027-04-19)"),
        "{why}"
    );
    let check = json(&format!("check {ROAD}"));
    assert!(check["proved"] == true && check["verified_flows"].as_u64().unwrap() > 0);
}

#[test]
fn a_reference_solver_says_that_it_approximates_and_still_meets_the_date() {
    for solver in ["lp", "kelley"] {
        let line = format!("plan {ROAD} --deadline 2027-04-13 --solver {solver} --format json");
        let found = run(&line);
        assert!(
            found.stderr.contains("optimality is not proven"),
            "{}",
            found.stderr
        );
        let plan = found.json();
        assert_eq!(
            (&plan["optimality_proven"], &plan["extra_cost_bound"]),
            (&json!(false), &Value::Null)
        );
        assert!(plan["finish_date"].as_str().unwrap() < "2027-04-14");
        assert_eq!(
            json(&format!("curve {ROAD} --solver {solver}"))["stepwise"],
            false
        );
    }
}

#[test]
fn a_step_on_one_axis_saves_only_its_multiples() {
    // In any amounts, two days would cost 50: one of each. In steps of two they must come from B.
    let table = format!("{CLEAN}\nA,,4,3,0,10\nB,A,6,1,0,200\n");
    let ask = |line: &str| run_on(&format!("{line} - --format json"), &table);
    let free = ask("plan --deadline 8").json();
    assert_eq!(
        (&free["extra_cost"], &free["step"]),
        (&json!(50), &Value::Null)
    );
    let curve = ask("curve --step 2").json();
    assert_eq!(column(&curve["points"], "duration"), json!([10, 8, 6]));
    assert_eq!(column(&curve["points"], "extra_cost"), json!([0, 80, 160]));
    let dated = ask("plan --step 2 --start 2027-03-01 --deadline 2027-03-11").json();
    assert_eq!(
        (&dated["finish_date"], &dated["step"]),
        (&json!("2027-03-10T17:00"), &json!(2))
    );
    assert_eq!(
        ask("explain --step 2 --deadline 8 --activity A").json()["reason"],
        "less_than_a_step"
    );
    ask("plan --step 2 --deadline 5")
        .fails(1, "in whole steps by 5: its shortest duration is 6 days");
    ask("plan --step 0").fails(2, "above 0");
    ask("plan --step 1 --solver lp").fails(2, "--step cannot be used");
}

#[test]
fn a_step_that_divides_every_time_gives_what_the_cut_gives() {
    // A milestone that costs nothing to miss changes no plan, but leaves the work to the cut.
    let by_cut = "--finish-by MOB=999 --late-penalty MOB=0";
    for step in ["1", "0.5"] {
        let ask = |line: &str, more: &str| {
            json(&format!("{line} fixtures/bridge.csv --step {step} {more}"))
        };
        let (curve, known) = (ask("curve", ""), ask("curve", by_cut));
        for field in ["duration", "extra_cost", "cost_slope", "extra_cost_bound"] {
            assert_eq!(
                column(&curve["points"], field),
                column(&known["points"], field),
                "{field}"
            );
        }
        let first = json!([{"id": "CAP", "from": 10, "to": if step == "1" { json!(9) } else { json!(9.5) }}]);
        assert_eq!(curve["points"][1]["shortened"], first);
        for goal in [
            "plan --deadline 118.7",
            "plan --budget 30000",
            "plan --indirect 8100",
            "check",
        ] {
            let (found, known) = (ask(goal, ""), ask(goal, by_cut));
            for field in [
                "duration",
                "total_cost",
                "ties",
                "next",
                "step",
                "optimality_proven",
                "proved",
                "breakpoints",
            ] {
                assert_eq!(found[field], known[field], "{field} of {goal}");
            }
        }
    }
    run("plan fixtures/bridge.csv --step 1 --deadline 104.5").fails(1, "105 days");
    run("plan fixtures/bridge.csv --step 1 --deadline 110 --budget 5").fails(1, "126,800 extra");
}

#[test]
fn a_step_in_hours_buys_a_part_of_a_day() {
    let by = |step| {
        json(&format!(
            "plan {ROAD} --deadline 2027-04-19T12:00 --step {step}"
        ))
    };
    let (days, hours) = (by("1"), by("1h"));
    assert_eq!(hours["step"], 0.125);
    assert!(
        hours["extra_cost"].as_f64() < days["extra_cost"].as_f64(),
        "{hours}"
    );
    assert!(hours["finish_date"].as_str().unwrap() <= "2027-04-19T12:00");
}
