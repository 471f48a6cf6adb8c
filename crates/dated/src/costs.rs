//! What one activity costs at each duration.

use crate::model::WorkCalendar;
use timecost_network::Number;

/// A duration, and what it costs above the normal cost.
#[derive(Debug, Clone)]
pub(crate) struct Point {
    /// As it was given, which `seconds` is only to the nearest second.
    pub(crate) days: Number,
    pub(crate) seconds: i64,
    pub(crate) extra: Number,
}

/// Convex costs that never fall, from the longest duration to the shortest.
#[derive(Debug, Clone)]
pub(crate) struct Costs {
    points: Vec<Point>,
}

/// The cost of each second saved between two points, given as seconds and cost.
pub(crate) fn slope(longer: (i64, &Number), shorter: (i64, &Number)) -> Number {
    (shorter.1 - longer.1) / Number::from(longer.0 - shorter.0)
}

impl Costs {
    /// Of a node that cannot be shortened.
    pub(crate) fn fixed(calendar: &WorkCalendar, seconds: i64) -> Self {
        let only = Point {
            days: calendar.days(seconds),
            seconds,
            extra: Number::ZERO,
        };
        Self { points: vec![only] }
    }

    /// From durations in days and extra costs. `None` unless the durations fall, from no more than
    /// `normal` seconds to no less than 0, and the costs are convex and never fall.
    pub(crate) fn new(
        calendar: &WorkCalendar,
        normal: i64,
        given: &[(Number, Number)],
    ) -> Option<Self> {
        let mut least_slope = Number::ZERO;
        for pair in given.windows(2) {
            let saved = Some(&pair[0].0 - &pair[1].0).filter(|saved| *saved > Number::ZERO)?;
            least_slope =
                Some((&pair[1].1 - &pair[0].1) / saved).filter(|it| *it >= least_slope)?;
        }
        let mut points: Vec<Point> = Vec::with_capacity(given.len());
        for (days, extra) in given {
            let seconds = Some(calendar.seconds(days)).filter(|it| (0..=normal).contains(it))?;
            if points.last().is_some_and(|last| last.seconds == seconds) {
                continue;
            }
            // Rounding to seconds can bend two equal slopes the wrong way.
            while let [.., first, second] = &points[..]
                && slope(first.pair(), second.pair()) > slope(second.pair(), (seconds, extra))
            {
                points.pop();
            }
            points.push(Point {
                days: days.clone(),
                seconds,
                extra: extra.clone(),
            });
        }
        (!points.is_empty()).then_some(Self { points })
    }

    pub(crate) fn points(&self) -> &[Point] {
        &self.points
    }

    pub(crate) fn longest(&self) -> i64 {
        self.points[0].seconds
    }

    pub(crate) fn shortest(&self) -> i64 {
        self.points[self.points.len() - 1].seconds
    }

    /// The first point that is no longer than a duration within the range.
    fn next_point(&self, seconds: i64) -> usize {
        self.points.partition_point(|point| point.seconds > seconds)
    }

    pub(crate) fn extra_at(&self, seconds: i64) -> Number {
        let next = self.next_point(seconds);
        let shorter = &self.points[next];
        if shorter.seconds == seconds {
            return shorter.extra.clone();
        }
        let longer = &self.points[next - 1];
        let rise = (&shorter.extra - &longer.extra) * Number::from(longer.seconds - seconds);
        &longer.extra + rise / Number::from(longer.seconds - shorter.seconds)
    }

    pub(crate) fn days_at(&self, calendar: &WorkCalendar, seconds: i64) -> Number {
        match &self.points[self.next_point(seconds)] {
            point if point.seconds == seconds => point.days.clone(),
            _ => calendar.days(seconds),
        }
    }
}

impl Point {
    fn pair(&self) -> (i64, &Number) {
        (self.seconds, &self.extra)
    }
}
