//! Development tasks: `cargo xtask --help` lists them.

mod api;
mod bench;
mod snapshots;
mod verify;
mod verify_dated;
mod workspace;

use clap::{Parser, ValueEnum};
use std::process::ExitCode;
pub(crate) use workspace::{Failure, cargo, root, target};

/// Development tasks for timecost.
#[derive(Debug, Parser)]
#[command(name = "cargo xtask", bin_name = "cargo xtask")]
enum Task {
    /// Check the flow solver against both LP solvers and its certificates, and the solver for real
    /// calendars against brute force, on random projects
    Verify {
        #[command(flatten)]
        options: verify::Options,
        /// Draw only this kind of project [default: --count of each]
        #[arg(long, value_enum, conflicts_with_all = ["size", "replay"])]
        only: Option<Kind>,
    },
    /// Record the snapshots again, unless a reference solver disputes a fixture's curve
    Snapshots,
    /// Compare each library's public interface with its record in api/
    Api {
        /// Record the interfaces as they are now
        #[arg(long)]
        record: bool,
    },
    /// Measure the release binary beside LEMON and HiGHS
    Bench(bench::Options),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Kind {
    /// Networks on one time axis
    Networks,
    /// Small projects on real calendars
    Dated,
}

fn verify(options: &verify::Options, only: Option<Kind>) -> Result<(), Failure> {
    if only != Some(Kind::Dated) {
        verify::run(options)?;
    }
    match options.draws().filter(|_| only != Some(Kind::Networks)) {
        Some((seed, indexes, jobs)) => verify_dated::run(seed, indexes, jobs),
        None => Ok(()),
    }
}

fn main() -> ExitCode {
    let outcome = match Task::parse() {
        Task::Verify { options, only } => verify(&options, only),
        Task::Snapshots => snapshots::run(),
        Task::Api { record: true } => api::record(),
        Task::Api { record: false } => api::compare(),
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
