//! The type and lag that may follow an id: `SS`, `+2`, `FS - 1 day`, `(FF, 3)`.

use super::list::Lists;
use crate::figure::affix;
use crate::headings::{Sense, Words};
use timecost_network::LinkKind;

#[derive(Debug, Clone, Copy, Default)]
pub(in crate::table) struct Tie<'t> {
    pub(super) kind: Option<LinkKind>,
    /// With its sign and unit; empty if there is none.
    pub(super) lag: &'t str,
}

/// Whether what follows a word of a list could be a type or a lag.
#[inline]
pub(super) fn may_follow(tail: &str) -> bool {
    matches!(
        tail.as_bytes(),
        [b' ', b' ' | b'+' | b'-' | b'(' | b'[' | b':' | 0x80.., ..]
    ) || tail.starts_with(' ') && kind_at(&tail[1..]).is_some()
}

/// The type of link with which a text begins. Spanish has FC, CC and CF.
#[inline]
pub(super) fn kind_at(text: &str) -> Option<LinkKind> {
    let (letters, rest) = text.as_bytes().split_first_chunk::<2>()?;
    let kind = match &letters.map(|byte| byte.to_ascii_uppercase()) {
        b"FS" | b"FC" => LinkKind::FinishToStart,
        b"SS" | b"CC" => LinkKind::StartToStart,
        b"FF" => LinkKind::FinishToFinish,
        b"SF" | b"CF" => LinkKind::StartToFinish,
        _ => return None,
    };
    (!rest.first().is_some_and(u8::is_ascii_alphabetic)).then_some(kind)
}

/// An item of a list without its type and lag, as far as can be told before the ids are known.
pub(in crate::table) fn untied(item: &str) -> &str {
    let item = item.trim();
    let is_tie = |&(at, letter): &(usize, char)| {
        at > 0 && (matches!(letter, '+' | '(') || kind_at(&item[at..]).is_some())
    };
    item[..item
        .char_indices()
        .find(is_tie)
        .map_or(item.len(), |(at, _)| at)]
        .trim_end()
}

/// A cell of a column of types: `SS`, `STS`, `SS+2`, `Start to Start`.
pub(in crate::table) fn link_type(text: &str) -> Option<Tie<'_>> {
    if let Some((tie, "")) = take(text, None, true).filter(|(tie, _)| tie.kind.is_some()) {
        return Some(tie);
    }
    if let [first, b'T' | b't', second] = *text.as_bytes() {
        let kind = kind_at(str::from_utf8(&[first, second]).ok()?)?;
        return Some(Tie {
            kind: Some(kind),
            lag: "",
        });
    }
    let words = text
        .split(|letter: char| !letter.is_alphabetic())
        .take(6)
        .map(Words::of_cell);
    let mut ends = words
        .filter(|words| words.any(&[Sense::Start, Sense::Finish]))
        .map(|words| if words.has(Sense::Start) { 'S' } else { 'F' });
    let kind = kind_at(&String::from_iter([ends.next()?, ends.next()?]));
    (!text.contains(char::is_numeric)).then_some(Tie { kind, lag: "" })
}

/// The tie at the start of `tail`, which may be empty, and what follows it. `None` if there are two
/// readings. Without `lists`, nothing is taken for an id.
pub(super) fn take<'t>(
    tail: &'t str,
    lists: Option<&Lists<'_>>,
    semicolons: bool,
) -> Option<(Tie<'t>, &'t str)> {
    if let Some(inside) = tail.trim_start().strip_prefix(['(', '['])
        && let (tie, rest) = bare(inside, None, true, true)?
        && let Some(after) = rest.trim_start().strip_prefix([')', ']'])
    {
        return Some((tie, after));
    }
    bare(tail, lists, semicolons, false)
}

fn bare<'t>(
    tail: &'t str,
    lists: Option<&Lists<'_>>,
    semicolons: bool,
    is_bracketed: bool,
) -> Option<(Tie<'t>, &'t str)> {
    let is_id = |text: &str| lists.is_some_and(|lists| lists.exact(text).is_some());
    let word_of = |text: &'t str| {
        &text[..text
            .bytes()
            .take(64)
            .take_while(|byte| byte.is_ascii_graphic() && !b",;".contains(byte))
            .count()]
    };
    let start = tail.trim_start_matches([' ', ':']);
    let is_apart = start.len() < tail.len();
    let kind = kind_at(start).filter(|_| !(is_apart && is_id(word_of(start))));
    let after_kind = if kind.is_some() { &start[2..] } else { tail };
    let without_lag = Some((Tie { kind, lag: "" }, after_kind));

    let signed = after_kind.trim_start_matches(|letter| {
        letter == ' ' || kind.is_some() && (letter == '=' || is_bracketed && letter == ',')
    });
    let signed = signed
        .strip_prefix("lag")
        .filter(|_| kind.is_some() || is_bracketed)
        .map_or(signed, str::trim_start);
    let digits = signed
        .strip_prefix(['+', '-'])
        .map_or(signed, str::trim_start);
    let has_sign = digits.len() < signed.len();
    let mut length = number_length(digits);
    if length == 0 || !has_sign && kind.is_none() {
        return without_lag;
    }
    if let Some(decimals) = digits[length..]
        .strip_prefix(',')
        .filter(|rest| rest.starts_with(|letter: char| letter.is_ascii_digit()))
    {
        let (count, next) = (number_length(decimals), word_of(decimals));
        let is_next_id = is_id(next)
            || is_id(&decimals[..count]) && kind_at(decimals[count..].trim_start()).is_some();
        match () {
            _ if semicolons && !is_next_id
                || unit_length(&decimals[count..], is_id) > 0
                    && !(count < next.len() && is_id(next)) =>
            {
                length += 1 + count
            }
            _ if is_next_id
                && count == next.len()
                && lists.is_some_and(|lists| lists.roster.table.figures.has_decimal_comma()) =>
            {
                return None;
            }
            _ if !is_next_id
                && count == next.len()
                && lists.is_some_and(|lists| lists.roster.table.figures.has_decimal_comma()) =>
            {
                length += 1 + count
            }
            _ => {}
        }
    }
    let (number, unit) = (&digits[..length], unit_length(&digits[length..], is_id));
    match () {
        _ if unit > 0 => {}
        _ if !has_sign && signed.len() < after_kind.len() && is_id(number) => return without_lag,
        _ if kind.is_none()
            && lists.is_some_and(|lists| lists.roster.shapes.has_dashes)
            && tail.starts_with('-') =>
        {
            return without_lag;
        }
        _ if kind.is_none() && is_id(number) => return None,
        _ => {}
    }
    let (lag, rest) = signed.split_at(signed.len() - digits.len() + length + unit);
    Some((Tie { kind, lag }, rest))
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
    let is_part = |letter: char| letter.is_alphanumeric() || letter == '%';
    let word = &start[..start.find(|letter| !is_part(letter)).unwrap_or(start.len())];
    let is_apart = start.len() < text.len();
    let is_unit = || {
        word == "%"
            || affix(word).is_some_and(|words| words.unit.is_some() || words.has(Sense::Elapsed))
    };
    if word.is_empty() || is_apart && is_id(word) || !is_unit() {
        return 0;
    }
    text.len() - start.len() + word.len() + usize::from(start[word.len()..].starts_with('?'))
}
