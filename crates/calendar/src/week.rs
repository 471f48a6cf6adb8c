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
    time.duration_since(Time::midnight()).as_secs()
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
    /// From Monday.
    days: Arc<[Day; 7]>,
}

fn place(weekday: Weekday) -> usize {
    weekday.to_monday_zero_offset() as usize
}

impl Week {
    /// Seven days with the same hours.
    pub fn every_day(day: &Day) -> Self {
        Self {
            days: Arc::new(std::array::from_fn(|_| day.clone())),
        }
    }

    /// The same week with other hours on one day.
    #[must_use]
    pub fn with(mut self, weekday: Weekday, day: Day) -> Self {
        Arc::make_mut(&mut self.days)[place(weekday)] = day;
        self
    }

    /// The hours of one day.
    pub fn day(&self, weekday: Weekday) -> &Day {
        &self.days[place(weekday)]
    }

    /// The hours of the day that is so many days after a Monday.
    pub(crate) fn nth(&self, day: i64) -> &Day {
        &self.days[day.rem_euclid(7) as usize]
    }

    /// The work in so many days, the first of them `first` days after a Monday.
    pub(crate) fn work(&self, first: i64, days: i64) -> i64 {
        let part: i64 = (0..days % 7).map(|day| self.nth(first + day).work()).sum();
        match days / 7 {
            0 => part,
            weeks => part + weeks * self.days.iter().map(Day::work).sum::<i64>(),
        }
    }

    pub(crate) fn combine(&self, other: &Self, join: fn(&Day, &Day) -> Day) -> Self {
        if self == other {
            return self.clone();
        }
        let day = |place: usize| join(&self.days[place], &other.days[place]);
        Self {
            days: Arc::new(std::array::from_fn(day)),
        }
    }
}
