//! JSON with exact numbers, written as it is produced.

use serde::{Serialize, Serializer};
use serde_json::ser::Formatter;
use std::borrow::Borrow;
use std::cell::Cell;
use std::io::{self, Write};
use timecost_answer::text::terminal_text;
use timecost_network::Number;

/// Writes a document: a line for each of its fields, and for each item of their lists.
pub(super) fn write_json(out: &mut impl Write, document: &impl Serialize) -> io::Result<()> {
    write(out, document, 0)
}

/// Writes a whole document on one line.
pub(super) fn write_line(out: &mut impl Write, document: &impl Serialize) -> io::Result<()> {
    write(out, document, Layout::LINES.len())
}

fn write(out: &mut impl Write, document: &impl Serialize, depth: usize) -> io::Result<()> {
    let layout = Layout {
        depth,
        filled: false,
    };
    let mut serializer = serde_json::Serializer::with_formatter(&mut *out, layout);
    document.serialize(&mut serializer)?;
    writeln!(out)
}

/// Serializes a number with all its digits. They travel as bytes, which [`Layout`] writes bare.
pub(super) fn number<S: Serializer>(value: &impl Borrow<Number>, to: S) -> Result<S::Ok, S::Error> {
    let value = value.borrow();
    match value.to_i64() {
        Some(whole) => to.serialize_i64(whole),
        None => to.serialize_bytes(value.to_string().as_bytes()),
    }
}

pub(super) fn optional<S: Serializer>(value: &Option<Number>, to: S) -> Result<S::Ok, S::Error> {
    match value {
        Some(value) => number(value, to),
        None => to.serialize_none(),
    }
}

/// A list whose items are made one at a time as it is written.
pub(super) struct Stream<'a, T>(Cell<Option<Box<dyn Iterator<Item = T> + 'a>>>);

impl<'a, T> Stream<'a, T> {
    pub(super) fn new(items: impl Iterator<Item = T> + 'a) -> Self {
        Self(Cell::new(Some(Box::new(items))))
    }
}

impl<T: Serialize> Serialize for Stream<'_, T> {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        to.collect_seq(self.0.take().into_iter().flatten())
    }
}

#[derive(Debug)]
struct Layout {
    depth: usize,
    /// Whether the list or object that is about to close has items.
    filled: bool,
}

impl Layout {
    /// What begins a line at each depth whose items have lines of their own.
    const LINES: [&'static [u8]; 3] = [b"\n", b"\n  ", b"\n    "];

    fn open<W: ?Sized + Write>(&mut self, out: &mut W, bracket: &[u8]) -> io::Result<()> {
        self.depth += 1;
        self.filled = false;
        out.write_all(bracket)
    }

    fn item<W: ?Sized + Write>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        self.filled = true;
        match (Self::LINES.get(self.depth), first) {
            (Some(line), true) => out.write_all(line),
            (Some(line), false) => out.write_all(b",").and_then(|()| out.write_all(line)),
            (None, true) => Ok(()),
            (None, false) => out.write_all(b", "),
        }
    }

    fn close<W: ?Sized + Write>(&mut self, out: &mut W, bracket: &[u8]) -> io::Result<()> {
        if self.filled && self.depth < Self::LINES.len() {
            out.write_all(Self::LINES[self.depth - 1])?;
        }
        self.depth -= 1;
        self.filled = true;
        out.write_all(bracket)
    }
}

impl Formatter for Layout {
    fn begin_array<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.open(out, b"[")
    }

    fn begin_array_value<W: ?Sized + Write>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        self.item(out, first)
    }

    fn end_array<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.close(out, b"]")
    }

    fn begin_object<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.open(out, b"{")
    }

    fn begin_object_key<W: ?Sized + Write>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        self.item(out, first)
    }

    fn begin_object_value<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        out.write_all(b": ")
    }

    fn end_object<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.close(out, b"}")
    }

    fn write_byte_array<W: ?Sized + Write>(
        &mut self,
        out: &mut W,
        digits: &[u8],
    ) -> io::Result<()> {
        out.write_all(digits)
    }

    /// Also escapes the characters that JSON allows but a terminal would act on.
    fn write_string_fragment<W: ?Sized + Write>(
        &mut self,
        out: &mut W,
        text: &str,
    ) -> io::Result<()> {
        if text.bytes().all(|byte| byte < 0x7f) {
            return out.write_all(text.as_bytes());
        }
        text.chars().try_for_each(|letter| {
            let mut buffer = [0; 4];
            let plain = &*letter.encode_utf8(&mut buffer);
            if terminal_text(plain) == plain {
                out.write_all(plain.as_bytes())
            } else {
                write!(out, "\\u{:04x}", u32::from(letter))
            }
        })
    }
}
