//! What `check` found, for people.

use super::figures::count;
use super::table::{Kind, Table};
use super::words::{left_out, text};
use super::{Page, Words, dates};
use crate::load::Loaded;
use crate::wire::check::Check;
use std::io;
use timecost_io::Meaning;

const MOST_SKIPPED_ROWS: usize = 30;

pub(crate) fn table(
    page: &mut Page<'_>,
    words: &Words<'_>,
    loaded: &Loaded,
    check: &Check<'_>,
) -> io::Result<()> {
    let sheet = check
        .sheet
        .map(|sheet| format!("sheet \"{}\"", text(sheet)));
    let kind = [Some(check.format.clone()), check.encoding.clone(), sheet];
    let kind: Vec<_> = kind.into_iter().flatten().collect();
    page.paragraph(&format!("Read {}: {}.", check.file, kind.join(", ")))?;
    if let Some(table) = loaded.table.as_ref().filter(|_| loaded.schedule.is_some()) {
        page.paragraph(&format!("Read {}: {}.", loaded.table_file, table.format()))?;
    }
    columns(page, check)?;
    skipped_rows(page, words, check)?;
    page.blank()?;
    page.item("Project   ", &project(check))?;
    page.item("Units     ", &units(check))?;
    let problems = match check.warnings.len() {
        0 => "none".to_owned(),
        warnings => format!(
            "{}, on standard error",
            count(warnings, "warning", "warnings")
        ),
    };
    page.item("Problems  ", &problems)?;
    let curve = format!(
        "{}, from {} down to {}; normal cost {}",
        count(check.breakpoints, "breakpoint", "breakpoints"),
        words.span(check.normal_duration),
        words.span(check.shortest_duration),
        words.money(check.normal_cost),
    );
    page.item("Curve     ", &curve)?;
    let scope = if words.exact {
        ""
    } else {
        ". That holds on the project's calendar only: on the true calendars optimality is not proven"
    };
    page.item("Proof     ", &(proof(check) + scope))?;
    if let Some(solver) = check.agrees_with {
        page.item(
            "Compared  ",
            &format!("the {solver} solver finds the same curve"),
        )?;
    }
    (loaded.schedule.iter()).try_for_each(|file| dates::check(page, words, loaded, file))
}

fn columns(page: &mut Page<'_>, check: &Check<'_>) -> io::Result<()> {
    if check.columns.is_empty() {
        return Ok(());
    }
    let headings = ["Column", "Heading", "Read as", "Unit"];
    let mut table = Table::new(&headings.map(|heading| (heading, Kind::Wrapped))).indented();
    for column in &check.columns {
        let ignored = column.meaning == Meaning::Ignore.name();
        let meaning = if ignored { "(ignored)" } else { column.meaning };
        let unit = column.unit.unwrap_or_default();
        table.row([&column.letter, column.heading, meaning, unit].map(text));
    }
    page.blank()?;
    page.table(&table)
}

fn skipped_rows(page: &mut Page<'_>, words: &Words<'_>, check: &Check<'_>) -> io::Result<()> {
    let rows = &check.skipped_rows;
    if rows.is_empty() {
        return Ok(());
    }
    let shown = words.shown(rows.len(), MOST_SKIPPED_ROWS, MOST_SKIPPED_ROWS);
    let mut table = Table::new(&[
        ("Row", Kind::Figure),
        ("Skipped as", Kind::Wrapped),
        ("Text", Kind::Clipped),
    ])
    .indented();
    for row in &rows[..shown] {
        table.row([row.line.to_string(), row.reason.clone(), text(row.text)]);
    }
    page.blank()?;
    page.table(&table)?;
    match rows.len() - shown {
        0 => Ok(()),
        rest => page.item("  ", &left_out(rest, "skipped row is", "skipped rows are")),
    }
}

fn project(check: &Check<'_>) -> String {
    let mut parts = vec![format!(
        "{} ({} be crashed)",
        count(check.activities, "activity", "activities"),
        count(check.crashable_activities, "can", "can"),
    )];
    parts.extend((check.events > 0).then(|| count(check.events, "event", "events")));
    parts.extend(
        (check.links > 0 || check.events == 0).then(|| count(check.links, "link", "links")),
    );
    parts.join(", ")
}

fn units(check: &Check<'_>) -> String {
    let time = check.basis.time_unit.map_or_else(
        || "no unit of time is named, so times are called days".to_owned(),
        |unit| format!("times in {unit}"),
    );
    match check.basis.currency {
        Some(currency) => format!("{time}; costs in {}", text(currency)),
        None => time,
    }
}

fn proof(check: &Check<'_>) -> String {
    let precision = match (check.proved, check.exact) {
        (false, _) => return "FAILED: do not rely on this curve".to_owned(),
        (true, true) => "exactly",
        (true, false) => "to 1e-12 of each extra cost",
    };
    match check.breakpoints - 1 {
        0 => "proved: the project can be no shorter".to_owned(),
        segments => format!(
            "{} proved optimal {precision}; the project can be no shorter",
            count(segments, "segment", "segments")
        ),
    }
}
