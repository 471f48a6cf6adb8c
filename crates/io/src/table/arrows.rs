//! Arrows, in two columns or in one cell: `1-2`, `(0,1)`, `①→②`, `A (1-2)`.

use crate::figure::{is_nothing, plain_text, typed};
use crate::grid::{Kind, Row};
use crate::headings::{Sense, Words};
use crate::ids::narrow;
use crate::{Error, ErrorKind, Limit, Meaning};
use std::borrow::Cow;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Arrows {
    #[default]
    None,
    Columns(usize, usize),
    Cell(usize),
}

#[derive(Debug)]
pub(super) struct Arrow<'a> {
    pub(super) from: Cow<'a, str>,
    pub(super) to: Cow<'a, str>,
    /// What stands beside it in its cell.
    label: String,
}

impl Arrows {
    /// A row's arrow, if the table has arrows.
    #[inline]
    pub(super) fn of(self, row: Row<'_>) -> Result<Option<Arrow<'_>>, Error> {
        let text = |column: usize, meaning: Meaning| {
            let cell = row.cell(column);
            let fault = match cell.kind {
                Kind::Date => Error::from(ErrorKind::DateCell).finding(cell.text),
                _ if cell.text.is_empty() || cell.text == "-" => ErrorKind::Missing(meaning).into(),
                _ => return Limit::IdBytes.check(cell.text.len()).map(|()| cell.text),
            };
            Err(fault.at(row.place_of(column)))
        };
        match self {
            Self::None => Ok(None),
            Self::Columns(from, to) => Ok(Some(Arrow {
                from: event(text(from, Meaning::From)?),
                to: event(text(to, Meaning::To)?),
                label: String::new(),
            })),
            Self::Cell(column) => {
                let text = text(column, Meaning::Arrow)?;
                let fault = || {
                    Error::from(ErrorKind::NotAnArrow)
                        .at(row.place_of(column))
                        .finding(text)
                };
                in_cell(text).map(Some).ok_or_else(fault)
            }
        }
    }

    /// An id for an arrow that has none: what its cell calls it, or else its events.
    pub(super) fn label(self, row: Row<'_>) -> String {
        match (self, self.of(row)) {
            (_, Ok(Some(arrow))) if !arrow.label.is_empty() && !is_dummy(&arrow.label) => {
                arrow.label
            }
            (Self::Cell(column), _) => row.text(column).to_owned(),
            (_, Ok(Some(arrow))) => format!("{}-{}", arrow.from, arrow.to),
            _ => String::new(),
        }
    }
}

/// An event's name, the same for `２`, `②`, `2.0` and `2`.
fn event(text: &str) -> Cow<'_, str> {
    let is_float =
        text.starts_with(|first: char| first.is_ascii_digit()) && text.contains(['.', '+']);
    match is_float.then(|| typed(text).ok()?.to_i64()).flatten() {
        Some(whole) => whole.to_string().into(),
        None => narrow(text),
    }
}

/// Whether a label marks a dummy or a milestone rather than naming an activity.
pub(super) fn is_dummy(label: &str) -> bool {
    let words = Words::of_cell(label);
    let is_end =
        words.any(&[Sense::Start, Sense::Finish]) && words.only(&[Sense::Start, Sense::Finish]);
    is_end || words.has(Sense::Dummy) || is_nothing(label)
}

pub(super) fn in_cell(text: &str) -> Option<Arrow<'static>> {
    Limit::IdBytes.check(text.len()).ok()?;
    let text = plain_text(text);
    let bracketed = || {
        let (before, rest) = text.split_once(['(', '['])?;
        let (inside, after) = rest.split_once([')', ']'])?;
        let outside = format!("{before}{after}");
        pair(inside, &outside).or_else(|| pair(&outside, inside))
    };
    let beside = |(first, second)| pair(first, second).or_else(|| pair(second, first));
    pair(&text, "")
        .or_else(bracketed)
        .or_else(|| text.split_once([' ', ':']).and_then(beside))
}

/// Two events, both numbers or both letters, with a stroke between them.
fn pair(text: &str, label: &str) -> Option<Arrow<'static>> {
    let text = text
        .trim_matches(|letter: char| "()[] ".contains(letter))
        .replace(" to ", "-");
    let (from, rest) = text.split_at(text.find(|letter: char| !letter.is_ascii_alphanumeric())?);
    let to = rest.trim_start_matches(|letter: char| "-,;>=~/_ ()→⇒➡⟶➔〜ー".contains(letter));
    let is_number = |event: &str| event.starts_with(|letter: char| letter.is_ascii_digit());
    let is_event =
        |event: &str| !event.is_empty() && event.bytes().all(|byte| byte.is_ascii_alphanumeric());
    let has_stroke = !rest[..rest.len() - to.len()].trim().is_empty();
    let are_alike = is_number(from) == is_number(to) || rest.contains(['>', '→']);
    (is_event(from) && is_event(to) && has_stroke && are_alike).then(|| Arrow {
        from: from.to_owned().into(),
        to: to.to_owned().into(),
        label: label.trim_matches([' ', ':']).to_owned(),
    })
}
