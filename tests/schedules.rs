//! Every command on Primavera and Project files.

use crate::binary::{Run, items, run, run_on};
use serde_json::Value;
use std::fs;

const PUMP: &str = "fixtures/schedules/pump-station.xer";
const PUMP_CRASH: &str = "--crash fixtures/schedules/pump-station-crash.csv";
const ROAD: &str =
    "fixtures/schedules/two-projects.xer --project ROAD --crash fixtures/schedules/road-crash.csv";
const FIT_OUT: &str =
    "fixtures/schedules/fit-out.xml --crash-duration-field Duration1 --crash-cost-field Cost1";

fn json(line: &str) -> Value {
    run(&format!("{line} --format json")).json()
}

fn finish(plan: &Value) -> &str {
    plan["finish_date"].as_str().unwrap()
}

fn activity<'a>(plan: &'a Value, id: &str) -> &'a Value {
    items(&plan["activities"])
        .iter()
        .find(|activity| activity["id"] == id)
        .unwrap()
}

#[test]
fn the_fixtures_have_their_stored_dates() {
    for (file, activities) in [(PUMP, 12), (ROAD, 6), (FIT_OUT, 7)] {
        let check = json(&format!("check {file}"));
        assert_eq!(
            [&check["dates_equal"], &check["dates_compared"]],
            [activities; 2],
            "{file}"
        );
    }
}

#[test]
fn check_lists_the_dates_that_differ_and_plan_says_so() {
    let moved = fs::read_to_string(PUMP)
        .unwrap()
        .replace("2027-04-05 17:00", "2027-04-09 17:00");
    let check = run_on("check -", &moved).prose();
    assert!(check.contains("11 of 12 unfinished activities"), "{check}");
    assert!(check.contains("A170 stored 2027-03-15 08:00 2027-04-09 17:00 computed 2027-03-15 08:00 2027-04-05 17:00"), "{check}");
    assert!(
        check.contains("latest-date constraints") && check.contains("level-of-effort"),
        "{check}"
    );
    let warning = run_on("plan -", &moved).stderr;
    assert_eq!(warning.lines().count(), 1, "{warning}");
    assert!(
        warning.contains("differ from the stored ones: 1") && warning.contains("latest-date"),
        "{warning}"
    );
}

#[test]
fn a_broken_constraint_is_named_until_the_plan_mends_it() {
    let tight = fs::read_to_string(PUMP)
        .unwrap()
        .replace("2027-05-28 17:00", "2027-05-21 17:00");
    let plan = |options: &str| {
        run_on(
            &format!("plan - {PUMP_CRASH} --format json {options}"),
            &tight,
        )
    };
    assert!(
        plan("")
            .stderr
            .contains("activity A200 must finish by 2027-05-21 17:00")
    );
    assert_eq!(
        plan("").json()["broken_constraints"][0]["date"],
        "2027-05-26T17:00"
    );
    assert!(!plan("--deadline 2027-05-21").stderr.contains("breaks"));
}

#[test]
fn on_one_calendar_the_plan_is_proven_and_every_solver_agrees() {
    for solver in ["flow", "lp", "kelley"] {
        let plan = json(&format!(
            "plan {PUMP} {PUMP_CRASH} --deadline 2027-05-16 --solver {solver}"
        ));
        // Days of A110, A180, A120 and A140; and the pumps keep pace once their float is gone.
        assert_eq!(
            plan["extra_cost"],
            900 + 1100 + 3 * 1500 + 3 * 1800 + 6 * 600,
            "{solver}"
        );
        assert_eq!(
            (finish(&plan), &plan["optimality_proven"]),
            ("2027-05-14T17:00", &true.into())
        );
    }
}

#[test]
fn custom_fields_and_a_side_table_give_the_same_curve() {
    let fields = "--crash-duration-field crashdays --cost-slope-field user_field_2";
    assert_eq!(
        json(&format!("curve {PUMP} {fields}")),
        json(&format!("curve {PUMP} {PUMP_CRASH}"))
    );
}

#[test]
fn no_plan_misses_its_date_and_none_is_refused_that_could_be_met() {
    for file in [ROAD, FIT_OUT] {
        let plan = |day: u8| {
            run(&format!(
                "plan {file} --format json --deadline 2027-04-{day:02}"
            ))
        };
        let (refused, met): (Vec<(u8, Run)>, Vec<_>) = (1..=26)
            .map(|day| (day, plan(day)))
            .partition(|(_, run)| run.code == Some(1));
        let first = met[0].0;
        for (day, run) in refused {
            assert!(day < first);
            run.fails(1, &format!("the earliest finish is 2027-04-{first:02}"));
        }
        for (day, run) in met {
            let (plan, end) = (run.json(), format!("2027-04-{day:02}T24"));
            assert!(
                items(&plan["activities"])
                    .iter()
                    .all(|activity| finish(activity) < end.as_str()),
                "{file} {day}"
            );
        }
    }
}

#[test]
fn a_budget_leaves_too_little_for_another_day() {
    for budget in [500, 3000, 6700, 9000] {
        let plan = json(&format!("plan {ROAD} --budget {budget}"));
        let cost = |plan: &Value| plan["extra_cost"].as_f64().unwrap();
        assert!(
            cost(&plan) <= f64::from(budget) && f64::from(budget) < cost(&plan["next"]),
            "{budget}"
        );
    }
}

#[test]
fn finished_work_is_fixed() {
    let plan = json(&format!("plan {ROAD} --budget 1e9"));
    let (done, begun) = (activity(&plan, "R10"), activity(&plan, "R20"));
    assert_eq!(
        (&done["status"], finish(done)),
        (&"finished".into(), "2027-03-05T17:00")
    );
    assert_eq!(
        (&begun["start_date"], &begun["normal_duration"]),
        (&"2027-03-08T08:00".into(), &10.into())
    );
    assert_eq!(plan["origin_date"], "2027-03-15T08:00");
}

#[test]
fn floats_are_those_of_the_true_dates() {
    // The cure ends on a Sunday evening, and the surfacing starts at 7 on the Monday.
    let plan = json(&format!("plan {ROAD} --deadline 2027-04-19T08:00"));
    assert_eq!(finish(activity(&plan, "R40")), "2027-04-11T17:00");
    let float = activity(&plan, "R40")["free_float"].as_f64().unwrap();
    assert!((float * 24.0 - 14.0).abs() < 1e-9, "{float}");
    assert_eq!(activity(&plan, "R50")["critical"], true);
    assert_eq!(activity(&plan, "R70")["finish"], plan["duration"]);
}

#[test]
fn a_report_shows_the_plan_that_plan_gives() {
    let folder = tempfile::tempdir().unwrap();
    let page = folder.path().join("plan.html");
    for goal in [
        "--deadline 2027-04-09",
        "--deadline 2027-04-13",
        "--indirect 2000",
        "--budget 3000",
    ] {
        let plan = json(&format!("plan {ROAD} {goal}"));
        run(&format!("report {ROAD} {goal} -o {}", page.display())).text();
        let page = fs::read_to_string(&page).unwrap();
        assert!(
            page.contains(&finish(&plan)[..10]) && !page.contains("not proven"),
            "{goal}"
        );
        let why = json(&format!("explain {ROAD} {goal} --activity R40"));
        assert_eq!(
            why["duration"],
            activity(&plan, "R40")["duration"],
            "{goal}"
        );
    }
}

#[test]
fn the_curve_and_the_plan_have_dates_in_csv() {
    let curve = run(&format!("curve {PUMP} {PUMP_CRASH} --format csv")).text();
    assert!(curve.starts_with("duration,direct_cost,extra_cost,cost_slope,finish_date\n60,437000,0,0,2027-05-26T17:00\n"), "{curve}");
    let plan = run(&format!("plan {PUMP} --format csv")).text();
    assert!(
        plan.ends_with(",2027-05-26T17:00,2027-05-26T17:00,not_started\n"),
        "{plan}"
    );
}

#[test]
fn a_template_reads_back_blank_or_filled_in() {
    let folder = tempfile::tempdir().unwrap();
    for name in ["crash.csv", "crash.xlsx"] {
        let path = folder.path().join(name).display().to_string();
        run(&format!("template {PUMP} -o {path}")).text();
        let blank = run(&format!("check {PUMP} --crash {path} --format json"));
        assert_eq!(blank.stderr, "");
        assert_eq!(blank.json()["crashable_activities"], 0);
        run(&format!("report {PUMP} --crash {path} -o {path}")).fails(2, "never overwritten");
    }
    let filled = run(&format!("template {PUMP}"))
        .text()
        .replace("12,46000,,", "12,46000,11,250");
    let plan = run_on(
        &format!("plan {PUMP} --crash - --deadline 59 --format json"),
        &filled,
    )
    .json();
    assert_eq!(plan["extra_cost"], 250);
}

#[test]
fn faults_name_the_file_that_has_them() {
    run_on(
        &format!("plan {PUMP} --crash -"),
        "id,crash_duration,cost_slope\nA121,9,1\n",
    )
    .fails(2, "standard input: line 2");
    run("plan fixtures/schedules/two-projects.xer").fails(2, "--project: ROAD (101), DEPOT (102)");
    run(&format!("plan {PUMP} --deadline 2027-05-01")).fails(1, "timecost template");
    run("template fixtures/footbridge.csv").fails(2, "neither a Primavera XER file nor");
    let folder = tempfile::tempdir().unwrap();
    let binary = folder.path().join("job.mpp");
    fs::write(&binary, b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1").unwrap();
    run(&format!("plan {}", binary.display())).fails(2, "XML Format");
}

#[test]
fn a_stale_side_table_gets_a_warning_with_its_ids() {
    let table = "id,normal_duration,crash_duration,cost_slope\nA110,5,4,9\nA120,14,9,9\n";
    let warnings = run_on(&format!("plan {PUMP} --crash -"), table).stderr;
    let first = warnings.lines().next().unwrap();
    assert!(
        first.contains("standard input: normal durations") && first.ends_with("(A120)"),
        "{warnings}"
    );
}

#[test]
fn a_week_in_an_option_is_that_of_the_calendar_concerned() {
    // The project works five days a week, and the culvert cures on all seven.
    let plan = |options: &str| json(&format!("plan {ROAD} {options}"));
    assert_eq!(plan("--deadline 4weeks")["duration"], 20);
    assert_eq!(plan("--deadline 3weeks --days-per-week 7")["duration"], 21);
    assert_eq!(
        activity(&plan("--lock R40=1.5weeks"), "R40")["duration"],
        10.5
    );
    assert_eq!(
        activity(&plan("--lock R50=1.5weeks"), "R50")["duration"],
        7.5
    );
}

#[test]
fn the_template_ranks_by_float_to_the_files_latest_dates() {
    let table = run("template fixtures/schedules/faults/float-to-milestone.xer").text();
    let first: Vec<&str> = table.lines().nth(1).unwrap().split(',').collect();
    assert_eq!((first[0], first[2]), ("A", "-2"), "{table}");
}
