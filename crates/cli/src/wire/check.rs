//! What `check` found, as JSON and CSV.

use super::json::number;
use super::rows::{Field, Rows};
use super::{Basis, dates};
use crate::load::Loaded;
use serde::Serialize;
use std::io::{self, Write};
use timecost_io::Source;
use timecost_network::proof::Proved;
use timecost_network::{Curve, Number};

#[derive(Debug, Serialize)]
pub(crate) struct Check<'a> {
    pub(crate) file: &'a str,
    pub(crate) format: String,
    pub(crate) encoding: Option<String>,
    pub(crate) sheet: Option<&'a str>,
    #[serde(flatten)]
    pub(crate) basis: Basis<'a>,
    pub(crate) columns: Vec<Column<'a>>,
    pub(crate) skipped_rows: Vec<SkippedRow<'a>>,
    pub(crate) warnings: Vec<String>,
    pub(crate) activities: usize,
    pub(crate) crashable_activities: usize,
    pub(crate) events: usize,
    pub(crate) links: usize,
    #[serde(serialize_with = "number")]
    pub(crate) normal_duration: &'a Number,
    #[serde(serialize_with = "number")]
    pub(crate) shortest_duration: &'a Number,
    #[serde(serialize_with = "number")]
    pub(crate) normal_cost: &'a Number,
    pub(crate) breakpoints: usize,
    pub(crate) proved: bool,
    /// Whether the proof is exact, rather than good to 1e-12 of each extra cost.
    pub(crate) exact: bool,
    /// The reference solver that was asked for, if it finds the same curve.
    pub(crate) agrees_with: Option<&'static str>,
    #[serde(flatten)]
    schedule: Option<dates::Check<'a>>,
}

#[derive(Debug, Serialize)]
pub(crate) struct Column<'a> {
    pub(crate) letter: String,
    pub(crate) heading: &'a str,
    pub(crate) meaning: &'static str,
    pub(crate) unit: Option<&'a str>,
}

#[derive(Debug, Serialize)]
pub(crate) struct SkippedRow<'a> {
    pub(crate) line: usize,
    pub(crate) reason: String,
    pub(crate) text: &'a str,
}

fn columns(source: &Source) -> Vec<Column<'_>> {
    let columns = source.columns().iter().map(|column| Column {
        letter: column.letter(),
        heading: column.heading(),
        meaning: column.meaning().name(),
        unit: column.unit(),
    });
    columns.collect()
}

fn skipped_rows(source: &Source) -> Vec<SkippedRow<'_>> {
    let rows = source.skipped_rows().iter().map(|row| SkippedRow {
        line: row.place().line(),
        reason: row.reason().to_string(),
        text: row.text(),
    });
    rows.collect()
}

impl<'a> Check<'a> {
    pub(crate) fn new(loaded: &'a Loaded, curve: &'a Curve, proof: Option<&Proved>) -> Self {
        let (project, table, schedule) = (
            &loaded.project,
            loaded.table.as_ref(),
            loaded.schedule.as_ref(),
        );
        let (format, encoding) = match schedule {
            Some(file) => (Some(file.format().to_string()), Some(file.encoding())),
            None => (
                table.map(|table| table.format().to_string()),
                table.and_then(Source::encoding),
            ),
        };
        let crashable = (project.activities()).filter(|activity| activity.cost_points().len() > 1);
        Self {
            file: &loaded.file,
            format: format.unwrap_or_default(),
            encoding: encoding.map(|encoding| encoding.to_string()),
            sheet: table.and_then(Source::sheet),
            basis: Basis::new(loaded),
            columns: table.map(columns).unwrap_or_default(),
            skipped_rows: table.map(skipped_rows).unwrap_or_default(),
            warnings: loaded.warnings(),
            activities: project.activities().len(),
            crashable_activities: crashable.count(),
            events: project.events().len(),
            links: (project.links().iter().filter(|link| !link.is_of_arrow())).count(),
            normal_duration: curve.normal_duration(),
            shortest_duration: curve.shortest_duration(),
            normal_cost: project.normal_cost(),
            breakpoints: curve.points().len(),
            proved: proof.is_some(),
            exact: proof.is_some_and(Proved::is_exact),
            agrees_with: None,
            schedule: schedule.map(dates::Check::new),
        }
    }
}

pub(crate) fn csv(out: &mut impl Write, check: &Check<'_>) -> io::Result<()> {
    let headings = "file,activities,links,warnings,normal_duration,shortest_duration,normal_cost,\
        breakpoints,proved,exact,agrees_with";
    let dated = check
        .schedule
        .as_ref()
        .map(|schedule| [schedule.dates_compared, schedule.dates_equal].map(Number::from));
    let more = if dated.is_some() {
        ",dates_compared,dates_equal"
    } else {
        ""
    };
    let mut rows = Rows::new(out, &format!("{headings}{more}"))?;
    rows.row(
        [
            Field::Text(check.file),
            Field::Figure(&check.activities.into()),
            Field::Figure(&check.links.into()),
            Field::Figure(&check.warnings.len().into()),
            Field::Figure(check.normal_duration),
            Field::Figure(check.shortest_duration),
            Field::Figure(check.normal_cost),
            Field::Figure(&check.breakpoints.into()),
            Field::Flag(check.proved),
            Field::Flag(check.exact),
            Field::Text(check.agrees_with.unwrap_or_default()),
        ]
        .into_iter()
        .chain(dated.iter().flatten().map(Field::Figure)),
    )?;
    rows.finish()
}
