//! The activities of a table, as its links can name them.

use crate::figure::plain;
use crate::grid::{Kind, Row};
use crate::ids::{closest, fold, places};
use crate::table::Table;
use crate::table::outline::Summary;
use crate::table::points::LaterRows;
use std::borrow::Cow;
use std::cell::OnceCell;
use std::collections::HashMap;
use std::ops::Range;
use timecost_network::{ActivityIndex, ProjectBuilder};

type Index = OnceCell<HashMap<String, Option<usize>>>;

/// Activities are known by their place; summaries are counted on after them.
pub(in crate::table) struct Roster<'a> {
    pub(in crate::table) table: &'a Table<'a>,
    /// The first row of each activity.
    pub(in crate::table) rows: Vec<u32>,
    later: LaterRows,
    summaries: Vec<Summary>,
    pub(super) indexes: Vec<ActivityIndex>,
    pub(super) shapes: Shapes,
    folded: Index,
    numbered: Index,
    named: Index,
}

/// What the ids look like, which limits how a list can be read.
#[derive(Debug, Default)]
pub(super) struct Shapes {
    /// Whether some id holds a space, a comma or a semicolon.
    pub(super) has_gaps: bool,
    pub(super) has_dashes: bool,
    pub(super) has_points: bool,
    /// The most characters in an id.
    pub(super) longest: usize,
}

impl Shapes {
    #[inline]
    fn note(&mut self, id: &str) {
        let mut length = 0;
        for letter in id.chars() {
            length += 1;
            if !letter.is_ascii_alphanumeric() {
                self.has_gaps |= matches!(letter, ' ' | ',' | ';');
                self.has_dashes |= letter == '-';
                self.has_points |= letter == '.';
            }
        }
        self.longest = self.longest.max(length);
    }
}

/// A number as a spreadsheet or a program would write it again: `7` for `007` and `7.0`.
fn renumbered(text: &str) -> Option<String> {
    let (whole, decimals) = text.split_once('.').unwrap_or((text, ""));
    decimals
        .bytes()
        .all(|byte| byte == b'0')
        .then_some(plain(whole)?.to_string())
}

impl<'a> Roster<'a> {
    pub(in crate::table) fn new(
        table: &'a Table<'a>,
        rows: Vec<u32>,
        later: LaterRows,
        summaries: Vec<Summary>,
    ) -> Self {
        let mut shapes = Shapes::default();
        (summaries.iter()).for_each(|summary| shapes.note(&table.id(table.grid.row(summary.row))));
        let [folded, numbered, named] = Default::default();
        Self {
            table,
            indexes: Vec::with_capacity(rows.len()),
            rows,
            later,
            summaries,
            shapes,
            folded,
            numbered,
            named,
        }
    }

    /// Records the next activity.
    #[inline]
    pub(in crate::table) fn enter(&mut self, index: ActivityIndex, id: &str) {
        self.indexes.push(index);
        self.shapes.note(id);
    }

    /// The activities and the summaries.
    pub(super) fn len(&self) -> usize {
        self.rows.len() + self.summaries.len()
    }

    #[inline]
    pub(in crate::table) fn row(&self, place: usize) -> Row<'a> {
        let summary = || self.summaries[place - self.rows.len()].row;
        self.table.grid.row(
            self.rows
                .get(place)
                .map_or_else(summary, |&index| index as usize),
        )
    }

    #[inline]
    pub(in crate::table) fn later(&self, place: usize) -> &[u32] {
        let first = self.rows.get(place).filter(|_| !self.later.is_empty());
        first
            .and_then(|first| self.later.get(first))
            .map_or(&[], Vec::as_slice)
    }

    #[inline]
    pub(in crate::table) fn rows_of(&self, place: usize) -> impl Iterator<Item = Row<'a>> {
        let later = self
            .later(place)
            .iter()
            .map(|&index| self.table.grid.row(index as usize));
        std::iter::once(self.row(place)).chain(later)
    }

    pub(super) fn id(&self, place: usize) -> Cow<'a, str> {
        self.table.id(self.row(place))
    }

    pub(super) fn is_summary(&self, place: usize) -> bool {
        place >= self.rows.len()
    }

    /// The activities that a place stands for.
    pub(super) fn members(&self, place: usize) -> Range<usize> {
        let Some(summary) = place.checked_sub(self.rows.len()) else {
            return place..place + 1;
        };
        let under = &self.summaries[summary].under;
        let first_from = |row: usize| self.rows.partition_point(|&index| (index as usize) < row);
        first_from(under.start)..first_from(under.end)
    }

    fn look_up(
        &self,
        index: &Index,
        key: &str,
        key_of: impl Fn(usize) -> Option<String>,
    ) -> Option<usize> {
        let keys = || places((0..self.len()).map(|place| key_of(place).unwrap_or_default()));
        *index
            .get_or_init(keys)
            .get(key)
            .filter(|_| !key.is_empty())?
    }

    /// The id regardless of case and width, or else as a number written another way.
    pub(super) fn find_loosely(&self, text: &str, builder: &ProjectBuilder) -> Option<usize> {
        let key = fold(text);
        let as_number = || {
            let key_of = |place| renumbered(&fold(&self.id(place)));
            self.look_up(&self.numbered, &renumbered(&key)?, key_of)
        };
        // A workbook that shows the id 1.10 holds the number 1.1.
        let as_stored = || {
            let place = builder
                .find(key.contains('.').then_some(&key)?.trim_end_matches('0'))?
                .get();
            (self.row(place).cell(self.table.layout.id_column()?).kind == Kind::Number)
                .then_some(place)
        };
        self.look_up(&self.folded, &key, |place| Some(fold(&self.id(place))))
            .or_else(as_number)
            .or_else(as_stored)
    }

    pub(super) fn find_named(&self, text: &str) -> Option<usize> {
        let column = self.table.layout.name?;
        let key_of = |place: usize| {
            Some(fold(self.row(place).text(column))).filter(|name| plain(name).is_none())
        };
        self.look_up(&self.named, &fold(text), key_of)
    }

    pub(super) fn suggest(&self, text: &str) -> Option<Cow<'a, str>> {
        let names =
            (0..self.len()).map(|place| self.row(place).text(self.table.layout.name).into());
        closest(text, (0..self.len()).map(|place| self.id(place))).or_else(|| closest(text, names))
    }
}
