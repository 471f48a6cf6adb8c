//! An arrow in one cell: `1-2`, `(0,1)`, `①→②`, `③⇢④`, `A (1-2)`.

use super::number::{is_nothing, plain_text};
use crate::limits;
use crate::vocabulary::{Sense, Words};
use std::borrow::Cow;

/// The heads of arrows, solid and dashed, that point to the right.
const HEADS: &str = ">→⇒➡⟶➔➜➝➞⇨⇾⇢⇝⤍⤏⤑⤳➟➠▶►";
/// What else may stand between two events.
const STROKES: &str = "-,;=~/_ ()〜ー┄┈╌⋯·・";

#[derive(Debug)]
pub(crate) struct Arrow<'a> {
    pub(crate) from: Cow<'a, str>,
    pub(crate) to: Cow<'a, str>,
    /// What stands beside it in its cell.
    pub(crate) label: String,
}

/// Whether a label marks a dummy or a milestone rather than naming an activity.
pub(crate) fn is_dummy(label: &str) -> bool {
    let words = Words::of_cell(label);
    words.is(&[Sense::Start, Sense::Finish]) || words.has(Sense::Dummy) || is_nothing(label)
}

/// Whether an arrow is drawn as dummies are.
pub(crate) fn is_dashed(text: &str) -> bool {
    text.contains(|letter| "⇢⤍⤏⤑➟➠┄┈╌⋯…·".contains(letter)) || text.contains("..>")
}

pub(crate) fn parse(text: &str) -> Option<Arrow<'static>> {
    let text = (text.len() <= limits::ID_BYTES).then(|| plain_text(text))?;
    let bracketed = || {
        let (before, rest) = text.split_once(['(', '['])?;
        let (inside, after) = rest.split_once([')', ']'])?;
        let outside = format!("{before}{after}");
        pair(inside, &outside).or_else(|| pair(&outside, inside))
    };
    let beside = |(first, second)| pair(first, second).or_else(|| pair(second, first));
    (pair(&text, "").or_else(bracketed)).or_else(|| text.split_once([' ', ':']).and_then(beside))
}

/// Two events with a stroke between them. Without a head, both are numbers or both are letters.
fn pair(text: &str, label: &str) -> Option<Arrow<'static>> {
    let text = text.trim_matches(|letter: char| "()[] ".contains(letter));
    let is_name = |letter: char| letter.is_ascii_alphanumeric();
    let from = &text[..text.find(|letter| !is_name(letter))?];
    let (stroke, to) =
        text[from.len()..].split_at(text.trim_end_matches(is_name).len() - from.len());
    let has_head = stroke.contains(|letter| HEADS.contains(letter));
    let is_drawn =
        |letter| STROKES.contains(letter) || HEADS.contains(letter) || has_head && letter == '.';
    let is_stroke = match stroke.trim() {
        "" => false,
        word if word.len() > 1 && word.starts_with(char::is_alphabetic) && word != "ー" => {
            Words::of_cell(word).is(&[Sense::To])
        }
        signs => signs.chars().all(is_drawn),
    };
    let is_number = |event: &str| event.starts_with(|letter: char| letter.is_ascii_digit());
    let are_alike = has_head || is_number(from) == is_number(to);
    (!from.is_empty() && !to.is_empty() && is_stroke && are_alike).then(|| Arrow {
        from: from.to_owned().into(),
        to: to.to_owned().into(),
        label: label.trim_matches([' ', ':']).to_owned(),
    })
}
