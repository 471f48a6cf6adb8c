//! A cell means what it shows: 0.5 as `50%`, 2 as `48:00` or as `2 weeks`. So a number gets the words
//! of its format, but keeps every digit that it is stored with.
//!
//! The crates for number formats round as a spreadsheet does, and do not give the words apart.

use crate::DecimalMark;
use crate::cell::{Digits, plain_text};
use crate::vocabulary::Words;

#[derive(Debug, Clone, PartialEq)]
pub(super) enum NumberFormat {
    Plain,
    /// A date or a time of day.
    Date,
    /// Days shown as hours, minutes or seconds that do not wrap round: `[h]:mm`.
    Elapsed,
    Worded {
        before: String,
        after: String,
        /// What the stored number is divided by.
        scale: f64,
        /// The digits that an id such as `A007` is padded to.
        width: usize,
    },
}

impl NumberFormat {
    /// The formats below 50 are built in, and their currency signs depend on who opens the file.
    pub(super) fn of_excel(id: u32, code: Option<&str>) -> Self {
        match (id, code.filter(|code| *code != "General")) {
            (50.., Some(code)) => Self::of_code(code),
            (9 | 10, _) => Self::of_code("0%"),
            (46, _) => Self::Elapsed,
            (14..=22 | 27..=36 | 45 | 47 | 50..=58, _) => Self::Date,
            _ => Self::Plain,
        }
    }

    /// From the first section of a format code, which is that of positive numbers.
    fn of_code(code: &str) -> Self {
        let code = code[..code.floor_char_boundary(255)]
            .replace("General", "#")
            .replace("GENERAL", "#");
        let (mut before, mut after) = (None, String::new());
        let (mut is_scaled, mut is_split, mut is_percent, mut zeros) = (false, false, false, 0);
        let is_money = |sign: &&str| Words::of_money(sign).is_some();
        let mut letters = code.chars();
        while let Some(letter) = letters.next() {
            let mut up_to =
                |end: char| String::from_iter(letters.by_ref().take_while(|&own| own != end));
            match letter.to_ascii_lowercase() {
                ';' => break,
                '"' => after += &up_to('"'),
                '[' => match up_to(']').split('-').next().unwrap_or_default() {
                    unit if !unit.is_empty() && unit.chars().all(|own| "hHmMsS".contains(own)) => {
                        return Self::Elapsed;
                    }
                    other => after.extend(other.strip_prefix('$').filter(is_money)),
                },
                '\\' | '!' => after.extend(letters.next()),
                '_' | '*' => drop(letters.next()),
                '0' | '#' | '?' => {
                    is_split |= before.is_some() && after.contains(|own| own != ' ' && own != '/');
                    before.get_or_insert_with(|| after.clone());
                    (after, is_scaled, zeros) =
                        (String::new(), false, zeros + usize::from(letter == '0'));
                }
                // A comma after the last digit shows thousands.
                ',' => is_scaled = true,
                'e' if before.is_some() => drop(letters.next()),
                'd' | 'm' | 'y' | 'h' | 's' | 'e' | 'g' if before.is_none() => return Self::Date,
                '.' => {}
                '%' => is_percent = true,
                _ => after.push(letter),
            }
        }
        match before {
            Some(before) if !is_split || Words::of_money(&after).is_some() => {
                Self::worded(&before, &after, is_percent, is_scaled || is_split, zeros)
            }
            _ => Self::Plain,
        }
    }

    /// From what a cell shows for its value, where the file holds that.
    pub(super) fn of_shown(shown: &str, value: f64, value_type: &str) -> Self {
        let is_word = |letter: char| !letter.is_ascii_digit();
        let number = shown.trim_matches(is_word);
        let ends = shown.split_once(number).filter(|_| !number.is_empty());
        let (before, after) = ends.unwrap_or_default();
        if value_type == "currency" && Words::of_money(&[before, " ", after].concat()).is_none() {
            return Self::Plain;
        }
        let plain = plain_text(number);
        let (digits, rest) = Digits::take(&plain);
        let is_near =
            |mark| (digits.value(mark)).is_ok_and(|own| own.to_f64() + 1.0 > value.abs() / 2.0);
        let is_plain = !number.is_empty() && rest.is_empty();
        let is_scaled = is_plain && !is_near(DecimalMark::Point) && !is_near(DecimalMark::Comma);
        let width = number.find(is_word).unwrap_or(number.len());
        Self::worded(before, after, value_type == "percentage", is_scaled, width)
    }

    fn worded(before: &str, after: &str, is_percent: bool, is_scaled: bool, width: usize) -> Self {
        let is_layout = |letter: char| letter.is_whitespace() || "()+-−,.?▲△".contains(letter);
        let before = before.trim_start_matches(is_layout).to_owned();
        let is_apart = after.starts_with(char::is_whitespace);
        let gap = if is_apart { " " } else { "" };
        let (after, scale) = match after.trim_matches(is_layout) {
            _ if is_percent => ("%".to_owned(), 0.01),
            // Whichever multiple the format names or leaves to the heading, the stored number is in ones.
            words if is_scaled => {
                let currency = Words::of_cell(words).currency.map_or("", |own| own.sign());
                (format!(" thousand {currency}"), 1000.0)
            }
            "" if before.is_empty() => return Self::Plain,
            words => (format!("{gap}{words}"), 1.0),
        };
        let width = width * usize::from(before.contains(char::is_alphabetic));
        Self::Worded {
            before,
            after,
            scale,
            width,
        }
    }

    /// A value's text, with a decimal point and no grouping; none for a date.
    pub(super) fn show(&self, value: f64) -> Option<String> {
        let digits = |value: f64| match value == 0.0 || (1e-9..1e21).contains(&value.abs()) {
            true => format!("{value}"),
            false => format!("{value:e}"),
        };
        match self {
            Self::Plain => Some(digits(value)),
            Self::Date => None,
            Self::Elapsed => Some(format!("{} hours", digits(value * 24.0))),
            Self::Worded {
                before,
                after,
                scale,
                width,
            } => {
                let sign = if value < 0.0 { "-" } else { "" };
                let digits = digits(value.abs() / scale);
                Some(format!("{sign}{before}{digits:0>width$}{after}"))
            }
        }
    }
}
