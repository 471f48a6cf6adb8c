//! The cheapest plan for every date.

use crate::plan::Plan;
use jiff::civil::DateTime;
use timecost_network::Number;

/// Every efficient plan. Nothing lies between two of them, and the curve need not be convex: a day
/// saved before a holiday is worth several.
#[derive(Debug, Clone)]
pub struct Curve {
    /// Never empty.
    pub(crate) plans: Vec<Plan>,
    pub(crate) is_proven: bool,
    pub(crate) verified_flows: usize,
}

impl Curve {
    /// From the cheapest plan that keeps the milestones to the fastest. Each finishes sooner than
    /// the one before, and costs more unless it uses shortening that is free.
    pub fn plans(&self) -> &[Plan] {
        &self.plans
    }

    /// The cheapest plan that finishes by a deadline.
    pub fn by(&self, deadline: DateTime) -> Option<&Plan> {
        self.plans
            .get(self.plans.partition_point(|plan| plan.finish() > deadline))
    }

    /// The soonest plan whose [cost](Plan::cost) is within a budget.
    pub fn within(&self, budget: &Number) -> Option<&Plan> {
        self.plans.iter().rfind(|plan| plan.cost() <= *budget)
    }

    /// The plan with the least total, such as its cost and the overhead up to its finish. Of equals
    /// it is the longest.
    pub fn least_by(&self, total: impl Fn(&Plan) -> Number) -> &Plan {
        let least = self.plans.iter().min_by_key(|plan| total(plan));
        least.expect("a curve has a plan")
    }

    /// Whether every deadline's answer is proven: each plan is the cheapest, none is left out, and
    /// none is faster than the last. Only then is what is read off for a budget or overhead proven.
    ///
    /// This holds for the first plan's step. Of the plans in a finer one, only the fastest is here.
    pub fn is_proven(&self) -> bool {
        self.is_proven
    }

    /// How many flows were [checked](crate::Solver::verify_flows).
    pub fn verified_flows(&self) -> usize {
        self.verified_flows
    }

    /// Adds a plan that was found for one date, which may be cheaper than the curve's where the
    /// step is not exact. Plans go that are dearer and no sooner, or as dear and at the same date.
    pub fn insert(&mut self, plan: Plan) {
        self.plans
            .retain(|own| match own.finish().cmp(&plan.finish()) {
                std::cmp::Ordering::Less => true,
                std::cmp::Ordering::Equal => false,
                std::cmp::Ordering::Greater => own.cost() <= plan.cost(),
            });
        let place = self
            .plans
            .partition_point(|own| own.finish() > plan.finish());
        self.plans.insert(place, plan);
    }
}
