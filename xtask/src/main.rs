//! Development tasks: `cargo xtask --help` lists them.

mod api;
mod bench;
mod snapshots;
mod verify;
mod workspace;

use clap::Parser;
use std::process::ExitCode;
pub(crate) use workspace::{Failure, cargo, root, target};

/// Development tasks for timecost.
#[derive(Debug, Parser)]
#[command(name = "cargo xtask", bin_name = "cargo xtask")]
enum Task {
    /// Check the flow solver on random networks, against both LP solvers and its certificates
    Verify(verify::Options),
    /// Record the snapshots again, unless a reference solver disputes a fixture's curve
    Snapshots,
    /// Compare each library's public interface with its record in api/
    Api,
    /// Measure the release binary beside LEMON and HiGHS
    Bench(bench::Options),
}

fn main() -> ExitCode {
    let outcome = match Task::parse() {
        Task::Verify(options) => verify::run(&options),
        Task::Snapshots => snapshots::run(),
        Task::Api => api::compare(),
        Task::Bench(options) => bench::run(&options),
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => {
            eprintln!("error: {failure}");
            ExitCode::FAILURE
        }
    }
}
