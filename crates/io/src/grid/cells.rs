//! Rows of cells.
//!
//! Blank cells and rows are not stored, and a cell of a text is only a span of it, so memory
//! follows what a table holds and not how far it reaches.

use crate::diagnostic::excerpt;
use crate::{Error, ErrorKind, Limit, Place};
use std::collections::BTreeMap;
use std::ops::Range;

/// What a workbook knows of a cell besides its text.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Kind {
    #[default]
    Text,
    /// Stored as a number. The text has a decimal point, no grouping, and any words of its format.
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

    pub(super) fn of_text(source: &'a str) -> Self {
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
    pub(super) fn push_span(
        &mut self,
        line: u32,
        column: usize,
        range: Range<usize>,
        kind: Kind,
    ) -> Result<(), Error> {
        let is_tight = |at: usize| matches!(self.source.as_bytes().get(at), Some(b'('..=b'~'));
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
        let kept = timecost_answer::text::from_csv_text(rest);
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

    /// Records how many cells a line of a text has, blank ones too.
    pub(super) fn set_width(&mut self, line: u32, width: usize) {
        if let Some(last) = self.lines.last_mut().filter(|last| last.number == line) {
            last.width = width.try_into().unwrap_or(u16::MAX);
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
        let merge = self.merges.range((column, row.line())..(column + 1, 0));
        let index = |first| self.lines.binary_search_by_key(first, |line| line.number);
        match merge.map(|(_, first)| index(first)).next() {
            Some(Ok(index)) if index >= top && self.row(index).line() < row.line() => {
                self.row(index).cell(column)
            }
            _ => Cell::default(),
        }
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

    /// The filled cells of a column, from a row down.
    pub(crate) fn column(
        &self,
        column: usize,
        top: usize,
    ) -> impl Iterator<Item = Cell<'_>> + Clone {
        let cells = self.rows(top..self.len()).map(move |row| row.cell(column));
        cells.filter(|cell| !cell.text.is_empty())
    }

    /// Whether a row stands after a blank line.
    pub(crate) fn follows_gap(&self, index: usize) -> bool {
        index.checked_sub(1).is_some_and(|before| {
            // In a text, a cell in quotation marks may take several lines.
            let texts = self.row(before).texts().filter(|_| !self.in_sheet);
            let inner: usize = texts.map(|text| text.matches('\n').count()).sum();
            self.row(index).line() > self.row(before).line() + inner + 1
        })
    }

    /// The same cells with rows and columns exchanged. There must be few rows from `top` down.
    pub(crate) fn turned(&self, top: usize) -> Result<Grid<'static>, Error> {
        let mut cells: Vec<(usize, usize, Cell<'_>)> = Vec::new();
        let rows = self.rows(top..self.len()).filter(|row| !row.is_rule());
        for (index, row) in rows.clone().enumerate() {
            cells.extend(row.cells().map(|(column, cell)| (column, index, cell)));
        }
        cells.sort_by_key(|(column, ..)| *column);
        let mut grid = Grid {
            in_sheet: self.in_sheet,
            turned: Some(rows.map(|row| row.line.number).collect()),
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

/// One row of a grid.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Row<'a> {
    grid: &'a Grid<'a>,
    spans: &'a [Span],
    line: &'a Line,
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

    /// The texts of the filled cells.
    pub(crate) fn texts(self) -> impl ExactSizeIterator<Item = &'a str> + Clone {
        self.cells().map(|(_, cell)| cell.text)
    }

    /// One more than the last filled column.
    pub(crate) fn reach(self) -> usize {
        (self.spans.last()).map_or(0, |span| usize::from(span.column) + 1)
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
        let number = self.line.number;
        let (line, column) = match &self.grid.turned {
            Some(lines) => (lines.get(column).copied().unwrap_or(1), number - 1),
            None => (number, column as u32),
        };
        Place {
            line,
            column: Some(column),
            in_sheet: self.grid.in_sheet,
        }
    }

    /// Whether it is only a line drawn between other rows.
    pub(crate) fn is_rule(self) -> bool {
        (self.texts().flat_map(str::chars)).all(|letter| "-=:+|_ ─━┼".contains(letter))
    }

    /// An error about one cell, with its text.
    pub(crate) fn error(self, column: usize, kind: ErrorKind) -> Error {
        (Error::from(kind).at(self.place_of(column))).finding(self.text(column))
    }

    /// How the row begins, for a message.
    pub(crate) fn excerpt(self) -> String {
        let texts: Vec<_> = self.texts().take(6).map(excerpt).collect();
        excerpt(&texts.join(", "))
    }
}
