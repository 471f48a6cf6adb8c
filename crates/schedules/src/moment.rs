//! Dates and times as schedule files spell them.

use jiff::civil::{Date, DateTime, Time};

/// Which comes first in a date such as 03/04/2027.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Order {
    DayFirst,
    MonthFirst,
}

const MONTHS: [&str; 12] = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
];

/// Splits off up to three fields of a date, and leaves the time.
pub(crate) fn fields(text: &str) -> Option<([&str; 3], &str)> {
    let mut rest = text;
    let mut next = || {
        rest = rest.trim_start_matches(['-', '/', '.', ',', ' ']);
        let digits = rest.starts_with(|first: char| first.is_ascii_digit());
        let within = |next: char| {
            if digits {
                next.is_ascii_digit()
            } else {
                next.is_ascii_alphabetic()
            }
        };
        let (field, after) = rest.split_at(rest.find(|next| !within(next)).unwrap_or(rest.len()));
        rest = after;
        Some(field).filter(|field| !field.is_empty())
    };
    Some(([next()?, next()?, next()?], rest))
}

pub(crate) fn month_named(name: &str) -> Option<i8> {
    let name = name.to_ascii_lowercase();
    let place = MONTHS
        .iter()
        .position(|month| name.len() >= 3 && month.starts_with(&name))?;
    Some(place as i8 + 1)
}

/// The order that a date shows by having a number above 12, if it does.
pub(crate) fn order_shown(text: &str) -> Option<Order> {
    let ([first, second, _], _) = fields(text)?;
    match (first.parse::<u8>().ok()?, second.parse::<u8>().ok()?) {
        (13..=31, 1..=12) => Some(Order::DayFirst),
        (1..=12, 13..=31) => Some(Order::MonthFirst),
        _ => None,
    }
}

/// A date with an optional time. Without `order`, a date that could be read two ways is refused.
pub(crate) fn date_time(text: &str, order: Option<Order>) -> Option<DateTime> {
    let ([first, second, third], rest) = fields(text)?;
    let number = |field: &str| field.parse::<i8>().ok();
    let (year, month, day) = match (month_named(first), month_named(second)) {
        (_, named) if first.len() == 4 && first.parse::<i16>().is_ok() => {
            (first, named.or(number(second))?, third)
        }
        (Some(month), _) => (third, month, second),
        (_, Some(month)) => (third, month, first),
        _ => match order.or((first == second).then_some(Order::DayFirst))? {
            Order::DayFirst => (third, number(second)?, first),
            Order::MonthFirst => (third, number(first)?, second),
        },
    };
    let year = match (year.len(), year.parse::<i16>().ok()?) {
        (4, year) => year,
        (2, year @ 70..) => 1900 + year,
        (2, year) => 2000 + year,
        _ => return None,
    };
    let date = Date::new(year, month, number(day)?).ok()?;
    match rest.trim_start_matches(['T', ' ', ',']) {
        "" => Some(date.into()),
        "24:00" | "24:00:00" => Some(date.tomorrow().ok()?.into()),
        clock => Some(date.to_datetime(time(clock)?)),
    }
}

/// `8:00`, `08:00:00` or `5:00 PM`. A fraction of a second and a zone are ignored; 24:00 is 00:00.
pub(crate) fn time(text: &str) -> Option<Time> {
    let text = text.trim().to_ascii_lowercase();
    let (clock, half) = match (text.strip_suffix("am"), text.strip_suffix("pm")) {
        (Some(clock), _) => (clock, Some(0)),
        (_, Some(clock)) => (clock, Some(12)),
        _ => (text.split(['z', '+', '-']).next()?, None),
    };
    let mut parts = clock
        .trim()
        .split([':', '.'])
        .map(|part| part.parse::<i8>().ok());
    let (hour, minute, second) = (
        parts.next()??,
        parts.next()??,
        parts.next().unwrap_or(Some(0))?,
    );
    let hour = match (hour, half) {
        (1..=12, Some(half)) => hour % 12 + half,
        (24, _) if minute == 0 => 0,
        _ => hour,
    };
    Time::new(hour, minute, second, 0).ok()
}

#[cfg(test)]
mod tests {
    use super::*;
    use jiff::civil::date;

    #[test]
    fn spellings_give_the_same_moment() {
        let spellings = [
            "2027-03-04 17:00",
            "2027-3-4 17:00:00",
            "2027-03-04T17:00:00.000+09:00",
            "2027/03/04 5:00 PM",
            "04-Mar-27 17:00",
            "4 March 2027 17.00",
            "Mar 4, 2027 5:00pm",
            "04.03.2027 17:00",
        ];
        for text in spellings {
            assert_eq!(
                date_time(text, Some(Order::DayFirst)),
                Some(date(2027, 3, 4).at(17, 0, 0, 0)),
                "{text}"
            );
        }
    }

    #[test]
    fn what_is_unclear_is_refused() {
        for text in [
            "03/04/2027",
            "2027-02-30",
            "2027-03-04 25:00",
            "soon",
            "2027-03",
        ] {
            assert_eq!(date_time(text, None), None, "{text}");
        }
        assert_eq!(order_shown("03/14/2027"), Some(Order::MonthFirst));
    }
}
