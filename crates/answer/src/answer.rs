//! All that a report shows.

use crate::{Curve, Plan, Point, Schedule, WorkingDays};

/// A curve, a plan on it, and the means to show the other plans.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Answer {
    /// The curve, with what changes along it.
    pub curve: Curve,
    /// The plan that was asked for.
    pub plan: Plan,
    /// The least total cost, whatever the deadline and the budget.
    pub least_total: Point,
    /// The schedule if nothing is shortened.
    pub baseline: Schedule,
    /// The plans that a reader may go to, the latest first, with the chosen one among them.
    ///
    /// It may be empty only if the curve has [turns](Curve::turns), the project has one time axis
    /// and no milestones, and any dates [follow](Schedule::follows) the working days. Every
    /// plan can then be worked out from those.
    pub stops: Vec<(Point, Schedule)>,
    /// The dates of the time axis; empty if the input has none.
    pub working_days: WorkingDays,
}

impl Answer {
    /// An answer without stops or working days.
    pub fn new(curve: Curve, plan: Plan, least_total: Point, baseline: Schedule) -> Self {
        Self {
            least_total: plan.goal.price(least_total),
            curve,
            plan,
            baseline,
            stops: Vec::new(),
            working_days: WorkingDays::default(),
        }
    }
}
