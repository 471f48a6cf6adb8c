//! Keeps users' text from acting as anything but text.

use std::borrow::Cow;

/// Whether a spreadsheet would take the text, after any apostrophes, for a formula.
fn needs_guard(text: &str) -> bool {
    text.trim_start_matches('\'')
        .starts_with(['=', '+', '-', '@', '\t', '\r'])
}

/// Text for a CSV cell: one that a spreadsheet would run as a formula gets a leading apostrophe.
///
/// The readers take that apostrophe off again. Numbers should not go through this.
///
/// ```
/// assert_eq!(timecost_io::csv_text("=1+1"), "'=1+1");
/// assert_eq!(timecost_io::csv_text("Pour slab"), "Pour slab");
/// ```
pub fn csv_text(text: &str) -> Cow<'_, str> {
    if needs_guard(text) {
        format!("'{text}").into()
    } else {
        text.into()
    }
}

/// Undoes [`csv_text`].
#[inline]
pub(crate) fn unguard(text: &str) -> &str {
    match text.strip_prefix('\'') {
        Some(rest) if needs_guard(rest) => rest,
        _ => text,
    }
}

/// Text for one line of a terminal. Line ends and tabs become spaces; other control characters,
/// and those that turn the direction of writing, become `\u{fffd}`.
///
/// ```
/// assert_eq!(timecost_io::terminal_text("a\x1b[2J\nb"), "a\u{fffd}[2J b");
/// ```
pub fn terminal_text(text: &str) -> Cow<'_, str> {
    let safe = |letter: char| match letter {
        '\t' | '\n' | '\r' | '\u{2028}' | '\u{2029}' => ' ',
        '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => {
            char::REPLACEMENT_CHARACTER
        }
        _ if letter.is_control() => char::REPLACEMENT_CHARACTER,
        _ => letter,
    };
    if text.chars().all(|letter| safe(letter) == letter) {
        text.into()
    } else {
        text.chars().map(safe).collect()
    }
}
