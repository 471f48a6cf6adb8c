//! A duration with its costs.

use jiff::civil::DateTime;
use timecost_network::{CurvePoint, Number};

/// When a plan finishes, and what it costs.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Point {
    /// The project's duration. With dates, it is the working time up to the finish.
    pub duration: Number,
    /// The true finish, if the input has dates.
    pub finish_date: Option<DateTime>,
    /// The sum of the activities' costs.
    pub direct_cost: Number,
    /// The direct cost less the project's normal cost.
    pub extra_cost: Number,
    /// The penalties for milestones that finish late.
    pub late_cost: Number,
    /// Overhead, plus penalty, less bonus. It is 0 until a [`Goal`](crate::Goal) prices the point.
    pub indirect_cost: Number,
    /// No plan in whole steps that finishes as soon has less extra and late cost; `None` if no
    /// bound is known.
    pub extra_cost_bound: Option<Number>,
    /// The unit in which its plan saves time, unless any amount may be.
    pub step: Option<Number>,
    /// On a curve, the average cost of each unit of time saved since the point before.
    pub cost_slope: Number,
}

impl Point {
    /// A point of which nothing is proven.
    pub fn new(duration: Number, normal_cost: &Number, extra_cost: Number) -> Self {
        Self {
            duration,
            direct_cost: normal_cost + &extra_cost,
            extra_cost,
            ..Self::default()
        }
    }

    /// Says that no plan that finishes as soon is cheaper.
    #[must_use]
    pub fn proven(mut self) -> Self {
        self.extra_cost_bound = Some(self.extra_and_late_cost());
        self
    }

    /// Says that so much of what was counted as extra cost is late penalties.
    #[must_use]
    pub fn of_which_late(mut self, late_cost: &Number) -> Self {
        let more = late_cost - &self.late_cost;
        self.direct_cost -= &more;
        self.extra_cost -= &more;
        self.late_cost = late_cost.clone();
        self
    }

    /// What a curve makes least, a bound is of, and a budget pays for.
    pub fn extra_and_late_cost(&self) -> Number {
        &self.extra_cost + &self.late_cost
    }

    /// The most by which its extra and late cost can be above the least possible, if that is known.
    pub fn gap(&self) -> Option<Number> {
        Some(self.extra_and_late_cost() - self.extra_cost_bound.as_ref()?)
    }

    /// The direct, late and indirect cost together.
    pub fn total_cost(&self) -> Number {
        &self.direct_cost + &self.late_cost + &self.indirect_cost
    }

    /// What tells which of two plans finishes sooner. The duration alone may not: work on a
    /// Saturday adds nothing to it where the project's calendar has the day off.
    pub fn finish(&self) -> (&Number, Option<DateTime>) {
        (&self.duration, self.finish_date)
    }
}

impl From<&CurvePoint> for Point {
    fn from(point: &CurvePoint) -> Self {
        Self {
            duration: point.duration().clone(),
            direct_cost: point.direct_cost().clone(),
            extra_cost: point.extra_cost().clone(),
            extra_cost_bound: Some(point.extra_cost().clone()),
            cost_slope: point.cost_slope().clone(),
            ..Self::default()
        }
    }
}
