//! Reads a table that holds crash data alone.

use super::Table;
use super::rows::looks_like_id;
use crate::costs::Entry;
use crate::grid::Row;
use crate::{
    CrashRow, CrashTable, Error, ErrorKind, Errors, Limit, Meaning, SkipReason, Source, Warning,
    WarningKind,
};
use std::collections::HashMap;

pub(super) fn read(table: &Table<'_>, mut source: Source) -> Result<CrashTable, Errors> {
    Limit::Activities.check(table.body().len())?;
    let mut rows: Vec<CrashRow> = Vec::new();
    let mut places: HashMap<&str, usize> = HashMap::new();
    let mut errors = Errors::default();
    let mut above = None;
    let rules = table.rules();
    for row in table.grid.rows(table.body()) {
        let id = row.text(table.layout.id_column());
        if let Some(reason) = skip_reason(table, row, id) {
            source.skip(row, reason);
            continue;
        }
        let add = || {
            rows.push(CrashRow {
                id: id.to_owned(),
                place: row.place(),
                normal_duration: None,
                normal_cost: None,
                entries: Vec::new(),
                rules,
            });
            rows.len() - 1
        };
        above = match id {
            "" => above.filter(|_| row.text(table.layout.name).is_empty()),
            _ => Some(*places.entry(id).or_insert_with(add)),
        };
        let own = above
            .map(|place| &mut rows[place])
            .ok_or_else(|| ErrorKind::Missing(Meaning::Id).into());
        errors.keep(
            (own.and_then(|own| fill(table, row, own, &mut source)))
                .map_err(|error| error.at(row.place()).of(id)),
        );
    }
    table.figures.report(&mut source);
    errors.into_result().map(|()| CrashTable { rows, source })
}

fn skip_reason(table: &Table<'_>, row: Row<'_>, id: &str) -> Option<SkipReason> {
    match () {
        _ if table.repeats_headings(row) => Some(SkipReason::Headings),
        _ if table.is_total(row) => Some(SkipReason::Total),
        _ if table.has_figures(row) => None,
        _ if id.is_empty() || row.cells().len() == 1 && !looks_like_id(id) => {
            Some(SkipReason::Note)
        }
        _ => None,
    }
}

fn fill(
    table: &Table<'_>,
    row: Row<'_>,
    own: &mut CrashRow,
    source: &mut Source,
) -> Result<(), Error> {
    Limit::IdBytes.check(own.id.len())?;
    table.check_width(row, &own.id, source)?;
    let first = own.entries.len();
    if !table.layout.has_points() {
        let duration = (table.layout.duration.as_ref())
            .and_then(|field| table.figures.number(row, field).ok()?);
        own.normal_duration = own.normal_duration.take().or(duration);
        own.normal_cost = own.normal_cost.take().or(table.normal_cost(row)?);
        table.push_entries(row, &mut own.entries)?;
    } else if table.has_figures(row) {
        let (duration, cost) = table.point(row)?;
        own.entries.push(Entry {
            duration: Some(duration),
            total: Some(cost),
            ..Entry::default()
        });
    }
    for entry in &mut own.entries[first..] {
        entry.place = Some(row.place());
        if !entry.has_time() && entry.has_price(&own.normal_cost.clone().unwrap_or_default()) {
            source.warn(
                Warning::from(WarningKind::UnusedCost)
                    .at(row.place())
                    .of(&own.id),
            );
        }
    }
    Ok(())
}
