//! The `timecost` command: arguments, output and exit codes around the library crates.
//!
//! [`load`] turns the input into a project, [`question`] turns options into a goal, and [`engine`]
//! runs a solver, which [`search`] drives where true dates call for it. A module
//! of [`commands`] joins those to a printer of [`print`](mod@print).

mod args;
mod commands;
mod dates;
mod engine;
mod failure;
mod load;
mod output;
mod print;
mod progress;
mod question;
mod reason;
mod search;
mod wire;

use clap::Parser;
use std::process::ExitCode;

/// The solver frees and takes again a few megabytes for every window of the curve. glibc hands
/// such memory back to the system each time, unless it has once seen a larger block freed.
/// This block is never touched, so it costs nothing elsewhere; it saves about a tenth of the time.
fn keep_freed_memory() {
    drop(std::hint::black_box(Vec::<u8>::with_capacity(8 << 20)));
}

fn main() -> ExitCode {
    keep_freed_memory();
    match commands::run(args::Cli::parse().command) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) if failure.is_closed_pipe() => ExitCode::SUCCESS,
        Err(failure) => {
            output::tell("error", &failure);
            ExitCode::from(failure.exit_code())
        }
    }
}
