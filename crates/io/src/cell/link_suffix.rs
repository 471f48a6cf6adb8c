//! The type and lag that may follow an id: `SS`, `+2`, `FS - 1 day`, `(FF, 3)`, `-FS=P2D`.

use super::number::affix;
use crate::limits::ID_BYTES;
use crate::vocabulary::{LINK_TYPES, Sense, Words};
use timecost_network::LinkKind;

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) struct LinkSuffix<'t> {
    pub(crate) kind: Option<LinkKind>,
    /// With its sign and unit; empty if there is none.
    pub(crate) lag: &'t str,
}

/// What a table knows that tells a suffix from the next id of a list.
pub(crate) trait KnownIds {
    fn is_id(&self, text: &str) -> bool;
    fn ids_have_dashes(&self) -> bool;
    fn has_decimal_comma(&self) -> bool;
}

/// Whether what follows a word of a list could be a type or a lag.
#[inline]
pub(crate) fn may_follow(tail: &str) -> bool {
    let is_sign = |next: char| " +-([:".contains(next) || !next.is_ascii();
    (tail.strip_prefix(' '))
        .is_some_and(|rest| rest.starts_with(is_sign) || kind_at(rest).is_some())
}

/// The type of link with which a text begins, and what follows it. Other languages than English
/// have types such as EA and IT, which are words as well, so those count in capitals only.
#[inline]
pub(crate) fn kind_at(text: &str) -> Option<(LinkKind, &str)> {
    LINK_TYPES.iter().find_map(|&(name, kind, is_english)| {
        let (own, rest) = text.split_at_checked(name.len())?;
        let fits = own == name || is_english && own.eq_ignore_ascii_case(name);
        (fits && !rest.starts_with(|next: char| next.is_ascii_alphabetic())).then_some((kind, rest))
    })
}

/// Whether a text begins with one of FS, SS, FF and SF.
pub(crate) fn begins_with_english_type(text: &str) -> bool {
    kind_at(text).is_some_and(|(kind, _)| text.to_ascii_uppercase().starts_with(&kind.to_string()))
}

/// The items of a list of links, as far as can be told before the ids are known.
pub(crate) fn items(list: &str) -> impl Iterator<Item = &str> + Clone {
    list.split([',', ';', '、', '，', '\n']).map(str::trim)
}

/// The texts that might be the id in an item, the likeliest first.
pub(crate) fn spellings(item: &str) -> impl Iterator<Item = &str> {
    let words = item.split(' ').map(without_suffix);
    [item, without_suffix(item)].into_iter().chain(words)
}

pub(crate) fn without_suffix(item: &str) -> &str {
    let begins = |&(at, letter): &(usize, char)| {
        matches!(letter, '+' | '(') || kind_at(&item[at..]).is_some()
    };
    let suffix = item.char_indices().take(ID_BYTES).skip(1).find(begins);
    suffix.map_or(item, |(at, _)| item[..at].trim_end_matches([' ', ':', '-']))
}

/// A cell of a column of types: `SS`, `STS`, `SS+2`, `Start to Start`.
pub(crate) fn link_type(text: &str) -> Option<LinkSuffix<'_>> {
    if let Some((suffix, "")) = take(text, None, true).filter(|(own, _)| own.kind.is_some()) {
        return Some(suffix);
    }
    let words = text.split(|letter: char| !letter.is_alphabetic()).take(6);
    let ends = (words.map(Words::of_cell)).filter(|own| own.any(&[Sense::Start, Sense::Finish]));
    let initial = |end: Words| if end.has(Sense::Start) { 'S' } else { 'F' };
    let letters: String = match *text.as_bytes() {
        [first, b'T' | b't', second] => [first, second].map(char::from).iter().collect(),
        _ => ends.take(2).map(initial).collect(),
    };
    let kind = kind_at(&letters).map(|(kind, _)| kind);
    (begins_with_english_type(&letters) && !text.contains(char::is_numeric))
        .then_some(LinkSuffix { kind, lag: "" })
}

/// The suffix at the start of `tail`, which may be empty, and what follows it. `None` if there are
/// two readings. `semicolons` says whether the list has them, so that a comma may mark decimals.
pub(crate) fn take<'t>(
    tail: &'t str,
    known: Option<&dyn KnownIds>,
    semicolons: bool,
) -> Option<(LinkSuffix<'t>, &'t str)> {
    if let Some(inside) = tail.trim_start().strip_prefix(['(', '['])
        && let (suffix, rest) = bare(inside, None, true, true)?
        && let Some(after) = rest.trim_start().strip_prefix([')', ']'])
    {
        return Some((suffix, after));
    }
    bare(tail, known, semicolons, false)
}

fn bare<'t>(
    tail: &'t str,
    known: Option<&dyn KnownIds>,
    semicolons: bool,
    is_bracketed: bool,
) -> Option<(LinkSuffix<'t>, &'t str)> {
    let is_id = |text: &str| known.is_some_and(|known| known.is_id(text));
    let start = tail.trim_start_matches([' ', ':', '-']);
    let typed = kind_at(start).filter(|_| start.len() == tail.len() || !is_id(first_word(start)));
    let (kind, after_kind) = typed.map_or((None, tail), |(kind, rest)| (Some(kind), rest));
    let without_lag = Some((LinkSuffix { kind, lag: "" }, after_kind));

    let mut signed = after_kind.trim_start_matches(' ');
    if kind.is_some() || is_bracketed {
        // The lag may be announced: "SS, 2" in brackets, "SS = 2", "SS lag 2", GanttProject's "SS>P2D".
        let rest = signed
            .trim_start_matches(|letter| " =>".contains(letter) || is_bracketed && letter == ',');
        let (word, after) =
            rest.split_at(rest.len() - rest.trim_start_matches(char::is_alphabetic).len());
        let is_period = word == "P" && signed.starts_with(['=', '>']);
        let is_announced = is_period || Words::of_cell(word).has(Sense::Lag);
        signed = if is_announced { after } else { rest }.trim_start();
    }
    let digits = signed
        .strip_prefix(['+', '-'])
        .map_or(signed, str::trim_start);
    let has_sign = digits.len() < signed.len();
    let mut length = number_length(digits);
    if length == 0 || !has_sign && kind.is_none() {
        return without_lag;
    }
    // In "1FS+2,5" the comma marks either decimals or the next link.
    if let Some(decimals) = digits[length..].strip_prefix(',')
        && decimals.starts_with(|letter: char| letter.is_ascii_digit())
    {
        let (count, next) = (number_length(decimals), first_word(decimals));
        let (number, rest) = decimals.split_at(count);
        let is_next_id = is_id(next) || is_id(number) && kind_at(rest.trim_start()).is_some();
        let has_unit = unit_length(rest, is_id) > 0 && !(count < next.len() && is_id(next));
        let is_plainly_decimal = has_unit || semicolons && !is_next_id;
        let may_be_decimal =
            || count == next.len() && known.is_some_and(KnownIds::has_decimal_comma);
        if !is_plainly_decimal && is_next_id && may_be_decimal() {
            return None;
        } else if is_plainly_decimal || may_be_decimal() {
            length += 1 + count;
        }
    }
    // Without a unit, the number may be the next id ("1 SS 2", "1-2") or a slip in this one ("A-2").
    let (number, unit) = (&digits[..length], unit_length(&digits[length..], is_id));
    let may_be_dashed_id = tail.starts_with('-') && known.is_some_and(KnownIds::ids_have_dashes);
    match kind {
        _ if unit > 0 => {}
        Some(_) if !has_sign && signed.len() < after_kind.len() && is_id(number) => {
            return without_lag;
        }
        None if may_be_dashed_id => return without_lag,
        None if is_id(number) => return None,
        _ => {}
    }
    let (lag, rest) = signed.split_at(signed.len() - digits.len() + length + unit);
    Some((LinkSuffix { kind, lag }, rest))
}

fn first_word(text: &str) -> &str {
    let is_part = |byte: &u8| byte.is_ascii_graphic() && !b",;".contains(byte);
    &text[..text.bytes().take(64).take_while(is_part).count()]
}

/// Digits, with a decimal point or a fraction's stroke among them.
fn number_length(text: &str) -> usize {
    let digits = |text: &str| text.bytes().take_while(u8::is_ascii_digit).count();
    let whole = digits(text);
    match text[whole..].strip_prefix(['.', '/']).map(digits) {
        Some(more @ 1..) if whole > 0 || text.starts_with('.') => whole + 1 + more,
        _ => whole,
    }
}

/// The length of the unit at the start of a text, with the space before it; 0 if there is none.
fn unit_length(text: &str, is_id: impl Fn(&str) -> bool) -> usize {
    let start = text.trim_start_matches(' ');
    let after = start.trim_start_matches(|letter: char| letter.is_alphanumeric() || letter == '%');
    let word = &start[..start.len() - after.len()];
    let is_unit = |words: Words| words.unit.is_some() || words.has(Sense::Elapsed);
    if start.len() < text.len() && is_id(word) || word != "%" && !affix(word).is_some_and(is_unit) {
        return 0;
    }
    text.len() - after.len() + usize::from(after.starts_with('?'))
}
