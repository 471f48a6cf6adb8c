//! Each command: load, solve, print.

mod check;
mod convert;
mod explain;
mod report;
mod template;

use crate::args::{Cli, Command, CurveArgs, Format, PlanArgs};
use crate::failure::Failure;
use crate::load::Loaded;
use crate::output::{tell, to_stdout};
use crate::print::{self, Page, Words};
use crate::question::Question;
use crate::{dates, search, wire};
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
        Command::Template(args) => template::run(&args),
        Command::Convert(args) => convert::run(&args),
        Command::Completions { shell } => completions(shell),
    }
}

fn curve(args: &CurveArgs) -> Result<(), Failure> {
    let loaded = Loaded::new(&args.project)?.warned();
    let solver = args.solver.solver;
    if args.view.format == Format::Csv && !args.changes && loaded.timeline.is_none() {
        let curve = solver.curve(&loaded.project)?;
        return to_stdout(|out| wire::curve::csv(out, &curve));
    }
    let traced = solver.trace(&loaded.project)?;
    let finishes = loaded.finishes(&traced)?;
    let words = Words::new(&loaded, args.view.all);
    to_stdout(|out| match args.view.format {
        Format::Table => print::curve::table(&mut Page::new(out), &words, &traced, &finishes),
        Format::Json => wire::curve::json(out, &loaded, &traced, &finishes),
        Format::Csv => {
            wire::curve::csv_in_full(out, &loaded.project, &traced, &finishes, args.changes)
        }
    })
}

fn plan(args: &PlanArgs) -> Result<(), Failure> {
    let mut loaded = Loaded::new(&args.project)?.warned();
    let question = Question::new(&args.goal, &loaded)?;
    let mut answer = search::answer(args.solver.solver, &loaded, &question)?;
    search::refit(&mut loaded, &mut answer)?;
    let dates = loaded.dates(answer.schedule())?;
    let dates = dates.as_ref();
    tell("warning", dates::breaches(dates).join("\n"));
    let words = Words::new(&loaded, args.view.all);
    let normal = (args.view.format == Format::Table)
        .then(|| loaded.normal_duration())
        .transpose()?
        .unwrap_or_default();
    to_stdout(|out| match args.view.format {
        Format::Table => print::plan::table(
            &mut Page::new(out),
            &words,
            &question,
            &answer,
            &normal,
            dates,
        ),
        Format::Json => wire::plan::json(out, &loaded, &answer, dates),
        Format::Csv => wire::plan::csv(out, &loaded.project, answer.schedule(), dates),
    })
}

fn completions(shell: Shell) -> Result<(), Failure> {
    // The generator panics if it cannot write, so it is not given a pipe.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "timecost", &mut script);
    to_stdout(|out| out.write_all(&script))
}
