//! Reads a list of links: `A B`, `A, B and C`, `12SS-1 day`, `A (FF+2)`, `AB`, `Pour slab; Cure`.
//!
//! At each step the longest text that is a known id wins, so an id may hold anything, even what
//! looks like a separator or a lag.

use super::lookup::ActivityLookup;
use crate::cell::is_nothing;
use crate::cell::link_suffix::{self, KnownIds, LinkSuffix, kind_at};
use crate::limits::{ID_BYTES, LINKS};
use crate::vocabulary::{Sense, Words, is_spaceless};
use timecost_network::ProjectBuilder;

/// How many places are tried as the end of one id.
const MOST_ENDS: usize = 24;

#[derive(Debug)]
pub(super) enum Item<'t> {
    /// A place in the lookup, and the link's type and lag.
    Link(usize, LinkSuffix<'t>),
    Unknown(&'t str),
    /// Two letters and a lag after an id, as in `A SX+2`.
    BadType(&'t str),
    Ambiguous,
    /// The links on either side stood as in `A-C`, which some would read as a range.
    Range,
}

impl Item<'_> {
    fn plain(place: usize) -> Self {
        Self::Link(place, LinkSuffix::default())
    }
}

#[derive(Clone, Copy)]
pub(super) struct ListReader<'a> {
    pub(super) lookup: &'a ActivityLookup<'a>,
    pub(super) builder: &'a ProjectBuilder,
    /// Whether names count as well as ids.
    pub(super) by_name: bool,
    /// The end of the project that a cell may name in place of any link.
    pub(super) end: Sense,
}

impl KnownIds for ListReader<'_> {
    fn is_id(&self, text: &str) -> bool {
        self.exact(text).is_some()
    }

    fn ids_have_dashes(&self) -> bool {
        self.lookup.shapes.has_dashes
    }

    fn has_decimal_comma(&self) -> bool {
        self.lookup.table.numbers.marks.has_decimal_comma()
    }
}

#[inline]
fn is_gap(byte: &u8) -> bool {
    matches!(byte, b' ' | b',' | b';')
}

/// "And" in a script without spaces, as in `AとB`.
fn is_and(letter: char) -> bool {
    is_spaceless(letter) && Words::of_cell(letter.encode_utf8(&mut [0; 4])).has(Sense::And)
}

impl ListReader<'_> {
    #[inline]
    fn exact(&self, text: &str) -> Option<usize> {
        self.builder.find(text).map(|index| index.get())
    }

    fn find(&self, text: &str) -> Option<usize> {
        (self.exact(text))
            .or_else(|| self.lookup.find_loosely(text, self.builder))
            .or_else(|| self.by_name.then(|| self.lookup.find_named(text)).flatten())
    }

    fn is_separator(&self, letter: char) -> bool {
        letter.is_whitespace()
            || ",;、，；・/&|+()[]{}'\"。".contains(letter)
            || letter == '.' && !self.lookup.shapes.has_points
    }

    #[inline]
    pub(super) fn read<'t>(&self, text: &'t str, items: &mut Vec<Item<'t>>) {
        // Where no id has a gap in it, a word that is an id is that id. This is the usual case.
        let has_gaps = self.lookup.shapes.has_gaps || self.by_name;
        let reach = if has_gaps { 0 } else { ID_BYTES };
        let (mut rest, mut semicolons) = (text, None);
        loop {
            rest = &rest[rest.bytes().take_while(is_gap).count()..];
            if rest.is_empty() || items.len() > LINKS {
                return;
            }
            let length = (rest.bytes().take(reach).take_while(|byte| !is_gap(byte))).count();
            if let Some((word, tail)) = rest.split_at_checked(length).filter(|_| length < reach)
                && let Some(place) = self.exact(word).filter(|_| !link_suffix::may_follow(tail))
            {
                items.push(Item::plain(place));
                rest = tail;
            } else if rest.len() == text.len() && self.says_none(text) {
                return;
            } else {
                let semicolons = *semicolons.get_or_insert_with(|| text.contains(';'));
                rest = self.step(rest, semicolons, items);
            }
        }
    }

    fn says_none(&self, text: &str) -> bool {
        let is_end =
            || Words::of_cell(text).is(&[self.end]) || Words::in_place("@link", text).is_some();
        !self.is_id(text) && (is_nothing(text) || is_end() && self.find(text).is_none())
    }

    /// Takes one link or fault off the front of a list.
    fn step<'t>(&self, rest: &'t str, semicolons: bool, items: &mut Vec<Item<'t>>) -> &'t str {
        let end = rest.find(|letter| self.is_separator(letter));
        let (word, tail) = rest.split_at(end.unwrap_or(rest.len()));
        let is_between = !items.is_empty() && tail.starts_with(' ') && !self.is_id(word);
        let is_and = is_between && Words::of_cell(word).is(&[Sense::And]);
        // "ACF" is three letters, and not A with the Spanish type CF, unless a lag follows.
        let letters = self.letters(word);
        let is_english = (word.get(1..)).is_some_and(link_suffix::begins_with_english_type);
        let may_be_typed = letters.is_none() || is_english || tail.starts_with('+');
        let ends = self.ends(rest).into_iter().rev();
        for end in ends.filter(|&end| {
            may_be_typed && (!is_and || end > word.len()) || !is_and && end >= word.len()
        }) {
            if let Some(place) = self.find(&rest[..end])
                && let Some(after) = self.take_link(place, &rest[end..], semicolons, items)
            {
                return after;
            }
        }
        if word.is_empty() {
            &rest[rest.ceil_char_boundary(1)..]
        } else if is_and || !word.contains(char::is_alphanumeric) && is_nothing(word) {
            tail
        } else if let Some(places) = letters {
            items.extend(places.into_iter().map(Item::plain));
            tail
        } else {
            self.take_unknown(rest, word, items)
        }
    }

    /// The places at which an id at the start of a text could end.
    fn ends(&self, text: &str) -> Vec<usize> {
        let longest = ID_BYTES.min(self.lookup.shapes.longest + 4);
        let reach = if self.by_name { ID_BYTES } else { longest };
        let is_end = |&(at, letter): &(usize, char)| {
            at > 0
                && !text[..at].ends_with(' ')
                && (!letter.is_alphanumeric() || is_and(letter) || kind_at(&text[at..]).is_some())
        };
        let letters = (text.char_indices().chain([(text.len(), ' ')])).take(reach + 1);
        (letters.filter(is_end).map(|(at, _)| at).take(MOST_ENDS)).collect()
    }

    /// Adds a link if what follows its id makes sense, and gives what is left.
    fn take_link<'t>(
        &self,
        place: usize,
        tail: &'t str,
        semicolons: bool,
        items: &mut Vec<Item<'t>>,
    ) -> Option<&'t str> {
        let Some((suffix, after)) = link_suffix::take(tail, Some(self), semicolons) else {
            items.push(Item::Ambiguous);
            return Some("");
        };
        // A dash or an "and" joins two links only if an id follows it.
        let is_joint = |letter| letter == '-' || is_and(letter);
        let joined = (after.trim_start().strip_prefix(is_joint)).map(str::trim_start);
        let first_id =
            |text: &str| (self.ends(text).iter()).find_map(|&end| self.find(&text[..end]));
        let next = joined.and_then(first_id);
        let is_dashed = after.trim_start().starts_with('-');
        let is_joined = next.is_some() && !(is_dashed && self.lookup.shapes.has_dashes);
        if !is_joined && after.starts_with(|letter| !self.is_separator(letter)) {
            return None;
        }
        items.push(Item::Link(place, suffix));
        items.extend(
            (is_dashed && next.is_some_and(|next| next != place + 1)).then_some(Item::Range),
        );
        Some(next.and(joined).unwrap_or(after))
    }

    /// `AB` for A and B, where every id is one letter.
    fn letters(&self, word: &str) -> Option<Vec<usize>> {
        let find = |(at, letter): (usize, char)| {
            let own = &word[at..at + letter.len_utf8()];
            let place = self
                .exact(own)
                .or_else(|| self.find(own).filter(|_| letter.is_uppercase()));
            place.filter(|_| letter.is_alphabetic() && !word[..at].contains(letter))
        };
        (self.lookup.shapes.longest == 1).then(|| word.char_indices().map(find).collect())?
    }

    /// Reports an unknown id once, without its type and lag.
    fn take_unknown<'t>(&self, rest: &'t str, word: &'t str, items: &mut Vec<Item<'t>>) -> &'t str {
        let past_suffix =
            |text| link_suffix::take(text, None, false).map_or(text, |(_, after)| after);
        if let (Some(Item::Link(..)), [b'A'..=b'Z', b'A'..=b'Z', b'+' | b'-', b'0'..=b'9', ..]) =
            (items.last(), rest.as_bytes())
            && !self.lookup.shapes.has_dashes
        {
            items.push(Item::BadType(&rest[..2]));
            return past_suffix(&rest[2..]);
        }
        let item = link_suffix::items(rest)
            .next()
            .filter(|item| !item.is_empty() && (self.lookup.shapes.has_gaps || self.by_name));
        let whole = item.unwrap_or(word);
        let is_typed = |&end: &usize| {
            let taken = (rest.get(end..)).and_then(|tail| link_suffix::take(tail, None, false));
            taken.is_some_and(|(suffix, after)| {
                suffix.kind.is_some() && rest.len() - after.len() >= whole.len()
            })
        };
        let end = (1..whole.len().min(ID_BYTES))
            .find(is_typed)
            .unwrap_or(whole.len());
        items.push(Item::Unknown(rest[..end].trim_end()));
        past_suffix(&rest[end..])
    }

    /// What a spreadsheet has made of a list, in the row at `place`: `1,2` becomes 1.2 where the comma is
    /// the decimal mark, and `101,102` becomes 101102 where it is not. `None` if it is to be read as text.
    pub(super) fn read_stored(&self, number: &str, place: usize) -> Option<Vec<Item<'static>>> {
        let ids: Vec<String> = match number.split_once('.') {
            Some(_) if self.is_id(number) && self.is_id(&format!("{number}0")) => {
                return Some(vec![Item::Ambiguous]);
            }
            _ if self.is_id(number) => return None,
            Some((first, second)) if !self.lookup.shapes.has_points => {
                let is_other =
                    |id: &String| id != first && self.exact(id).is_some_and(|own| own != place);
                let seconds = ["", "0", "00"].map(|zeros| format!("{second}{zeros}"));
                let mut seconds = seconds.into_iter().filter(is_other);
                match (seconds.next()?, seconds.next()) {
                    (second, None) => vec![first.to_owned(), second],
                    _ => return Some(vec![Item::Ambiguous]),
                }
            }
            None if self.lookup.shapes.longest == 3 => {
                let groups = number.as_bytes().rchunks(3).rev();
                (groups.map(|group| String::from_utf8_lossy(group).into_owned())).collect()
            }
            _ => return None,
        };
        (ids.iter().map(|id| self.exact(id).map(Item::plain))).collect()
    }
}
