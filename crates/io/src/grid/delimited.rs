//! Splits text whose cells are set apart by a comma or another mark.
//!
//! This is RFC 4180 with the slips of typed and pasted text allowed: any line end, space around a
//! quoted cell, and a quote that is only part of a text (`"Big" pour`, `12" pipe`).

use super::cells::{Grid, Kind};
use crate::decode::line_ends;
use crate::{Error, ErrorKind, Place};

pub(super) fn split<'a>(
    text: &'a str,
    mark: u8,
    most_rows: usize,
    grid: &mut Grid<'a>,
) -> Result<(), Error> {
    let mut splitter = Splitter {
        grid,
        text,
        mark,
        at: 0,
        line: 1,
    };
    while splitter.at < text.len() && splitter.grid.len() < most_rows {
        let place = Place::on_line(splitter.line);
        splitter.row().map_err(|error| error.at(place))?;
    }
    Ok(())
}

struct Splitter<'g, 'a> {
    grid: &'g mut Grid<'a>,
    text: &'a str,
    mark: u8,
    at: usize,
    line: usize,
}

impl Splitter<'_, '_> {
    fn row(&mut self) -> Result<(), Error> {
        let bytes = self.text.as_bytes();
        let line = self.line as u32;
        let mut width = 0;
        loop {
            if self.mark == b' ' {
                self.at = self.past_spaces(self.at);
            }
            if !self.quoted(line, width)? {
                let rest = &bytes[self.at..];
                let length = rest.iter().position(|&byte| self.ends_cell(byte));
                let end = self.at + length.unwrap_or(rest.len());
                if end > self.at {
                    self.grid.push_span(line, width, self.at..end, Kind::Text)?;
                }
                self.at = end;
            }
            width += 1;
            self.at += 1;
            match bytes.get(self.at - 1) {
                Some(&byte) if byte == self.mark => continue,
                Some(b'\r') if bytes.get(self.at) == Some(&b'\n') => self.at += 1,
                _ => {}
            }
            break;
        }
        self.line += 1;
        self.grid.set_width(line, width);
        Ok(())
    }

    #[inline]
    fn ends_cell(&self, byte: u8) -> bool {
        byte == self.mark || byte == b'\n' || byte == b'\r'
    }

    #[inline]
    fn past_spaces(&self, from: usize) -> usize {
        let rest = &self.text.as_bytes()[from..];
        from + rest.iter().take_while(|&&byte| byte == b' ').count()
    }

    /// Takes the next cell if it is in quotes.
    #[inline]
    fn quoted(&mut self, line: u32, column: usize) -> Result<bool, Error> {
        let open = self.past_spaces(self.at);
        if self.text.as_bytes().get(open) != Some(&b'"') {
            return Ok(false);
        }
        self.take_quoted(open + 1, line, column)
    }

    fn take_quoted(&mut self, start: usize, line: u32, column: usize) -> Result<bool, Error> {
        let bytes = self.text.as_bytes();
        let mut close = start;
        loop {
            close += self.text[close..].find('"').ok_or(ErrorKind::OpenQuote)?;
            if bytes.get(close + 1) != Some(&b'"') {
                break;
            }
            close += 2;
        }
        let inner = &self.text[start..close];
        let end = match self.mark {
            b' ' => close + 1,
            _ => self.past_spaces(close + 1),
        };
        if bytes.get(end).is_some_and(|&byte| !self.ends_cell(byte)) {
            let is_one_line = !inner.contains(['\n', '\r']);
            return (is_one_line.then_some(false)).ok_or_else(|| ErrorKind::OpenQuote.into());
        }
        if inner.contains('"') {
            self.grid
                .push(line, column, &inner.replace("\"\"", "\""), Kind::Text)?;
        } else if !inner.is_empty() {
            self.grid
                .push_span(line, column, start..close, Kind::Text)?;
        }
        if inner.bytes().any(|byte| byte == b'\n' || byte == b'\r') {
            self.line += line_ends(inner);
        }
        self.at = end;
        Ok(true)
    }
}
