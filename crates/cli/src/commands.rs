//! Each command: open, ask, print.

use crate::args::{
    self, CheckArgs, Cli, Command, ConvertArgs, CurveArgs, ExplainArgs, Format, InputArgs,
    PlanArgs, ReportArgs, TemplateArgs, ViewArgs, is_standard,
};
use crate::failure::Failure;
use crate::messages::Messages;
use crate::output::{Destination, extension, to_stdout, unknown_extension};
use crate::print::{self, Screen, Wording};
use crate::progress;
use clap::{CommandFactory, ValueEnum};
use clap_complete::Shell;
use std::io::{self, IsTerminal, Write};
use timecost_planner::answer::Basis;
use timecost_planner::answer::text::terminal_text;
use timecost_planner::{Document, Error, Job, ProjectFormat, TemplateFormat, Wire};

pub(crate) fn run(command: Command, messages: Messages) -> Result<(), Failure> {
    match command {
        Command::Curve(args) => curve(&args, messages),
        Command::Plan(args) => plan(&args, messages),
        Command::Explain(args) => explain(&args, messages),
        Command::Check(args) => check(&args, messages),
        Command::Report(args) => report(&args, messages),
        Command::Template(args) => template(&args),
        Command::Convert(args) => convert(&args, messages),
        Command::Completions { shell } => completions(shell),
    }
}

fn open_quietly(args: &InputArgs, messages: Messages) -> Result<Job, Error> {
    let options = args.options()?;
    let job = Job::open(args::input(&args.file)?, &options)?;
    if messages.are_for_people() && io::stderr().is_terminal() {
        return Ok(job.on_progress(progress::bar()));
    }
    Ok(job)
}

fn open(args: &InputArgs, messages: Messages) -> Result<Job, Error> {
    let job = open_quietly(args, messages)?;
    messages.warnings(&job.warnings());
    Ok(job)
}

/// Shows a result's warnings, and then the result in the chosen format.
fn show<T: Wire>(
    (result, basis): (&T, &Basis),
    view: ViewArgs,
    messages: Messages,
    table: fn(&mut Screen<'_>, &Wording<'_>, &T) -> io::Result<()>,
) -> Result<(), Failure> {
    messages.warnings(&basis.warnings);
    to_stdout(|out| match view.format {
        Format::Table => table(
            &mut Screen::new(out),
            &Wording::new(basis, view.all),
            result,
        ),
        Format::Json => result.write_json(out),
        Format::Csv => result.write_csv(out),
    })
}

fn curve(args: &CurveArgs, messages: Messages) -> Result<(), Failure> {
    let job = open(&args.project.input, messages)?;
    let question = args.project.question(&args.solver)?;
    let curve = if args.view.format == Format::Csv && !args.changes {
        job.points(&question)?
    } else {
        job.curve(&question)?
    };
    show(
        (&curve, &curve.basis),
        args.view,
        messages,
        print::curve::table,
    )
}

fn plan(args: &PlanArgs, messages: Messages) -> Result<(), Failure> {
    let job = open(&args.project.input, messages)?;
    let plan = job.plan(&args.goal.add_to(args.project.question(&args.solver)?)?)?;
    show(
        (&plan, &plan.basis),
        args.view,
        messages,
        print::plan::table,
    )
}

fn explain(args: &ExplainArgs, messages: Messages) -> Result<(), Failure> {
    let job = open(&args.project.input, messages)?;
    let question = args.goal.add_to(args.project.question(&args.solver)?)?;
    if let Some(id) = &args.activity {
        let why = job.explain_activity(&question, id)?;
        return show(
            (&why, &why.plan.basis),
            args.view,
            messages,
            print::activity::table,
        );
    }
    let steps = job.explain(&question)?;
    show(
        (&steps, &steps.basis),
        args.view,
        messages,
        print::steps::table,
    )
}

fn check(args: &CheckArgs, messages: Messages) -> Result<(), Failure> {
    let job = open_quietly(&args.project.input, messages)?;
    // The warning about modelling only points to this command's own output.
    let mut warnings = job.warnings();
    warnings.retain(|warning| warning.kind != "modelling");
    messages.warnings(&warnings);
    let check = job.check(&args.project.question(&args.solver)?)?;
    let shown = show(
        (&check, &check.curve.basis),
        args.view,
        messages,
        print::check::table,
    );
    // A failed proof outranks a closed pipe.
    check.failure.map_or(shown, |error| Err(error.into()))
}

fn report(args: &ReportArgs, messages: Messages) -> Result<(), Failure> {
    let destination = Destination::new(&args.output, args.project.input.files())?;
    let draw: fn(&Document) -> Result<Vec<u8>, Error> = match &*extension(&args.output) {
        "html" | "htm" => |report| Ok(report.html().into_bytes()),
        "svg" => |report| Ok(report.svg().into_bytes()),
        "xlsx" => |report| Ok(report.workbook()?),
        _ => return Err(unknown_extension(&args.output, ".html, .xlsx or .svg")),
    };
    let job = open(&args.project.input, messages)?;
    let question = args.goal.add_to(args.project.question(&args.solver)?)?;
    let question = (args.currency.iter()).fold(question, |question, name| question.currency(name));
    let report = job.report(&question)?.language(args.lang);
    let report = (args.title.iter()).fold(report, |report, title| report.title(title));
    messages.warnings(&report.answer().plan.basis.warnings);
    destination.write(&draw(&report)?)
}

fn template(args: &TemplateArgs) -> Result<(), Failure> {
    let table =
        |format| timecost_planner::template(args::input(&args.file)?, &args.options()?, format);
    let Some(path) = args.output.as_deref().filter(|path| !is_standard(path)) else {
        let text = table(TemplateFormat::Csv)?;
        return to_stdout(|out| out.write_all(&text));
    };
    let destination = Destination::new(path, [args.file.as_path()])?;
    destination.write(&match &*extension(path) {
        "csv" => table(TemplateFormat::Csv)?,
        "xlsx" => table(TemplateFormat::Xlsx)?,
        _ => return Err(unknown_extension(path, ".xlsx or .csv")),
    })
}

fn convert(args: &ConvertArgs, messages: Messages) -> Result<(), Failure> {
    let path = args.output.as_deref().filter(|path| !is_standard(path));
    let destination = (path.map(|path| Destination::new(path, args.input.files()))).transpose()?;
    let format = match (args.format, path) {
        (Some(format), _) => format,
        (None, None) => args::ProjectFormat::Json,
        (None, Some(path)) => args::ProjectFormat::from_str(&extension(path), true)
            .map_err(|_| unknown_extension(path, ".json or .csv, unless you give --format"))?,
    };
    let converted = open(&args.input, messages)?.convert(match format {
        args::ProjectFormat::Json => ProjectFormat::Json,
        args::ProjectFormat::Csv => ProjectFormat::Csv,
    })?;
    messages.warnings(&converted.warnings);
    let text = converted.text;
    match destination {
        Some(destination) => destination.write(text.as_bytes()),
        None if io::stdout().is_terminal() => to_stdout(|out| {
            (text.lines()).try_for_each(|line| writeln!(out, "{}", terminal_text(line)))
        }),
        None => to_stdout(|out| out.write_all(text.as_bytes())),
    }
}

fn completions(shell: Shell) -> Result<(), Failure> {
    // The generator panics if it cannot write, so it is not given a pipe.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "timecost", &mut script);
    to_stdout(|out| out.write_all(&script))
}
