//! Finds ids as people type them.

use crate::limits;
use std::borrow::Cow;
use std::collections::HashMap;
use std::sync::OnceLock;
use unicode_normalization::UnicodeNormalization;

/// How many ids are compared with a mistyped one, so that a suggestion stays quick.
const MOST_COMPARED: usize = 200_000;

/// The text with full-width and circled characters made plain, and invisible ones removed.
pub(crate) fn narrow(text: &str) -> Cow<'_, str> {
    if text.is_ascii() {
        return text.into();
    }
    text.nfkc().filter(|&own| !is_invisible(own)).collect()
}

pub(crate) fn is_invisible(letter: char) -> bool {
    matches!(letter, '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}' | '\u{feff}' | '\u{ad}')
}

pub(crate) fn is_dash(letter: char) -> bool {
    "-‐‑‒–—―−－─━".contains(letter)
}

/// What is left of a text when case, width, the kind of dash and the amount of space do not count.
pub(crate) fn fold(text: &str) -> String {
    let mut folded = String::with_capacity(text.len());
    for word in narrow(text).split_whitespace() {
        if !folded.is_empty() {
            folded.push(' ');
        }
        let letters = word.chars().flat_map(char::to_lowercase);
        folded.extend(letters.map(|letter| if is_dash(letter) { '-' } else { letter }));
    }
    folded
}

/// The candidate that `text` is most likely a slip for.
pub(crate) fn closest<Id: AsRef<str>>(text: &str, ids: impl Iterator<Item = Id>) -> Option<Id> {
    let text = (text.len() <= limits::ID_BYTES).then(|| fold(text))?;
    let length = text.chars().count();
    let allowed = (length / 3).clamp(usize::from(length > 1), 3);
    ids.take(MOST_COMPARED)
        .filter(|id| id.as_ref().chars().count().abs_diff(length) <= allowed)
        .take(MOST_COMPARED * 10 / (length * length + 1))
        .map(|id| (strsim::osa_distance(&text, &fold(id.as_ref())), id))
        .filter(|(distance, _)| *distance <= allowed)
        .min_by_key(|(distance, _)| *distance)
        .map(|(_, id)| id)
}

/// A list of ids to look typed ones up in.
///
/// ```
/// let ids = timecost_io::Ids::new(["dig", "pour"]);
/// assert_eq!(ids.find("ＰＯＵＲ"), Some(1));
/// assert_eq!((ids.find("digg"), ids.suggest("digg")), (None, Some("dig")));
/// ```
#[derive(Debug, Clone)]
pub struct Ids<'a> {
    list: Vec<&'a str>,
    exact: OnceLock<HashMap<&'a str, Option<usize>>>,
    folded: OnceLock<HashMap<String, Option<usize>>>,
}

/// Each key's place, or `None` for a key that comes twice.
pub(crate) fn places<Key: std::hash::Hash + Eq>(
    keys: impl Iterator<Item = Key>,
) -> HashMap<Key, Option<usize>> {
    let mut places = HashMap::new();
    for (place, key) in keys.enumerate() {
        (places.entry(key))
            .and_modify(|twice| *twice = None)
            .or_insert(Some(place));
    }
    places
}

impl<'a> Ids<'a> {
    /// Takes the ids in order.
    pub fn new(ids: impl IntoIterator<Item = &'a str>) -> Self {
        Self {
            list: ids.into_iter().collect(),
            exact: OnceLock::new(),
            folded: OnceLock::new(),
        }
    }

    /// The place of the one id that equals `text`, or else of the one that does so regardless of
    /// case and character width.
    pub fn find(&self, text: &str) -> Option<usize> {
        let exact = self.exact.get_or_init(|| places(self.list.iter().copied()));
        (exact.get(text).copied()).unwrap_or_else(|| self.find_folded(text))
    }

    fn find_folded(&self, text: &str) -> Option<usize> {
        let folded = || places(self.list.iter().map(|id| fold(id)));
        *self.folded.get_or_init(folded).get(&fold(text))?
    }

    /// The id that `text` is most likely a slip for.
    pub fn suggest(&self, text: &str) -> Option<&'a str> {
        closest(text, self.list.iter().copied())
    }
}
