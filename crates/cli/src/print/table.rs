//! Aligned columns, quick enough for a hundred thousand rows.

use super::page::{GLUE, fitting, wrap};
use std::io::{self, Write};
use unicode_width::UnicodeWidthStr;

const GAP: usize = 2;
/// A column that gives way is not made narrower than this.
const LEAST_WIDTH: usize = 10;

/// How a column is aligned, and what it does when the table is too wide.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    /// Aligned on the decimal point, and never cut.
    Figure,
    /// Broken into lines, but only once the next two kinds have given way.
    Wrapped,
    /// Broken into lines.
    Folded,
    /// Cut short, or left out if that keeps the wrapped columns whole.
    Clipped,
}

/// Rows under headings. A column without any content is left out.
#[derive(Debug)]
pub(super) struct Table {
    /// A heading may have two lines.
    columns: Vec<(&'static str, Kind)>,
    cells: Vec<String>,
    indent: usize,
}

/// The room that one column takes.
#[derive(Debug, Clone, Copy)]
struct Room {
    place: usize,
    kind: Kind,
    width: usize,
    /// The longest decimal part, with its point.
    decimals: usize,
}

impl Room {
    fn gives_way(&self, kinds: &[Kind]) -> bool {
        kinds.contains(&self.kind) && self.width > LEAST_WIDTH
    }
}

fn decimals(figure: &str) -> usize {
    figure.find('.').map_or(0, |point| figure.len() - point)
}

impl Table {
    pub(super) fn new(columns: &[(&'static str, Kind)]) -> Self {
        Self {
            columns: columns.to_vec(),
            cells: Vec::new(),
            indent: 0,
        }
    }

    pub(super) fn indented(self) -> Self {
        Self { indent: 2, ..self }
    }

    /// Adds a row. Cells that it lacks at the end are blank.
    pub(super) fn row(&mut self, cells: impl IntoIterator<Item = String>) {
        let padded = cells.into_iter().chain(std::iter::repeat(String::new()));
        self.cells.extend(padded.take(self.columns.len()));
    }

    pub(super) fn write(&self, out: &mut dyn Write, width: usize) -> io::Result<()> {
        let mut rooms: Vec<Room> = (0..self.columns.len())
            .filter_map(|place| self.room(place))
            .collect();
        squeeze(&mut rooms, width - self.indent);
        let mut line = Line {
            out,
            text: String::new(),
            indent: self.indent,
        };
        for from_below in [1, 0] {
            let part = |room: &Room| self.columns[room.place].0.rsplit('\n').nth(from_below);
            if (rooms.iter().filter_map(part)).any(|part| !part.is_empty()) {
                line.write(rooms.iter().map(|room| (room, part(room).unwrap_or(""), 0)))?;
            }
        }
        for row in self.cells.chunks(self.columns.len()) {
            line.write_row(&rooms, row)?;
        }
        Ok(())
    }

    fn room(&self, place: usize) -> Option<Room> {
        let (heading, kind) = self.columns[place];
        let cells = self.cells.iter().skip(place).step_by(self.columns.len());
        let (mut whole, mut most_decimals) = (0, 0);
        for cell in cells {
            let after = if kind == Kind::Figure {
                decimals(cell)
            } else {
                0
            };
            whole = whole.max(width_of(cell) - after);
            most_decimals = most_decimals.max(after);
        }
        (whole > 0).then(|| Room {
            place,
            kind,
            width: (heading.lines().map(str::len)).fold(whole + most_decimals, usize::max),
            decimals: most_decimals,
        })
    }
}

fn width_of(text: &str) -> usize {
    if text.is_ascii() {
        text.len()
    } else {
        text.width()
    }
}

/// Narrows the columns of text until the table fits, or none can give any more.
fn squeeze(rooms: &mut Vec<Room>, width: usize) {
    narrow(rooms, width, &[Kind::Folded, Kind::Clipped]);
    if excess(rooms, width) > 0 && rooms.iter().any(|room| room.gives_way(&[Kind::Wrapped])) {
        rooms.retain(|room| room.kind != Kind::Clipped);
    }
    narrow(rooms, width, &[Kind::Wrapped]);
}

/// Takes from the widest column of these kinds, a character at a time.
fn narrow(rooms: &mut [Room], width: usize, kinds: &[Kind]) {
    for room in rooms.iter_mut().filter(|room| room.gives_way(kinds)) {
        room.width = room.width.min(width);
    }
    for _ in 0..excess(rooms, width) {
        let yielding = rooms.iter_mut().filter(|room| room.gives_way(kinds));
        match yielding.max_by_key(|room| room.width) {
            Some(room) => room.width -= 1,
            None => return,
        }
    }
}

fn excess(rooms: &[Room], width: usize) -> usize {
    let total: usize = rooms.iter().map(|room| room.width + GAP).sum();
    total.saturating_sub(width + GAP)
}

struct Line<'a> {
    out: &'a mut dyn Write,
    text: String,
    indent: usize,
}

impl Line<'_> {
    fn write_row(&mut self, rooms: &[Room], row: &[String]) -> io::Result<()> {
        let pad = |room: &Room, cell: &str| match room.kind {
            Kind::Figure => room.decimals - decimals(cell),
            _ => 0,
        };
        let cells = rooms.iter().map(|room| (room, row[room.place].as_str()));
        if (cells.clone()).all(|(room, cell)| width_of(cell) <= room.width && !cell.contains(GLUE))
        {
            return self.write(cells.map(|(room, cell)| (room, cell, pad(room, cell))));
        }
        let lines: Vec<Vec<String>> = cells.map(|(room, cell)| lines_of(room, cell)).collect();
        for depth in 0..lines.iter().map(Vec::len).max().unwrap_or(0) {
            self.write(rooms.iter().zip(&lines).map(|(room, lines)| {
                let cell = lines.get(depth).map_or("", String::as_str);
                (room, cell, pad(room, cell))
            }))?;
        }
        Ok(())
    }

    /// Each cell comes with the spaces that follow it if it is a figure.
    fn write<'a>(
        &mut self,
        cells: impl Iterator<Item = (&'a Room, &'a str, usize)>,
    ) -> io::Result<()> {
        self.text.clear();
        let mut owed = self.indent;
        for (room, cell, pad) in cells {
            let spare = room.width.saturating_sub(width_of(cell));
            let before = match room.kind {
                Kind::Figure => spare.saturating_sub(pad),
                _ => 0,
            };
            owed += before;
            if !cell.is_empty() {
                self.text
                    .extend(std::iter::repeat_n(' ', std::mem::take(&mut owed)));
                self.text.push_str(cell);
            }
            owed += spare - before + GAP;
        }
        self.text.push('\n');
        self.out.write_all(self.text.as_bytes())
    }
}

fn lines_of(room: &Room, cell: &str) -> Vec<String> {
    match room.kind {
        Kind::Clipped if width_of(cell) > room.width => {
            vec![format!("{}..", fitting(cell, room.width - 2).trim_end())]
        }
        Kind::Wrapped | Kind::Folded => wrap(cell, room.width),
        _ => vec![cell.to_owned()],
    }
}
