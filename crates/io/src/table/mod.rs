//! From a file to the activities of its table.
//!
//! `locate` finds the cells and their headings, `layout` settles what each column holds, `figures`
//! their units and decimal mark, `rows` and `outline` which rows are activities. `project` then
//! adds the activities and `links` their links; `side` reads crash data alone.

mod arrows;
mod entries;
mod figures;
mod layout;
mod links;
mod locate;
mod outline;
mod points;
mod project;
mod rows;
mod side;
mod spaced;

use crate::draft::Draft;
use crate::grid::{Grid, Row};
use crate::headings::Header;
use crate::{CrashTable, Errors, Options, SkipReason, Source};
use figures::Figures;
use layout::{Key, Layout};
use std::borrow::Cow;
use std::ops::Range;

/// What a table is read for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Purpose {
    Project,
    CrashData,
}

/// A table whose columns are understood.
struct Table<'a> {
    grid: &'a Grid<'a>,
    /// The rows of the headings; the body follows.
    head: Range<usize>,
    layout: Layout,
    figures: Figures<'a>,
    options: &'a Options,
}

pub(crate) fn read_project(bytes: &[u8], options: &Options) -> Result<Draft, Errors> {
    locate::with_cells(bytes, options, |grid, header, mut source| {
        let table = Table::new(grid, header, options, Purpose::Project, &mut source)?;
        project::read(&table, source)
    })
}

pub(crate) fn read_crash_table(bytes: &[u8], options: &Options) -> Result<CrashTable, Errors> {
    locate::with_cells(bytes, options, |grid, header, mut source| {
        let table = Table::new(grid, header, options, Purpose::CrashData, &mut source)?;
        side::read(&table, source)
    })
}

impl<'a> Table<'a> {
    fn new(
        grid: &'a Grid<'a>,
        header: Header,
        options: &'a Options,
        purpose: Purpose,
        source: &mut Source,
    ) -> Result<Self, Errors> {
        let head = header.rows.clone();
        for row in grid.rows(0..head.start) {
            source.skip(row, SkipReason::Title);
        }
        let mut layout = Layout::settle(grid, header, options, purpose, source)?;
        let figures = Figures::settle(
            grid,
            head.end..grid.len(),
            &mut layout,
            options,
            purpose,
            source,
        );
        Ok(Self {
            grid,
            head,
            layout,
            figures,
            options,
        })
    }

    fn body(&self) -> Range<usize> {
        self.head.end..self.grid.len()
    }

    /// The id of a row's activity; empty if it has none.
    #[inline]
    fn id(&self, row: Row<'a>) -> Cow<'a, str> {
        match self.layout.key {
            Key::Column(column) => row.text(column).into(),
            Key::RowNumber => {
                let above = self
                    .head
                    .end
                    .checked_sub(1)
                    .map_or(0, |last| self.grid.row(last).line());
                (row.line() - above).to_string().into()
            }
            Key::Events => self.layout.arrows.label(row).into(),
        }
    }
}
