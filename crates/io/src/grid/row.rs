//! One row of a grid.

use super::{Cell, Grid, Line, Span};
use crate::Place;
use crate::diagnostic::excerpt;

#[derive(Debug, Clone, Copy)]
pub(crate) struct Row<'a> {
    pub(super) grid: &'a Grid<'a>,
    pub(super) spans: &'a [Span],
    pub(super) line: &'a Line,
}

impl<'a> Row<'a> {
    #[inline(always)]
    pub(crate) fn cell(self, column: usize) -> Cell<'a> {
        // A column stands at its own index, or before it by the number of blanks to its left.
        let span = match self.spans.get(column).or(self.spans.last()) {
            Some(span) if usize::from(span.column) == column => Some(span),
            _ => self.search(column),
        };
        span.map_or_else(Cell::default, |span| self.grid.cell(span))
    }

    fn search(self, column: usize) -> Option<&'a Span> {
        let found = self
            .spans
            .binary_search_by_key(&column, |span| span.column.into());
        found.ok().map(|place| &self.spans[place])
    }

    /// A cell's text; empty if the table has no such column.
    #[inline]
    pub(crate) fn text(self, column: impl Into<Option<usize>>) -> &'a str {
        column.into().map_or("", |column| self.cell(column).text)
    }

    /// The filled cells with their columns.
    pub(crate) fn cells(self) -> impl ExactSizeIterator<Item = (usize, Cell<'a>)> + Clone {
        (self.spans.iter()).map(move |span| (span.column.into(), self.grid.cell(span)))
    }

    /// One more than the last filled column.
    pub(crate) fn reach(self) -> usize {
        self.spans
            .last()
            .map_or(0, |span| usize::from(span.column) + 1)
    }

    pub(crate) fn width(self) -> usize {
        self.line.width.into()
    }

    pub(crate) fn line(self) -> usize {
        self.line.number as usize
    }

    pub(crate) fn place(self) -> Place {
        match self.grid.turned {
            Some(_) => self.place_of(self.spans[0].column.into()),
            None => Place {
                column: None,
                ..self.place_of(0)
            },
        }
    }

    pub(crate) fn place_of(self, column: usize) -> Place {
        let (line, column) = match &self.grid.turned {
            Some(lines) => (
                lines.get(column).copied().unwrap_or(1),
                self.line.number - 1,
            ),
            None => (self.line.number, column as u32),
        };
        Place {
            line,
            column: Some(column),
            in_sheet: self.grid.in_sheet,
        }
    }

    /// How the row begins, for a message.
    pub(crate) fn excerpt(self) -> String {
        let texts: Vec<_> = self
            .cells()
            .take(6)
            .map(|(_, cell)| excerpt(cell.text))
            .collect();
        excerpt(&texts.join(", "))
    }
}
