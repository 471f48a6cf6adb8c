//! The plain programme's whole curve, by warm solves with minilp.
//!
//! Breakpoints are whole ticks, so the costs at two neighbouring ticks give a line of the curve.
//! Two such lines meet either at the only breakpoint between them or below a line that is not yet
//! known. Probing where they meet thus takes about four solves for each breakpoint, whatever the
//! unit of time. Each solve starts from the optimum of a later deadline.

use crate::model::{Model, whole};
use crate::plain::{self, Programme};
use crate::solution::Breakpoint;
use crate::{Error, guard};
use good_lp::{IntoAffineExpression, Variable};
use minilp::{ComparisonOp, OptimizationDirection, Problem};
use std::collections::HashMap;

/// An optimal schedule at every deadline where the weighted cost bends, longest first.
pub(crate) fn breakpoints(model: &Model) -> Result<Vec<Breakpoint>, Error> {
    let (normal, shortest) = (model.normal_duration, plain::shortest_duration(model)?);
    let (sweep, mut optimum) = Sweep::new(model)?;
    let mut deadlines = vec![normal];
    if shortest < normal {
        let first = sweep.line(&optimum, normal)?;
        let last = sweep.line(&optimum, shortest + 1)?;
        // Every tick saved has some weight, unless the milestones have made the project shorter already.
        if first.slope == 0 {
            deadlines.clear();
        }
        deadlines.extend(sweep.bends(optimum.clone(), first, last)?);
        deadlines.push(shortest);
    }
    let mut breakpoints = Vec::new();
    for deadline in deadlines {
        optimum = sweep.tighten(optimum, deadline)?;
        let value = |time| optimum[sweep.columns[&time]];
        let durations = plain::durations_of(model, &sweep.saved, value).map(whole);
        breakpoints.push(Breakpoint {
            deadline,
            durations: durations.collect::<Result<_, _>>()?,
        });
    }
    Ok(breakpoints)
}

/// The weighted cost from a deadline to one tick less.
#[derive(Clone, Copy)]
struct Line {
    deadline: i64,
    cost: i128,
    slope: i128,
}

/// Where two lines of the curve meet.
enum Meeting {
    /// They are one line.
    Everywhere,
    /// At a breakpoint, and there is no other between them.
    At(i64),
    /// Somewhere within the tick below this deadline.
    Below(i64),
}

impl Line {
    fn meet(self, earlier: Self) -> Result<Meeting, Error> {
        let gap = i128::from(self.deadline - earlier.deadline);
        let above = earlier.cost - self.cost - self.slope * gap;
        let rise = earlier.slope - self.slope;
        // By convexity the lines meet `above / rise` ticks after the earlier one's deadline.
        let most = rise * (gap - 1).max(0);
        if rise < 0 || above < 0 || above > most {
            return Err(Error::WrongAnswer);
        }
        Ok(match above {
            _ if rise == 0 => Meeting::Everywhere,
            0 => Meeting::At(earlier.deadline),
            _ if above == most => Meeting::At(self.deadline - 1),
            _ => Meeting::Below(earlier.deadline + ((above + rise - 1) / rise) as i64),
        })
    }
}

type Optimum = minilp::Solution;

struct Sweep {
    columns: HashMap<Variable, minilp::Variable>,
    saved: Vec<Vec<Variable>>,
    weights: Vec<(Variable, i64)>,
    end: Variable,
}

impl Sweep {
    /// Hands the programme to minilp, and solves it for the normal duration.
    fn new(model: &Model) -> Result<(Self, Optimum), Error> {
        let programme = Programme::new(model);
        let weights: HashMap<_, _> = programme.cost.linear_coefficients().collect();
        let mut problem = Problem::new(OptimizationDirection::Minimize);
        let mut columns = HashMap::new();
        for (variable, bounds) in programme.variables.iter_variables_with_def() {
            let weight = weights.get(&variable).copied().unwrap_or(0.0);
            let column = problem.add_var(weight, (bounds.get_min(), bounds.get_max()));
            columns.insert(variable, column);
        }
        for slack in programme.slacks {
            let least = -slack.constant();
            let terms = slack.linear_coefficients();
            let terms = terms.map(|(variable, factor)| (columns[&variable], factor));
            problem.add_constraint(terms, ComparisonOp::Ge, least);
        }
        let sweep = Self {
            columns,
            weights: programme.weights,
            saved: programme.saved,
            end: programme.end,
        };
        Ok((sweep, problem.solve().map_err(Error::library)?))
    }

    fn tighten(&self, optimum: Optimum, deadline: i64) -> Result<Optimum, Error> {
        guard::seconds_left()?;
        let end = self.columns[&self.end];
        if optimum[end] <= deadline as f64 {
            return Ok(optimum);
        }
        let tighter = optimum.add_constraint([(end, 1.0)], ComparisonOp::Le, deadline as f64);
        tighter.map_err(Error::library)
    }

    fn cost(&self, optimum: &Optimum) -> Result<i128, Error> {
        let costs = self.weights.iter().map(|(time, weight)| {
            Ok(i128::from(*weight) * i128::from(whole(optimum[self.columns[time]])?))
        });
        costs.sum()
    }

    /// The line below a deadline, from the optimum at that deadline or a later one.
    fn line(&self, later: &Optimum, deadline: i64) -> Result<Line, Error> {
        let optimum = self.tighten(later.clone(), deadline)?;
        let cost = self.cost(&optimum)?;
        let slope = self.cost(&self.tighten(optimum, deadline - 1)?)? - cost;
        Ok(Line {
            deadline,
            cost,
            slope,
        })
    }

    /// The breakpoints between two lines, longest first. `optimum` is at the first one's deadline.
    fn bends(&self, mut optimum: Optimum, mut line: Line, last: Line) -> Result<Vec<i64>, Error> {
        let mut bends = Vec::new();
        let mut ahead = vec![last];
        while let Some(&next) = ahead.last() {
            match line.meet(next)? {
                Meeting::Below(deadline) => {
                    ahead.push(self.line(&optimum, deadline)?);
                    continue;
                }
                Meeting::At(deadline) => bends.push(deadline),
                Meeting::Everywhere => {}
            }
            optimum = self.tighten(optimum, next.deadline)?;
            line = next;
            ahead.pop();
        }
        Ok(bends)
    }
}
