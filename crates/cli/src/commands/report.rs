//! `timecost report`.

use crate::args::ReportArgs;
use crate::dates::breaches;
use crate::engine::{answered, trace_flow};
use crate::failure::Failure;
use crate::load::{Loaded, is_standard};
use crate::output::{Destination, display_path, extension, tell};
use crate::question::Question;
use crate::search::restate;
use jiff::ToSpan;
use std::borrow::Cow;
use timecost_network::{Curve, Number};
use timecost_report::{Dates, Error, Report};

type Render = fn(&Report<'_>) -> Result<Vec<u8>, Error>;

pub(super) fn run(args: &ReportArgs) -> Result<(), Failure> {
    let destination = Destination::new(&args.output, args.project.input.files())?;
    let render = renderer(args)?;
    let mut loaded = Loaded::new(&args.project)?.warned();
    let mut question = Question::new(&args.goal, &loaded)?;
    let remark = restate(&mut loaded, &mut question)?;
    let solution = trace_flow(&loaded.project)?;
    (args.solver.solver).confirm(&loaded.project, solution.curve())?;
    let report = match Report::new(&solution, &question.goal) {
        Err(Error::Plan(error)) => answered(&loaded, Err(error))?,
        report => report?,
    };
    let report = labeled(
        dated(report, &loaded, solution.curve(), remark)?,
        args,
        &loaded,
    );
    destination.write(&render(&report)?)
}

/// Adds the dates, if the input has any, and the warnings that go with them.
fn dated<'a>(
    report: Report<'a>,
    loaded: &Loaded,
    curve: &Curve,
    remark: Option<&str>,
) -> Result<Report<'a>, Failure> {
    /// Past so many units of time, only the chosen plan has dates.
    const MOST_DAYS: i64 = 100_000;
    let Some((timeline, dates)) = loaded
        .timeline
        .as_ref()
        .zip(loaded.dates(report.plan().schedule())?)
    else {
        return Ok(report);
    };
    let breaches = breaches(Some(&dates));
    tell("warning", breaches.join("\n"));
    let times = (1..=MOST_DAYS)
        .map(Number::from)
        .take_while(|time| time - Number::ONE <= *curve.normal_duration());
    // Work that ends at midnight belongs to the day before.
    let days =
        times.map_while(|time| Some(timeline.finish_at(&time)?.saturating_sub(1.second()).date()));
    let spans = loaded
        .project
        .activities()
        .map(|activity| dates.span(activity.index()));
    let dates = Dates::new(
        days,
        (dates.start(), dates.finish()),
        spans.map(|span| (span.start(), span.finish())),
    );
    // A report may fold away its later notes, so the broken constraints come first.
    let others = loaded.notes().iter().map(|note| format!("About {note}."));
    let notes = breaches
        .into_iter()
        .chain(remark.map(str::to_owned))
        .chain(others);
    let report = notes.fold(report, |report, note| report.note(&note));
    Ok(report
        .proven(timeline.is_exact())
        .dates(dates.mixed_calendars(!timeline.is_exact()))?)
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
    let (file, units) = (&args.project.input.file, &loaded.units);
    let stem = file.file_stem().filter(|_| !is_standard(file));
    let stem = stem.unwrap_or_default().to_string_lossy();
    let title = args.title.as_deref().map_or(stem, Cow::Borrowed);
    let currency = args.currency.as_deref().or(units.currency());
    let mut report = report.title(&title).language(args.lang);
    report = currency.into_iter().fold(report, Report::currency);
    report = report.time_unit(loaded.time_unit());
    (loaded.table_warnings().iter()).fold(report, |report, warning| report.note(warning))
}
