//! Counts the work around a winter shutdown.

use jiff::civil::{Weekday, date, time};
use timecost_calendar::{Calendar, Day, Week};

fn main() {
    let day = Day::new([(time(7, 0, 0, 0), time(17, 0, 0, 0))]);
    let mut builder = Calendar::builder(Week::every_day(&day).with(Weekday::Sunday, Day::off()));
    let closed = Week::every_day(&Day::off());
    builder.period(date(2027, 12, 24), date(2028, 1, 3), &closed);
    let site = builder.build();

    let start = date(2027, 12, 13).at(7, 0, 0, 0);
    match site.finish_after(start, 15 * day.work()) {
        Some(finish) => println!("15 days from {start} end at {finish}"),
        None => println!("the calendar has too little work"),
    }
}
