//! Rows that add up others.

use super::Sorter;
use crate::figure::{is_nothing, plain};
use crate::grid::Row;
use crate::headings::Words;
use crate::table::arrows::Arrows;

impl<'a> Sorter<'a> {
    /// A row labelled as a total, or a last row of figures that has no label at all.
    pub(super) fn is_total(&self, index: usize, row: Row<'a>) -> bool {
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
    /// that too, so the row must also be called a total or "Project",
    /// lack a duration, or add up the ids as well.
    pub(super) fn is_sum(&self, row: Row<'a>, above: &[u32]) -> bool {
        let (table, id) = (self.table, row.text(self.table.layout.id_column()));
        let rows = || above.iter().map(|&index| table.grid.row(index as usize));
        let id_of = |row: Row<'_>| plain(row.text(table.layout.id_column())).map(i128::from);
        let is_marked = || match table.is_linked(row) {
            true => table.is_total(row) && table.layout.arrows != Arrows::None,
            false => {
                table.duration_text(row).is_empty()
                    || id.len() > 3 && Words::of_cell(id).only(&[])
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
}
