//! Dates by which activities must start or finish.

use crate::model::{LatestKind, WorkCalendar};
use crate::pass::Placed;
use jiff::civil::DateTime;
use timecost_network::Number;

/// A date by which an activity must start or finish, or else pay for each day that it is late.
///
/// It is judged by the date that links and durations lead to, even where a constraint that
/// overrules links shows the activity earlier.
#[derive(Debug, Clone, PartialEq, Eq)]
#[must_use]
pub struct Milestone {
    pub(crate) activity: usize,
    pub(crate) is_finish: bool,
    pub(crate) date: DateTime,
    pub(crate) penalty: Option<Number>,
}

impl Milestone {
    /// The activity must finish by this moment.
    pub fn finish(activity: usize, date: DateTime) -> Self {
        Self {
            activity,
            is_finish: true,
            date,
            penalty: None,
        }
    }

    /// The activity must start by this moment.
    pub fn start(activity: usize, date: DateTime) -> Self {
        Self {
            is_finish: false,
            ..Self::finish(activity, date)
        }
    }

    /// It may be late after all, at this cost for each working day of its own calendar.
    pub fn penalty(self, per_day: impl Into<Number>) -> Self {
        Self {
            penalty: Some(per_day.into()),
            ..self
        }
    }
}

/// A milestone or latest date, on one end of a node.
#[derive(Debug, Clone)]
pub(crate) struct Due {
    pub(crate) node: usize,
    pub(crate) is_finish: bool,
    pub(crate) date: DateTime,
    /// The last moment that keeps it. For a model's own date, work must resume before it is broken.
    pub(crate) limit: DateTime,
    pub(crate) penalty: Option<Number>,
    /// When that end truly happened, if it has.
    pub(crate) actual: Option<DateTime>,
    /// The node whose id names it.
    pub(crate) owner: usize,
    /// Set if it is one of the model's own dates.
    pub(crate) kind: Option<LatestKind>,
}

impl Due {
    pub(crate) fn reached(&self, placed: &[Placed]) -> DateTime {
        (self.actual).unwrap_or(placed[self.node].wanted.end(self.is_finish))
    }

    /// The seconds of work by which a moment is late.
    pub(crate) fn lateness(&self, calendar: &WorkCalendar, reached: DateTime) -> i64 {
        calendar.hours.work_between(self.date, reached).max(0)
    }

    /// Whether it has yet to happen, and being late is not free.
    pub(crate) fn can_bind(&self) -> bool {
        self.actual.is_none() && !self.penalty.as_ref().is_some_and(Number::is_zero)
    }

    pub(crate) fn is_broken_at(&self, reached: DateTime) -> bool {
        self.penalty.is_none() && reached > self.limit
    }
}
