//! One quick pass over JSON before it is parsed: it holds the text to the limits, and finds each
//! activity and event with its line, which serde does not tell.

use crate::{Error, Limit, Place};

/// A piece of the text, and the line on which it begins.
#[derive(Debug, Clone, Copy)]
pub(super) struct Part<'a> {
    pub(super) text: &'a str,
    pub(super) line: usize,
}

impl Part<'_> {
    pub(super) fn place(self) -> Place {
        Place::on_line(self.line)
    }
}

#[derive(Debug, Default)]
pub(super) struct Outline<'a> {
    pub(super) activities: Vec<Part<'a>>,
    pub(super) events: Vec<Part<'a>>,
}

/// The depth of an activity or event: in an object, in a list, in the project.
const PART: usize = 3;

impl<'a> Outline<'a> {
    pub(super) fn scan(text: &'a str) -> Result<Self, Error> {
        let mut outline = Self::default();
        let (mut depth, mut line, mut at, mut items) = (0_usize, 1, 0, 0);
        // The last string at the top level, which names the open field, and where the open part began.
        let (mut field, mut start) = ("", (0, 1));
        while let Some(&byte) = text.as_bytes().get(at) {
            at += 1;
            match byte {
                b'\n' => line += 1,
                b'"' => {
                    let string = string_at(&text[at..]);
                    at += string.len() + 1;
                    field = if depth == 1 { string } else { field };
                }
                b'{' | b'[' => {
                    depth += 1;
                    start = if depth == PART { (at - 1, line) } else { start };
                }
                b'}' if depth == PART => {
                    let (text, line) = (&text[start.0..at], start.1);
                    match field {
                        "events" => outline.events.push(Part { text, line }),
                        _ => outline.activities.push(Part { text, line }),
                    }
                    depth -= 1;
                }
                b'}' | b']' => depth = depth.saturating_sub(1),
                b',' => {}
                _ => continue,
            }
            items += usize::from(matches!(byte, b'[' | b',') && depth == PART + 1);
            let parts = outline.activities.len().max(outline.events.len() / 2);
            let sizes = Limit::Activities
                .check(parts)
                .and(Limit::Links.check(items));
            (Limit::JsonDepth.check(depth).and(sizes))
                .map_err(|error| error.at(Place::on_line(line)))?;
        }
        Ok(outline)
    }
}

/// The text up to the quotation mark that closes a string.
fn string_at(text: &str) -> &str {
    let mut is_escaped = false;
    let end = text.bytes().position(|byte| {
        let closes = byte == b'"' && !is_escaped;
        is_escaped = byte == b'\\' && !is_escaped;
        closes
    });
    &text[..end.unwrap_or(text.len())]
}
