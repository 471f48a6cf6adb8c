//! A Primavera or Project file, joined to its crash data.

use super::{Loaded, is_standard, name_of, read_named};
use crate::args::InputArgs;
use crate::failure::Failure;
use crate::output::extension;
use std::path::Path;
use timecost_io::{Encoding, Options, Source, TimeUnit, Units, read_crash_table};
use timecost_schedules::{CrashData, ErrorKind, Errors, Format, ReadOptions, ScheduleFile};

fn in_file(path: &Path) -> impl Fn(Errors) -> Failure {
    move |errors| Failure::Schedule {
        file: name_of(path),
        errors,
    }
}

/// Whether the content, or failing that the name, is a schedule's.
pub(super) fn is_schedule(path: &Path, bytes: &[u8]) -> Result<bool, Failure> {
    let fault = in_file(path);
    match (
        Format::of(bytes).map_err(|error| fault(error.into()))?,
        extension(path).as_str(),
    ) {
        (None, "mpp" | "mpt") => Err(fault(ErrorKind::BinaryProject.into())),
        (format, extension) => Ok(format.is_some() || extension == "xer"),
    }
}

pub(crate) fn read_file(
    path: &Path,
    bytes: &[u8],
    project: Option<&str>,
    encoding: Option<Encoding>,
) -> Result<ScheduleFile, Failure> {
    is_schedule(path, bytes)?;
    let options = project
        .into_iter()
        .fold(ReadOptions::new(), ReadOptions::project);
    ScheduleFile::read(bytes, &options.encoding(encoding)).map_err(in_file(path))
}

pub(super) fn load(args: &InputArgs, bytes: Vec<u8>) -> Result<Loaded, Failure> {
    if args.calendar.start.is_some() {
        return Err(Failure::TableOnly("--start"));
    }
    if args.time_unit.is_some_and(|unit| unit != TimeUnit::Days) {
        return Err(Failure::TableOnly("--time-unit"));
    }
    let project = args.schedule.project.as_deref();
    let schedule = read_file(&args.file, &bytes, project, encoding_of(args, &bytes))?;
    drop(bytes);
    let mut options = args.options().time_unit(TimeUnit::Days);
    if args.hours_per_day.is_none() {
        options = options.hours_per_day(schedule.hours_per_day().min(24.into()));
    }
    let (crash, table) = crash_data(args, &schedule, &options)?;
    let at_fault = args.schedule.crash.as_deref().unwrap_or(&args.file);
    let (project, timeline) = schedule
        .to_project(&crash.convex_hull(args.convex_hull))
        .map_err(in_file(at_fault))?;
    let currency = table.as_ref().and_then(|table| table.units().currency());
    Ok(Loaded {
        file: name_of(&args.file),
        table_file: name_of(at_fault),
        units: Units::new(Some(TimeUnit::Days), currency),
        project,
        table,
        schedule: Some(schedule),
        timeline: Some(timeline),
        options,
    })
}

/// With two files, `--encoding` is for whichever is not UTF-8.
fn encoding_of(args: &InputArgs, bytes: &[u8]) -> Option<Encoding> {
    args.encoding
        .filter(|_| args.schedule.crash.is_none() || str::from_utf8(bytes).is_err())
}

fn crash_data(
    args: &InputArgs,
    schedule: &ScheduleFile,
    options: &Options,
) -> Result<(CrashData, Option<Source>), Failure> {
    let fields = args.schedule.fields();
    if !fields.is_empty() {
        let crash =
            CrashData::from_fields(schedule, &fields, options).map_err(in_file(&args.file))?;
        return Ok((crash, None));
    }
    let Some(path) = &args.schedule.crash else {
        return Ok((CrashData::default(), None));
    };
    if is_standard(path) && is_standard(&args.file) {
        return Err(Failure::StandardInputTwice);
    }
    let bytes = read_named(path)?;
    let options = options.clone().encoding(encoding_of(args, &bytes));
    let table = read_crash_table(&bytes, &options).map_err(|errors| Failure::Input {
        file: name_of(path),
        errors,
    })?;
    let source = table.source().clone();
    Ok((CrashData::from_table(table), Some(source)))
}
