//! Numbers for people: no noise, and nothing small rounded away.

use timecost_network::Number;

/// A number with no more decimals than this is shown as it is.
const EXACT_DECIMALS: u8 = 4;

/// The number, or else its rounding to two decimals and at least four significant digits.
fn rounded(number: &Number) -> Number {
    if (number.decimals()).is_some_and(|decimals| decimals <= EXACT_DECIMALS) {
        return number.clone();
    }
    let decimals = 3.0 - number.to_f64().abs().log10().floor();
    number.round(decimals.clamp(2.0, 30.0) as u8)
}

/// A time or a duration: `12`, `10.5`, `3.333`.
pub(super) fn time(number: &Number) -> String {
    match number.to_i64() {
        Some(whole) => whole.to_string(),
        None => rounded(number).to_exact_string(),
    }
}

/// An amount of money: `1,200`, `1,200.50`, `0.0003333`.
pub(super) fn money(number: &Number) -> String {
    let digits = time(&number.abs());
    let (whole, decimals) = digits.split_once('.').unwrap_or((&digits, ""));
    let mut text = String::from(if number.is_negative() { "-" } else { "" });
    for (place, digit) in whole.char_indices() {
        if place > 0 && (whole.len() - place).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    if decimals.is_empty() {
        text
    } else {
        format!("{text}.{decimals:0<2}")
    }
}

/// So many things: `1 link`, `1,200 links`.
pub(super) fn count(count: usize, one: &str, many: &str) -> String {
    let noun = if count == 1 { one } else { many };
    format!("{} {noun}", money(&count.into()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn money_is_grouped_and_keeps_small_amounts() {
        for (number, shown) in [
            ("0", "0"),
            ("999", "999"),
            ("-1234567", "-1,234,567"),
            ("1200.5", "1,200.50"),
            ("1.2345", "1.2345"),
            ("3700/3", "1,233.33"),
            ("1/3000", "0.0003333"),
            ("-0.00000002", "-0.00000002"),
            ("999.9999999999", "1,000"),
            ("1e21", "1,000,000,000,000,000,000,000"),
        ] {
            assert_eq!(money(&number.parse().unwrap()), shown);
        }
    }
}
