//! Looks the words of a heading or a cell up in `vocabulary.txt`, which holds all that is known of
//! any language.

mod tokens;

pub(crate) use tokens::is_spaceless;

use crate::TimeUnit;
use hashbrown::HashMap;
use std::sync::LazyLock;
use timecost_network::{LinkKind, Number};
use tokens::tokens;

/// The most words in one term, each Chinese, Japanese or Korean character counting as one.
const LONGEST_TERM: usize = 9;
/// The most bytes in a text that is looked at.
const LONGEST_TEXT: usize = 240;

macro_rules! senses {
    ($($sense:ident)*) => {
        /// What a term of the vocabulary can mean.
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        #[allow(dead_code, reason = "some are named only in `rules.txt`")]
        pub(crate) enum Sense { $($sense,)* }

        const SENSES: &[&str] = &[$(stringify!($sense),)*];
    };
}
senses! {
    Id Activity Name Outline Level Summary Dummy Predecessor Successor After Relation Type Lag From
    To Event Arrow Start Finish Earliest Constraint Due Deadline Penalty Computed Other Date Caution Note Total Normal
    Likely Optimistic Pessimistic Crash Least Most Allowed Reduce Extra Time Cost Money Slope Per Each
    Vague Elapsed Nothing And Yes Filler Joins Leads Project
    // These follow from the others: see `Words::senses`.
    Unit Currency Unknown Rate
}

impl Sense {
    /// Some senses as the bits of one word, with those that change nothing.
    pub(crate) fn with_fillers(senses: &[Self]) -> u64 {
        let all = senses
            .iter()
            .chain(&[Self::Filler, Self::Joins, Self::Leads, Self::Project]);
        all.fold(0, |bits, &sense| bits | 1 << sense as u8)
    }

    pub(crate) fn bit_named(name: &str) -> Option<u64> {
        let place = SENSES.iter().position(|own| own.eq_ignore_ascii_case(name));
        place.map(|place| 1 << place)
    }
}

/// A currency as the vocabulary writes it: its sign, then perhaps its code and how it is shown.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Currency(&'static str);

impl Currency {
    pub(crate) fn sign(self) -> &'static str {
        self.0.split('|').next().unwrap_or_default()
    }

    pub(crate) fn shown(self) -> &'static str {
        self.0.rsplit('|').next().unwrap_or_default()
    }

    /// `¥` may be `円` or `元`, but those two differ.
    pub(crate) fn may_be(self, other: Self) -> bool {
        let mut parts = self.0.split('|').zip(other.0.split('|')).take(2);
        parts.all(|(own, other)| own == other)
    }
}

/// All that the words of a text mean, in no order.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Words {
    senses: u64,
    pub(crate) unit: Option<TimeUnit>,
    /// The power of ten of a multiple such as "thousand".
    pub(crate) power: Option<u8>,
    pub(crate) currency: Option<Currency>,
    /// The number in a heading such as "Cost 2".
    pub(crate) stage: Option<u8>,
    /// How many words are not in the vocabulary.
    pub(crate) unknown: u8,
}

/// Each line's senses and terms.
fn lines() -> impl Iterator<Item = (&'static str, impl Iterator<Item = &'static str>)> {
    let lines = include_str!("vocabulary.txt").lines();
    lines
        .filter_map(|line| line.split_once(':').filter(|_| !line.starts_with("//")))
        .map(|(senses, terms)| (senses, terms.split(',').map(str::trim)))
}

/// Each term's letters, after the `@place` that it is confined to if there is one, and its senses.
fn entries() -> impl Iterator<Item = (String, Words)> {
    let lines = lines().filter(|(senses, _)| !senses.starts_with("link="));
    lines.flat_map(|(senses, terms)| {
        let place = senses.split(' ').find(|name| name.starts_with('@'));
        let words = (senses.split(' ').map(Words::named)).fold(Words::default(), Words::and);
        let place = place.unwrap_or_default();
        terms.map(move |term| (place.to_owned() + &tokens(term).0, words))
    })
}

static TERMS: LazyLock<HashMap<String, Words>> = LazyLock::new(|| entries().collect());

/// The terms that are long enough to be told with a slip in them, in order.
static LONG_TERMS: LazyLock<Vec<&str>> = LazyLock::new(|| {
    let terms = TERMS.keys().map(String::as_str);
    let mut terms: Vec<&str> = terms.filter(|term| term.len() > 4).collect();
    terms.sort_unstable();
    terms
});

/// The abbreviations of the types of link, and whether each is the English one.
pub(crate) static LINK_TYPES: LazyLock<Vec<(&str, LinkKind, bool)>> = LazyLock::new(|| {
    use LinkKind::*;
    let mut types = Vec::new();
    for kind in [FinishToStart, StartToStart, FinishToFinish, StartToFinish] {
        let own = format!("link={kind}");
        let terms = lines().filter(|line| line.0 == own).flat_map(|line| line.1);
        types.extend(terms.map(|term| (term, kind, own.ends_with(term))));
    }
    types
});

impl Words {
    /// What a sense's name in the vocabulary stands for.
    fn named(name: &'static str) -> Self {
        let mut words = Self::default();
        match (name.split_once('='), Sense::bit_named(name)) {
            (Some(("power", power)), _) => words.power = power.parse().ok(),
            (Some(("stage", stage)), _) => words.stage = stage.parse().ok(),
            (Some((_, currency)), _) => words.currency = Some(Currency(currency)),
            (None, Some(bit)) => words.senses = bit,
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

    /// A whole text as a term of one place, such as `@unit`.
    pub(crate) fn in_place(place: &str, text: &str) -> Option<Self> {
        let letters = (text.len() <= LONGEST_TEXT).then(|| tokens(text).0)?;
        TERMS.get(&(place.to_owned() + &letters)).copied()
    }

    /// The words of a heading, which may be misspelt or run together. A single letter is as likely
    /// an id, and counts only as an arrow's `i` or `j`.
    pub(crate) fn of_heading(text: &str) -> Self {
        use Sense::*;
        let read = |text| Self::read(text, |word| compound(word).or_else(|| misspelt(word)));
        if let Some((at, mark)) = text.rmatch_indices(['(', '[', '（', '/']).next()
            && let Some(unit) = Self::in_place("@unit", &text[at + mark.len()..])
            && let before = read(&text[..at + mark.len()])
            && (before.any(&[Time, Cost, Normal, Crash])
                || !before.any(&[Event, Activity, From, To]))
        {
            return before.and(unit);
        }
        let is_letter = text.len() == 1 && text.as_bytes()[0].is_ascii_alphabetic();
        (Some(read(text)).filter(|words| !is_letter || words.any(&[From, To])))
            .unwrap_or_else(Self::unknown)
    }

    /// A text that is a unit of money and nothing else: `$`, `千円`, `thousand`.
    pub(crate) fn of_money(text: &str) -> Option<Self> {
        let words = Self::of_cell(text);
        let mut money = Self::default();
        (money.power, money.currency) = (words.power, words.currency);
        (words == money && money != Self::default()).then_some(money)
    }

    fn read(text: &str, guess: impl Fn(&str) -> Option<Self>) -> Self {
        if text.len() > LONGEST_TEXT {
            return Self::unknown();
        }
        let (letters, ends) = tokens(text);
        let (mut words, mut next, mut start) = (Self::default(), 0, 0);
        while next < ends.len() {
            let mut lasts = (next..ends.len().min(next + LONGEST_TERM)).rev();
            let term =
                lasts.find_map(|last| Some((last, *TERMS.get(&letters[start..ends[last]])?)));
            let (last, found) = term.unwrap_or_else(|| {
                let word = &letters[start..ends[next]];
                let found = inflected(word).or_else(|| guess(word));
                (next, found.unwrap_or_else(Self::unknown))
            });
            (words, next, start) = (words.and(found), last + 1, ends[last]);
        }
        words
    }

    /// Every sense as a bit, with those that follow from the others.
    pub(crate) fn senses(&self) -> u64 {
        use Sense::*;
        let is_timed = self.has(Time) || self.unit.is_some();
        let is_rate = is_timed && self.any(&[Per, Each])
            || self.has(Each) && self.any(&[Per, Crash, Reduce, Extra]);
        self.senses
            | u64::from(self.unit.is_some()) << Unit as u8
            | u64::from(self.currency.is_some()) << Currency as u8
            | u64::from(self.unknown > 0) << Unknown as u8
            | u64::from(is_rate) << Rate as u8
    }

    pub(crate) fn has(&self, sense: Sense) -> bool {
        self.senses & (1 << sense as u8) != 0
    }

    pub(crate) fn any(&self, senses: &[Sense]) -> bool {
        senses.iter().any(|&sense| self.has(sense))
    }

    /// Whether every word is known and has one of these senses, or none but that of a unit.
    pub(crate) fn only(&self, senses: &[Sense]) -> bool {
        self.unknown == 0 && self.senses & !Sense::with_fillers(senses) == 0
    }

    /// Whether the text has one of these senses and no other.
    pub(crate) fn is(&self, senses: &[Sense]) -> bool {
        self.any(senses) && self.only(senses)
    }

    /// Whether some word is known.
    pub(crate) fn says_something(&self) -> bool {
        self.senses != 0 || self.unit.is_some() || self.power.is_some() || self.currency.is_some()
    }

    /// Whether there are words, and all are known.
    pub(crate) fn are_known(&self) -> bool {
        self.unknown == 0 && self.says_something()
    }

    pub(crate) fn multiple(&self) -> Number {
        10_u64.pow(self.power.unwrap_or(0).into()).into()
    }

    /// The unit of money, with its multiple in the script of its currency: `千円`, `thousand €`.
    pub(crate) fn money_name(&self) -> Option<String> {
        let sign = self.currency.map(Currency::shown);
        let Some(power @ 1..) = self.power else {
            return sign.map(str::to_owned);
        };
        let (sign, own) = (sign.unwrap_or_default(), format!("power={power}"));
        let script = |text: &str| (text.starts_with(is_spaceless), text >= "\u{ac00}");
        let mut terms = lines().filter(|line| line.0 == own).flat_map(|line| line.1);
        let multiple = terms.find(|term| script(term) == script(sign))?;
        let is_joined = sign.is_empty() || script(sign).0;
        let gap = if is_joined { "" } else { " " };
        Some([multiple, gap, sign].concat())
    }
}

/// A term, its plural, or the number of a stage.
fn inflected(word: &str) -> Option<Words> {
    if let Ok(stage @ 1..=99) = word.parse() {
        return Some(Words {
            stage: Some(stage),
            ..Words::default()
        });
    }
    let singular = word.strip_suffix('s').filter(|rest| rest.len() > 2);
    TERMS.get(word).or_else(|| TERMS.get(singular?)).copied()
}

/// `normalduration`, `vorgangsdauer`
fn compound(word: &str) -> Option<Words> {
    let cuts = 3..word.len().saturating_sub(1);
    cuts.rev().take_while(|_| word.len() <= 32).find_map(|cut| {
        let (first, rest) = word.split_at_checked(cut)?;
        let first = inflected(first)?;
        let last = inflected(rest).filter(|last| rest.len() > 2 || last.has(Sense::Id));
        Some(first.and(last.or_else(|| compound(rest))?))
    })
}

/// `predecesors`, `duartion`. The first letter must be right, and in five letters only the order wrong.
fn misspelt(word: &str) -> Option<Words> {
    let initial = word
        .get(..1)
        .filter(|_| word.len() > 4 && word.is_ascii())?;
    let is_near = |term: &str, word: &str| {
        let missing = term.bytes().filter(|byte| !word.as_bytes().contains(byte));
        // The two cheap tests spare nearly every term the third.
        term.len().abs_diff(word.len()) <= usize::from(term.len() > 5)
            && missing.count() <= usize::from(term.len() > 5)
            && strsim::osa_distance(term, word) == 1
    };
    let singular = word.strip_suffix('s').unwrap_or(word);
    let from_initial = &LONG_TERMS[LONG_TERMS.partition_point(|term| *term < initial)..];
    let mut alike = (from_initial.iter()).take_while(|term| term.starts_with(initial));
    inflected(alike.find(|term| is_near(term, word) || is_near(term, singular))?)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_term_is_found_as_written_and_has_one_meaning() {
        let clashes = entries().filter(|(term, words)| {
            TERMS[term] != *words || !words.are_known() && words.stage.is_none()
        });
        assert_eq!(clashes.map(|(term, _)| term).collect::<Vec<_>>(), [""; 0]);
        let too_long = lines()
            .flat_map(|line| line.1)
            .filter(|term| tokens(term).1.len() > LONGEST_TERM);
        assert_eq!(too_long.collect::<Vec<_>>(), [""; 0]);
    }
}
