//! The weeks that are assumed where a file, or a plain table, gives no hours.

use jiff::civil::{Weekday, time};
use timecost_calendar::{Day, Week};

pub(crate) const HOUR: i64 = 3600;

/// 08:00 to 17:00, with an hour's break at noon.
pub(crate) fn office_day() -> Day {
    Day::new([(8, 12), (13, 17)].map(|(from, to)| (time(from, 0, 0, 0), time(to, 0, 0, 0))))
}

pub(crate) fn monday_to_friday(day: &Day) -> Week {
    Week::every_day(day)
        .with(Weekday::Saturday, Day::off())
        .with(Weekday::Sunday, Day::off())
}

/// Eight hours if the week has no work.
pub(crate) fn longest_day(week: &Week) -> i64 {
    let days = Weekday::Monday
        .cycle_forward()
        .take(7)
        .map(|weekday| week.day(weekday).work());
    days.max().filter(|&work| work > 0).unwrap_or(8 * HOUR)
}
