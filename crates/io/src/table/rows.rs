//! Tells the rows of activities from totals, notes and whatever else stands among them.

use super::Table;
use super::arrows::{Arrows, is_dummy};
use super::links::untied;
use crate::figure::{is_figure, is_nothing, plain};
use crate::grid::Row;
use crate::headings::{Sense, Words};
use crate::ids::fold;
use crate::{SkipReason, Source};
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

    /// The words of a row's first cell that is not a number.
    pub(super) fn label(&self, row: Row<'a>) -> Words {
        let own = row.text(self.layout.id_column());
        let mut texts = [own]
            .into_iter()
            .chain(row.cells().take(8).map(|(_, cell)| cell.text));
        let is_label = |text: &&str| text.contains(char::is_alphabetic) || !own.is_empty();
        texts.find(is_label).map(Words::of_cell).unwrap_or_default()
    }

    /// Whether a row is a copy of a row of the headings, or the rule under them in Markdown.
    pub(super) fn repeats_headings(&self, row: Row<'a>) -> bool {
        let texts = |row: Row<'a>| row.cells().map(|(column, cell)| (column, cell.text));
        let is_rule =
            |(_, text): (usize, &str)| text.chars().all(|letter| "-=:+|_ ─━┼".contains(letter));
        texts(row).all(is_rule)
            || self
                .grid
                .rows(self.head.clone())
                .any(|heading| texts(heading).eq(texts(row)))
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

    /// The rows that are not totals, headings or another table.
    pub(super) fn candidates(&self, source: &mut Source) -> Vec<u32> {
        let table = self.table;
        let mut kept = Vec::with_capacity(table.body().len());
        let mut is_apart = false;
        for index in table.body() {
            let row = table.grid.row(index);
            let is_timed = table
                .duration_text(row)
                .starts_with(|letter: char| letter.is_ascii_digit());
            let is_last = index == self.last_timed || index + 1 == table.grid.len();
            if is_last && kept.len() > 1 && self.is_sum(row, &kept) {
                source.skip_or_warn(row, SkipReason::Total, table.is_total(row) || !is_timed);
                is_apart = true;
                continue;
            }
            let has_id = table
                .layout
                .id_column()
                .is_none_or(|column| !row.text(column).is_empty());
            if is_timed && has_id && table.is_linked(row) {
                is_apart = false;
            } else if table.repeats_headings(row) {
                source.skip(row, SkipReason::Headings);
                continue;
            } else if !kept.is_empty() && self.is_total(index, row) {
                source.skip_or_warn(row, SkipReason::Total, table.is_total(row) || !is_timed);
                is_apart = true;
                continue;
            } else {
                is_apart = !is_timed && (is_apart || table.grid.follows_gap(index));
                if is_apart && !kept.is_empty() && self.begins_table(index) {
                    source.skip_or_warn(row, SkipReason::OtherTable, false);
                    (table.grid.rows(index + 1..table.grid.len()))
                        .for_each(|row| source.skip(row, SkipReason::OtherTable));
                    break;
                }
            }
            kept.push(index as u32);
        }
        kept
    }

    /// A row labelled as a total, or a last row of figures that has no label at all.
    fn is_total(&self, index: usize, row: Row<'a>) -> bool {
        let table = self.table;
        let id = row.text(table.layout.id_column());
        if table.is_total(row) {
            return (id.is_empty() || !table.is_linked(row)) && !self.is_referenced(id);
        }
        let is_figure_column = |column| table.layout.fields().any(|field| field.column == column);
        let is_bare = row
            .cells()
            .all(|(column, cell)| is_figure_column(column) || is_nothing(cell.text));
        let is_last = index >= self.last_timed
            && (!table.layout.has_points() || table.duration_text(row).is_empty());
        is_bare && is_last && table.has_figures(row)
    }

    /// A last row whose figures add up those above. An activity beside a chain of others could do
    /// that too, so the row must also be called a total, lack a duration, or add up the ids as well.
    fn is_sum(&self, row: Row<'a>, above: &[u32]) -> bool {
        let (table, id) = (self.table, row.text(self.table.layout.id_column()));
        let rows = || above.iter().map(|&index| table.grid.row(index as usize));
        let id_of = |row: Row<'_>| plain(row.text(table.layout.id_column())).map(i128::from);
        let is_marked = || match table.is_linked(row) {
            true => table.is_total(row) && table.layout.arrows != Arrows::None,
            false => {
                table.duration_text(row).is_empty()
                    || above.len() > 3
                        && id_of(row).is_some()
                        && rows().map(id_of).sum::<Option<i128>>() == id_of(row)
            }
        };
        let figure = |row, field| table.figures.number(row, field).ok().flatten();
        let adds_up = |field| {
            figure(row, field).map(|own| own == rows().filter_map(|row| figure(row, field)).sum())
        };
        let mut checks = table.layout.fields().filter_map(adds_up);
        is_marked()
            && checks.next() == Some(true)
            && checks.all(|adds_up| adds_up)
            && !self.is_referenced(id)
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

    /// Skips a row if it is a remark or a section's title, and says whether it was.
    #[inline]
    pub(super) fn skips_as_note(&self, index: usize, source: &mut Source) -> bool {
        let table = self.table;
        let row = table.grid.row(index);
        let is_timed = table
            .duration_text(row)
            .starts_with(|letter: char| letter.is_ascii_digit());
        if is_timed && table.is_linked(row) {
            return false;
        }
        let is_labelled = table.label(row).has(Sense::Note) && index > table.head.end;
        let is_timed = is_timed || is_figure(table.duration_text(row));
        let is_apart = || {
            (self.last_timed.max(table.head.end) + 1..=index)
                .take(50)
                .any(|own| table.grid.follows_gap(own))
        };
        let id = table.id(row);
        let is_lone = row.cells().len() == 1;
        let is_remark = row.cells().take(1).any(|(_, cell)| {
            cell.text.starts_with(['#', '*', '※']) || is_lone && !looks_like_id(cell.text)
        });
        let aloud = match () {
            _ if is_timed
                && !(is_labelled && row.cells().len() <= 3 && self.is_below_all(index)) =>
            {
                return false;
            }
            _ if is_timed => true,
            _ if is_labelled && index > self.last_timed
                || is_remark
                    && !table.has_figures(row)
                    && (is_lone || !table.is_linked(row) || id.starts_with('#')) =>
            {
                false
            }
            _ if table.has_figures(row) => return false,
            _ if is_apart() => !is_lone,
            _ if table.is_linked(row) || !is_nothing(table.duration_text(row)) => return false,
            _ if table.layout.is_clean && !id.is_empty() || is_dummy(&id) && !id.is_empty() => {
                return false;
            }
            _ => !id.is_empty(),
        };
        if self.is_referenced(&id) {
            return false;
        }
        source.skip_or_warn(row, SkipReason::Note, !aloud);
        true
    }

    /// Whether only a few rows follow, and none of them has links.
    fn is_below_all(&self, index: usize) -> bool {
        let mut rest = self.table.grid.rows(index..self.table.grid.len());
        rest.len() <= 20
            && !rest
                .any(|row| self.table.is_linked(row) && is_figure(self.table.duration_text(row)))
    }
}

pub(super) fn looks_like_id(text: &str) -> bool {
    text.chars().count() <= 12
        && text.contains(char::is_alphanumeric)
        && !text.contains([' ', ':', '：', '=', '。'])
}
