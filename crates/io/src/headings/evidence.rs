//! What the cells show of whether a row is one of headings.

use super::header::Header;
use super::heading::Heading;
use crate::Meaning::{self, CrashDuration, FinishBy, Id, Name, NormalDuration, Reduction};
use crate::cell::{arrow, is_nothing, is_number};
use crate::grid::{Cell, Grid, Kind, Row};
use crate::limits::SEARCHED_ROWS;
use crate::request::Request;
use crate::vocabulary::Words;

/// Whether a cell is a number, and not a unit such as `($1000)` or `'000`.
pub(super) fn is_figure(text: &str) -> bool {
    let digits = text.trim_start_matches(|letter: char| !letter.is_numeric());
    !digits.starts_with("00") && !text.contains(['(', '（', '[']) && is_number(text)
}

/// Whether a row has a figure, even inside a cell, as it has where the separator is the wrong one.
pub(crate) fn has_figure(row: Row<'_>) -> bool {
    let has_one = |text: &str| (text.split([' ', ',', ';', '|', '\t']).take(40)).any(is_figure);
    row.texts().take(SEARCHED_ROWS).any(has_one)
}

/// A figure is no heading, and words beside it are ids or names, even "Cost" and "Time". Only three
/// known headings outweigh it: "Cost 2" is one, and a chart beside a table may be headed by numbers.
pub(super) fn is_data(row: Row<'_>, request: Request<'_>) -> bool {
    let is_named = |text: &str| request.options.columns.iter().any(|own| own.column == text);
    let is_known = |text: &&str| is_named(text) || Words::of_cell(text).are_known();
    let words = (row.texts().take(SEARCHED_ROWS))
        .filter(|own| own.len() > 1 && !is_figure(own) && !is_nothing(own));
    has_figure(row) && words.filter(is_known).nth(2).is_none()
}

/// Whether some cell has a known word, or is named by `--column`.
pub(super) fn may_head(row: Row<'_>, request: Request<'_>) -> bool {
    let mappings = &request.options.columns;
    let has_known_word = |text| Words::of_heading(text).says_something();
    mappings.iter().any(|own| own.position().is_none())
        || row.texts().take(SEARCHED_ROWS).any(has_known_word)
}

/// Whether the last row of a header is the first activity: it has a figure under a heading of
/// figures, or under that of the ids or durations something unknown that is no unit in brackets.
pub(super) fn takes_in_data(grid: &Grid<'_>, header: &Header) -> bool {
    header.read().any(|own| {
        let text = grid.row(header.rows.end - 1).text(own.column);
        let is_odd = !text.contains(['(', '（', '[']) && Words::of_heading(text).unknown > 0;
        let is_lower =
            header.rows.len() > 1 && !grid.row(header.rows.end - 2).text(own.column).is_empty();
        own.meaning.is_numeric() && is_figure(text)
            || is_lower && is_odd && matches!(own.meaning, Id | NormalDuration)
    })
}

/// Whether a header has all that is needed, and the cells under it bear it out. A project needs
/// durations, and links or arrows. A crash table needs crash times, or durations and costs.
pub(super) fn is_whole(grid: &Grid, header: &Header, request: Request, is_turned: bool) -> bool {
    let is_filled = |cell: &Cell<'_>| {
        let is_mark = !cell.text.contains(char::is_alphanumeric) || is_nothing(cell.text);
        cell.kind != Kind::Failed && !is_mark
    };
    let holds = |meanings: &[Meaning], test: fn(&str) -> bool| {
        let mut headings = header.read().filter(|own| meanings.contains(&own.meaning));
        let under = |own: &Heading| grid.column(own.column, header.rows.end).take(SEARCHED_ROWS);
        headings.any(|own| (under(own).find(is_filled)).is_some_and(|cell| test(cell.text)))
    };
    let is_time = |text: &str| is_number(text) || !text.contains(char::is_alphabetic);
    let has_arrows = || holds(&[Id, Name], |text| arrow::parse(text).is_some());
    let has_rest = match request.is_project {
        true => header.any(Meaning::is_link) || has_arrows(),
        false if holds(&[CrashDuration, Reduction, FinishBy], is_time) => return true,
        false => header.any(|own| own.is_cost() || own.is_crash()),
    };
    has_rest && holds(&[NormalDuration], is_time) && !runs_other_way(grid, header, is_turned)
}

/// A row that is the heading of the durations and then nothing but figures shows that the table runs
/// the other way, and that these "headings" are its ids or names. Against turning a table any such
/// row counts, whatever its heading, unless the ids are figures themselves.
fn runs_other_way(grid: &Grid<'_>, header: &Header, is_turned: bool) -> bool {
    let is_numbered = |own: &Heading| {
        let mut cells = grid.column(own.column, header.rows.end);
        own.meaning == Id
            && cells.clone().nth(1).is_some()
            && cells.all(|cell| is_number(cell.text))
    };
    let any_counts = is_turned
        && header.any(|own| matches!(own, Meaning::Predecessors | Meaning::Successors))
        && (header.rows.len() > 1 || !header.read().any(is_numbered));
    grid.rows(0..grid.len().min(SEARCHED_ROWS)).any(|row| {
        let mut texts = row.texts();
        let first = texts.next().unwrap_or_default();
        let is_full = texts.len() + 1 >= header.headings.len() && !is_number(first);
        let names_durations = |own: Heading| own.meaning == NormalDuration && !own.is_guessed();
        is_full && texts.all(is_number) && (any_counts || names_durations(Heading::new(0, first)))
    })
}

/// Where no headings are known: the widest row above the first wide one that has a figure.
pub(crate) fn likeliest_row<'a>(grid: &'a Grid<'a>) -> Option<Row<'a>> {
    let width = |row: &Row<'_>| row.cells().len();
    let rows = grid.rows(0..grid.len().min(SEARCHED_ROWS));
    let widest = rows.clone().max_by_key(width)?;
    let mut wide = rows.filter(|row| 2 * width(row) > width(&widest));
    let above = wide.clone().take_while(|&row| !has_figure(row));
    above.max_by_key(width).or_else(|| wide.next())
}
