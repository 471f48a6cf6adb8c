//! The cells of a text or a sheet, before anything is known of their meaning.

mod aligned;
mod cells;
mod delimited;

pub(crate) use cells::{Cell, Grid, Kind, Row};

use crate::{Error, Separator};

/// Splits up to `most_rows` rows that are not blank. After an error, the rows above it are there.
pub(crate) fn split(
    text: &str,
    separator: Separator,
    most_rows: usize,
) -> (Grid<'_>, Result<(), Error>) {
    let mut grid = Grid::of_text(text);
    let result = match separator {
        Separator::Comma => delimited::split(text, b',', most_rows, &mut grid),
        Separator::Semicolon => delimited::split(text, b';', most_rows, &mut grid),
        Separator::Tab => delimited::split(text, b'\t', most_rows, &mut grid),
        Separator::Bar => delimited::split(text, b'|', most_rows, &mut grid),
        Separator::Space => delimited::split(text, b' ', most_rows, &mut grid),
        Separator::Aligned => aligned::split(text, most_rows, &mut grid),
    };
    (grid, result)
}
