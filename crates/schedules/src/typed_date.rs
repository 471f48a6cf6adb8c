//! Dates as people type them, or copy them from a scheduling program's screen.

use crate::moment::{date_time, fields, month_named, order_shown};
use jiff::civil::{Date, Time, Weekday};

/// From Monday: in English, and as the one character of Japanese, Korean and Chinese.
const WEEKDAYS: [(&str, &str); 7] = [
    ("monday", "月월一"),
    ("tuesday", "火화二"),
    ("wednesday", "水수三"),
    ("thursday", "木목四"),
    ("friday", "金금五"),
    ("saturday", "土토六"),
    ("sunday", "日일天"),
];

/// Reads a date as people type it, and its time if it has one.
///
/// `None` if the day can be taken for the month, if a year of two digits has no month's name beside
/// it, or if a weekday is given and is not the date's. Years 70 to 99 are of the 1900s.
///
/// ```
/// use jiff::civil::date;
/// use timecost_schedules::parse_date;
///
/// for text in ["2027-11-30", "2027年11月30日", "Tue 30 Nov 2027", "30-Nov-27", "11/30/2027"] {
///     assert_eq!(parse_date(text), Some((date(2027, 11, 30), None)));
/// }
/// assert_eq!(parse_date("03/04/2027"), None);
/// ```
pub fn parse_date(text: &str) -> Option<(Date, Option<Time>)> {
    let text: String = text.chars().map(half_width).collect();
    // Primavera marks an actual date with an A, and a constrained one with a star.
    let text = text.trim().trim_end_matches(['*', ' ']);
    let (weekday, text) = split_weekday(text.strip_suffix(" A").unwrap_or(text));
    let text = (text.replace(['年', '月', '년', '월'], "-")).replace(['日', '일'], " ");
    let text = text.trim_end_matches([' ', '.']);
    let (fields, clock) = fields(text)?;
    let moment = date_time(text, order_shown(text))?;
    let shows_year = |field: &&str| {
        field.parse::<u16>().is_ok_and(|year| year >= 1000) || month_named(field).is_some()
    };
    let is_sure =
        fields.iter().any(shows_year) && weekday.is_none_or(|day| day == moment.weekday());
    is_sure.then(|| (moment.date(), (!clock.is_empty()).then(|| moment.time())))
}

/// The ASCII form of a full-width character or of any space.
fn half_width(letter: char) -> char {
    match letter {
        '！'..='～' => char::from((u32::from(letter) - 0xfee0) as u8),
        _ if letter.is_whitespace() => ' ',
        _ => letter,
    }
}

/// Takes out a weekday that stands in front, or in brackets.
fn split_weekday(text: &str) -> (Option<Weekday>, String) {
    let bracketed = || {
        let (before, rest) = text.split_once('(')?;
        let (name, after) = rest.split_once(')')?;
        Some((weekday_named(name)?, format!("{before} {after}")))
    };
    let in_front = || {
        let (name, rest) = text.split_once([' ', ',', '.'])?;
        Some((weekday_named(name)?, rest.to_owned()))
    };
    match bracketed().or_else(in_front) {
        Some((weekday, rest)) => (Some(weekday), rest),
        None => (None, text.to_owned()),
    }
}

fn weekday_named(name: &str) -> Option<Weekday> {
    let name = name.trim().to_ascii_lowercase();
    let name = name.trim_start_matches(['周', '星', '期']);
    let name = ["曜日", "曜", "요일"]
        .iter()
        .find_map(|end| name.strip_suffix(end))
        .unwrap_or(name);
    let is_named = |(english, others): &(&str, &str)| match name.chars().count() {
        1 => others.contains(name),
        3.. => english.starts_with(name),
        _ => false,
    };
    Weekday::from_monday_zero_offset(WEEKDAYS.iter().position(is_named)? as i8).ok()
}

#[cfg(test)]
mod tests {
    use super::*;
    use jiff::civil::{date, time};

    #[test]
    fn spellings_give_the_same_day() {
        for text in [
            "15-Mar-27",
            "Mar 15 27",
            "15-Mar-27 A",
            "15-Mar-27*",
            "Mon 3/15/2027",
            "Monday, March 15, 2027",
            "２０２７／３／１５",
            "２０２７年３月１５日（月）",
            "2027年3月15日(周一)",
            "2027년 3월 15일",
            "2027. 3. 15. (월)",
        ] {
            assert_eq!(parse_date(text), Some((date(2027, 3, 15), None)), "{text}");
        }
        for text in [
            "15-Mar-27 17:00 A",
            "2027年3月15日(月)17:00",
            "Mon Mar 15 27 5:00 PM",
        ] {
            let expected = (date(2027, 3, 15), Some(time(17, 0, 0, 0)));
            assert_eq!(parse_date(text), Some(expected), "{text}");
        }
    }

    #[test]
    fn what_is_unclear_or_contradicts_itself_is_refused() {
        for text in [
            "15/3/27",
            "27-03-15",
            "Mon 3/15/27",
            "Tue 15 Mar 2027",
            "Mar 15 13:00",
            "15 Mar",
            "20",
        ] {
            assert_eq!(parse_date(text), None, "{text}");
        }
    }
}
