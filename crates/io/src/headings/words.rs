//! Looks the words of a heading or a cell up in the vocabulary.

use crate::TimeUnit;
use hashbrown::HashMap;
use std::borrow::Cow;
use std::sync::LazyLock;
use unicode_normalization::UnicodeNormalization;

const VOCABULARY: &str = include_str!("vocabulary.txt");
/// The most words in one term, each Chinese or Japanese character counting as one.
const LONGEST_TERM: usize = 9;
/// The most bytes in a text that is looked at.
const LONGEST_TEXT: usize = 240;

macro_rules! senses {
    ($($sense:ident)*) => {
        /// What a term of the vocabulary can mean.
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        pub(crate) enum Sense { $($sense,)* }

        const SENSES: &[(&str, Sense)] = &[$((stringify!($sense), Sense::$sense),)*];
    };
}
senses! {
    Id Activity Name Outline Level Summary Dummy Predecessor Successor After Relation Type Lag From
    To Event Arrow Start Finish Earliest Constraint Computed Other Caution Note Total Normal Crash Least
    Most Allowed Reduce Extra Time Cost Slope Per Each Vague Elapsed Nothing And Yes Filler
}

/// All that the words of a text mean, in no order.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Words {
    senses: u64,
    pub(crate) unit: Option<TimeUnit>,
    /// The power of ten of a multiple such as "thousand".
    pub(crate) power: Option<u8>,
    pub(crate) currency: Option<&'static str>,
    /// The number in a heading such as "Cost 2".
    pub(crate) stage: Option<u8>,
    /// How many words are not in the vocabulary.
    pub(crate) unknown: u8,
}

static TERMS: LazyLock<HashMap<Cow<'static, str>, Words>> = LazyLock::new(|| {
    let mut terms = HashMap::with_capacity(1500);
    terms.extend(entries().map(|(term, words)| match term.contains(' ') {
        true => (term.replace(' ', "").into(), words),
        false => (term.into(), words),
    }));
    terms
});

static SORTED: LazyLock<Vec<&str>> = LazyLock::new(|| {
    let mut terms: Vec<&str> = TERMS.keys().map(|term| &**term).collect();
    terms.sort_unstable();
    terms
});

fn entries() -> impl Iterator<Item = (&'static str, Words)> {
    let lines = VOCABULARY.lines().filter(|line| !line.starts_with("//"));
    lines
        .filter_map(|line| line.split_once(':'))
        .flat_map(|(senses, terms)| {
            let words = (senses.split(' ').map(Words::named)).fold(Words::default(), Words::and);
            terms.split(',').map(move |term| (term.trim_ascii(), words))
        })
}

impl Words {
    /// What a sense's name in the vocabulary stands for.
    fn named(name: &'static str) -> Self {
        let mut words = Self::default();
        let sense = SENSES
            .iter()
            .find(|(own, _)| own.eq_ignore_ascii_case(name));
        match (name.split_once('='), sense) {
            (Some(("power", power)), _) => words.power = power.parse().ok(),
            (Some(("stage", stage)), _) => words.stage = stage.parse().ok(),
            (Some((_, currency)), _) => words.currency = Some(currency),
            (None, Some((_, sense))) => words.senses = 1 << *sense as u8,
            (None, None) => words.unit = name.parse().ok(),
        }
        words
    }

    fn unknown() -> Self {
        Self {
            unknown: 1,
            ..Self::default()
        }
    }

    pub(crate) fn and(self, other: Self) -> Self {
        Self {
            senses: self.senses | other.senses,
            unit: other.unit.or(self.unit),
            power: other.power.or(self.power),
            currency: other.currency.or(self.currency),
            stage: other.stage.or(self.stage),
            unknown: self.unknown.saturating_add(other.unknown),
        }
    }

    /// The words of a cell, each as the vocabulary spells it.
    pub(crate) fn of_cell(text: &str) -> Self {
        Self::read(text, |_| None)
    }

    /// The words of a heading, which may be misspelt or run together.
    pub(crate) fn of_heading(text: &str) -> Self {
        let mut words = Self::read(text, |word| run_together(word).or_else(|| misspelt(word)));
        if let Some(unit) = bracketed_unit(text) {
            words = Self::read(&text.replace(unit.0, unit.1), run_together);
        }
        let is_letter = text.len() == 1 && text.as_bytes()[0].is_ascii_alphabetic();
        if is_letter && !words.any(&[Sense::From, Sense::To]) {
            Self::unknown()
        } else {
            words
        }
    }

    fn read(text: &str, guess: impl Fn(&str) -> Option<Self>) -> Self {
        if text.len() > LONGEST_TEXT {
            return Self::unknown();
        }
        let (letters, ends) = tokens(text);
        let mut words = Self::default();
        let (mut next, mut start) = (0, 0);
        while next < ends.len() {
            let lasts = (next..ends.len().min(next + LONGEST_TERM)).rev();
            let (last, found) = lasts
                .filter_map(|last| Some((last, *TERMS.get(&letters[start..ends[last]])?)))
                .next()
                .unwrap_or_else(|| {
                    let word = &letters[start..ends[next]];
                    (
                        next,
                        inflected(word)
                            .or_else(|| guess(word))
                            .unwrap_or_else(Self::unknown),
                    )
                });
            words = words.and(found);
            (next, start) = (last + 1, ends[last]);
        }
        words
    }

    pub(crate) fn has(&self, sense: Sense) -> bool {
        self.senses & (1 << sense as u8) != 0
    }

    pub(crate) fn any(&self, senses: &[Sense]) -> bool {
        senses.iter().any(|&sense| self.has(sense))
    }

    /// Whether every word is known and has one of these senses, or none but that of a unit.
    pub(crate) fn only(&self, senses: &[Sense]) -> bool {
        let allowed = senses.iter().fold(1 << Sense::Filler as u8, |all, &sense| {
            all | 1 << sense as u8
        });
        self.unknown == 0 && self.senses & !allowed == 0
    }
}

/// Words that name a unit when they stand alone in brackets, and something else otherwise.
fn bracketed_unit(text: &str) -> Option<(&'static str, &'static str)> {
    let spellings = [
        ("(min)", " minutes"),
        ("[min]", " minutes"),
        ("/min", "/minute"),
        ("(時間)", " hours"),
        ("（時間）", " hours"),
        ("/時間", "/hour"),
    ];
    spellings.into_iter().find(|(unit, _)| text.contains(unit))
}

/// A plural, or the number of a stage.
fn inflected(word: &str) -> Option<Words> {
    if let Ok(stage @ 1..=99) = word.parse() {
        return Some(Words {
            stage: Some(stage),
            ..Words::default()
        });
    }
    let singular = word
        .strip_suffix('s')
        .filter(|singular| singular.len() > 2)?;
    TERMS.get(singular).copied()
}

/// `normalduration`
fn run_together(word: &str) -> Option<Words> {
    if word.len() > 32 {
        return None;
    }
    let whole = |part: &str| TERMS.get(part).copied().or_else(|| inflected(part));
    (3..word.len().saturating_sub(1)).rev().find_map(|cut| {
        let (first, rest) = word.split_at_checked(cut)?;
        let first = *TERMS.get(first)?;
        let last = whole(rest).filter(|last| rest.len() > 2 || last.has(Sense::Id));
        Some(first.and(last.or_else(|| run_together(rest))?))
    })
}

/// `predecesors`, `duartion`
fn misspelt(word: &str) -> Option<Words> {
    if word.len() < 5 || !word.is_ascii() {
        return None;
    }
    let is_near = |term: &str, word: &str| {
        let swapped =
            term.len() == word.len() && term.bytes().all(|byte| word.as_bytes().contains(&byte));
        (term.len() > 5 || swapped)
            && term.len().abs_diff(word.len()) <= 1
            && strsim::osa_distance(term, word) == 1
    };
    let singular = word.strip_suffix('s').unwrap_or(word);
    let first = SORTED.partition_point(|term| **term < word[..1]);
    let mut alike = SORTED[first..]
        .iter()
        .take_while(|term| term.starts_with(&word[..1]));
    TERMS
        .get(*alike.find(|term| is_near(term, word) || is_near(term, singular))?)
        .copied()
}

#[derive(Clone, Copy, PartialEq)]
enum Class {
    Upper,
    Lower,
    Digit,
    /// A word by itself: a sign, or a character of a script that has no spaces.
    Single,
    Gap,
}

fn class(letter: char) -> Class {
    match letter {
        '0'..='9' => Class::Digit,
        'Δ' | '\u{2e80}'..='\u{3000}' | '\u{3040}'..='\u{30fa}' | '\u{30fc}'..='\u{d7ff}' => {
            Class::Single
        }
        '$'
        | '£'
        | '¥'
        | '\\'
        | '฿'
        | '₠'..='₿'
        | '/'
        | '%'
        | '#'
        | '&'
        | '∆'
        | '∞'
        | '×'
        | '∅' => Class::Single,
        _ if letter.is_uppercase() => Class::Upper,
        _ if letter.is_alphanumeric() => Class::Lower,
        _ => Class::Gap,
    }
}

/// The words of a text in lower case and run together, and where each ends.
fn tokens(text: &str) -> (String, Vec<usize>) {
    let plain: Cow<'_, str> = match text.is_ascii() {
        true => text.into(),
        false => (text
            .nfkd()
            .filter(|mark| !('\u{300}'..='\u{36f}').contains(mark))
            .nfc())
        .collect(),
    };
    let (mut letters, mut ends) = (String::new(), Vec::new());
    let mut before = Class::Gap;
    for letter in plain.chars() {
        let own = class(letter);
        let goes_on = (own == before && own != Class::Single)
            || (before, own) == (Class::Upper, Class::Lower);
        if before != Class::Gap && !goes_on {
            ends.push(letters.len());
        }
        if own != Class::Gap {
            letters.extend(letter.to_lowercase());
        }
        before = own;
    }
    if before != Class::Gap {
        ends.push(letters.len());
    }
    (letters, ends)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_term_is_found_as_written_and_has_one_entry() {
        let wrong = entries()
            .filter(|(term, words)| *words == Words::default() || Words::of_cell(term) != *words);
        assert_eq!(wrong.map(|(term, _)| term).collect::<Vec<_>>(), [""; 0]);
    }
}
