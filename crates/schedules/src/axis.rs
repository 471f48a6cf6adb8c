//! One working-time axis: days of work on one calendar since an origin.

use crate::Span;
use jiff::civil::DateTime;
use timecost_dated::model::WorkCalendar;
use timecost_network::Number;

#[derive(Debug, Clone)]
pub(crate) struct Axis {
    pub(crate) calendar: WorkCalendar,
    pub(crate) origin: DateTime,
}

impl Axis {
    pub(crate) fn time(&self, date: DateTime) -> Number {
        self.calendar
            .days(self.calendar.hours.work_between(self.origin, date))
    }

    pub(crate) fn start(&self, time: &Number) -> Option<DateTime> {
        self.calendar
            .hours
            .start_after(self.origin, self.calendar.seconds(time))
    }

    pub(crate) fn finish(&self, time: &Number) -> Option<DateTime> {
        match self.calendar.seconds(time) {
            0 => self.start(time),
            work => self.calendar.hours.finish_after(self.origin, work),
        }
    }

    /// What takes no time stays with the work before it.
    pub(crate) fn span(&self, start: &Number, finish: &Number) -> Option<Span> {
        let finish = self.finish(finish)?;
        Some(Span {
            start: self.start(start)?.min(finish),
            finish,
        })
    }
}
