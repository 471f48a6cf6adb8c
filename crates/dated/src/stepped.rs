//! A problem in one step, with its costs as whole numbers.
//!
//! Costs per second are multiplied by their common denominator, so a plan's *score* is a whole
//! number and cuts are exact. A second that is free to save scores 1, and money is multiplied again
//! by more than all such seconds together. Of two plans that cost the same, the one that shortens
//! less thus has the lower score, and nothing is shortened without need.

use crate::costs::{Costs, slope};
use crate::pass::Placed;
use crate::{Error, Problem, Step};
use timecost_network::Number;

/// A common denominator grows no further than this. Slopes that it does not make whole are rounded
/// down, which keeps every bound true but may leave it a hair below the cost.
const LARGEST_DENOMINATOR: f64 = 1e300;

/// The durations that a node may take, in seconds. They differ by whole steps.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Range {
    pub(crate) shortest: i64,
    pub(crate) longest: i64,
}

impl Range {
    pub(crate) fn only(duration: i64) -> Self {
        Self {
            shortest: duration,
            longest: duration,
        }
    }

    pub(crate) fn is_rigid(self) -> bool {
        self.shortest == self.longest
    }
}

/// Each second by which a duration is below `below` adds `rise` to the score.
#[derive(Debug, Clone)]
pub(crate) struct Piece {
    pub(crate) below: i64,
    pub(crate) rise: Number,
}

#[derive(Debug)]
pub(crate) struct Stepped<'a> {
    pub(crate) problem: &'a Problem,
    pub(crate) step: Step,
    /// By node: the seconds in a step, the durations and their scores.
    pub(crate) units: Vec<i64>,
    pub(crate) ranges: Vec<Range>,
    pub(crate) pieces: Vec<Vec<Piece>>,
    /// By milestone, the score of each second late.
    pub(crate) rates: Vec<Number>,
    denominator: Number,
    /// More than the score of all free seconds.
    grain: Number,
    /// What locks cost, which no score includes.
    locked_cost: Number,
}

impl<'a> Stepped<'a> {
    pub(crate) fn new(problem: &'a Problem, step: Step) -> Result<Self, Error> {
        let model = &problem.network.model;
        let on_calendars: Vec<_> = model.calendars.iter().map(|it| step.on(it)).collect();
        let (mut units, mut ranges, mut pieces) = (Vec::new(), Vec::new(), Vec::new());
        for (node, costs) in model.nodes.iter().zip(problem.costs.iter()) {
            let (longest, is_rigid) = (costs.longest(), costs.points().len() == 1);
            let own_day = is_rigid.then(|| model.calendars[node.calendar].day);
            let unit = (on_calendars[node.calendar].or(own_day)).ok_or(Error::Step)?;
            let shortest = longest - (longest - costs.shortest()) / unit * unit;
            units.push(unit);
            ranges.push(Range { shortest, longest });
            pieces.push(slopes(costs, unit, shortest));
        }
        let per_second = |due: &crate::milestone::Due| {
            due.penalty.clone().unwrap_or_default()
                / Number::from(problem.calendar_of(due.node).day)
        };
        let mut stepped = Self {
            problem,
            step,
            units,
            ranges,
            pieces,
            rates: problem.dues.iter().map(per_second).collect(),
            denominator: Number::ONE,
            grain: Number::ONE,
            locked_cost: (problem.costs.iter().map(|costs| &costs.points()[0].extra)).sum(),
        };
        stepped.make_whole();
        Ok(stepped)
    }

    /// Turns slopes in money into rises in score.
    fn make_whole(&mut self) {
        let slopes = self.pieces.iter().flatten().map(|piece| &piece.rise);
        for slope in slopes.chain(&self.rates) {
            if self.denominator.to_f64() < LARGEST_DENOMINATOR {
                self.denominator = (slope * &self.denominator).denominator() * &self.denominator;
            }
        }
        let whole = |slope: &Number| (slope * &self.denominator).floor();
        for (pieces, range) in self.pieces.iter_mut().zip(&self.ranges) {
            pieces.iter_mut().for_each(|it| it.rise = whole(&it.rise));
            if pieces.first().is_some_and(|first| first.rise.is_zero()) {
                self.grain += range.longest - range.shortest;
            }
        }
        for pieces in &mut self.pieces {
            let mut before = Number::ZERO;
            for piece in pieces.iter_mut() {
                let slope = (&piece.rise * &self.grain).max(Number::ONE);
                piece.rise = &slope - std::mem::replace(&mut before, slope.clone());
            }
            pieces.retain(|piece| !piece.rise.is_zero());
        }
        for rate in &mut self.rates {
            *rate = whole(rate) * &self.grain;
        }
    }

    pub(crate) fn score_of(&self, node: usize, duration: i64) -> Number {
        let used = (self.pieces[node].iter()).take_while(|piece| duration < piece.below);
        used.map(|piece| &piece.rise * Number::from(piece.below - duration))
            .sum()
    }

    /// The score of durations and the lateness that they lead to.
    pub(crate) fn score(&self, placed: &[Placed]) -> Number {
        let crashing = (0..placed.len()).map(|node| self.score_of(node, placed[node].duration));
        let late = (self.problem.dues.iter().zip(&self.rates)).map(|(due, rate)| {
            let calendar = self.problem.calendar_of(due.node);
            rate * Number::from(due.lateness(calendar, due.reached(placed)))
        });
        crashing.chain(late).sum()
    }

    /// What no plan of this score or more costs less than.
    pub(crate) fn cost(&self, score: &Number) -> Number {
        (score / &self.grain).floor() / &self.denominator + &self.locked_cost
    }

    /// The longest duration in whole steps that is not above this one.
    pub(crate) fn round_down(&self, node: usize, duration: i64) -> i64 {
        let (range, unit) = (self.ranges[node], self.units[node]);
        let above = duration.clamp(range.shortest, range.longest) - range.shortest;
        range.shortest + above / unit * unit
    }
}

/// The slopes of the costs taken at whole steps. A cost point between two steps bends the line at
/// both, which is still convex and nowhere below the true costs.
fn slopes(costs: &Costs, unit: i64, shortest: i64) -> Vec<Piece> {
    let longest = costs.longest();
    if shortest == longest {
        return Vec::new();
    }
    let around = |saved: i64| [saved / unit, (saved + unit - 1) / unit];
    let steps = (costs.points().iter()).flat_map(|point| around(longest - point.seconds));
    let mut bends: Vec<_> = steps.map(|it| shortest.max(longest - it * unit)).collect();
    bends.sort_unstable_by(|left, right| right.cmp(left));
    bends.dedup();
    let piece = |pair: &[i64]| Piece {
        below: pair[0],
        rise: slope(
            (pair[0], &costs.extra_at(pair[0])),
            (pair[1], &costs.extra_at(pair[1])),
        ),
    };
    bends.windows(2).map(piece).collect()
}
