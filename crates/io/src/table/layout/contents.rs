//! A first look at what stands under each heading.

use crate::figure::{is_figure, is_nothing};
use crate::grid::{Grid, Kind};
use crate::headings::{Header, Heading};

/// How many of a column's filled cells are tried as numbers.
const TRIED: u8 = 50;

#[derive(Debug, Clone, Copy, Default)]
struct Seen {
    filled: u8,
    figures: bool,
}

#[derive(Debug)]
pub(super) struct Contents(Vec<Seen>);

impl Contents {
    /// Reads down until every column is known, which takes a few rows unless some are blank.
    pub(super) fn survey(grid: &Grid<'_>, header: &Header) -> Self {
        let width = header.headings.last().map_or(0, |last| last.column + 1);
        let mut seen = vec![Seen::default(); width];
        let mut open = width;
        for row in grid.rows(header.rows.end..grid.len()) {
            for (column, cell) in row.cells().take_while(|(column, _)| *column < width) {
                let own = &mut seen[column];
                if own.figures
                    || own.filled == TRIED
                    || is_nothing(cell.text)
                    || cell.kind == Kind::Failed
                {
                    continue;
                }
                own.filled += 1;
                own.figures = cell.kind != Kind::Date && is_figure(cell.text);
                open -= usize::from(own.figures || own.filled == TRIED);
            }
            if open == 0 {
                break;
            }
        }
        Self(seen)
    }

    pub(super) fn is_filled(&self, column: usize) -> bool {
        self.0.get(column).is_some_and(|seen| seen.filled > 0)
    }

    pub(super) fn has_figures(&self, column: usize) -> bool {
        self.0.get(column).is_some_and(|seen| seen.figures)
    }

    /// Whether a column holds the kind of thing that its heading claims.
    pub(super) fn suits(&self, heading: &Heading) -> bool {
        match heading.meaning().is_figure() && heading.claim.paired.is_none() {
            true => self.has_figures(heading.column),
            false => self.is_filled(heading.column),
        }
    }
}
