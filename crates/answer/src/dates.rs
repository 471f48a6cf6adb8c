//! The calendar dates of a schedule, and of the time axis.

use jiff::ToSpan;
use jiff::civil::{Date, DateTime};
use timecost_network::Number;

/// When some work starts and finishes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Period {
    /// The first moment of work.
    pub start: DateTime,
    /// The moment at which it is done.
    pub finish: DateTime,
}

impl Period {
    /// Its first and last day. Work that ends at midnight ends on the day before.
    pub fn days(self) -> [Date; 2] {
        let last = self.finish.saturating_sub(1.nanosecond()).max(self.start);
        [self.start.date(), last.date()]
    }
}

/// How far an activity has got.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// All of it remains.
    #[default]
    NotStarted,
    /// Its start is an actual date, and its duration is what remains.
    InProgress,
    /// Both its dates are actual, and its duration is 0.
    Finished,
}

/// The true dates of a schedule.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Dates {
    /// From the first start to the last finish.
    pub project: Period,
    /// Each activity's early or actual dates, in the project's order.
    pub activities: Vec<(Period, Status)>,
    /// The latest dates that the schedule does not keep.
    pub broken_constraints: Vec<BrokenConstraint>,
}

impl Dates {
    /// Dates that break no constraint.
    pub fn new(project: Period, activities: Vec<(Period, Status)>) -> Self {
        Self {
            project,
            activities,
            broken_constraints: Vec::new(),
        }
    }
}

/// A latest date that a schedule does not keep.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct BrokenConstraint {
    /// The activity or summary, unless the constraint is the whole project's.
    pub id: Option<String>,
    /// Whether the constraint is on a finish, not a start.
    pub is_finish: bool,
    /// The constraint's date.
    pub latest_date: DateTime,
    /// The later date that links and durations lead to.
    pub date: DateTime,
}

/// The first and last day of each unit of the time axis, from the work up to time 1 onwards.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct WorkingDays(pub Vec<[Date; 2]>);

impl WorkingDays {
    /// The day in which the work after a time lies, if that can be told.
    pub fn starting(&self, time: &Number) -> Option<Date> {
        let [first, last] = self.unit(&time.floor())?;
        (time.is_whole() || first == last).then_some(first)
    }

    /// The day in which the work before a time lies, if that can be told.
    pub fn finishing(&self, time: &Number) -> Option<Date> {
        if *time <= Number::ZERO {
            return self.starting(&Number::ZERO);
        }
        let [first, last] = self.unit(&(time.ceil() - Number::ONE))?;
        (time.is_whole() || first == last).then_some(last)
    }

    fn unit(&self, start: &Number) -> Option<[Date; 2]> {
        self.0.get(usize::try_from(start.to_i64()?).ok()?).copied()
    }
}
