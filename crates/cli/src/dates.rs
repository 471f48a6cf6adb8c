//! The dates of plans and of the curve, and the warnings that go with them.

use crate::engine::Traced;
use crate::failure::Failure;
use crate::load::Loaded;
use crate::output;
use jiff::civil::DateTime;
use timecost_io::TimeUnit;
use timecost_network::{CurvePoint, Number, Schedule};
use timecost_schedules::{Dates, Note, Timeline};

/// The most breakpoints times activities for which each breakpoint is rescheduled.
const MOST_RESCHEDULED: usize = 4_000_000;
/// The most broken constraints that are each given a warning.
const MOST_BREACHES: usize = 10;

impl Loaded {
    /// Whether what is optimal on the working-time axis is truly so.
    pub(crate) fn is_exact(&self) -> bool {
        self.timeline.as_ref().is_none_or(Timeline::is_exact)
    }

    /// What the unit of time is called, in the plural.
    pub(crate) fn time_unit(&self) -> &'static str {
        match self.units.time().unwrap_or(TimeUnit::Days) {
            TimeUnit::Days if self.timeline.is_some() => "working days",
            unit => unit.name(),
        }
    }

    pub(crate) fn notes(&self) -> &[Note] {
        self.timeline.as_ref().map_or(&[], Timeline::notes)
    }

    /// The working time up to a finish.
    pub(crate) fn true_duration(&self, finish: DateTime) -> Number {
        let time = self
            .timeline
            .as_ref()
            .map(|timeline| timeline.time_at(finish));
        time.unwrap_or_default().max(Number::ZERO)
    }

    /// The true duration without crashing.
    pub(crate) fn normal_duration(&self) -> Result<Number, Failure> {
        let normal = Schedule::normal(&self.project);
        Ok(
            match self
                .timeline
                .as_ref()
                .filter(|timeline| !timeline.is_exact())
            {
                Some(timeline) => self.true_duration(timeline.finish(&self.project, &normal)?),
                None => normal.duration().clone(),
            },
        )
    }

    /// A schedule's true dates, if the input has any.
    pub(crate) fn dates(&self, schedule: &Schedule) -> Result<Option<Dates>, Failure> {
        let dates = self
            .timeline
            .as_ref()
            .map(|timeline| timeline.dates(&self.project, schedule));
        Ok(dates.transpose()?)
    }

    /// The finish of each breakpoint; empty if the input has no dates.
    pub(crate) fn finishes(&self, traced: &Traced<'_>) -> Result<Vec<Option<DateTime>>, Failure> {
        let (project, points) = (&self.project, traced.curve().points());
        let Some(timeline) = &self.timeline else {
            return Ok(Vec::new());
        };
        let every = (points.len() * project.activities().len()).div_ceil(MOST_RESCHEDULED);
        let finish = |(place, point): (usize, &CurvePoint)| {
            if self.schedule.is_some() && (place % every == 0 || place + 1 == points.len()) {
                return Ok(Some(
                    timeline.finish(project, &traced.schedule_by(point.duration())?)?,
                ));
            }
            Ok(timeline
                .finish_at(point.duration())
                .filter(|_| timeline.is_exact()))
        };
        points.iter().enumerate().map(finish).collect()
    }

    /// In one line: what was approximated or not modelled, and whether any dates differ from the file's.
    pub(crate) fn caveat(&self) -> Option<String> {
        let subjects = |approximation: bool| {
            let notes = self
                .notes()
                .iter()
                .filter(|note| note.kind().is_approximation() == approximation);
            let subjects: Vec<_> = notes.map(|note| note.kind().subject()).collect();
            (!subjects.is_empty()).then(|| subjects.join(", "))
        };
        let differing = self.schedule.as_ref()?.compare().differences().len();
        let parts = [
            subjects(true).map(|subjects| {
                format!("optimality is not proven, as these are approximated: {subjects}")
            }),
            subjects(false).map(|subjects| format!("not modelled, or not in full: {subjects}")),
            (differing > 0).then(|| {
                format!("activities whose dates differ from the stored ones: {differing}")
            }),
        ];
        let parts: Vec<_> = parts.into_iter().flatten().collect();
        (!parts.is_empty()).then(|| format!("{}; see `timecost check`", parts.join("; ")))
    }

    /// Shows the [caveat](Self::caveat), if there is one.
    pub(crate) fn warned(self) -> Self {
        if let Some(caveat) = self.caveat() {
            output::tell("warning", format_args!("{}: {caveat}", self.file));
        }
        self
    }
}

/// A line for each of the first constraints that a plan breaks.
pub(crate) fn breaches(dates: Option<&Dates>) -> Vec<String> {
    let all = dates.map_or(&[][..], Dates::breaches);
    let lines = all
        .iter()
        .take(MOST_BREACHES)
        .map(|breach| format!("the plan breaks a constraint: {breach}"));
    let rest = all.len().saturating_sub(MOST_BREACHES);
    lines
        .chain((rest > 0).then(|| format!("the plan breaks {rest} more; its JSON lists them all")))
        .collect()
}
