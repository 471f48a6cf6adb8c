//! Each command: load, solve, print.

mod check;
mod convert;
mod explain;
mod report;

use crate::args::{Cli, Command, CurveArgs, Format, PlanArgs};
use crate::failure::Failure;
use crate::load::Loaded;
use crate::output::to_stdout;
use crate::print::{self, Page, Words};
use crate::question::Question;
use crate::wire;
use clap::CommandFactory;
use clap_complete::Shell;
use std::io::Write;

pub(crate) fn run(command: Command) -> Result<(), Failure> {
    match command {
        Command::Curve(args) => curve(&args),
        Command::Plan(args) => plan(&args),
        Command::Explain(args) => explain::run(&args),
        Command::Check(args) => check::run(&args),
        Command::Report(args) => report::run(&args),
        Command::Convert(args) => convert::run(&args),
        Command::Completions { shell } => completions(shell),
    }
}

fn curve(args: &CurveArgs) -> Result<(), Failure> {
    let loaded = Loaded::new(&args.project)?;
    let solver = args.solver.solver;
    if args.view.format == Format::Csv && !args.changes {
        let curve = solver.curve(&loaded.project)?;
        return to_stdout(|out| wire::curve::csv(out, &curve));
    }
    let traced = solver.trace(&loaded.project)?;
    let words = Words::new(&loaded, args.view.all);
    to_stdout(|out| match args.view.format {
        Format::Table => print::curve::table(&mut Page::new(out), &words, &traced),
        Format::Json => wire::curve::json(out, &loaded, &traced),
        Format::Csv => wire::curve::csv_with_changes(out, &loaded.project, &traced),
    })
}

fn plan(args: &PlanArgs) -> Result<(), Failure> {
    let loaded = Loaded::new(&args.project)?;
    let question = Question::new(&args.goal, &loaded)?;
    let answer = args.solver.solver.plan(&loaded, &question.goal)?;
    let words = Words::new(&loaded, args.view.all);
    to_stdout(|out| match args.view.format {
        Format::Table => print::plan::table(&mut Page::new(out), &words, &question, &answer),
        Format::Json => wire::plan::json(out, &loaded, &answer),
        Format::Csv => wire::plan::csv(out, &loaded.project, answer.schedule()),
    })
}

fn completions(shell: Shell) -> Result<(), Failure> {
    // The generator panics if it cannot write, so it is not given a pipe.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "timecost", &mut script);
    to_stdout(|out| out.write_all(&script))
}
