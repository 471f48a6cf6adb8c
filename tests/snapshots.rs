//! Snapshots of every fixture's curve and of the error messages.
//!
//! To add one, put a table in `fixtures` or `fixtures/errors` and run `cargo xtask snapshots`.

use crate::binary::{run, tables_in};
use std::path::Path;

/// Questions that have no answer, or are wrongly put: a name, a command line and its exit code.
const REFUSALS: [(&str, &str, i32); 7] = [
    ("too_early", "plan fixtures/bridge.csv --deadline 100", 1),
    (
        "over_budget",
        "plan fixtures/bridge.csv --deadline 110 --budget 1000",
        1,
    ),
    ("negative_budget", "plan fixtures/bridge.csv --budget=-1", 2),
    (
        "penalty_without_due",
        "plan fixtures/bridge.csv --penalty 100",
        2,
    ),
    ("unknown_lock", "plan fixtures/bridge.csv --lock PILE", 2),
    (
        "lock_out_of_range",
        "plan fixtures/bridge.csv --lock PIL=1",
        2,
    ),
    (
        "lp_slopes",
        "curve fixtures/errors/slopes_too_far_apart.csv --solver lp",
        2,
    ),
];

/// Compares all that a command line prints with its snapshot. The exit code is not left to the
/// snapshot, or recording would accept a fixture that stopped working.
fn check(name: &str, line: &str, code: i32) {
    let run = run(line);
    assert_eq!(run.code, Some(code), "timecost {line}\n{}", run.stderr);
    let shown = format!("$ timecost {line}\n{}{}", run.stderr, run.stdout);
    insta::with_settings!({
        snapshot_path => "../fixtures/snapshots",
        prepend_module_to_snapshot => false,
        omit_expression => true,
    }, {
        insta::assert_snapshot!(name, shown);
    });
}

fn check_folder(folder: &str, prefix: &str, options: &str, code: i32) {
    for path in tables_in(&Path::new(env!("CARGO_MANIFEST_DIR")).join(folder)) {
        let name = path.file_stem().unwrap().to_str().unwrap();
        let line = format!("curve {folder}/{name}.csv{options}");
        check(&format!("{prefix}_{name}"), &line, code);
    }
}

#[test]
fn curves() {
    check_folder("fixtures", "curve", " --format csv", 0);
}

#[test]
fn faulty_tables() {
    check_folder("fixtures/errors", "error", "", 2);
}

#[test]
fn refused_questions() {
    for (name, line, code) in REFUSALS {
        check(&format!("refusal_{name}"), line, code);
    }
}
