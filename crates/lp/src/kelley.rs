//! Kelley's general method: one restricted linear programme for each step along the curve.
//!
//! An arc `(i,j)` has a duration `y` between `d` and `D` and a slope `c`; events have times `t`.
//! From an optimum for one deadline, the optimum for `θ` less is `y - θσ`, `t - θδ`, where
//!
//! ```text
//! minimise    Σ c·σ
//! subject to  δ = 0 at the origin,    δ = 1 at the end,    0 <= δ <= 1,
//!             ρ = σ + δ_i - δ_j >= 0 on tight arcs,    σ = 0 on the others,
//!             σ >= 0 where y = D,    σ <= 0 where y = d
//! ```
//!
//! and `θ` is as large as the arcs allow. When that is infeasible the project can be no shorter.
//! Of tied optima the one that moves most events is taken. The events that stay then only grow in
//! number until the slope rises, so the number of steps does not depend on the unit of time.
//!
//! Milestones are arcs to a helper event, which begins late enough for the normal schedule to keep
//! them, and lateness is the crashing of such an arc. The same steps first bring that event to
//! time 0, where it stays.

use crate::model::{Model, Segment, whole};
use crate::solution::{Breakpoint, Reached};
use crate::{Error, guard, plain};
use good_lp::{Expression, ProblemVariables, Solution, variable};
use timecost_network::{Number, Project};

/// One step of Kelley's general method.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct KelleyStep {
    duration: Number,
    length: Number,
    cost_slope: Number,
}

impl KelleyStep {
    /// The project's duration before the step.
    pub fn duration(&self) -> &Number {
        &self.duration
    }

    /// The time that the step saves.
    pub fn length(&self) -> &Number {
        &self.length
    }

    /// The optimum of the step's restricted programme: the cost of each unit of time saved.
    pub fn cost_slope(&self) -> &Number {
        &self.cost_slope
    }
}

/// The steps of [`Method::Kelley`](crate::Method::Kelley), from the normal to the shortest duration. Several in a row may
/// have the same cost slope.
///
/// # Errors
/// If a milestone cannot be kept, the project is beyond this method, or the LP library fails.
pub fn kelley_steps(project: &Project) -> Result<Vec<KelleyStep>, Error> {
    let model = model(project)?;
    let tick = project.time(1);
    guard::run(move || {
        let mut network = Network::first(&model)?;
        let mut steps = Vec::new();
        while let Some(direction) = network.direction(END)? {
            steps.push(KelleyStep {
                duration: Number::from(network.times[END]) * &tick,
                length: Number::from(direction.length) * &tick,
                cost_slope: network.cost_slope(&direction.moves),
            });
            network.advance(&direction.moves, direction.length);
        }
        Ok(steps)
    })
}

/// The schedule before and after every step.
pub(crate) fn breakpoints(model: &Model) -> Result<Vec<Breakpoint>, Error> {
    let mut network = Network::first(model)?;
    let mut breakpoints = Vec::new();
    loop {
        breakpoints.push(Breakpoint {
            deadline: network.times[END],
            durations: network.across_activities(&network.times),
        });
        match network.direction(END)? {
            Some(direction) => network.advance(&direction.moves, direction.length),
            None => return Ok(breakpoints),
        }
    }
}

/// Steps down to `deadline`, and with `between` finds the direction from there.
pub(crate) fn reach(model: &Model, deadline: i64, between: bool) -> Result<Reached, Error> {
    let mut network = Network::first(model)?;
    let mut rates = vec![0; model.activities];
    while network.times[END] > deadline - i64::from(between) {
        let Some(direction) = network.direction(END)? else {
            return Ok(Reached::Shortest(network.times[END]));
        };
        let left = network.times[END] - deadline;
        network.advance(&direction.moves, direction.length.min(left));
        if direction.length > left {
            rates = network.across_activities(&direction.moves);
            break;
        }
    }
    let durations = network.across_activities(&network.times);
    Ok(Reached::Deadline { durations, rates })
}

/// The tie-break needs room to multiply each weight by the number of events.
pub(crate) fn model(project: &Project) -> Result<Model, Error> {
    let points = project
        .activities()
        .map(|activity| activity.cost_points().len());
    let events = 2 + points.sum::<usize>() + project.events().len() + project.link_order().len();
    let helper = usize::from(!project.milestones().is_empty());
    Model::new(project, 3_000, events + helper)
}

const ORIGIN: usize = 0;
const END: usize = 1;

struct Arc<'a> {
    from: usize,
    to: usize,
    longest: i64,
    /// What it can be shortened by; `None` if its length is fixed.
    segment: Option<&'a Segment>,
}

impl Arc<'_> {
    fn shortest(&self) -> i64 {
        self.longest - self.segment.map_or(0, |segment| segment.range)
    }

    fn across(&self, values: &[i64]) -> i64 {
        values[self.to] - values[self.from]
    }
}

/// Each event's `δ`, and the largest `θ`.
struct Direction {
    moves: Vec<i64>,
    length: i64,
}

/// An optimum for the deadline `times[END]`. An arc's duration is `min(D, t_j - t_i)`.
struct Network<'a> {
    arcs: Vec<Arc<'a>>,
    times: Vec<i64>,
    /// Each activity's start and finish event.
    activities: Vec<[usize; 2]>,
    /// The event that the milestones lead to; the origin if there are none.
    helper: usize,
}

impl<'a> Network<'a> {
    /// The cheapest schedule that keeps the milestones.
    fn first(model: &'a Model) -> Result<Self, Error> {
        let mut network = Self::normal(model);
        while network.times[network.helper] > 0 {
            let direction = network.direction(network.helper)?;
            let direction = direction.ok_or_else(|| model.infeasible.clone())?;
            network.advance(&direction.moves, direction.length);
        }
        Ok(network)
    }

    /// The normal schedule. A task is a chain of arcs, one for each of its segments.
    fn normal(model: &'a Model) -> Self {
        let mut network = Self {
            arcs: Vec::new(),
            times: vec![0, model.normal_duration],
            activities: Vec::new(),
            helper: ORIGIN,
        };
        let mut ends = Vec::new();
        for task in &model.tasks {
            let start = network.times.len();
            network.times.push(task.normal_start);
            let ranges: i64 = task.segments.iter().map(|segment| segment.range).sum();
            let mut fixed = task.longest - ranges;
            for segment in &task.segments {
                network.extend(std::mem::take(&mut fixed) + segment.range, Some(segment));
            }
            if fixed > 0 {
                network.extend(fixed, None);
            }
            let finish = network.times.len() - 1;
            network.require(finish, start, -task.longest);
            network.require(ORIGIN, start, task.earliest_start);
            network.require(ORIGIN, finish, task.earliest_finish);
            network.require(finish, END, 0);
            ends.push([start, finish]);
        }
        for link in &model.links {
            let from = ends[link.from][usize::from(link.kind.leaves_finish())];
            let to = ends[link.to][usize::from(link.kind.enters_finish())];
            network.require(from, to, link.lag);
        }
        if !model.milestones.is_empty() {
            network.helper = network.times.len();
            network.times.push(0);
            network.require(ORIGIN, network.helper, 0);
        }
        for due in &model.milestones {
            let (from, to) = (ends[due.task][usize::from(!due.is_start)], network.helper);
            network.times[to] = network.times[to].max(network.times[from] - due.time);
            network.arcs.push(Arc {
                from,
                to,
                longest: -due.time,
                segment: due.lateness.as_ref(),
            });
        }
        ends.truncate(model.activities);
        network.activities = ends;
        network
    }

    /// Adds an arc from the last event to a new one.
    fn extend(&mut self, longest: i64, segment: Option<&'a Segment>) {
        let from = self.times.len() - 1;
        self.times.push(self.times[from] + longest);
        self.arcs.push(Arc {
            from,
            to: from + 1,
            longest,
            segment,
        });
    }

    /// Keeps one event at least so long after another.
    fn require(&mut self, from: usize, to: usize, longest: i64) {
        if from != to {
            self.arcs.push(Arc {
                from,
                to,
                longest,
                segment: None,
            });
        }
    }

    fn is_tight(&self, arc: &Arc<'_>) -> bool {
        arc.across(&self.times) <= arc.longest
    }

    /// Solves the restricted programme that moves the end, or the helper event. `None` if it is infeasible.
    fn direction(&self, driven: usize) -> Result<Option<Direction>, Error> {
        let mut variables = ProblemVariables::new();
        let mut within = |min: i32, max: i32| variables.add(variable().clamp(min, max));
        let may_move = |event| event == driven || event != ORIGIN && event != self.helper;
        let bounded = |event| within(i32::from(event == driven), i32::from(may_move(event)));
        let delta: Vec<_> = (0..self.times.len()).map(bounded).collect();
        // One unit of weight outweighs the tie-break on all the events together.
        let mut objective = -delta.iter().sum::<Expression>();
        let mut slacks = Vec::new();
        for arc in self.arcs.iter().filter(|arc| self.is_tight(arc)) {
            let mut rho = delta[arc.from] - delta[arc.to];
            if let Some(segment) = arc.segment {
                let duration = arc.across(&self.times);
                let (may_grow, may_shrink) = (duration < arc.longest, duration > arc.shortest());
                let sigma = within(-i32::from(may_grow), i32::from(may_shrink));
                objective += segment.weight as f64 * delta.len() as f64 * sigma;
                rho += sigma;
            }
            slacks.push(rho);
        }
        let Some(solution) = plain::minimise(variables, objective, slacks)? else {
            return Ok(None);
        };
        let moves = delta.iter().map(|&delta| whole(solution.value(delta)));
        let moves = moves.collect::<Result<Vec<_>, _>>()?;
        let limits = self.arcs.iter().filter_map(|arc| self.limit(arc, &moves));
        match limits.min() {
            Some(length) if length > 0 => Ok(Some(Direction { moves, length })),
            _ => Err(Error::WrongAnswer),
        }
    }

    /// The step at which an arc becomes tight, or reaches its crash or normal duration.
    fn limit(&self, arc: &Arc<'_>, moves: &[i64]) -> Option<i64> {
        let span = arc.across(&self.times);
        match arc.across(moves) {
            1 if span > arc.longest => Some(span - arc.longest),
            1 => Some(span - arc.shortest()),
            -1 if span < arc.longest => Some(arc.longest - span),
            _ => None,
        }
    }

    /// `Σ c·σ`, in the project's own slopes.
    fn cost_slope(&self, moves: &[i64]) -> Number {
        let cost = |arc: &Arc<'_>| {
            let may_grow = arc.across(&self.times) < arc.longest;
            let sigma = arc.across(moves).max(-i64::from(may_grow));
            Some(&arc.segment?.slope * Number::from(sigma))
        };
        let tight = self.arcs.iter().filter(|arc| self.is_tight(arc));
        tight.filter_map(cost).sum()
    }

    fn advance(&mut self, moves: &[i64], length: i64) {
        for (time, delta) in self.times.iter_mut().zip(moves) {
            *time -= length * delta;
        }
    }

    /// For each activity, the value at its finish less the value at its start.
    fn across_activities(&self, values: &[i64]) -> Vec<i64> {
        let across = |&[start, finish]: &[usize; 2]| values[finish] - values[start];
        self.activities.iter().map(across).collect()
    }
}
