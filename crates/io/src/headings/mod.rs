//! Finds the headings of a table, and what each says of its column.

mod meaning;
mod words;

pub(crate) use meaning::Claim;
pub(crate) use words::{Sense, Words};

use crate::diagnostic::{column_letters, excerpt};
use crate::grid::{Grid, Row};
use crate::ids::fold;
use crate::{ColumnMapping, Meaning, figure};
use std::ops::Range;

/// How far down the headings may stand, in rows that are not blank.
pub(crate) const SEARCHED_ROWS: usize = 100;
const TALLEST: usize = 3;
/// How many cells are weighed as headings before the search settles for the best so far.
const SEARCHED_CELLS: usize = 20_000;

#[derive(Debug, Clone)]
pub(crate) struct Heading {
    pub(crate) column: usize,
    pub(crate) text: String,
    pub(crate) words: Words,
    pub(crate) claim: Claim,
}

impl Heading {
    pub(crate) fn new(column: usize, text: &str, words: Words) -> Self {
        Self {
            column,
            text: excerpt(text),
            claim: Claim::of(&words),
            words,
        }
    }

    pub(crate) fn meaning(&self) -> Meaning {
        self.claim.meaning
    }

    pub(crate) fn is_mapped(&self) -> bool {
        self.claim.doubt == Claim::MAPPED
    }

    /// Whether it is spelt as in the clean table.
    pub(crate) fn is_clean(&self) -> bool {
        self.text.parse() == Ok(self.meaning()) && !self.text.contains(char::is_uppercase)
    }
}

/// The rows that hold a table's headings.
#[derive(Debug, Clone, Default)]
pub(crate) struct Header {
    pub(crate) rows: Range<usize>,
    /// In the order of their columns.
    pub(crate) headings: Vec<Heading>,
    /// How much of it is understood; 0 if too little for a header.
    pub(crate) score: usize,
    /// The user's mappings that name none of its columns.
    pub(crate) unmatched: Vec<String>,
}

impl Header {
    /// The most convincing header near the top of a grid.
    pub(crate) fn find(grid: &Grid<'_>, mappings: &[ColumnMapping]) -> Self {
        let mut best = Self::default();
        let mut weighed = 0;
        for start in 0..grid.len().min(SEARCHED_ROWS) {
            if best.is_full() && start >= best.rows.end || weighed > SEARCHED_CELLS {
                break;
            }
            for end in start + 1..=grid.len().min(start + TALLEST) {
                let last = grid.row(end - 1);
                if is_mostly_figures(last) {
                    break;
                }
                weighed += last.cells().len() * (end - start);
                let Some(header) = Self::at(grid, start..end, mappings) else {
                    break;
                };
                let is_part = header.rows.end == best.rows.end;
                if header.score > best.score || header.score == best.score && is_part {
                    best = header;
                }
            }
        }
        if best.score == 0 {
            best = Self::of(Vec::new(), 0..0, mappings);
        }
        best
    }

    /// These rows read as a header, unless they hold data.
    fn at(grid: &Grid<'_>, rows: Range<usize>, mappings: &[ColumnMapping]) -> Option<Self> {
        let headings = stack(grid, rows.clone());
        let holds_data = |heading: &Heading| {
            let mut lower = grid.rows(rows.start + 1..rows.end);
            heading.meaning().is_figure() && lower.any(|row| is_figure(row.text(heading.column)))
        };
        (!headings.iter().any(holds_data)).then(|| Self::of(headings, rows.clone(), mappings))
    }

    fn of(headings: Vec<Heading>, rows: Range<usize>, mappings: &[ColumnMapping]) -> Self {
        let mut header = Self {
            rows,
            headings,
            ..Self::default()
        };
        let by_heading = mappings
            .iter()
            .filter(|mapping| header.map(mapping))
            .count();
        let is_understood =
            |heading: &&Heading| Claim::of(&heading.words).meaning != Meaning::Ignore;
        let understood = header.headings.iter().filter(is_understood).count();
        if header.rows.is_empty() || by_heading + understood >= 2 {
            header.score = header.weigh();
        }
        header
    }

    /// Applies a mapping, and says whether it named a heading.
    fn map(&mut self, mapping: &ColumnMapping) -> bool {
        let claim = Claim::new(mapping.meaning, Claim::MAPPED);
        let wanted = fold(&excerpt(&mapping.column));
        let without_unit =
            |text: &str| text.split(['(', '[']).next().unwrap_or("").trim() == wanted;
        let named = (self
            .headings
            .iter()
            .position(|heading| fold(&heading.text) == wanted))
        .or_else(|| (self.headings.iter()).position(|heading| without_unit(&fold(&heading.text))));
        match (named, position(&mapping.column)) {
            (Some(index), _) => self.headings[index].claim = claim,
            (None, Some(column)) => self.heading_at(column).claim = claim,
            (None, None) => self.unmatched.push(mapping.column.clone()),
        }
        named.is_some()
    }

    /// A column's heading, which is added blank if it has none.
    pub(crate) fn heading_at(&mut self, column: usize) -> &mut Heading {
        let index = self
            .headings
            .partition_point(|heading| heading.column < column);
        if self
            .headings
            .get(index)
            .is_none_or(|heading| heading.column != column)
        {
            self.headings
                .insert(index, Heading::new(column, "", Words::default()));
        }
        &mut self.headings[index]
    }

    fn weigh(&self) -> usize {
        let mut best = [0; Meaning::NAMES.len()];
        for heading in self
            .headings
            .iter()
            .filter(|heading| heading.meaning() != Meaning::Ignore)
        {
            let words = &heading.words;
            let has_unit =
                words.unit.is_some() || words.currency.is_some() || words.power.is_some();
            let weight = if heading.claim.doubt < Claim::GUESSED {
                10
            } else {
                6
            };
            for meaning in [Some(heading.meaning()), heading.claim.paired]
                .into_iter()
                .flatten()
            {
                let own = weight + usize::from(has_unit && meaning.is_figure());
                best[meaning as usize] = own.max(best[meaning as usize]);
            }
        }
        let meanings = best.iter().filter(|&&weight| weight > 0).count();
        if meanings < 2 { 0 } else { best.iter().sum() }
    }

    pub(crate) fn any(&self, test: impl Fn(Meaning) -> bool) -> bool {
        (self.headings.iter())
            .any(|heading| test(heading.meaning()) || heading.claim.paired.is_some_and(&test))
    }

    /// Whether it has all that a project needs, so that no better one is to be expected.
    pub(crate) fn is_full(&self) -> bool {
        self.score >= 40
            && self.any(|meaning| meaning == Meaning::NormalDuration)
            && self.any(Meaning::is_link)
            && self.any(Meaning::is_cost)
    }
}

/// A column by its number from 1, or by one or two capital letters.
fn position(name: &str) -> Option<usize> {
    match name.parse::<usize>() {
        Ok(number) => (1..=crate::limits::COLUMNS)
            .contains(&number)
            .then(|| number - 1),
        Err(_) if name.len() <= 2 => (0..26 * 27).find(|&index| column_letters(index) == name),
        Err(_) => None,
    }
}

/// Whether a cell is a number, and not a unit such as `($1000)` or `'000`.
fn is_figure(text: &str) -> bool {
    let digits = text.trim_start_matches(|letter: char| !letter.is_ascii_digit());
    !text.contains(['(', '（', '[']) && !digits.starts_with("00") && figure::is_figure(text)
}

/// Looks at the first cells only, since a chart beside a table may be headed by numbers.
fn is_mostly_figures(row: Row<'_>) -> bool {
    let cells = row.cells().take(6);
    2 * cells
        .clone()
        .filter(|(_, cell)| is_figure(cell.text))
        .count()
        > cells.len()
}

/// Joins the rows of a header. An upper cell also stands over the blanks to its right, as merged
/// cells do.
fn stack(grid: &Grid<'_>, rows: Range<usize>) -> Vec<Heading> {
    let cells = grid.rows(rows.clone()).flat_map(Row::cells);
    let mut columns: Vec<usize> = cells.map(|(column, _)| column).collect();
    columns.sort_unstable();
    columns.dedup();
    let mut over = [""; TALLEST];
    let mut headings: Vec<Heading> = Vec::new();
    for column in columns {
        let mut parts: Vec<&str> = grid
            .rows(rows.clone())
            .map(|row| row.text(column))
            .collect();
        let top = parts.iter().position(|part| !part.is_empty()).unwrap_or(0);
        let is_next = headings
            .last()
            .is_some_and(|last| last.column + 1 == column);
        let mut heading = joined(column, &parts);
        let stands_alone = matches!(
            heading.meaning(),
            Meaning::Id | Meaning::Name | Meaning::Predecessors | Meaning::Successors
        ) || heading.words.any(&[Sense::Normal, Sense::Crash])
            && heading.words.any(&[Sense::Time, Sense::Cost]);
        if top > 0 && is_next && !stands_alone {
            parts[..top].copy_from_slice(&over[..top]);
            heading = joined(column, &parts);
        }
        over[..parts.len()].copy_from_slice(&parts);
        headings.push(heading);
    }
    headings
}

fn joined(column: usize, parts: &[&str]) -> Heading {
    let words = parts
        .iter()
        .flat_map(|part| part.split_whitespace())
        .take(40);
    let text = words.map(excerpt).collect::<Vec<_>>().join(" ");
    // A line of data that the separator did not split is no heading, whatever words it has.
    let is_data = text
        .split(' ')
        .filter(|word| is_figure(word))
        .nth(2)
        .is_some();
    Heading::new(
        column,
        &text,
        if is_data {
            Words::default()
        } else {
            Words::of_heading(&text)
        },
    )
}
