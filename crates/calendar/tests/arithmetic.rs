//! The calendar against a count of every hour, and at its limits.

use jiff::ToSpan;
use jiff::civil::{Date, DateTime, Weekday, date, time};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use timecost_calendar::{Calendar, Day, Week};

const FIRST: Date = date(2027, 3, 1);
const DAYS: usize = 40;

/// Hours are the bits of a number. Each period is a first day, a length and its days' hours.
type Sketch = ([u32; 7], Vec<(usize, usize, u32)>);

fn sketch() -> impl Strategy<Value = Sketch> {
    let hours = || prop_oneof![Just(0), Just(0xff_ffff), 0..1_u32 << 24];
    let periods = prop::collection::vec((0..DAYS, 0..9_usize, hours()), 0..6);
    (prop::array::uniform7(hours()), periods)
}

fn day(hours: u32) -> Day {
    let worked = (0..24).filter(|hour| hours >> hour & 1 == 1);
    Day::new(worked.map(|hour| (time(hour, 0, 0, 0), time((hour + 1) % 24, 0, 0, 0))))
}

fn at(hour: usize) -> DateTime {
    DateTime::from(FIRST) + (hour as i64).hours()
}

/// The calendar, and whether each hour from `FIRST` is worked.
fn build((week, periods): &Sketch) -> (Calendar, Vec<bool>) {
    let weekdays = Weekday::Monday.cycle_forward().zip(week);
    let mut builder = Calendar::builder(
        weekdays.fold(Week::every_day(&Day::off()), |week, (weekday, &hours)| {
            week.with(weekday, day(hours))
        }),
    );
    let mut days: Vec<u32> = week.iter().copied().cycle().take(DAYS + 9).collect();
    for &(first, more, hours) in periods {
        let dates = [first, first + more].map(|day| at(day * 24).date());
        builder.period(dates[0], dates[1], &Week::every_day(&day(hours)));
        days[first..=first + more].fill(hours);
    }
    let worked = (0..DAYS * 24).map(|hour| days[hour / 24] >> (hour % 24) & 1 == 1);
    (builder.build(), worked.collect())
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 64, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn arithmetic_equals_counting(sketch in sketch(), from in 0..DAYS * 24) {
        let (calendar, worked) = build(&sketch);
        let mut work = -3600 * worked[..from].iter().filter(|&&works| works).count() as i64;
        for (hour, works) in worked.into_iter().enumerate() {
            prop_assert_eq!(calendar.work_between(at(from), at(hour)), work);
            if works {
                prop_assert_eq!(calendar.start_after(at(from), work), Some(at(hour)));
                work += 3600;
                prop_assert_eq!(calendar.finish_after(at(from), work), Some(at(hour + 1)));
            }
        }
    }

    #[test]
    fn two_calendars_combine_hour_by_hour(left in sketch(), right in sketch(), days in 1..DAYS) {
        let ((left, in_left), (right, in_right)) = (build(&left), build(&right));
        let (either, both) = (left.union(&right), left.intersection(&right));
        for hour in 0..DAYS * 24 {
            let works = |calendar: &Calendar| calendar.work_between(at(hour), at(hour + 1)) == 3600;
            prop_assert_eq!(works(&either), in_left[hour] || in_right[hour]);
            prop_assert_eq!(works(&both), in_left[hour] && in_right[hour]);
        }
        let same = (0..days * 24).all(|hour| in_left[hour] || !in_right[hour]);
        prop_assert_eq!(left.agrees_with(&either, FIRST, at(days * 24 - 1).date()), same);
    }
}

#[test]
fn a_calendar_without_work_has_no_answers() {
    let idle = Calendar::new(Week::every_day(&Day::off()));
    assert_eq!(idle.start_after(at(0), 0), None);
    assert_eq!(idle.finish_after(at(0), 1), None);
    assert_eq!(idle.work_between(DateTime::MIN, DateTime::MAX), 0);
}

#[test]
fn time_ends_with_the_year_9999() {
    let mut builder = Calendar::builder(Week::every_day(&Day::whole()));
    builder.day(Date::MAX, &Day::off());
    let calendar = builder.build();
    let eve = date(9999, 12, 30).at(23, 0, 0, 0);
    assert_eq!(calendar.finish_after(eve, 3600), Some(Date::MAX.into()));
    for work in [3601, i64::MAX, i64::MIN, i64::MAX / 2] {
        assert_eq!(calendar.finish_after(eve, work), None);
        assert_eq!(calendar.start_after(eve, work), None);
    }
}

#[test]
fn a_night_shift_covers_both_ends_of_its_day() {
    let night = Day::new([(time(22, 0, 0, 0), time(6, 0, 0, 0))]);
    assert_eq!(night, day(0xc0_003f));
}
