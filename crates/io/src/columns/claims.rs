//! What each heading claims of its column, while rival claims are being settled.

use crate::cell::{is_nothing, is_number};
use crate::grid::{Grid, Kind, Row};
use crate::headings::{Basis, Header, Heading};
use crate::place::column_letters;
use crate::request::Request;
use crate::{Error, ErrorKind, Errors, Meaning, Source, Warning, WarningKind};
use std::ops::Range;

/// How many of a column's filled cells are tried as numbers.
const TRIED: u8 = 50;

/// A first look at what stands under a heading.
#[derive(Debug, Clone, Copy, Default)]
struct Contents {
    filled: u8,
    has_numbers: bool,
}

pub(super) struct Claims<'a> {
    pub(super) grid: &'a Grid<'a>,
    /// The rows of the headings.
    pub(super) head: Range<usize>,
    /// One for each column, blank ones too.
    pub(super) headings: Vec<Heading>,
    contents: Vec<Contents>,
    pub(super) request: Request<'a>,
    pub(super) source: &'a mut Source,
    pub(super) errors: Errors,
}

impl<'a> Claims<'a> {
    pub(super) fn new(
        grid: &'a Grid<'a>,
        header: Header,
        request: Request<'a>,
        source: &'a mut Source,
    ) -> Self {
        let body = grid.rows(header.rows.end..grid.len());
        let reach = header.headings.last().map_or(0, |last| last.column + 1);
        let width = body.clone().map(Row::reach).fold(reach, usize::max);
        let blank = Heading::new(0, "");
        let mut headings = vec![blank; width];
        (0..width).for_each(|column| headings[column].column = column);
        for heading in header.headings {
            let column = heading.column;
            headings[column] = heading;
        }
        // Reads down until every column is known, which takes a few rows unless some are blank.
        let (mut contents, mut open) = (vec![Contents::default(); width], width);
        for (column, cell) in body.flat_map(Row::cells) {
            let own = &mut contents[column];
            if open == 0 {
                break;
            }
            let is_known = own.has_numbers || own.filled == TRIED;
            if !is_known && cell.kind != Kind::Failed && !is_nothing(cell.text) {
                own.filled += 1;
                own.has_numbers = cell.kind != Kind::Date && is_number(cell.text);
                open -= usize::from(own.has_numbers || own.filled == TRIED);
            }
        }
        Self {
            grid,
            head: header.rows,
            headings,
            contents,
            request,
            source,
            errors: Errors::default(),
        }
    }

    pub(super) fn body(&self) -> impl ExactSizeIterator<Item = Row<'a>> + Clone + use<'a> {
        self.grid.rows(self.head.end..self.grid.len())
    }

    /// The filled cells among the first of a column.
    pub(super) fn sample(&self, column: usize) -> impl Iterator<Item = &'a str> + Clone + use<'a> {
        (self.body().take(200).map(move |row| row.text(column))).filter(|text| !text.is_empty())
    }

    pub(super) fn is_filled(&self, column: usize) -> bool {
        self.contents.get(column).is_some_and(|own| own.filled > 0)
    }

    pub(super) fn has_numbers(&self, column: usize) -> bool {
        self.contents[column].has_numbers
    }

    /// Whether a column holds the kind of thing that its heading claims.
    pub(super) fn is_suited(&self, column: usize) -> bool {
        let heading = &self.headings[column];
        self.has_numbers(column)
            || self.is_filled(column) && (!heading.meaning.is_numeric() || heading.paired.is_some())
    }

    pub(super) fn any(&self, test: impl Fn(Meaning) -> bool) -> bool {
        self.headings.iter().flat_map(Heading::meanings).any(test)
    }

    /// The columns whose headings pass a test, from the left.
    pub(super) fn filter(&self, test: impl Fn(&Heading) -> bool) -> Vec<usize> {
        let passed = self.headings.iter().filter(|own| test(own));
        passed.map(|own| own.column).collect()
    }

    /// The columns that claim a meaning, the best claim first.
    pub(super) fn claimants(&self, meaning: Meaning) -> Vec<usize> {
        let mut columns = self.filter(|heading| heading.meaning == meaning);
        columns.sort_by_key(|&column| self.rank(column));
        columns
    }

    /// What `--column` says comes first, then a column with something suitable in it, then the plainest heading.
    pub(super) fn rank(&self, column: usize) -> (bool, bool, Basis) {
        let heading = &self.headings[column];
        (!heading.is_given(), !self.is_suited(column), heading.basis)
    }

    pub(super) fn assign(&mut self, columns: impl IntoIterator<Item = usize>, meaning: Meaning) {
        (columns.into_iter()).for_each(|column| self.headings[column].set(meaning));
    }

    pub(super) fn winner(&mut self, meaning: Meaning) -> Option<usize> {
        self.first_of(&self.claimants(meaning))
    }

    /// The first of some claimants. The others are ignored, unless one has as good a claim and differs.
    pub(super) fn first_of(&mut self, claimants: &[usize]) -> Option<usize> {
        let (&best, rest) = claimants.split_first()?;
        if let Some(&rival) = rest.first()
            && self.rank(rival) == self.rank(best)
            && self.body().any(|row| row.text(best) != row.text(rival))
        {
            let meaning = self.headings[best].meaning;
            let [first, second] = [best, rival].map(column_letters);
            self.fail(ErrorKind::RivalColumns {
                meaning,
                first,
                second,
            });
        }
        self.assign(rest.iter().copied(), Meaning::Ignore);
        Some(best)
    }

    pub(super) fn fail(&mut self, error: impl Into<Error>) {
        (self.errors).push(error.into().at(self.grid.row(self.head.start).place()));
    }

    pub(super) fn fail_for_lack_of(&mut self, meaning: Meaning, is_crash_table: bool) {
        let ignored = self.filter(|own| own.meaning == Meaning::Ignore && !own.text.is_empty());
        let texts = ignored.iter().map(|&own| self.headings[own].text.clone());
        self.fail(ErrorKind::MissingColumn {
            meaning,
            unread: texts.take(8).collect(),
            is_crash_table,
        });
    }

    pub(super) fn warn(&mut self, column: usize, kind: WarningKind) {
        let place = self.grid.row(self.head.start).place_of(column);
        let warning = Warning::from(kind).finding(&self.headings[column].text);
        self.source.warn(warning.at(place));
    }
}
