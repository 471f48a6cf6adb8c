//! Development tasks: `cargo xtask --help` lists them.

mod api;
mod bench;
mod snapshots;
mod verify;

use clap::Parser;
use std::env;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

/// Why a task failed, for the developer to read.
type Failure = Box<dyn std::error::Error + Send + Sync>;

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

/// The repository's root folder.
fn root() -> &'static Path {
    let xtask = Path::new(env!("CARGO_MANIFEST_DIR"));
    xtask.parent().unwrap_or(xtask)
}

/// The folder that builds go to.
fn target() -> PathBuf {
    root().join(env::var_os("CARGO_TARGET_DIR").unwrap_or("target".into()))
}

/// Cargo, started in the repository's root.
fn cargo() -> Command {
    let mut cargo = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()));
    cargo.current_dir(root());
    cargo
}
