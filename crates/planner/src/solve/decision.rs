//! Chooses among the plans of a stepwise curve.

use timecost_answer::{Goal, Point};
use timecost_network::Number;

/// The place of the best of some priced plans, which go from the latest to the soonest, and the
/// durations that tie for the least total cost. `None` if the budget pays for none of them.
pub(super) fn choose(goal: &Goal, points: &[Point]) -> Option<(usize, Vec<Number>)> {
    if let Some(budget) = &goal.budget {
        let place = (points.iter()).rposition(|point| point.extra_and_late_cost() <= *budget)?;
        return Some((place, Vec::new()));
    }
    let least = points.iter().map(Point::total_cost).min()?;
    let is_least = |point: &Point| point.total_cost() == least;
    let tied = points.iter().filter(|point| is_least(point));
    let mut ties: Vec<Number> = tied.map(|point| point.duration.clone()).collect();
    ties.dedup();
    if ties.len() == 1 {
        ties.clear();
    }
    Some((points.iter().position(is_least)?, ties))
}
