//! Calendar dates for a [`Report`](crate::Report).

use jiff::civil::{Date, DateTime};

/// The dates of a project whose unit of time is the working day.
///
/// The chosen plan is always shown with its true dates. At any other deadline, dates are read off
/// the working days, and are marked as approximate if the calendars are mixed or the true dates
/// differ from those so read.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Dates {
    pub(crate) working_days: Vec<Date>,
    pub(crate) project: (DateTime, DateTime),
    pub(crate) activities: Vec<(DateTime, DateTime)>,
    pub(crate) approximate: bool,
}

impl Dates {
    /// `working_days` has the date of each day of the time axis up to the normal duration: the
    /// first is the day from time 0 to 1, so a finish at time 1 has that date.
    ///
    /// `project` and `activities` are the true start and finish in [the chosen
    /// plan](crate::Report::plan), with one pair for each activity in the project's order.
    pub fn new(
        working_days: impl IntoIterator<Item = Date>,
        project: (DateTime, DateTime),
        activities: impl IntoIterator<Item = (DateTime, DateTime)>,
    ) -> Self {
        Self {
            working_days: working_days.into_iter().collect(),
            project,
            activities: activities.into_iter().collect(),
            approximate: false,
        }
    }

    /// Says whether some activities or lags follow a calendar other than that of the working days.
    #[must_use]
    pub fn mixed_calendars(self, mixed: bool) -> Self {
        Self {
            approximate: mixed,
            ..self
        }
    }
}
