//! `cargo xtask snapshots`: verifies every fixture, then has the end-to-end tests record their output,
//! and records the public interfaces.

use crate::{Failure, api, cargo, root, verify};
use std::fs;

pub(crate) fn run() -> Result<(), Failure> {
    let fixtures = root().join("fixtures");
    for entry in fs::read_dir(&fixtures)? {
        let path = entry?.path();
        if path.extension().is_some_and(|extension| extension == "csv") {
            let refusal = |failure| format!("nothing was recorded: {}: {failure}", path.display());
            verify::table(&path).map_err(refusal)?;
        }
    }
    // The old snapshots go, so that none outlives its fixture, but only once the tests compile.
    cargo_test("--no-run")?;
    let snapshots = fixtures.join("snapshots");
    if snapshots.exists() {
        fs::remove_dir_all(snapshots)?;
    }
    cargo_test("--no-fail-fast")?;
    api::record()?;
    println!("The snapshots are recorded. Review them with `git status` and `git diff`.");
    Ok(())
}

fn cargo_test(argument: &str) -> Result<(), Failure> {
    let status = cargo()
        .args([
            "test",
            "--quiet",
            "--package",
            "timecost",
            "--test",
            "end_to_end",
            argument,
        ])
        .env("INSTA_UPDATE", "always")
        .env("INSTA_OUTPUT", "none")
        .status()?;
    if status.success() {
        Ok(())
    } else {
        Err(format!("the end-to-end tests failed ({status})").into())
    }
}
