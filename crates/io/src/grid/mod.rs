//! The cells of a text or a sheet, before anything is known of their meaning.
//!
//! Blank cells and rows are not stored, and a cell of a text is only a span of it, so memory
//! follows what a table holds and not how far it reaches.

mod aligned;
mod row;
mod split;

pub(crate) use row::Row;
pub(crate) use split::split;

use crate::safe::unguard;
use crate::{Error, ErrorKind, Limit};
use std::collections::BTreeMap;
use std::ops::Range;

/// What a workbook knows of a cell besides its text.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Kind {
    #[default]
    Text,
    /// Stored as a number; the text has a decimal point and no grouping.
    Number,
    Date,
    /// A formula that failed or was never computed.
    Failed,
}

impl Kind {
    /// Why such a cell can be neither an id nor a number.
    #[inline]
    pub(crate) fn fault(self) -> Option<ErrorKind> {
        match self {
            Self::Text | Self::Number => None,
            Self::Date => Some(ErrorKind::DateCell),
            Self::Failed => Some(ErrorKind::FailedFormula),
        }
    }
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Cell<'a> {
    /// Without the space around it; empty for a blank cell.
    pub(crate) text: &'a str,
    pub(crate) kind: Kind,
    /// How much space came before the text.
    pub(crate) indent: u8,
}

/// A cell's text: a span of the source, or beyond that of the copied texts.
#[derive(Debug, Clone, Copy)]
struct Span {
    start: u32,
    end: u32,
    column: u16,
    kind: Kind,
    indent: u8,
}

#[derive(Debug, Clone, Copy)]
struct Line {
    first: u32,
    number: u32,
    /// The cells that a text has on this line, blank ones too; 0 in a sheet.
    width: u16,
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Grid<'a> {
    source: &'a str,
    copied: String,
    spans: Vec<Span>,
    lines: Vec<Line>,
    in_sheet: bool,
    /// If rows and columns were exchanged, the line that each column came from.
    turned: Option<Vec<u32>>,
    /// The first line of each cell that is merged downwards, under its column and last line.
    merges: BTreeMap<(usize, usize), u32>,
    pub(crate) has_indents: bool,
}

fn is_padding(letter: char) -> bool {
    letter.is_whitespace() || crate::ids::is_invisible(letter) || matches!(letter, '\0' | '\x1a')
}

impl<'a> Grid<'a> {
    pub(crate) fn of_sheet() -> Self {
        Self {
            in_sheet: true,
            ..Self::default()
        }
    }

    fn of_text(source: &'a str) -> Self {
        Self {
            source,
            ..Self::default()
        }
    }

    /// Adds a cell after all others. Lines count from 1, columns from 0.
    pub(crate) fn push(
        &mut self,
        line: u32,
        column: usize,
        text: &str,
        kind: Kind,
    ) -> Result<(), Error> {
        if text.chars().all(is_padding) {
            return Ok(());
        }
        let start = self.source.len() + self.copied.len();
        Limit::UnpackedBytes.check(self.copied.len() + text.len())?;
        self.copied.push_str(text);
        self.push_span(line, column, start..start + text.len(), kind)
    }

    #[inline(always)]
    fn push_span(
        &mut self,
        line: u32,
        column: usize,
        range: Range<usize>,
        kind: Kind,
    ) -> Result<(), Error> {
        let is_tight = |at: usize| {
            self.source
                .as_bytes()
                .get(at)
                .is_some_and(|byte| (b'('..=b'~').contains(byte))
        };
        let (range, indent) = match is_tight(range.start) && is_tight(range.end - 1) {
            true => (range, 0),
            false => self.trim(range),
        };
        if range.is_empty() {
            return Ok(());
        }
        Limit::Columns.check(column + 1)?;
        Limit::Cells.check(self.spans.len() + 1)?;
        if self.lines.last().is_none_or(|last| last.number != line) {
            Limit::Rows.check(self.lines.len() + 1)?;
            self.lines.push(Line {
                first: self.spans.len() as u32,
                number: line,
                width: 0,
            });
        }
        self.spans.push(Span {
            start: range.start as u32,
            end: range.end as u32,
            column: column as u16,
            kind,
            indent,
        });
        Ok(())
    }

    /// A span without its padding and formula guard, and the width of the space before it.
    fn trim(&mut self, range: Range<usize>) -> (Range<usize>, u8) {
        let text = self.slice(range.clone());
        let rest = text.trim_start_matches(is_padding);
        let spaces = text[..text.len() - rest.len()].chars();
        let indent = spaces.fold(0_u8, |sum, space| sum.saturating_add(width_of(space)));
        let kept = unguard(rest);
        let start = range.end - kept.len();
        let range = start..start + kept.trim_end_matches(is_padding).len();
        self.has_indents |= indent > 1 && !range.is_empty();
        (range, indent)
    }

    #[inline(always)]
    fn slice(&self, range: Range<usize>) -> &str {
        match range.start.checked_sub(self.source.len()) {
            None => &self.source[range],
            Some(start) => &self.copied[start..start + range.len()],
        }
    }

    #[inline(always)]
    fn cell(&self, span: &Span) -> Cell<'_> {
        Cell {
            text: self.slice(span.start as usize..span.end as usize),
            kind: span.kind,
            indent: span.indent,
        }
    }

    /// Records that a cell reaches down to a later line.
    pub(crate) fn merge(&mut self, column: usize, first: u32, last: u32) {
        if first < last && self.merges.len() < crate::limits::ROWS {
            self.merges.insert((column, last as usize), first);
        }
    }

    /// The cell of a row below `top` that is merged over this one; blank if there is none.
    pub(crate) fn merged_over(&self, row: Row<'_>, column: usize, top: usize) -> Cell<'_> {
        let merge = self
            .merges
            .range((column, row.line())..(column + 1, 0))
            .next();
        let index = merge.and_then(|(_, first)| {
            self.lines
                .binary_search_by_key(first, |line| line.number)
                .ok()
        });
        let above = index
            .filter(|&index| index >= top)
            .map(|index| self.row(index));
        above
            .filter(|above| above.line() < row.line())
            .map_or_else(Cell::default, |above| above.cell(column))
    }

    /// The rows that are not blank.
    pub(crate) fn len(&self) -> usize {
        self.lines.len()
    }

    /// The filled cells, and the bytes copied for them.
    pub(crate) fn size(&self) -> (usize, usize) {
        (self.spans.len(), self.copied.len())
    }

    #[inline]
    pub(crate) fn row(&self, index: usize) -> Row<'_> {
        let line = &self.lines[index];
        let end = (self.lines.get(index + 1)).map_or(self.spans.len(), |next| next.first as usize);
        Row {
            grid: self,
            spans: &self.spans[line.first as usize..end],
            line,
        }
    }

    pub(crate) fn rows(
        &self,
        range: Range<usize>,
    ) -> impl ExactSizeIterator<Item = Row<'_>> + Clone {
        range.map(|index| self.row(index))
    }

    /// Whether the next row stands after a blank line.
    pub(crate) fn follows_gap(&self, index: usize) -> bool {
        index.checked_sub(1).is_some_and(|before| {
            let above = self.row(before);
            let inner = above
                .cells()
                .map(|(_, cell)| cell.text.matches('\n').count());
            let height = if self.in_sheet {
                0
            } else {
                inner.sum::<usize>()
            };
            self.lines[index].number as usize > above.line() + height + 1
        })
    }

    /// The same cells with rows and columns exchanged. There must be few rows.
    pub(crate) fn turned(&self) -> Result<Grid<'static>, Error> {
        let mut cells: Vec<(usize, usize, Cell<'_>)> = Vec::new();
        for (index, row) in self.rows(0..self.len()).enumerate() {
            cells.extend(row.cells().map(|(column, cell)| (column, index, cell)));
        }
        cells.sort_by_key(|(column, ..)| *column);
        let mut grid = Grid {
            in_sheet: self.in_sheet,
            turned: Some(self.lines.iter().map(|line| line.number).collect()),
            ..Grid::default()
        };
        for (column, index, cell) in cells {
            grid.push(column as u32 + 1, index, cell.text, cell.kind)?;
        }
        Ok(grid)
    }
}

fn width_of(space: char) -> u8 {
    match space {
        '\t' | '\u{3000}' => 2,
        ' ' | '\u{a0}' => 1,
        _ => 0,
    }
}
