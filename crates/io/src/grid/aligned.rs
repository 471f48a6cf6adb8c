//! Splits text whose cells are set apart by two or more spaces, as printed in a fixed-width font.

use super::cells::{Grid, Kind};
use crate::{Error, Limit, Place};
use std::ops::Range;
use unicode_width::UnicodeWidthChar;

/// How many lines are looked at to find the columns.
const SAMPLE_LINES: usize = 100;

/// A cell's bytes in its line, and the positions that it takes on a screen.
struct Piece {
    bytes: Range<usize>,
    screen: Range<usize>,
}

pub(super) fn split(text: &str, most_rows: usize, grid: &mut Grid<'_>) -> Result<(), Error> {
    let ending = if text.contains('\n') { '\n' } else { '\r' };
    // The line with the most cells shows where the columns are.
    let mut columns: Vec<Piece> = Vec::new();
    for line in text.split(ending).take(SAMPLE_LINES) {
        let pieces = pieces(line)?;
        if pieces.len() > columns.len() {
            columns = pieces;
        }
    }
    let mut offset = 0;
    for (number, line) in (1..).zip(text.split(ending)) {
        let located = |error: Error| error.at(Place::on_line(number as usize));
        let pieces = pieces(line).map_err(located)?;
        let mut column = 0;
        for (index, piece) in pieces.iter().enumerate() {
            let last = columns.len().saturating_sub(pieces.len() - index);
            while column < last && gap(piece, &columns[column + 1]) < gap(piece, &columns[column]) {
                column += 1;
            }
            let range = offset + piece.bytes.start..offset + piece.bytes.end;
            (grid.push_span(number, column, range, Kind::Text)).map_err(located)?;
            column += 1;
        }
        offset += line.len() + 1;
        if grid.len() >= most_rows {
            break;
        }
    }
    Ok(())
}

/// How far a piece is from a column; negative by as much as they overlap.
fn gap(piece: &Piece, column: &Piece) -> isize {
    let (own, other) = (&piece.screen, &column.screen);
    own.start.max(other.start) as isize - own.end.min(other.end) as isize
}

fn pieces(line: &str) -> Result<Vec<Piece>, Error> {
    let mut pieces: Vec<Piece> = Vec::new();
    let mut position = 0;
    for (at, letter) in line.char_indices() {
        let width = match letter {
            '\t' => (8 - position % 8).max(2),
            _ => letter.width().unwrap_or(0),
        };
        let (bytes, screen) = (at..at + letter.len_utf8(), position..position + width);
        match pieces.last_mut() {
            _ if letter.is_whitespace() => {}
            Some(last) if position < last.screen.end + 2 => {
                (last.bytes.end, last.screen.end) = (bytes.end, screen.end);
            }
            _ => pieces.push(Piece { bytes, screen }),
        }
        Limit::Columns.check(pieces.len())?;
        position += width;
    }
    Ok(pieces)
}
