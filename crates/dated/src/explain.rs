//! Why a plan shortens an activity, or does not.

use crate::milestone::Due;
use crate::pass::Placed;
use crate::{Error, Plan, Problem};
use jiff::civil::DateTime;
use timecost_network::Number;

/// The facts about one activity in one plan.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Explanation {
    /// The short answer.
    pub reason: Reason,
    /// Its total float in the plan, in days of its own calendar.
    pub total_float: Number,
    /// The plan's step, in those days.
    pub step: Number,
    /// What would follow if it alone were one step shorter, unless it cannot be.
    pub shorter: Option<WhatIf>,
    /// What would follow if it alone were one step longer, unless it is not shortened.
    pub longer: Option<WhatIf>,
}

/// Why an activity has the duration that it has.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reason {
    /// It is finished.
    Finished,
    /// It has no shorter duration to choose.
    CannotBeShortened,
    /// It is locked at a duration below its normal one.
    Locked,
    /// All that it can save is less than one step.
    LessThanAStep,
    /// It is shortened, and can be shortened no further.
    ShortenedFully,
    /// It is shortened, and could be shortened further.
    Shortened,
    /// It is not shortened, since it has at least a step of float.
    HasFloat,
    /// It is not shortened, and that alone would bring neither the finish nor a late milestone
    /// forward: another path, a constraint or a day off takes the time up.
    NoGain,
    /// Shortening it would save time, but the plan gets what it needs for no more elsewhere.
    NotNeeded,
}

/// What one step more or less of one activity does, all else staying as it is.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct WhatIf {
    /// What it adds to the extra cost; below 0 for a step given back.
    pub extra_cost: Number,
    /// What it adds to the late cost.
    pub late_cost: Number,
    /// The project's finish.
    pub finish: DateTime,
    /// The id and date of the first milestone that is then broken.
    pub breaks: Option<(String, DateTime)>,
}

impl Problem {
    /// The facts that tell why one of this problem's plans gives an activity its duration.
    ///
    /// # Errors
    /// If there is no such activity.
    ///
    /// # Panics
    /// If the plan was made for another network.
    pub fn explain(&self, plan: &Plan, activity: usize) -> Result<Explanation, Error> {
        let index = self.node(activity)?;
        let (node, costs) = (&self.network.model.nodes[index], &self.costs[index]);
        let total_float = self.dates(plan).node(index).total_float.clone();
        let calendar = self.calendar_of(index);
        let (step, seconds) = (plan.step().in_days(calendar), plan.seconds(index));
        let what_if = |direction: i64| {
            let other = seconds + direction * plan.step().on(calendar)?;
            (costs.shortest()..=costs.longest())
                .contains(&other)
                .then_some(())?;
            let placed = plan.placed(Some((index, other))).ok()?;
            let extra_cost = costs.extra_at(other) - costs.extra_at(seconds);
            Some(self.what_if(plan, &placed, extra_cost))
        };
        let (shorter, longer) = (what_if(-1), what_if(1));
        let gains = |it: &WhatIf| it.finish < plan.finish() || it.late_cost.is_negative();
        let reason = match &shorter {
            _ if node.actual_finish.is_some() => Reason::Finished,
            None if seconds < costs.longest() => Reason::ShortenedFully,
            Some(_) if seconds < costs.longest() => Reason::Shortened,
            None if costs.points().len() > 1 => Reason::LessThanAStep,
            None if seconds < node.duration => Reason::Locked,
            None => Reason::CannotBeShortened,
            Some(shorter) if gains(shorter) => Reason::NotNeeded,
            Some(_) if total_float >= step => Reason::HasFloat,
            Some(_) => Reason::NoGain,
        };
        Ok(Explanation {
            reason,
            total_float,
            step,
            shorter,
            longer,
        })
    }

    fn what_if(&self, plan: &Plan, placed: &[Placed], extra_cost: Number) -> WhatIf {
        let late = |due: &Due| self.late_cost(due, due.reached(placed));
        let named = |due: &Due| (self.network.model.nodes[due.owner].id.clone(), due.date);
        WhatIf {
            extra_cost,
            late_cost: self.dues.iter().map(late).sum::<Number>() - plan.late_cost(),
            finish: self.network.finish(placed),
            breaks: self.broken(placed).map(named),
        }
    }
}
