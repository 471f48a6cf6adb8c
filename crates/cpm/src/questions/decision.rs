//! Chooses a duration on a curve.

use crate::{Error, Goal};
use std::ops::RangeInclusive;
use timecost_network::{Curve, Number, Project};

/// A duration, with its costs and the alternatives next to it.
///
/// Like the curve's, its direct and extra costs include the milestones' late penalties. The plan's
/// [`Schedule`](timecost_network::Schedule) tells them apart.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Decision {
    duration: Number,
    direct_cost: Number,
    extra_cost: Number,
    indirect_cost: Number,
    ties: Vec<RangeInclusive<Number>>,
    next: Option<Box<Decision>>,
}

impl Decision {
    /// The project's duration.
    pub fn duration(&self) -> &Number {
        &self.duration
    }

    /// The sum of the activities' costs.
    pub fn direct_cost(&self) -> &Number {
        &self.direct_cost
    }

    /// The direct cost less the project's normal cost.
    pub fn extra_cost(&self) -> &Number {
        &self.extra_cost
    }

    /// Overhead, plus penalty, less bonus.
    pub fn indirect_cost(&self) -> &Number {
        &self.indirect_cost
    }

    /// The direct and the indirect cost together.
    pub fn total_cost(&self) -> Number {
        &self.direct_cost + &self.indirect_cost
    }

    /// All the durations of least total cost, as ranges from the longest down; the first ends at
    /// the duration chosen. Empty if no other duration ties, or a budget decided.
    pub fn ties(&self) -> &[RangeInclusive<Number>] {
        &self.ties
    }

    /// The costs of finishing one unit of time sooner, or at the shortest duration if that is
    /// nearer. `None` at the shortest duration. It has no ties or next of its own.
    pub fn next(&self) -> Option<&Decision> {
        self.next.as_deref()
    }
}

impl Goal {
    /// The duration that best meets this goal on the project's curve, from whichever solver.
    ///
    /// # Errors
    /// If the goal is not valid or cannot be met.
    pub fn decide(&self, project: &Project, curve: &Curve) -> Result<Decision, Error> {
        let shortest = curve.shortest_duration();
        let longest = self.longest(project, curve.normal_duration(), shortest)?;
        let mut decision = match &self.budget {
            Some(budget) => {
                let step = self
                    .time_step
                    .clone()
                    .unwrap_or_else(|| project.time_step());
                self.costs_at(curve, self.affordable(curve, budget, &step, longest)?)
            }
            None => self.cheapest(curve, longest),
        };
        if decision.duration > *shortest {
            let sooner = (&decision.duration - Number::ONE).max(shortest.clone());
            decision.next = Some(Box::new(self.costs_at(curve, sooner)));
        }
        Ok(decision)
    }

    /// `duration` lies on the curve.
    fn costs_at(&self, curve: &Curve, duration: Number) -> Decision {
        Decision {
            direct_cost: curve.direct_cost_at(&duration).unwrap_or_default(),
            extra_cost: curve.extra_cost_at(&duration).unwrap_or_default(),
            indirect_cost: self.indirect_cost(&duration),
            duration,
            ties: Vec::new(),
            next: None,
        }
    }

    /// The shortest duration that a budget pays for, rounded up to a multiple of `step`.
    fn affordable(
        &self,
        curve: &Curve,
        budget: &Number,
        step: &Number,
        longest: Number,
    ) -> Result<Number, Error> {
        // A rounded curve must not refuse a budget that is exactly the true cost.
        let most = budget + budget * curve.relative_error();
        let needed = self.costs_at(curve, longest.clone()).extra_cost;
        if needed > most {
            return Err(Error::OverBudget {
                budget: budget.clone(),
                duration: longest,
                needed,
            });
        }
        let Some(beyond) = curve
            .points()
            .iter()
            .find(|point| *point.extra_cost() > most)
        else {
            return Ok(curve.shortest_duration().clone());
        };
        let spending = |amount: &Number| {
            beyond.duration() + (beyond.extra_cost() - amount) / beyond.cost_slope()
        };
        let duration = if step.is_zero() {
            spending(budget)
        } else {
            (spending(&most) / step).ceil() * step
        };
        Ok(duration.min(longest))
    }

    /// The total cost is linear between the breakpoints and the due time, but need not be convex,
    /// so all of those are compared.
    fn cheapest(&self, curve: &Curve, longest: Number) -> Decision {
        let breakpoints = curve.points().iter().map(|point| point.duration());
        let mut durations: Vec<&Number> = (breakpoints.chain(&self.due).chain([&longest]))
            .filter(|&duration| curve.shortest_duration() <= duration && *duration <= longest)
            .collect();
        durations.sort_by(|left, right| right.cmp(left));
        durations.dedup();
        // Each total, and the extra cost in it.
        let totals: Vec<(Number, Number)> = (durations.iter())
            .map(|duration| {
                let extra = curve.extra_cost_at(duration).unwrap_or_default();
                (&extra + self.indirect_cost(duration), extra)
            })
            .collect();
        let (least, extra_at_least) = totals.iter().min().cloned().unwrap_or_default();
        let mut ties: Vec<RangeInclusive<Number>> = Vec::new();
        let mut running = false;
        for (&duration, (total, extra)) in durations.iter().zip(&totals) {
            // Two durations share the rounding of all that is spent before them, so only what is
            // spent between them is in doubt. Otherwise any two that are close enough would tie.
            let doubt = (extra - &extra_at_least).abs() * curve.relative_error();
            let tied = total - doubt <= least;
            if tied {
                let end = ties
                    .pop_if(|_| running)
                    .map_or_else(|| duration.clone(), |range| range.into_inner().1);
                ties.push(duration.clone()..=end);
            }
            running = tied;
        }
        let chosen = ties
            .first()
            .map_or(longest.clone(), |range| range.end().clone());
        if matches!(&ties[..], [only] if only.start() == only.end()) {
            ties.clear();
        }
        Decision {
            ties,
            ..self.costs_at(curve, chosen)
        }
    }
}
