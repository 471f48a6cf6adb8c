//! Activities and their costs.

use crate::{DurationError, EventIndex, Link, Number, Project};
use std::fmt;
use std::ops::Range;

/// An activity's place in its project, counted from 0 in the order in which they were added.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ActivityIndex(pub(crate) u32);

impl ActivityIndex {
    /// The place as a number, for indexing a list with one entry per activity.
    pub fn get(self) -> usize {
        self.0 as usize
    }
}

/// What an activity costs at one duration. Between two points the cost is interpolated.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct CostPoint {
    pub(crate) duration: Number,
    pub(crate) cost: Number,
    pub(crate) ticks: i64,
}

impl CostPoint {
    /// The duration.
    pub fn duration(&self) -> &Number {
        &self.duration
    }

    /// The duration in [ticks](Project::ticks_per_unit).
    pub fn duration_ticks(&self) -> i64 {
        self.ticks
    }

    /// The activity's whole cost at this duration.
    pub fn cost(&self) -> &Number {
        &self.cost
    }

    /// The cost of each unit of time saved on the way to a shorter point.
    pub(crate) fn slope_to(&self, shorter: &Self) -> Number {
        (&shorter.cost - &self.cost) / (&self.duration - &shorter.duration)
    }
}

/// What a project stores of an activity, besides its texts and links.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Record {
    pub(crate) points: Range<u32>,
    /// The normal point. It is the first of `points` unless the activity is locked.
    pub(crate) normal: u32,
    pub(crate) earliest_start: i64,
    pub(crate) earliest_finish: i64,
    pub(crate) arrow: Option<(EventIndex, EventIndex)>,
}

/// One activity of a [`Project`].
#[derive(Clone, Copy)]
pub struct Activity<'a> {
    pub(crate) project: &'a Project,
    pub(crate) index: ActivityIndex,
}

impl<'a> Activity<'a> {
    fn record(self) -> &'a Record {
        &self.project.records[self.index.get()]
    }

    fn normal(self) -> &'a CostPoint {
        &self.project.points[self.record().normal as usize]
    }

    pub(crate) fn longest(self) -> &'a CostPoint {
        &self.project.points[self.record().points.start as usize]
    }

    pub(crate) fn shortest(self) -> &'a CostPoint {
        &self.project.points[self.record().points.end as usize - 1]
    }

    /// The activity's place in its project.
    pub fn index(self) -> ActivityIndex {
        self.index
    }

    /// The id, which no other activity of the project has.
    pub fn id(self) -> &'a str {
        self.project.ids.get(self.index.get())
    }

    /// The name; empty if it has none.
    pub fn name(self) -> &'a str {
        self.project.names.get(self.index.get())
    }

    /// The duration without any crashing. A lock does not change it.
    pub fn normal_duration(self) -> &'a Number {
        &self.normal().duration
    }

    /// The cost at the normal duration. A lock does not change it.
    pub fn normal_cost(self) -> &'a Number {
        &self.normal().cost
    }

    /// The shortest duration allowed.
    pub fn crash_duration(self) -> &'a Number {
        &self.shortest().duration
    }

    /// The cost at the crash duration.
    pub fn crash_cost(self) -> &'a Number {
        &self.shortest().cost
    }

    /// The durations allowed, from the longest to the shortest, with convex costs that never fall.
    /// An activity that is locked or cannot be crashed has one point.
    pub fn cost_points(self) -> &'a [CostPoint] {
        let points = &self.record().points;
        &self.project.points[points.start as usize..points.end as usize]
    }

    /// The cost per unit of time saved between each cost point and the next.
    pub fn cost_slopes(self) -> impl Iterator<Item = Number> + 'a {
        self.cost_points()
            .windows(2)
            .map(|pair| pair[0].slope_to(&pair[1]))
    }

    /// The cost at a duration.
    ///
    /// # Errors
    /// If the duration is outside the cost points.
    pub fn cost_at(self, duration: &Number) -> Result<Number, DurationError> {
        let points = self.cost_points();
        let next = points.partition_point(|point| point.duration > *duration);
        match (points[..next].last(), points.get(next)) {
            (_, Some(point)) if point.duration == *duration => Ok(point.cost.clone()),
            (Some(longer), Some(shorter)) => {
                Ok(&longer.cost + longer.slope_to(shorter) * (&longer.duration - duration))
            }
            _ => Err(DurationError::OutOfRange {
                id: self.id().to_owned(),
                duration: duration.clone(),
                shortest: self.shortest().duration.clone(),
                longest: self.longest().duration.clone(),
            }),
        }
    }

    /// Whether [`Project::lock`] has fixed the duration.
    pub fn is_locked(self) -> bool {
        self.record().normal != self.record().points.start
    }

    /// The time before which the activity cannot start; 0 unless one was given.
    pub fn earliest_start(self) -> Number {
        self.project.time(self.earliest_start_ticks())
    }

    /// The earliest start in [ticks](Project::ticks_per_unit).
    pub fn earliest_start_ticks(self) -> i64 {
        self.record().earliest_start
    }

    /// The time before which the activity cannot finish; 0 unless one was given.
    pub fn earliest_finish(self) -> Number {
        self.project.time(self.earliest_finish_ticks())
    }

    /// The earliest finish in [ticks](Project::ticks_per_unit).
    pub fn earliest_finish_ticks(self) -> i64 {
        self.record().earliest_finish
    }

    /// The events that the activity runs from and to, if it was given as an arrow.
    pub fn arrow(self) -> Option<(EventIndex, EventIndex)> {
        self.record().arrow
    }

    /// The links of which this activity is the successor.
    pub fn predecessors(self) -> &'a [Link] {
        self.project.links_into(self.index)
    }
}

impl fmt::Debug for Activity<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Activity")
            .field("id", &self.id())
            .field("cost_points", &self.cost_points())
            .finish_non_exhaustive()
    }
}
