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

fn main() -> ExitCode {
    match commands::run(args::Cli::parse().command) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) if failure.is_closed_pipe() => ExitCode::SUCCESS,
        Err(failure) => {
            output::tell("error", &failure);
            ExitCode::from(failure.exit_code())
        }
    }
}
