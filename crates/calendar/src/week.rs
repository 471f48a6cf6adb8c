//! The hours of one day and of one week.

use jiff::civil::{Time, Weekday};
use std::sync::Arc;

/// The seconds from one midnight to the next.
pub(crate) const DAY: i64 = 86_400;

/// The working hours of one day.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Day {
    /// Seconds since midnight, in order, with a break between any two.
    shifts: Arc<[(i64, i64)]>,
}

pub(crate) fn since_midnight(time: Time) -> i64 {
    i64::from(time.hour()) * 3600 + i64::from(time.minute()) * 60 + i64::from(time.second())
}

impl Day {
    /// A day of these shifts, each from one time to another. They may overlap and come in any order.
    ///
    /// A shift that ends at 00:00 runs to midnight. One that otherwise ends before it starts covers
    /// the evening and the early hours of this same day.
    pub fn new(shifts: impl IntoIterator<Item = (Time, Time)>) -> Self {
        let parts = shifts.into_iter().flat_map(|(from, to)| {
            let (from, to) = (since_midnight(from), since_midnight(to));
            if to == 0 || to < from {
                [(from, DAY), (0, to)]
            } else {
                [(from, to), (0, 0)]
            }
        });
        Self::merged(parts.collect())
    }

    /// A day without work.
    pub fn off() -> Self {
        Self::new([])
    }

    /// A day of 24 working hours.
    pub fn whole() -> Self {
        Self::merged(vec![(0, DAY)])
    }

    /// The seconds of work in it.
    pub fn work(&self) -> i64 {
        self.work_until(DAY)
    }

    fn merged(mut parts: Vec<(i64, i64)>) -> Self {
        parts.retain(|(from, to)| from < to);
        parts.sort_unstable();
        parts.dedup_by(|next, kept| {
            let touches = next.0 <= kept.1;
            if touches {
                kept.1 = kept.1.max(next.1);
            }
            touches
        });
        Self {
            shifts: parts.into(),
        }
    }

    fn breaks(&self) -> Self {
        let ends = [0]
            .into_iter()
            .chain(self.shifts.iter().map(|shift| shift.1));
        let starts = self.shifts.iter().map(|shift| shift.0).chain([DAY]);
        Self::merged(ends.zip(starts).collect())
    }

    pub(crate) fn union(&self, other: &Self) -> Self {
        if self == other {
            return self.clone();
        }
        Self::merged([&*self.shifts, &*other.shifts].concat())
    }

    pub(crate) fn intersection(&self, other: &Self) -> Self {
        if self == other {
            return self.clone();
        }
        self.breaks().union(&other.breaks()).breaks()
    }

    pub(crate) fn work_until(&self, second: i64) -> i64 {
        let done = |&(from, to): &(i64, i64)| second.clamp(from, to) - from;
        self.shifts.iter().map(done).sum()
    }

    /// When the working second with so many before it begins.
    pub(crate) fn second_after(&self, mut work: i64) -> Option<i64> {
        for &(from, to) in self.shifts.iter() {
            if work < to - from {
                return Some(from + work);
            }
            work -= to - from;
        }
        None
    }
}

/// The working hours of each day of the week.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Week {
    days: Arc<Days>,
}

#[derive(Debug, PartialEq, Eq)]
struct Days {
    /// From Monday.
    hours: [Day; 7],
    /// The work before each day, and last that of the whole week.
    work_before: [i64; 8],
}

fn place(weekday: Weekday) -> usize {
    weekday.to_monday_zero_offset() as usize
}

impl Week {
    fn of(hours: [Day; 7]) -> Self {
        let mut work_before = [0; 8];
        for (place, day) in hours.iter().enumerate() {
            work_before[place + 1] = work_before[place] + day.work();
        }
        Self {
            days: Arc::new(Days { hours, work_before }),
        }
    }

    /// Seven days with the same hours.
    pub fn every_day(day: &Day) -> Self {
        Self::of(std::array::from_fn(|_| day.clone()))
    }

    /// The same week with other hours on one day.
    #[must_use]
    pub fn with(self, weekday: Weekday, day: Day) -> Self {
        let mut hours = self.days.hours.clone();
        hours[place(weekday)] = day;
        Self::of(hours)
    }

    /// The hours of one day.
    pub fn day(&self, weekday: Weekday) -> &Day {
        &self.days.hours[place(weekday)]
    }

    /// The hours of the day that is so many days after a Monday.
    pub(crate) fn nth(&self, day: i64) -> &Day {
        &self.days.hours[day.rem_euclid(7) as usize]
    }

    /// The work from a Monday's beginning to that of the day so many days after it.
    pub(crate) fn work_before(&self, day: i64) -> i64 {
        let before = &self.days.work_before;
        day.div_euclid(7) * before[7] + before[day.rem_euclid(7) as usize]
    }

    /// When the working second begins that has so many between a Monday's beginning and itself:
    /// the days after that Monday, and the second of the day. `None` if the week has no work.
    pub(crate) fn second_after(&self, work: i64) -> Option<(i64, i64)> {
        let before = &self.days.work_before;
        let weeks = work.checked_div_euclid(before[7])?;
        let left = work - weeks * before[7];
        let day = before[1..7].iter().filter(|&&done| done <= left).count();
        let second = self.days.hours[day].second_after(left - before[day])?;
        Some((weeks.checked_mul(7)?.checked_add(day as i64)?, second))
    }

    pub(crate) fn combine(&self, other: &Self, join: fn(&Day, &Day) -> Day) -> Self {
        if self == other {
            return self.clone();
        }
        let day = |place: usize| join(&self.days.hours[place], &other.days.hours[place]);
        Self::of(std::array::from_fn(day))
    }
}
