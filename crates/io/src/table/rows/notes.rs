//! Remarks and the titles of sections.

use super::{Sorter, looks_like_id};
use crate::figure::{is_figure, is_nothing};
use crate::grid::Row;
use crate::headings::Sense;
use crate::table::arrows::is_dummy;
use crate::{SkipReason, Source};

/// How sure it is that a row is a note.
#[derive(PartialEq)]
enum Note {
    Plain,
    /// It might have been meant as an activity.
    Doubtful,
}

impl<'a> Sorter<'a> {
    /// Skips a row if it is a note that no link names, and says whether it did.
    pub(in crate::table) fn skips_as_note(&self, index: usize, source: &mut Source) -> bool {
        let row = self.table.grid.row(index);
        let note = self
            .note(index, row)
            .filter(|_| !self.is_referenced(&self.table.id(row)));
        note.inspect(|note| source.skip_or_warn(row, SkipReason::Note, *note == Note::Plain))
            .is_some()
    }

    fn note(&self, index: usize, row: Row<'a>) -> Option<Note> {
        let table = self.table;
        let is_labelled = || table.label(row).has(Sense::Note) && index > table.head.end;
        if is_figure(table.duration_text(row)) {
            let is_note = row.cells().len() <= 3
                && self.is_below_all(index)
                && is_labelled()
                && table.label(row).unknown == 0;
            return is_note.then_some(Note::Doubtful);
        }
        let id = table.id(row);
        let is_lone = row.cells().len() == 1;
        let first = row.cells().next().map_or("", |(_, cell)| cell.text);
        let is_marked =
            first.starts_with(['#', '*', '※']) && (!table.is_linked(row) || id.starts_with('#'));
        match () {
            _ if index > self.last_timed && is_labelled() => {
                Some(if is_lone { Note::Plain } else { Note::Doubtful })
            }
            _ if table.has_figures(row) => None,
            _ if is_marked || is_lone && (!looks_like_id(first) || self.is_apart(index)) => {
                Some(Note::Plain)
            }
            _ if self.is_apart(index) => Some(Note::Doubtful),
            _ if table.is_linked(row) || !is_nothing(table.duration_text(row)) => None,
            _ if id.is_empty() => Some(Note::Plain),
            _ if table.layout.is_clean || is_dummy(&id) => None,
            _ => Some(Note::Doubtful),
        }
    }

    /// Whether a blank row stands between the last activity and this row.
    fn is_apart(&self, index: usize) -> bool {
        let below = self.last_timed.max(self.table.head.end) + 1..=index;
        below.take(50).any(|own| self.table.grid.follows_gap(own))
    }

    /// Whether only a few rows follow, and none of them is a linked activity.
    fn is_below_all(&self, index: usize) -> bool {
        let table = self.table;
        let mut rest = table.grid.rows(index..table.grid.len());
        rest.len() <= 20
            && !rest.any(|row| table.is_linked(row) && is_figure(table.duration_text(row)))
    }
}
