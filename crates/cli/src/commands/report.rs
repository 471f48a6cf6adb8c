//! `timecost report`.

use crate::args::ReportArgs;
use crate::engine::{answered, trace_flow};
use crate::failure::Failure;
use crate::load::{Loaded, is_standard};
use crate::output::{Destination, display_path, extension};
use crate::question::Question;
use std::borrow::Cow;
use timecost_report::{Error, Report};

type Render = fn(&Report<'_>) -> Result<Vec<u8>, Error>;

pub(super) fn run(args: &ReportArgs) -> Result<(), Failure> {
    let destination = Destination::new(&args.output, &args.project.input.file)?;
    let render = renderer(args)?;
    let loaded = Loaded::new(&args.project)?;
    let question = Question::new(&args.goal, &loaded)?;
    let solution = trace_flow(&loaded.project)?;
    (args.solver.solver).confirm(&loaded.project, solution.curve())?;
    let report = match Report::new(&solution, &question.goal) {
        Err(Error::Plan(error)) => answered(&loaded, Err(error))?,
        report => report?,
    };
    destination.write(&render(&labeled(report, args, &loaded))?)
}

fn renderer(args: &ReportArgs) -> Result<Render, Failure> {
    match extension(&args.output).as_str() {
        "html" | "htm" => Ok(|report| Ok(report.html().into_bytes())),
        "svg" => Ok(|report| Ok(report.svg().into_bytes())),
        "xlsx" => Ok(|report| report.workbook()),
        _ => Err(Failure::UnknownExtension {
            file: display_path(&args.output),
            expected: ".html, .xlsx or .svg",
        }),
    }
}

fn labeled<'a>(report: Report<'a>, args: &ReportArgs, loaded: &Loaded) -> Report<'a> {
    let (file, units) = (&args.project.input.file, loaded.source.units());
    let stem = file.file_stem().filter(|_| !is_standard(file));
    let stem = stem.unwrap_or_default().to_string_lossy();
    let title = args.title.as_deref().map_or(stem, Cow::Borrowed);
    let currency = args.currency.as_deref().or(units.currency());
    let mut report = report.title(&title).language(args.lang);
    report = currency.into_iter().fold(report, Report::currency);
    report = (units.time().into_iter()).fold(report, |report, unit| report.time_unit(unit.name()));
    (loaded.source.warnings().iter())
        .fold(report, |report, warning| report.note(&warning.to_string()))
}
