//! Makes cells of the words of a table that has only single spaces, as when copied from a PDF.

use crate::figure::{affix, is_figure};
use crate::grid::{Grid, Kind, Row};
use crate::headings::{Claim, SEARCHED_ROWS, Sense, Words};
use crate::{Error, Meaning};

const MOST_WORDS: usize = 60;

/// Joins words into headings and cells. `None` unless some heading has several words and all are understood.
pub(super) fn regroup(words: &Grid<'_>) -> Result<Option<Grid<'static>>, Error> {
    let understood = |index: usize| {
        let headings = headings(words.row(index))?;
        let meanings: Vec<_> = headings
            .iter()
            .map(|text| Claim::of(&Words::of_heading(text)).meaning)
            .collect();
        (meanings.len() > 2 && !meanings.contains(&Meaning::Ignore))
            .then_some((index, headings, meanings))
    };
    let Some((head, headings, meanings)) = (0..words.len().min(SEARCHED_ROWS)).find_map(understood)
    else {
        return Ok(None);
    };
    if headings.len() == words.row(head).cells().len() {
        return Ok(None);
    }
    let mut grid = Grid::default();
    for (index, row) in words.rows(0..words.len()).enumerate() {
        let cells = match index.cmp(&head) {
            std::cmp::Ordering::Less => vec![items(row).join(" ")],
            std::cmp::Ordering::Equal => headings.clone(),
            std::cmp::Ordering::Greater => cells(items(row), &meanings),
        };
        for (column, text) in cells.iter().enumerate() {
            grid.push(row.line() as u32, column, text, Kind::Text)?;
        }
    }
    Ok(Some(grid))
}

/// A heading ends once it has its noun, when the next word is another or describes another.
fn headings(row: Row<'_>) -> Option<Vec<String>> {
    use Sense::*;
    const NOUNS: &[Sense] = &[
        Time,
        Cost,
        Slope,
        Activity,
        Id,
        Name,
        Predecessor,
        Successor,
        Reduce,
    ];
    let mut headings: Vec<String> = Vec::new();
    let (mut so_far, mut is_bound) = (Words::default(), false);
    for (_, cell) in (row.cells().len() <= MOST_WORDS).then(|| row.cells())? {
        let word = Words::of_heading(cell.text);
        let completes = so_far.has(Activity) && word.any(&[Id, Name]) && !so_far.any(&[Id, Name])
            || so_far.any(&[Predecessor, Successor]) && word.has(Activity)
            || so_far.has(Cost) && word.has(Slope) && !word.has(Cost);
        let opens = word.any(NOUNS) || word.any(&[Normal, Crash, Least, Most]);
        let is_whole = so_far.any(NOUNS) || so_far.unit.is_some();
        match headings.last_mut() {
            Some(last) if is_bound || completes || !(opens && is_whole) => {
                *last = format!("{last} {}", cell.text);
                so_far = so_far.and(word);
            }
            _ => {
                headings.push(cell.text.to_owned());
                so_far = word;
            }
        }
        is_bound = ["per", "to", "of", "in", "/"].contains(&&*cell.text.to_lowercase());
    }
    Some(headings)
}

/// The words of a row, with those of `$ 100`, `6 days` and `A, B` kept together.
fn items(row: Row<'_>) -> Vec<String> {
    let mut items: Vec<String> = Vec::new();
    for (_, cell) in row.cells() {
        let is_unit =
            || cell.text.len() > 2 && affix(cell.text).is_some_and(|words| words.unit.is_some());
        let is_sign = |text: &str| {
            !text.contains(char::is_alphanumeric)
                && affix(text).is_some_and(|words| words.currency.is_some())
        };
        match items.last_mut() {
            Some(last)
                if last.ends_with([',', ';'])
                    || last.len() < 4 && is_sign(last)
                    || is_unit() && is_figure(last) =>
            {
                last.extend([" ", cell.text]);
            }
            _ => items.push(cell.text.to_owned()),
        }
    }
    items
}

/// Words to spare belong to the name, or else to the links. A word too few is a row without links.
fn cells(mut items: Vec<String>, meanings: &[Meaning]) -> Vec<String> {
    let column = |wanted: Meaning| meanings.iter().position(|&meaning| meaning == wanted);
    let links = column(Meaning::Predecessors).or(column(Meaning::Successors));
    let is_remark = !items
        .last()
        .is_some_and(|last| is_figure(last) || crate::figure::is_nothing(last))
        && meanings.last().is_some_and(|last| last.is_figure());
    match items.len().checked_sub(meanings.len()) {
        _ if is_remark && items.iter().filter(|item| is_figure(item)).count() < 2 => {
            return vec![items.join(" ")];
        }
        Some(spare) => {
            let wide = column(Meaning::Name).or(links).unwrap_or(0);
            let joined = items
                .drain(wide..=wide + spare)
                .collect::<Vec<_>>()
                .join(" ");
            items.insert(wide, joined);
        }
        None => {
            let is_one_short = items.len() + 1 == meanings.len();
            if let Some(links) = links.filter(|&links| {
                is_one_short && items.get(links).is_none_or(|item| is_figure(item))
            }) {
                items.insert(links, String::new());
            }
        }
    }
    items
}
