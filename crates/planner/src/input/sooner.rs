//! Today's finish, and a deadline that is counted back from it.

use super::Reading;
use super::amount::amount;
use super::values::{Time, split_unit};
use crate::Error;
use jiff::civil::DateTime;
use jiff::{SignedDuration, Span};
use timecost_answer::Point;
use timecost_io::TimeUnit;
use timecost_network::{Number, Schedule};
use timecost_schedules::Timeline;
use timecost_words::word;

const OPTION: &str = "--sooner";

impl Reading {
    /// When the project finishes as its file has it, without locks, milestones or cheaper options.
    pub(crate) fn today(&self) -> Point {
        let (duration, finish) = match (&self.schedule, &self.timeline) {
            (Some(file), Some(timeline)) => {
                let duration = timeline.time_at(file.finish()).max(Number::ZERO);
                (duration, Some(file.finish()))
            }
            (_, timeline) => {
                let normal = Schedule::normal(&self.project);
                let finish =
                    (timeline.as_ref()).and_then(|dates| dates.finish(&self.project, &normal).ok());
                (normal.duration().clone(), finish)
            }
        };
        let mut point = Point::new(duration, self.project.normal_cost(), Number::ZERO);
        point.finish_date = finish;
        point
    }

    /// The time that is so much before today's finish. Where there are dates, weeks, months and
    /// years are those of the wall calendar, and shorter units are working time.
    pub(crate) fn sooner(&self, today: &Point, text: &str) -> Result<Time, Error> {
        let (figure, unit) = split_unit(text.trim());
        let unit = unit
            .filter(|unit| matches!(unit, TimeUnit::Weeks | TimeUnit::Months | TimeUnit::Years));
        let too_far = || Error::invalid(OPTION, text, word("it reaches back past the first date"));
        let (Some(unit), Some(finish), Some(timeline)) = (unit, today.finish_date, &self.timeline)
        else {
            let elapsed = &today.duration - self.duration(OPTION, text)?;
            let has_no_date = |timeline: &Timeline| timeline.start_at(&elapsed).is_none();
            if self.timeline.as_ref().is_some_and(has_no_date) {
                return Err(too_far());
            }
            let date = None;
            return Ok(Time { elapsed, date });
        };
        let count = amount(figure).map_err(|cause| Error::invalid(OPTION, text, cause))?;
        let date = before(finish, count, unit).ok_or_else(too_far)?;
        Ok(Time {
            elapsed: timeline.time_at(date),
            date: Some(date),
        })
    }
}

/// A part of a month is that part of 30 days.
fn before(finish: DateTime, count: Number, unit: TimeUnit) -> Option<DateTime> {
    let (months, days) = match unit {
        TimeUnit::Weeks => (Number::ZERO, count * Number::from(7)),
        TimeUnit::Years => (count * Number::from(12), Number::ZERO),
        _ => (count, Number::ZERO),
    };
    let days = days + (&months - months.floor()) * Number::from(30);
    let seconds = (days * Number::from(24 * 3600)).ceil().to_i64()?;
    let months = Span::new().try_months(months.floor().to_i64()?).ok()?;
    let date = finish.checked_sub(months).ok()?;
    date.checked_sub(SignedDuration::from_secs(seconds)).ok()
}
