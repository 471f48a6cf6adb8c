//! The digits of a number, with their decimal and grouping marks.

use crate::{DecimalMark, Error, ErrorKind, Limit};
use timecost_network::Number;

/// A whole number in plain digits: the common case, and the fast one.
#[inline]
pub(crate) fn plain(text: &str) -> Option<i64> {
    if text.is_empty() || text.len() > crate::limits::DIGITS {
        return None;
    }
    let push = |sum: i64, digit: char| Some(sum * 10 + i64::from(digit.to_digit(10)?));
    text.chars().try_fold(0, push)
}

/// A number as a program writes it: `-12.5`, `1e-7`, `1/3`.
pub(crate) fn typed(text: &str) -> Result<Number, Error> {
    let unsigned = text.strip_prefix('-');
    match Digits::take(unsigned.unwrap_or(text)) {
        (mut digits, "") if !digits.body.is_empty() => {
            digits.negative = unsigned.is_some();
            digits.value(DecimalMark::Point)
        }
        _ => Err(ErrorKind::NotANumber.into()),
    }
}

/// Whether so long a decimal comes from binary arithmetic rather than from a person.
fn is_noise(significant: usize, decimals: usize) -> bool {
    significant >= 14 && decimals > 6
}

/// What a number's own digits say of the decimal mark.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Evidence {
    /// It reads the same with either.
    Silent,
    Decides(DecimalMark),
    /// It has this mark once, before three digits, as in `10.000`.
    Open(DecimalMark),
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Digits {
    pub(crate) negative: bool,
    /// Digits, points and commas.
    body: String,
    /// Whether spaces or apostrophes grouped the digits.
    spaced: bool,
    exponent: i32,
    /// What follows in `1/3`, or in `2 1/2`.
    fraction: Option<(Option<String>, String)>,
}

fn leading_digits(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().take_while(u8::is_ascii_digit).count())
}

impl DecimalMark {
    pub(crate) fn other(self) -> Self {
        [Self::Comma, Self::Point][self as usize]
    }

    fn sign(self) -> char {
        if self == Self::Point { '.' } else { ',' }
    }
}

impl Digits {
    /// The number at the start of a text, and what follows it.
    pub(crate) fn take(text: &str) -> (Self, &str) {
        let (first, mut rest) = leading_digits(text);
        let mut digits = Self::default();
        digits.body.push_str(first);
        while let Some((mark, after)) = rest.split_at_checked(1) {
            let (group, after) = leading_digits(after);
            match mark {
                "." | "," if !group.is_empty() => digits.body.push_str(mark),
                " " | "'" | "_"
                    if group.len() == 3 && first.len() <= 3 && !after.starts_with('/') =>
                {
                    digits.spaced = true
                }
                _ => break,
            }
            digits.body.push_str(group);
            rest = after;
        }
        let after = (digits.take_exponent(rest)).or_else(|| digits.take_fraction(rest));
        let rest = after.unwrap_or(rest);
        (digits, rest)
    }

    fn take_exponent<'a>(&mut self, text: &'a str) -> Option<&'a str> {
        let signed = text.strip_prefix(['e', 'E'])?;
        let (size, rest) = leading_digits(signed.strip_prefix(['+', '-']).unwrap_or(signed));
        let exponent = signed[..signed.len() - rest.len()].parse::<i16>().ok();
        self.exponent = exponent.filter(|_| !size.is_empty())?.into();
        Some(rest)
    }

    fn take_fraction<'a>(&mut self, text: &'a str) -> Option<&'a str> {
        let (above, rest) = text.strip_prefix(' ').map_or(("", text), leading_digits);
        let (below, rest) = leading_digits(rest.strip_prefix('/')?);
        if below.is_empty() || self.body.contains(['.', ',']) {
            return None;
        }
        let above = (!above.is_empty()).then(|| above.to_owned());
        self.fraction = Some((above, below.to_owned()));
        Some(rest)
    }

    /// Whether it is written like `6/4`, which may as well be two numbers.
    pub(crate) fn is_improper(&self) -> bool {
        matches!(&self.fraction, Some((None, below)) if plain(below) <= plain(&self.body))
    }

    pub(crate) fn ends_in_zero(&self) -> bool {
        self.body.ends_with('0')
    }

    pub(crate) fn evidence(&self) -> Evidence {
        let Some(last) = self.body.rfind(['.', ',']) else {
            return Evidence::Silent;
        };
        let has_comma = self.body[last..].starts_with(',');
        let mark = [DecimalMark::Point, DecimalMark::Comma][usize::from(has_comma)];
        let before = &self.body[..last];
        let is_bare = !self.spaced && self.exponent == 0;
        let could_group =
            self.body.len() - last == 4 && (1..=3).contains(&last) && !before.starts_with('0');
        match () {
            _ if before.contains(mark.sign()) => Evidence::Decides(mark.other()),
            _ if could_group && !before.contains(mark.other().sign()) && is_bare => {
                Evidence::Open(mark)
            }
            _ => Evidence::Decides(mark),
        }
    }

    pub(crate) fn value(&self, mark: DecimalMark) -> Result<Number, Error> {
        let halves = self.body.split_once(mark.sign());
        let (whole, decimals) = halves.unwrap_or((&self.body, ""));
        if decimals.contains(['.', ',']) || !is_grouped(whole, mark.other().sign()) {
            return Err(ErrorKind::NotANumber.into());
        }
        let all = whole.replace(['.', ','], "") + decimals;
        let mut size = decimal(&all, decimals.len() as i32 - self.exponent)?;
        if let Some((above, below)) = &self.fraction {
            let below = Some(decimal(below, 0)?)
                .filter(|below| !below.is_zero())
                .ok_or(ErrorKind::NotANumber)?;
            size = match above {
                Some(above) => size + decimal(above, 0)? / below,
                None => size / below,
            };
        }
        Ok(if self.negative { -size } else { size })
    }
}

/// Groups of three, or of two before the last as in India.
fn is_grouped(whole: &str, sign: char) -> bool {
    let groups: Vec<usize> = whole.split(sign).map(str::len).collect();
    match groups[..] {
        [first, ref middle @ .., 3] => {
            let is_even = |size| middle.iter().all(|&own| own == size);
            (1..=3).contains(&first)
                && !whole.starts_with('0')
                && (is_even(3) || is_even(2) && first < 3)
        }
        _ => groups.len() == 1,
    }
}

/// The number whose last digit stands so many places after the decimal mark.
fn decimal(digits: &str, decimals: i32) -> Result<Number, Error> {
    let kept = digits.trim_end_matches('0');
    let decimals = decimals - (digits.len() - kept.len()) as i32;
    let kept = kept.trim_start_matches('0');
    if kept.is_empty() {
        return Ok(Number::ZERO);
    }
    Limit::Digits.check(usize::try_from(kept.len() as i32 - decimals).unwrap_or(0))?;
    let places = usize::try_from(decimals).unwrap_or(0);
    if is_noise(kept.len(), places) {
        return Ok(denoise(format!("{kept}e-{places}").parse().unwrap_or(0.0)));
    }
    Limit::Decimals.check(places)?;
    let size: Number = kept.parse().or(Err(ErrorKind::PastLimit(Limit::Digits)))?;
    let scale = Number::from(10_i128.pow(decimals.unsigned_abs()));
    Ok(match decimals {
        1.. => size / scale,
        _ => size * scale,
    })
}

/// What a spreadsheet meant: 3 for 3.0000000000000004, 1/3 for 0.333333333333333, and otherwise
/// the number to nine decimals.
fn denoise(value: f64) -> Number {
    let tolerance = (value * 2e-14).max(1e-12);
    let near = |below: &i64| {
        let above = value * *below as f64;
        (above - above.round()).abs() <= tolerance * *below as f64
    };
    let small = [1, 10, 100, 1000].into_iter().chain(2..=480);
    let below = small.chain([10_000, 100_000, 1_000_000]).find(near);
    let below = below.unwrap_or(1_000_000_000);
    Number::from((value * below as f64).round() as i128) / Number::from(below)
}

/// A number's exact text. A long decimal becomes a fraction, which no reader takes for rounding noise.
pub(crate) fn exact_text(value: &Number) -> String {
    let text = value.to_exact_string();
    if is_noise(text.len(), value.decimals().map_or(0, usize::from)) {
        let below = value.denominator();
        return format!("{}/{below}", value * &below);
    }
    text
}
