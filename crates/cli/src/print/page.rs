//! Lines that fit the terminal.

use super::table::Table;
use std::io::{self, Write};
use terminal_size::{Width, terminal_size_of};
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

/// The width of prose, and of tables anywhere but on a terminal.
pub(super) const WIDTH: usize = 80;

/// Stands for a space at which a line should not break.
pub(super) const GLUE: char = '\u{1f}';

/// Standard output as a column of text. What it is given must be safe for a terminal.
pub(crate) struct Page<'a> {
    out: &'a mut dyn Write,
    width: usize,
}

impl<'a> Page<'a> {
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

/// Breaks a text into lines: at spaces, or else at glue, or else anywhere, as in Japanese.
pub(super) fn wrap(text: &str, width: usize) -> Vec<String> {
    let mut lines = Vec::new();
    let mut rest = text.trim_end();
    while !rest.is_empty() {
        let mut end = fitting(rest, width).len();
        if end < rest.len() && !rest[end..].starts_with(' ') {
            let line = &rest[..end];
            let gap = line.rfind(' ').or_else(|| line.rfind(GLUE));
            end = gap.filter(|&gap| gap > 0).unwrap_or(end);
        }
        lines.push(rest[..end].trim_end().replace(GLUE, " "));
        rest = rest[end..].trim_start_matches([' ', GLUE]);
    }
    lines
}

/// The longest beginning of a text that fits a width; at least one character.
pub(super) fn fitting(text: &str, width: usize) -> &str {
    let mut used = 0;
    let beyond = text.char_indices().find(|&(place, letter)| {
        used += letter.width().unwrap_or(1);
        used > width && place > 0
    });
    beyond.map_or(text, |(end, _)| &text[..end])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_break_at_the_best_place() {
        assert_eq!(wrap("one two three", 7), ["one two", "three"]);
        assert_eq!(wrap("one two\u{1f}six", 8), ["one", "two six"]);
        assert_eq!(wrap("two\u{1f}three", 6), ["two", "three"]);
        assert_eq!(wrap("坑口の掘削", 5), ["坑口", "の掘", "削"]);
    }
}
