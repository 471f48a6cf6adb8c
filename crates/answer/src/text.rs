//! Keeps users' text from acting as anything but text.

use std::borrow::Cow;

/// What stands for a character on one line of any output.
fn harmless(letter: char) -> char {
    match letter {
        '\t' | '\n' | '\r' | '\u{2028}' | '\u{2029}' => ' ',
        // These turn the direction of all the text that follows them.
        '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => char::REPLACEMENT_CHARACTER,
        // XML cannot hold these two.
        '\u{fffe}' | '\u{ffff}' => char::REPLACEMENT_CHARACTER,
        _ if letter.is_control() => char::REPLACEMENT_CHARACTER,
        _ => letter,
    }
}

fn replaced(text: &str, safe: impl Fn(char) -> char) -> Cow<'_, str> {
    if text.chars().all(|letter| safe(letter) == letter) {
        text.into()
    } else {
        text.chars().map(safe).collect()
    }
}

/// Text for one line of a page, a picture or a workbook. Line ends and tabs become spaces; other
/// control characters, and those that turn the direction of writing, become `\u{fffd}`. Markup
/// must still be escaped.
pub fn document_text(text: &str) -> Cow<'_, str> {
    replaced(text, harmless)
}

/// Text for one line of a terminal. It is as [`document_text`], but the marks of direction go too:
/// a page isolates a name from its neighbours, and a terminal cannot.
///
/// ```
/// use timecost_answer::text::terminal_text;
///
/// assert_eq!(terminal_text("a\x1b[2J\nb"), "a\u{fffd}[2J b");
/// ```
pub fn terminal_text(text: &str) -> Cow<'_, str> {
    replaced(text, |letter| match letter {
        '\u{61c}' | '\u{200e}' | '\u{200f}' => char::REPLACEMENT_CHARACTER,
        _ => harmless(letter),
    })
}

/// Whether a spreadsheet would take the text, after any apostrophes, for a formula.
fn is_like_formula(text: &str) -> bool {
    text.trim_start_matches('\'')
        .starts_with(['=', '+', '-', '@', '\t', '\r'])
}

/// Text for a CSV cell: one that a spreadsheet would run as a formula gets a leading apostrophe.
/// Numbers should not go through this.
///
/// ```
/// use timecost_answer::text::{csv_text, from_csv_text};
///
/// assert_eq!(csv_text("=1+1"), "'=1+1");
/// assert_eq!(from_csv_text("'=1+1"), "=1+1");
/// assert_eq!(csv_text("Pour slab"), "Pour slab");
/// ```
pub fn csv_text(text: &str) -> Cow<'_, str> {
    if is_like_formula(text) {
        format!("'{text}").into()
    } else {
        text.into()
    }
}

/// Undoes [`csv_text`].
#[inline]
pub fn from_csv_text(text: &str) -> &str {
    match text.strip_prefix('\'') {
        Some(rest) if is_like_formula(rest) => rest,
        _ => text,
    }
}
