//! The one place where the input becomes a project.

use super::faults::in_table;
use super::{Input, Options, Reading, calendar, schedule};
use crate::Error;
use std::sync::Arc;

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
        ("--crash", options.crash.is_some()),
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
    let read = timecost_io::read(bytes, &reader).map_err(|errors| in_table(&input.name, errors))?;
    let (project, source) = read.into_parts();
    Ok(Reading {
        file: input.name.clone(),
        title: input.title(),
        project: Arc::new(project),
        units: source.units().clone(),
        timeline: calendar::timeline(options, &reader, source.units())?,
        table: Some(source),
        table_file: input.name.clone(),
        schedule: None,
        reader,
    })
}
