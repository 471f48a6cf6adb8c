//! Calendar dates for the time axis and for the chosen plan.

use jiff::ToSpan;
use jiff::civil::{Date, DateTime};
use timecost_network::{ActivityIndex, Number, Project, Schedule, Timing};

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

/// The first and last day of some work. Work that ends at midnight ends on the day before.
pub(crate) fn days((start, finish): (DateTime, DateTime)) -> [Date; 2] {
    let last = finish.saturating_sub(1.nanosecond()).max(start);
    [start.date(), last.date()]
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

    /// The day in which the work after a time lies.
    pub(crate) fn starting(&self, time: &Number) -> Option<Date> {
        let day = usize::try_from(time.floor().to_i64()?).ok()?;
        self.working_days.get(day).copied()
    }

    /// The day in which the work before a time lies.
    pub(crate) fn finishing(&self, time: &Number) -> Option<Date> {
        self.starting(&(time.ceil() - Number::ONE).max(Number::ZERO))
    }

    /// The day on which the chosen plan truly finishes.
    pub(crate) fn finish(&self) -> Date {
        days(self.project)[1]
    }

    /// Whether this is a milestone that begins a day's work, and does not end the day before.
    pub(crate) fn opens_day(&self, activity: ActivityIndex, timing: Timing<'_>) -> bool {
        timing.duration().is_zero()
            && self.finishing(&timing.start()) != Some(self.of(activity).0.date())
    }

    pub(crate) fn of(&self, activity: ActivityIndex) -> (DateTime, DateTime) {
        self.activities[activity.get()]
    }

    /// Whether the working days give the plan's true dates. A milestone between two days may
    /// have the date of either.
    pub(crate) fn agree_with(&self, project: &Project, schedule: &Schedule) -> bool {
        let agrees = |timing: Timing<'_>, [start, finish]: [Date; 2]| {
            let read = [
                self.starting(&timing.start()),
                self.finishing(&timing.finish()),
            ];
            if timing.duration().is_zero() {
                read.contains(&Some(finish))
            } else {
                read == [Some(start), Some(finish)]
            }
        };
        self.finishing(schedule.duration()) == Some(self.finish())
            && (project.activities().zip(&self.activities))
                .all(|(activity, &dates)| agrees(schedule.timing(activity.index()), days(dates)))
    }
}
