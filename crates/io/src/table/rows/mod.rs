//! Tells the rows of activities from totals, notes and whatever else stands among them.

mod notes;
mod totals;

use super::Table;
use super::arrows::Arrows;
use super::links::untied;
use crate::figure::{is_figure, is_nothing};
use crate::grid::Row;
use crate::headings::{Sense, Words};
use crate::ids::fold;
use crate::{Error, ErrorKind, Format, Meaning, SkipReason, Source, Warning, WarningKind};
use std::cell::OnceCell;
use std::collections::HashSet;

pub(super) struct Sorter<'a> {
    table: &'a Table<'a>,
    /// Every item and word of the link columns, folded.
    referenced: OnceCell<HashSet<String>>,
    /// The last row that has a duration.
    last_timed: usize,
}

impl<'a> Table<'a> {
    #[inline]
    pub(super) fn duration_text(&self, row: Row<'a>) -> &'a str {
        self.layout
            .duration
            .as_ref()
            .map_or("", |field| field.cell(row).text)
    }

    /// Whether a row names links of its own.
    #[inline]
    pub(super) fn is_linked(&self, row: Row<'a>) -> bool {
        let is_filled = |text: &str| text != "0" && !is_nothing(text);
        self.layout
            .links
            .iter()
            .any(|links| is_filled(row.text(links.column)))
            || match self.layout.arrows {
                Arrows::Columns(_, to) => is_filled(row.text(to)),
                arrows => matches!(arrows.of(row), Ok(Some(_))),
            }
    }

    pub(super) fn has_figures(&self, row: Row<'a>) -> bool {
        self.layout
            .fields()
            .any(|field| is_figure(field.cell(row).text))
    }

    /// Whether a row is labelled as a total.
    pub(super) fn is_total(&self, row: Row<'a>) -> bool {
        let words = self.label(row);
        let others = [
            Sense::Total,
            Sense::Cost,
            Sense::Time,
            Sense::Normal,
            Sense::Crash,
            Sense::Activity,
        ];
        words.has(Sense::Total) && words.only(&others)
    }

    /// The words of a row's id, or else of its first cell that has any.
    pub(super) fn label(&self, row: Row<'a>) -> Words {
        let own = row.text(self.layout.id_column());
        let mut texts = [own]
            .into_iter()
            .chain(row.cells().take(8).map(|(_, cell)| cell.text));
        let is_label = |text: &&str| text.contains(char::is_alphabetic);
        texts.find(is_label).map(Words::of_cell).unwrap_or_default()
    }

    /// Whether a row is a copy of a row of the headings, or a rule or column numbers under them.
    pub(super) fn repeats_headings(&self, row: Row<'a>) -> bool {
        let texts = |row: Row<'a>| row.cells().map(|(column, cell)| (column, cell.text));
        let is_rule =
            |(_, text): (usize, &str)| text.chars().all(|letter| "-=:+|_ ─━┼".contains(letter));
        let is_count = |(_, text): (usize, &str)| {
            text.strip_prefix('(')
                .and_then(|rest| rest.strip_suffix(')'))
                .is_some_and(is_figure)
        };
        texts(row).all(is_rule)
            || texts(row).all(is_count)
            || self
                .grid
                .rows(self.head.clone())
                .any(|heading| texts(heading).eq(texts(row)))
    }
}

impl Table<'_> {
    /// Refuses a row of a text whose cells have been pushed to the right.
    #[inline]
    pub(super) fn check_width(
        &self,
        row: Row<'_>,
        id: &str,
        source: &mut Source,
    ) -> Result<(), Error> {
        let layout = &self.layout;
        if row.width() == layout.width {
            return Ok(());
        }
        let runs_on = layout
            .links
            .iter()
            .any(|links| links.column + 1 >= row.reach());
        match source.format {
            Format::Text(separator)
                if row.reach() > layout.width && !runs_on && !self.head.is_empty() =>
            {
                return Err(Error::from(ErrorKind::TooManyCells(separator)).at(row.place()));
            }
            _ if layout.fields().any(|field| {
                field.column >= row.width() && field.meaning != Meaning::EarliestStart
            }) =>
            {
                source.warn(Warning::from(WarningKind::ShortRow).at(row.place()).of(id));
            }
            _ => {}
        }
        Ok(())
    }
}

impl<'a> Sorter<'a> {
    pub(super) fn new(table: &'a Table<'a>) -> Self {
        let is_timed = |&index: &usize| {
            let row = table.grid.row(index);
            is_figure(table.duration_text(row))
                && (table.is_linked(row) || !table.label(row).has(Sense::Note))
        };
        Self {
            table,
            referenced: OnceCell::new(),
            last_timed: table.body().rev().find(is_timed).unwrap_or(0),
        }
    }

    /// The rows that are not totals, headings or another table, and those of them that may be notes.
    pub(super) fn candidates(&self, source: &mut Source) -> (Vec<u32>, Vec<u32>) {
        let (table, grid) = (self.table, self.table.grid);
        let (mut kept, mut unusual) = (Vec::with_capacity(table.body().len()), Vec::new());
        let mut is_apart = false;
        for index in table.body() {
            let row = grid.row(index);
            let is_timed = table
                .duration_text(row)
                .as_bytes()
                .first()
                .is_some_and(u8::is_ascii_digit);
            let has_id = table
                .layout
                .id_column()
                .is_none_or(|column| !row.text(column).is_empty());
            let is_usual = is_timed && has_id && table.is_linked(row);
            let is_last = index == self.last_timed || index + 1 == grid.len();
            if !is_usual && table.repeats_headings(row) {
                source.skip(row, SkipReason::Headings);
                continue;
            }
            if !is_usual && !kept.is_empty() && self.is_total(index, row)
                || is_last && kept.len() > 1 && self.is_sum(row, &kept)
            {
                source.skip_or_warn(row, SkipReason::Total, table.is_total(row) || !is_timed);
                is_apart = true;
                continue;
            }
            is_apart = !is_timed && (is_apart || grid.follows_gap(index));
            if is_apart && !kept.is_empty() && self.begins_table(index) {
                source.skip_or_warn(row, SkipReason::OtherTable, false);
                (grid.rows(index + 1..grid.len()))
                    .for_each(|row| source.skip(row, SkipReason::OtherTable));
                break;
            }
            kept.push(index as u32);
            unusual.extend((!is_usual).then_some(index as u32));
        }
        (kept, unusual)
    }

    fn begins_table(&self, index: usize) -> bool {
        let row = self.table.grid.row(index);
        let is_wordy = row.cells().len() > 1 && !row.cells().any(|(_, cell)| is_figure(cell.text));
        let senses = [
            Sense::Time,
            Sense::Cost,
            Sense::Activity,
            Sense::Id,
            Sense::Predecessor,
            Sense::Computed,
            Sense::Other,
        ];
        let is_heading =
            |words: &Words| words.unknown == 0 && (words.any(&senses) || words.unit.is_some());
        let words = row
            .cells()
            .take(20)
            .filter(|(_, cell)| cell.text.len() > 2)
            .map(|(_, cell)| Words::of_cell(cell.text));
        is_wordy && index + 1 < self.table.grid.len() && words.filter(is_heading).count() >= 2
    }

    pub(super) fn is_referenced(&self, id: &str) -> bool {
        let gather = || {
            let (table, mut texts) = (self.table, HashSet::new());
            for row in table.grid.rows(table.body()) {
                let cells = table
                    .layout
                    .links
                    .iter()
                    .map(|links| row.text(links.column));
                for item in cells.flat_map(|cell| cell.split([',', ';', '、', '，', '\n'])) {
                    let item = fold(item);
                    texts.extend(item.split(' ').chain([untied(&item)]).map(str::to_owned));
                    texts.insert(item);
                }
            }
            texts
        };
        !id.is_empty() && self.referenced.get_or_init(gather).contains(&fold(id))
    }
}

pub(super) fn looks_like_id(text: &str) -> bool {
    text.chars().count() <= 12
        && text.contains(char::is_alphanumeric)
        && !text.contains([' ', ':', '：', '=', '。'])
}
