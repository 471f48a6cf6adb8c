//! One quick pass over JSON before it is parsed: it holds the text to the limits, and finds the
//! line of each activity and event, which serde does not tell.

use crate::{Error, Limit, Place};

#[derive(Debug, Default)]
pub(super) struct Outline {
    pub(super) activities: Vec<u32>,
    pub(super) events: Vec<u32>,
}

impl Outline {
    pub(super) fn scan(text: &str) -> Result<Self, Error> {
        let mut outline = Self::default();
        let (mut depth, mut line, mut at, mut items) = (0_usize, 1, 0, 0);
        // The last string met at the top level: the name of the open field.
        let mut field = "";
        while let Some(&byte) = text.as_bytes().get(at) {
            at += 1;
            match byte {
                b'\n' => line += 1,
                b'"' => {
                    let string = string_at(&text[at..]);
                    at += string.len() + 1;
                    if depth == 1 {
                        field = string;
                    }
                }
                b'{' | b'[' => depth += 1,
                b'}' | b']' => depth = depth.saturating_sub(1),
                b',' => {}
                _ => continue,
            }
            match (byte, depth, field) {
                (b'{' | b'[', 3, "events") => outline.events.push(line),
                (b'{' | b'[', 3, _) => outline.activities.push(line),
                _ => {}
            }
            items += usize::from(matches!((byte, depth), (b'[' | b',', 4)));
            (Limit::JsonDepth.check(depth))
                .and(
                    Limit::Activities.check(outline.activities.len().max(outline.events.len() / 2)),
                )
                .and(Limit::Links.check(items))
                .map_err(|error| error.at(Place::on_line(line as usize)))?;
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
