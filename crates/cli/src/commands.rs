//! Each command: open, ask, print.

use crate::args::{
    self, CheckArgs, Cli, Command, ConvertArgs, CurveArgs, ExplainArgs, Format, InputArgs,
    PlanArgs, ReportArgs, TemplateArgs, ViewArgs, is_standard,
};
use crate::failure::Failure;
use crate::messages::Messages;
use crate::output::{Destination, to_stdout};
use crate::progress;
use clap::{CommandFactory, ValueEnum};
use clap_complete::Shell;
use std::io::{self, IsTerminal, Write};
use terminal_size::{Width, terminal_size_of};
use timecost_planner::answer::text::terminal_text;
use timecost_planner::answer::{Figure, Message};
use timecost_planner::text::{Text, WIDTH};
use timecost_planner::{
    Document, Error, Job, PlanFormat, ProjectFormat, TemplateFormat, Wire, update_template,
};
use timecost_words::say;

pub(crate) fn run(command: Command, messages: Messages) -> Result<(), Failure> {
    match command {
        Command::Curve(args) => curve(&args, messages),
        Command::Plan(args) => plan(&args, messages),
        Command::Explain(args) => explain(&args, messages),
        Command::Check(args) => check(&args, messages),
        Command::Report(args) => report(&args, messages),
        Command::Template(args) => template(&args, messages),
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
fn show(result: &(impl Wire + Text), view: ViewArgs, messages: Messages) -> Result<(), Failure> {
    messages.warnings(&result.basis().warnings);
    let width = terminal_size_of(io::stdout()).map_or(WIDTH, |(Width(width), _)| width.into());
    to_stdout(|out| match view.format {
        Format::Table => result.write_text(out, width, view.all),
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
    show(&curve, args.view, messages)
}

fn plan(args: &PlanArgs, messages: Messages) -> Result<(), Failure> {
    let destination = |path| {
        let destination = Destination::new("--write", path, args.project.input.files())?;
        let format = match &*destination.extension() {
            "xer" => PlanFormat::Xer,
            "xml" => PlanFormat::ProjectXml,
            "xlsx" => PlanFormat::Xlsx,
            _ => return Err(destination.unknown_extension(".xer, .xml or .xlsx")),
        };
        Ok((destination, format))
    };
    let destination = args.write.as_deref().map(destination).transpose()?;
    let job = open(&args.project.input, messages)?;
    if let Some((_, format)) = destination {
        job.can_write(format)?;
    }
    let plan = job.plan(&args.goal.add_to(args.project.question(&args.solver)?)?)?;
    // The file comes first, so that it is written even if the reader of the plan closes the pipe.
    if let Some((destination, format)) = destination {
        let written = job.write(&plan, format)?;
        destination.write(&written.bytes)?;
        messages.warnings(&written.warnings);
    }
    show(&plan, args.view, messages)
}

fn explain(args: &ExplainArgs, messages: Messages) -> Result<(), Failure> {
    let job = open(&args.project.input, messages)?;
    let question = args.goal.add_to(args.project.question(&args.solver)?)?;
    if let Some(id) = &args.activity {
        let why = job.explain_activity(&question, id)?;
        return show(&why, args.view, messages);
    }
    let steps = job.explain(&question)?;
    show(&steps, args.view, messages)
}

fn check(args: &CheckArgs, messages: Messages) -> Result<(), Failure> {
    let job = open_quietly(&args.project.input, messages)?;
    // The warning about modelling only points to this command's own output.
    let mut warnings = job.warnings();
    warnings.retain(|warning| warning.kind != "modelling");
    messages.warnings(&warnings);
    let check = job.check(&args.project.question(&args.solver)?)?;
    let shown = show(&check, args.view, messages);
    // A failed proof outranks a closed pipe.
    check.failure.map_or(shown, |error| Err(error.into()))
}

fn report(args: &ReportArgs, messages: Messages) -> Result<(), Failure> {
    let destination = Destination::new("--output", &args.output, args.project.input.files())?;
    let draw: fn(&Document) -> Result<Vec<u8>, Error> = match &*destination.extension() {
        "html" | "htm" => |report| Ok(report.html().into_bytes()),
        "svg" => |report| Ok(report.svg().into_bytes()),
        "xlsx" => |report| Ok(report.workbook()?),
        _ => return Err(destination.unknown_extension(".html, .xlsx or .svg")),
    };
    let job = open(&args.project.input, messages)?;
    let question = args.goal.add_to(args.project.question(&args.solver)?)?;
    let question = (args.currency.iter()).fold(question, |question, name| question.currency(name));
    let report = job.report(&question)?;
    let report = (args.title.iter()).fold(report, |report, title| report.title(title));
    messages.warnings(&report.answer().plan.basis.warnings);
    destination.write(&draw(&report)?)
}

fn template(args: &TemplateArgs, messages: Messages) -> Result<(), Failure> {
    let make = |replaced, format| {
        let options = args.options()?;
        let template = update_template(args::input(&args.file)?, &options, replaced, format)?;
        messages.warnings(&template.warnings);
        Ok::<_, Error>(template)
    };
    let Some(path) = args.output.as_deref().filter(|path| !is_standard(path)) else {
        let template = make(None, TemplateFormat::Csv)?;
        return to_stdout(|out| out.write_all(&template.bytes));
    };
    // The table of --crash may be replaced, since its entries are carried over.
    let destination = Destination::new("--output", path, [args.file.as_path()])?;
    let format = match &*destination.extension() {
        "csv" => TemplateFormat::CsvWithUniqueIds,
        "xlsx" => TemplateFormat::Xlsx,
        _ => return Err(destination.unknown_extension(".xlsx or .csv")),
    };
    let template = make(path.is_file().then(|| path.into()), format)?;
    if !template.is_whole {
        let copy = destination.keep_copy()?;
        let text = say!(
            "not all of it is carried over, so the earlier table is kept as {copy}",
            copy = copy.display()
        );
        let name = Figure::Text(copy.to_string_lossy().into_owned());
        let kept = Message::new("earlier_table_kept", text).in_file(&path.to_string_lossy());
        messages.warnings(&[kept.with("copy", name)]);
    }
    destination.write(&template.bytes)
}

fn convert(args: &ConvertArgs, messages: Messages) -> Result<(), Failure> {
    let path = args.output.as_deref().filter(|path| !is_standard(path));
    let destination =
        (path.map(|path| Destination::new("--output", path, args.input.files()))).transpose()?;
    let format = match (args.format, &destination) {
        (Some(format), _) => format,
        (None, None) => args::ProjectFormat::Json,
        (None, Some(destination)) => args::ProjectFormat::from_str(&destination.extension(), true)
            .map_err(|_| {
                destination.unknown_extension(".json or .csv, unless you give --format")
            })?,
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
