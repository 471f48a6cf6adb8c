//! The unit in which time is saved.

use crate::costs::Costs;
use crate::model::WorkCalendar;
use timecost_network::Number;

pub(crate) const HOUR: i64 = 3600;
/// The crash data alone never calls for a step below a quarter of an hour, or this part of a day.
const MOST_STEPS_A_DAY: i64 = 32;

/// Each activity saves a whole multiple of this.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Step(Length);

#[derive(Debug, Clone, PartialEq, Eq)]
enum Length {
    Days(Number),
    Seconds(i64),
}

impl Step {
    /// So many days of each activity's own calendar.
    pub fn days(days: impl Into<Number>) -> Self {
        Self(Length::Days(days.into()))
    }

    /// So many seconds of work, whatever the length of the day.
    pub fn seconds(seconds: i64) -> Self {
        Self(Length::Seconds(seconds))
    }

    /// The step in days of a calendar.
    pub fn in_days(&self, calendar: &WorkCalendar) -> Number {
        match &self.0 {
            Length::Days(days) => days.clone(),
            Length::Seconds(seconds) => calendar.days(*seconds),
        }
    }

    /// Its seconds on a calendar, if they are whole and more than none. A step beyond every
    /// duration allows no saving, so it is cut down to one with which nothing overflows.
    pub(crate) fn on(&self, calendar: &WorkCalendar) -> Option<i64> {
        let seconds = match &self.0 {
            Length::Days(days) => days * Number::from(calendar.day),
            Length::Seconds(seconds) => Number::from(*seconds),
        };
        let is_usable = seconds.is_whole() && seconds > Number::ZERO;
        is_usable.then(|| seconds.to_i64().unwrap_or(i64::MAX).min(1 << 40))
    }

    /// The coarsest step that reaches every cost point: a day, a part of a day or a part of an
    /// hour. If that would be very fine, an hour, which leaves odd minutes unused.
    pub(crate) fn suited_to<'a>(
        crashable: impl Iterator<Item = (&'a Costs, &'a WorkCalendar)> + Clone,
    ) -> Self {
        let (mut parts, mut seconds) = (1, HOUR);
        for (costs, calendar) in crashable.clone() {
            let savings = (costs.points().iter()).map(|point| costs.longest() - point.seconds);
            let common = savings.fold(0, divisor);
            let own = (calendar.day / divisor(calendar.day, common)).min(MOST_STEPS_A_DAY + 1);
            parts = (parts / divisor(parts, own) * own).min(MOST_STEPS_A_DAY + 1);
            seconds = divisor(seconds, common);
        }
        let mut days = crashable.map(|(_, calendar)| calendar.day);
        if parts <= MOST_STEPS_A_DAY && days.all(|day| day % parts == 0) {
            Self::days(Number::ONE / Number::from(parts))
        } else {
            Self::seconds(if seconds >= HOUR / 4 { seconds } else { HOUR })
        }
    }
}

/// The greatest common divisor.
pub(crate) fn divisor(mut left: i64, mut right: i64) -> i64 {
    while right != 0 {
        (left, right) = (right, left % right);
    }
    left
}
