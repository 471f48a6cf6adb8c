//! Reads a list of links: `A B`, `A, B and C`, `12SS-1 day`, `A (FF+2)`, `AB`, `Pour slab; Cure`.
//!
//! At each step the longest text that is a known id wins, so an id may hold anything, even what
//! looks like a separator or a lag.

use super::Roster;
use super::tie::{self, Tie};
use crate::figure::is_nothing;
use crate::headings::{Sense, Words};
use crate::limits;
use timecost_network::ProjectBuilder;

/// How many places are tried as the end of one id.
const MOST_ENDS: usize = 24;

#[derive(Debug)]
pub(super) enum Item<'t> {
    /// A place in the roster, and how it is tied.
    Link(usize, Tie<'t>),
    Unknown(&'t str),
    /// Two letters and a lag after an id, as in `A SX+2`.
    BadType(&'t str),
    Ambiguous,
    /// The links on either side stood as in `A-C`, which some would read as a range.
    Range,
}

impl Item<'_> {
    pub(super) fn is_fault(&self) -> bool {
        matches!(self, Self::Unknown(_) | Self::BadType(_) | Self::Ambiguous)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Lists<'a> {
    pub(super) roster: &'a Roster<'a>,
    pub(super) builder: &'a ProjectBuilder,
    /// Whether names count as well as ids.
    pub(super) by_name: bool,
}

#[inline]
fn is_gap(byte: u8) -> bool {
    matches!(byte, b' ' | b',' | b';')
}

impl Lists<'_> {
    #[inline]
    pub(super) fn exact(&self, text: &str) -> Option<usize> {
        self.builder.find(text).map(|index| index.get())
    }

    fn find(&self, text: &str) -> Option<usize> {
        (self.exact(text))
            .or_else(|| self.roster.find_loosely(text, self.builder))
            .or_else(|| self.by_name.then(|| self.roster.find_named(text)).flatten())
    }

    pub(super) fn is_separator(&self, letter: char) -> bool {
        letter.is_whitespace()
            || ",;、，；・/&|+()[]{}'\"。".contains(letter)
            || letter == '.' && !self.roster.shapes.has_points
    }

    #[inline]
    pub(super) fn read<'t>(&self, text: &'t str, items: &mut Vec<Item<'t>>) {
        // Where no id has a gap in it, a word that is an id is that id. This is the usual case.
        let reach = if self.roster.shapes.has_gaps || self.by_name {
            0
        } else {
            limits::ID_BYTES
        };
        let (mut rest, mut semicolons) = (text, None);
        loop {
            rest = &rest[rest.bytes().take_while(|&byte| is_gap(byte)).count()..];
            if rest.is_empty() || items.len() > limits::LINKS {
                return;
            }
            let length = rest
                .bytes()
                .take(reach)
                .take_while(|&byte| !is_gap(byte))
                .count();
            if let Some((word, tail)) = rest.split_at_checked(length).filter(|_| length < reach)
                && let Some(place) = self.exact(word).filter(|_| !tie::may_follow(tail))
            {
                items.push(Item::Link(place, Tie::default()));
                rest = tail;
            } else if rest.len() == text.len() && self.says_none(text) {
                return;
            } else {
                rest = self.step(
                    rest,
                    *semicolons.get_or_insert_with(|| text.contains(';')),
                    items,
                );
            }
        }
    }

    fn says_none(&self, text: &str) -> bool {
        let is_end = || {
            let words = Words::of_cell(text);
            words.any(&[Sense::Start, Sense::Finish]) && words.only(&[Sense::Start, Sense::Finish])
                || ["0", "0.0", "no", "No"].contains(&text)
        };
        self.exact(text).is_none() && (is_nothing(text) || is_end() && self.find(text).is_none())
    }

    /// Takes one link or fault off the front of a list.
    fn step<'t>(&self, rest: &'t str, semicolons: bool, items: &mut Vec<Item<'t>>) -> &'t str {
        let first = rest[..rest.floor_char_boundary(8)]
            .split_once(' ')
            .map(|(word, _)| word);
        let and = first.filter(|word| {
            !items.is_empty() && self.exact(word).is_none() && Words::of_cell(word).has(Sense::And)
        });
        for end in self
            .ends(rest)
            .into_iter()
            .rev()
            .filter(|&end| and.is_none_or(|word| end > word.len()))
        {
            let (id, tail) = rest.split_at(end);
            if let Some(place) = self.find(id)
                && let Some(after) = self.take_link(place, tail, semicolons, items)
            {
                return after;
            }
        }
        let (word, tail) = rest.split_at(
            rest.find(|letter| self.is_separator(letter))
                .unwrap_or(rest.len()),
        );
        if word.is_empty() {
            return &rest[rest.ceil_char_boundary(1)..];
        }
        let is_blank = !word.contains(char::is_alphanumeric) && is_nothing(word);
        if and == Some(word) || is_blank || self.take_letters(word, items) {
            return tail;
        }
        self.take_unknown(rest, word, items)
    }

    /// The places at which an id at the start of a text could end.
    fn ends(&self, text: &str) -> Vec<usize> {
        let reach = if self.by_name {
            limits::ID_BYTES
        } else {
            (self.roster.shapes.longest + 4).min(limits::ID_BYTES)
        };
        let is_end = |&(at, letter): &(usize, char)| {
            at > 0
                && !text[..at].ends_with(' ')
                && (!letter.is_alphanumeric()
                    || "と和及与".contains(letter)
                    || tie::kind_at(&text[at..]).is_some())
        };
        let letters = text
            .char_indices()
            .chain([(text.len(), ' ')])
            .take(reach + 1);
        letters
            .filter(is_end)
            .map(|(at, _)| at)
            .take(MOST_ENDS)
            .collect()
    }

    /// Adds a link if what follows its id makes sense, and gives what is left.
    fn take_link<'t>(
        &self,
        place: usize,
        tail: &'t str,
        semicolons: bool,
        items: &mut Vec<Item<'t>>,
    ) -> Option<&'t str> {
        let Some((tie, after)) = tie::take(tail, Some(self), semicolons) else {
            items.push(Item::Ambiguous);
            return Some("");
        };
        let joined = after
            .trim_start()
            .strip_prefix(['-', 'と', '和', '及', '与'])
            .map(str::trim_start);
        let first_id = |text: &str| {
            self.ends(text)
                .into_iter()
                .find_map(|end| self.find(&text[..end]))
        };
        let next = joined.and_then(first_id);
        let joined = joined.filter(|_| next.is_some());
        let is_dashed = after.trim_start().starts_with('-');
        if joined.is_none_or(|_| is_dashed && self.roster.shapes.has_dashes)
            && !after
                .chars()
                .next()
                .is_none_or(|letter| self.is_separator(letter))
        {
            return None;
        }
        items.push(Item::Link(place, tie));
        items.extend(
            (is_dashed && next.is_some_and(|next| next != place + 1)).then_some(Item::Range),
        );
        Some(joined.unwrap_or(after))
    }

    /// `AB` for A and B, where every id is one letter.
    fn take_letters(&self, word: &str, items: &mut Vec<Item<'_>>) -> bool {
        let find = |(at, letter): (usize, char)| {
            let own = &word[at..at + letter.len_utf8()];
            let is_new = letter.is_alphabetic() && !word[..at].contains(letter);
            self.exact(own)
                .or_else(|| self.find(own).filter(|_| letter.is_uppercase()))
                .filter(|_| is_new)
        };
        let places: Option<Vec<usize>> = word.char_indices().map(find).collect();
        let places = places.filter(|_| self.roster.shapes.longest == 1);
        places
            .map(|places| {
                items.extend(
                    places
                        .into_iter()
                        .map(|place| Item::Link(place, Tie::default())),
                )
            })
            .is_some()
    }

    /// Reports an unknown id once, without its type and lag.
    fn take_unknown<'t>(&self, rest: &'t str, word: &'t str, items: &mut Vec<Item<'t>>) -> &'t str {
        if let (Some(Item::Link(..)), [b'A'..=b'Z', b'A'..=b'Z', b'+' | b'-', b'0'..=b'9', ..]) =
            (items.last(), rest.as_bytes())
            && !self.roster.shapes.has_dashes
        {
            items.push(Item::BadType(&rest[..2]));
            return tie::take(&rest[2..], None, false).map_or("", |(_, after)| after);
        }
        let whole = match self.roster.shapes.has_gaps || self.by_name {
            true => rest
                .split([',', ';', '、', '\n'])
                .next()
                .filter(|item| !item.is_empty())
                .unwrap_or(word),
            false => word,
        };
        let is_tied = |&end: &usize| {
            let taken = tie::take(&rest[end..], None, false);
            taken.is_some_and(|(tie, after)| {
                tie.kind.is_some() && rest.len() - after.len() >= whole.trim_end().len()
            })
        };
        let end = (1..whole.len().min(limits::ID_BYTES))
            .filter(|&end| rest.is_char_boundary(end))
            .find(is_tied)
            .unwrap_or(whole.len());
        items.push(Item::Unknown(rest[..end].trim_end()));
        tie::take(&rest[end..], None, false).map_or(&rest[end..], |(_, after)| after)
    }
}
