//! Gathers the rows of the cost-point form by activity.

use super::Table;
use super::arrows::{Arrows, is_dummy};
use crate::figure::is_nothing;
use crate::grid::Row;
use crate::limits;
use hashbrown::HashMap;
use std::borrow::Cow;

/// The further rows of each activity that has several, under its first row.
pub(super) type LaterRows = HashMap<u32, Vec<u32>>;

/// Leaves the first row of each id in `rows`, and gives the others. A row without an id goes with
/// the one above, as under a merged cell.
pub(super) fn gather(table: &Table<'_>, rows: &mut Vec<u32>) -> LaterRows {
    let mut later = LaterRows::new();
    if !table.layout.has_points() {
        return later;
    }
    let mut firsts: HashMap<Cow<'_, str>, u32> = HashMap::new();
    let mut above = None;
    rows.retain(|&index| {
        let row = table.grid.row(index as usize);
        let id = table.id(row);
        let first = match above {
            Some(above) if id.is_empty() && !table.is_linked(row) => above,
            _ if id.is_empty() || table.layout.arrows != Arrows::None && is_dummy(&id) => index,
            _ if firsts.len() > limits::ACTIVITIES => index,
            _ => *firsts.entry(id).or_insert(index),
        };
        let is_point = first != index && agrees(table, row, table.grid.row(first as usize));
        above = Some(if is_point { first } else { index });
        if is_point {
            later.entry(first).or_default().push(index);
        }
        !is_point
    });
    later
}

/// Two rows with one id but different names or links are two activities, and their id is a fault.
fn agrees(table: &Table<'_>, row: Row<'_>, first: Row<'_>) -> bool {
    let layout = &table.layout;
    let events = match layout.arrows {
        Arrows::Columns(from, to) => [Some(from), Some(to)],
        Arrows::Cell(column) => [Some(column), None],
        Arrows::None => [None, None],
    };
    let links = layout.links.iter().map(|links| links.column);
    (events.into_iter().flatten().chain(layout.name).chain(links)).all(|column| {
        let (own, other) = (row.text(column), first.text(column));
        own == other || is_nothing(own) || is_nothing(other)
    })
}
