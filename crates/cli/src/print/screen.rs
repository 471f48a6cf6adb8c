//! Lines that fit the terminal.

use super::table::Table;
use super::wrap::{WIDTH, wrap};
use std::io::{self, Write};
use terminal_size::{Width, terminal_size_of};
use unicode_width::UnicodeWidthStr;

/// Standard output as a column of text. What it is given must be safe for a terminal.
pub(crate) struct Screen<'a> {
    out: &'a mut dyn Write,
    width: usize,
}

impl<'a> Screen<'a> {
    pub(crate) fn new(out: &'a mut dyn Write) -> Self {
        let terminal = terminal_size_of(io::stdout());
        let width = terminal.map_or(WIDTH, |(Width(width), _)| usize::from(width).max(40));
        Self { out, width }
    }

    pub(super) fn blank(&mut self) -> io::Result<()> {
        writeln!(self.out)
    }

    pub(super) fn paragraph(&mut self, text: &str) -> io::Result<()> {
        self.item("", text)
    }

    /// A paragraph after a blank line.
    pub(super) fn section(&mut self, text: &str) -> io::Result<()> {
        self.blank()?;
        self.paragraph(text)
    }

    /// A paragraph that hangs from a label.
    pub(super) fn item(&mut self, label: &str, text: &str) -> io::Result<()> {
        let indent = label.width();
        let mut label = label;
        for line in wrap(text, self.width.min(WIDTH) - indent) {
            writeln!(self.out, "{:indent$}{line}", std::mem::take(&mut label))?;
        }
        Ok(())
    }

    pub(super) fn table(&mut self, table: &Table) -> io::Result<()> {
        table.write(self.out, self.width)
    }
}
