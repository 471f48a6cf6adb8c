//! The one place where the input becomes a project.

use super::faults::in_table;
use super::{Input, Options, Reading, calendar, schedule};
use crate::Error;
use std::sync::Arc;
use timecost_io::Units;

pub(crate) fn open(input: Input, options: &Options) -> Result<Reading, Error> {
    options.validate()?;
    let reader = options.for_tables()?;
    let bytes = input.read()?;
    if schedule::is_schedule(&input, &bytes)? {
        schedule::open(&input, bytes, options, reader)
    } else {
        table(&input, &bytes, options, reader)
    }
}

fn table(
    input: &Input,
    bytes: &[u8],
    options: &Options,
    mut reader: timecost_io::Options,
) -> Result<Reading, Error> {
    let for_schedules = [
        ("--project", options.project.is_some()),
        (
            "--crash-duration-field",
            options.crash_duration_field.is_some(),
        ),
    ];
    if let Some((option, _)) = for_schedules.into_iter().find(|(_, given)| *given) {
        let text =
            format!("{option} is for Primavera XER and Project XML files, and this is a table");
        return Err(Error::misused(option, text));
    }
    if let Some(week) = calendar::work_week(options)?.filter(|_| options.days_per_week.is_none()) {
        reader = reader.days_per_week(week.len());
    }
    let crash_bytes = options.crash.as_ref().map(Input::read).transpose()?;
    let crash_name = options.crash.as_ref().map(|file| &file.name);
    // The table's own unit is not known yet, so its dates are placed in days.
    let in_days = calendar::timeline(options, &reader, &Units::default())?;
    let working_days = |text: &str| calendar::working_days(in_days.as_ref()?, text);
    let mut files = timecost_io::Input::new(bytes);
    if let Some(bytes) = &crash_bytes {
        files = files.crash_table(bytes);
    }
    if in_days.is_some() {
        files = files.dates(&working_days);
    }
    let read = files.read(&reader).map_err(|errors| {
        let file = crash_name.filter(|_| errors.in_crash_table());
        in_table(file.unwrap_or(&input.name), errors)
    })?;
    let crash_table = crash_name.cloned().zip(read.crash_source().cloned());
    let (project, source) = read.into_parts();
    Ok(Reading {
        file: input.name.clone(),
        title: input.title(),
        project: Arc::new(project),
        units: source.units().clone(),
        timeline: calendar::timeline(options, &reader, source.units())?,
        table: Some(source),
        crash_table,
        schedule: None,
        keeps_latest_dates: options.milestones,
        due_cells: Vec::new(),
        reader,
    })
}
