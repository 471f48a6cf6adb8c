//! `curve` and `check`.

use crate::binary::{CLEAN, chain, command, items, run, run_on};
use serde_json::json;
use std::io::Write;

#[test]
fn csv_has_the_breakpoints_and_on_request_the_changes() {
    let plain = run("curve fixtures/footbridge.csv --format csv").text();
    assert!(plain.starts_with("duration,direct_cost,extra_cost,cost_slope\n15,48000,0,0\n"));
    let full = run("curve fixtures/footbridge.csv --format csv --changes").text();
    assert_eq!(
        full.lines().nth(3),
        Some("13,49000,1000,900,A 6>5;E 6>5,B 2>3")
    );
    assert_eq!(plain.lines().count(), 7);
    assert!((full.lines().zip(plain.lines())).all(|(full, plain)| full.starts_with(plain)));
}

#[test]
fn every_solver_lists_the_lengthening() {
    for solver in ["flow", "lp", "kelley"] {
        let line = format!("curve fixtures/footbridge.csv --format json --solver {solver}");
        let curve = run(&line).json();
        assert_eq!(curve["shortest_duration"], 10);
        let point = &curve["points"][2];
        assert_eq!(point["extra_cost"], 1000);
        assert_eq!(
            point["lengthened"],
            json!([{"id": "B", "from": 2, "to": 3}])
        );
    }
}

#[test]
fn numbers_keep_all_their_digits() {
    let table =
        format!("{CLEAN}\nA,,3,0,0.1,1.1\nB,,1,1,12345678901234567.5,12345678901234567.5\n");
    let text = run_on("curve - --format json", &table).text();
    assert!(
        text.contains(r#""duration": 3, "direct_cost": 12345678901234567.6,"#),
        "{text}"
    );
    assert!(
        text.contains(r#""cost_slope": 0.3333333333333333,"#),
        "{text}"
    );
}

#[test]
fn a_long_curve_is_brief_unless_all_is_asked_for() {
    let table = chain(400);
    let brief = run_on("curve -", &table).text();
    assert!(brief.contains("371 breakpoints are left out"), "{brief}");
    assert!(brief.contains("a400 2->1") && !brief.contains("a200 "));
    assert!(run_on("curve - --all", &table).text().contains("a200 2->1"));
    assert_eq!(
        items(&run_on("curve - --format json", &table).json()["points"]).len(),
        401
    );
}

#[test]
fn a_closed_pipe_is_no_error() {
    for name in ["curve", "plan", "explain", "check"] {
        for format in ["table", "json", "csv"] {
            let mut child = command(&[name, "-", "--all", "--format", format])
                .spawn()
                .unwrap();
            drop(child.stdout.take());
            let input = child.stdin.take();
            input.unwrap().write_all(chain(150).as_bytes()).unwrap();
            let output = child.wait_with_output().unwrap();
            assert!(
                output.status.success() && output.stderr.is_empty(),
                "{name} {output:?}"
            );
        }
    }
}

#[test]
fn a_hull_is_called_a_lower_bound() {
    let table = "id,predecessors,duration,cost\nroof,,5,0\nroof,,4,90\nroof,,3,100\n";
    run_on("curve -", table).fails(2, "--convex-hull");
    let hulled = run_on("curve - --convex-hull --format json", table);
    assert!(hulled.stderr.contains("roof") && hulled.stderr.contains("lower bound"));
    assert_eq!(hulled.json()["lower_bound"], true);
}

#[test]
fn check_proves_and_compares() {
    for (solver, agrees) in [
        ("flow", None),
        ("lp", Some("lp")),
        ("kelley", Some("kelley")),
    ] {
        let line = format!("check fixtures/pipeline_links.csv --format json --solver {solver}");
        let check = run(&line).json();
        assert_eq!(check["proved"], true);
        assert_eq!(check["agrees_with"].as_str(), agrees);
        assert_eq!(check["columns"][0]["meaning"], "id");
    }
}

#[test]
fn check_lists_every_problem_with_its_place() {
    let failed = run_on(
        "check -",
        &format!("{CLEAN}\ndig,,5,3,0,1\npour,digg,2,1,0,1\ncure,,soon,1,0,1\n"),
    );
    failed.fails(2, "standard input: line 3");
    failed.fails(2, "standard input: line 4");
}

#[test]
fn a_reference_solver_refuses_a_large_project() {
    run_on("curve - --solver kelley", &chain(3000)).fails(2, "at most");
}
