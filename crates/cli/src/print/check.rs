//! What `check` found, for people.

use super::table::{Kind, Table};
use super::wording::text;
use super::{Screen, Wording, curve, schedule_file};
use std::io;
use timecost_planner::Check;

const MOST_SKIPPED_ROWS: usize = 30;

pub(crate) fn table(screen: &mut Screen<'_>, words: &Wording<'_>, check: &Check) -> io::Result<()> {
    let sheet = check.tables.first().and_then(|(_, table)| table.sheet());
    let sheet = sheet.map(|sheet| format!("sheet \"{}\"", text(sheet)));
    let kind = [Some(check.format.clone()), check.encoding.clone(), sheet];
    let kind: Vec<_> = kind.into_iter().flatten().collect();
    screen.paragraph(&format!("Read {}: {}.", text(&check.file), kind.join(", ")))?;
    for (place, (file, table)) in check.tables.iter().enumerate() {
        if place > 0 {
            screen.blank()?;
        }
        if place > 0 || check.schedule.is_some() {
            screen.paragraph(&format!("Read {}: {}.", text(file), table.format()))?;
        }
        columns(screen, check, place)?;
        skipped_rows(screen, words, check, place)?;
    }
    screen.blank()?;
    screen.item("Project   ", &project(words, check))?;
    screen.item("Units     ", &units(check))?;
    let problems = match check.warnings.len() {
        0 => "none".to_owned(),
        warnings => format!(
            "{}, on standard error",
            words.count(warnings, "warning", "warnings")
        ),
    };
    screen.item("Problems  ", &problems)?;
    let curve = format!(
        "{}, from {} down to {}; normal cost {}",
        curve::points(words, &check.curve),
        words.format.span(&check.curve.longest().duration),
        words.format.span(&check.curve.shortest().duration),
        words.format.money(words.project.normal_cost()),
    );
    screen.item("Curve     ", &curve)?;
    let scope = if !words.basis.approximated {
        ""
    } else {
        ". That holds on the project's calendar only: on the true calendars optimality is not proven"
    };
    screen.item("Proof     ", &(proof(words, check) + scope))?;
    if let Some(solver) = check.agrees_with {
        screen.item(
            "Compared  ",
            &format!("the {solver} solver finds the same curve"),
        )?;
    }
    (check.schedule.iter()).try_for_each(|file| schedule_file::check(screen, words, file))
}

fn columns(screen: &mut Screen<'_>, check: &Check, place: usize) -> io::Result<()> {
    let columns = check.tables[place].1.columns();
    if columns.is_empty() {
        return Ok(());
    }
    let headings = ["Column", "Heading", "Read as", "Unit"];
    let mut table = Table::new(&headings.map(|heading| (heading, Kind::Wrapped))).indented();
    for column in columns {
        let meaning = match column.meaning().name() {
            "ignore" => "(ignored)",
            meaning => meaning,
        };
        let unit = column.unit().unwrap_or_default();
        table.row([&column.letter(), column.heading(), meaning, unit].map(text));
    }
    screen.blank()?;
    screen.table(&table)
}

fn skipped_rows(
    screen: &mut Screen<'_>,
    words: &Wording<'_>,
    check: &Check,
    place: usize,
) -> io::Result<()> {
    let rows = check.tables[place].1.skipped_rows();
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
        table.row([
            row.place().line().to_string(),
            row.reason().to_string(),
            text(row.text()),
        ]);
    }
    screen.blank()?;
    screen.table(&table)?;
    match rows.len() - shown {
        0 => Ok(()),
        rest => screen.item(
            "  ",
            &words.left_out(rest, "skipped row is", "skipped rows are"),
        ),
    }
}

fn project(words: &Wording<'_>, check: &Check) -> String {
    let events = words.project.events().len();
    let mut parts = vec![format!(
        "{} ({} be crashed)",
        words.count(words.project.activities().len(), "activity", "activities"),
        words.count(check.crashable_activities, "can", "can"),
    )];
    parts.extend((events > 0).then(|| words.count(events, "event", "events")));
    parts.extend(
        (check.links > 0 || events == 0).then(|| words.count(check.links, "link", "links")),
    );
    parts.join(", ")
}

fn units(check: &Check) -> String {
    let time = check.curve.basis.time_unit.map_or_else(
        || "no unit of time is named, so times are called days".to_owned(),
        |unit| format!("times in {unit}"),
    );
    match &check.curve.basis.currency {
        Some(currency) => format!("{time}; costs in {}", text(currency)),
        None => time,
    }
}

fn proof(words: &Wording<'_>, check: &Check) -> String {
    if let Some(flows) = check.verified_flows {
        let flows = words.count(flows, "flow was", "flows were");
        return format!(
            "{flows} verified. {}",
            curve::certainty(words, &check.curve)
        );
    }
    let precision = match (check.proved, check.exact) {
        (false, _) => return "FAILED: do not rely on this curve".to_owned(),
        (true, true) => "exactly",
        (true, false) => "to 1e-12 of each extra cost",
    };
    match check.curve.points.len() - 1 {
        0 => "proved: the project can be no shorter".to_owned(),
        segments => format!(
            "{} proved optimal {precision}; the project can be no shorter",
            words.count(segments, "segment", "segments")
        ),
    }
}
