//! Splits a text into words, in any script.

use std::borrow::Cow;
use unicode_normalization::UnicodeNormalization;

#[derive(Clone, Copy, PartialEq)]
enum Class {
    Upper,
    Lower,
    Digit,
    /// A word by itself: a sign, or a character of a script that has no spaces.
    Single,
    Gap,
}

/// Whether a character is of a script whose words are not set apart.
pub(crate) fn is_spaceless(letter: char) -> bool {
    matches!(letter, '\u{e01}'..='\u{e4e}' | '\u{2e80}'..='\u{3000}' | '\u{3040}'..='\u{30fa}' | '\u{30fc}'..='\u{d7ff}')
}

fn class(letter: char) -> Class {
    match letter {
        '0'..='9' => Class::Digit,
        'a'..='z' => Class::Lower,
        '₠'..='₿' => Class::Single,
        _ if is_spaceless(letter) || "$£¥\\/%#&Δ∆∞×∅".contains(letter) => Class::Single,
        _ if letter.is_uppercase() => Class::Upper,
        _ if letter.is_alphanumeric() => Class::Lower,
        _ => Class::Gap,
    }
}

/// The words of a text in lower case, without accents and run together, and where each ends.
pub(super) fn tokens(text: &str) -> (String, Vec<usize>) {
    let is_letter = |mark: &char| !('\u{300}'..='\u{36f}').contains(mark);
    let plain: Cow<'_, str> = match text.is_ascii() {
        true => text.into(),
        // "N°" is typed for "Nº".
        false => String::from_iter(text.replace('°', "o").nfkd().filter(is_letter).nfc()).into(),
    };
    let (mut letters, mut ends) = (String::with_capacity(plain.len()), Vec::new());
    let mut before = Class::Gap;
    for letter in plain.chars().chain([' ']) {
        let own = class(letter);
        let goes_on =
            own == before && own != Class::Single || (before, own) == (Class::Upper, Class::Lower);
        if before != Class::Gap && !goes_on {
            ends.push(letters.len());
        }
        if own != Class::Gap {
            letters.extend(letter.to_lowercase());
        }
        before = own;
    }
    (letters, ends)
}
