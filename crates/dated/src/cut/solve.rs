//! One set of candidates, and its cut for a deadline.

use super::candidates::{Candidates, Tie};
use super::capacity::{Capacity, Wide, Width};
use super::certificate::Certificate;
use super::graph::Vertices;
use super::max_flow::Graph;
use super::rules::Rules;
use super::windows::{self, Windows};
use crate::Error;
use jiff::civil::DateTime;
use timecost_network::Number;

/// One candidate for each event, by its place among them.
pub(crate) type Times = Vec<u32>;

/// The candidates of one set of rules, ready to be cut for any deadline from `soonest` on.
pub(crate) struct Cut<'a> {
    pub(crate) rules: Rules<'a>,
    candidates: Candidates,
    soonest: DateTime,
}

/// Why there is no [`Cut`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum NoCut {
    /// Under these rules the dates cannot be kept.
    Infeasible,
    /// The graph would be past the limit, by at least about this factor.
    TooLarge(usize),
    /// A calendar has no more work.
    OutOfTime,
}

/// Every candidate of an activity brings at least so many arcs.
const ARCS_A_CANDIDATE: usize = 3;

impl<'a> Cut<'a> {
    /// Without a deadline, it serves every date that can be met.
    pub(crate) fn new(
        rules: Rules<'a>,
        deadline: Option<DateTime>,
        limit: usize,
    ) -> Result<Self, NoCut> {
        let mut windows = Windows::new(&rules).ok_or(NoCut::OutOfTime)?;
        let soonest =
            (deadline.or_else(|| windows.soonest_finish(&rules))).ok_or(NoCut::OutOfTime)?;
        if !windows.is_feasible(&rules, soonest) {
            return Err(NoCut::Infeasible);
        }
        windows.narrow(&rules, soonest);
        let factor = windows.steps(&rules).saturating_mul(ARCS_A_CANDIDATE) / limit.max(1);
        let candidates = (factor < 2).then(|| Candidates::new(&rules, &windows, limit));
        Ok(Self {
            candidates: candidates.flatten().ok_or(NoCut::TooLarge(factor))?,
            rules,
            soonest,
        })
    }

    /// The most arcs that its graphs have.
    pub(crate) fn arcs(&self) -> usize {
        self.candidates.arcs
    }

    /// Whether every solution is a true plan in whole steps.
    pub(crate) fn is_exact(&self) -> bool {
        let mut nodes = 0..self.rules.network.order.len();
        self.candidates.are_whole_steps
            && !self.rules.has_grid()
            && !nodes.any(|node| self.rules.is_irregular(node))
    }

    /// The first and the last candidate of every event.
    pub(crate) fn extremes(&self) -> (Times, Times) {
        let moments = &self.candidates.moments;
        let last = moments.iter().map(|own| own.len() as u32 - 1);
        (vec![0; moments.len()], last.collect())
    }

    pub(crate) fn moment(&self, times: &[u32], event: usize) -> DateTime {
        self.candidates.moments[event][times[event] as usize]
    }

    /// The work between a node's start and finish, which need not be whole steps.
    pub(crate) fn duration(&self, times: &[u32], node: usize) -> i64 {
        let work = |event: usize| self.candidates.works[event][times[event] as usize];
        match self.rules.range(node) {
            range if range.is_rigid() => range.longest,
            _ => work(2 * node + 1) - work(2 * node),
        }
    }

    pub(crate) fn finish(&self, times: &[u32]) -> DateTime {
        windows::finish(&self.rules, |event| self.moment(times, event)).unwrap_or(DateTime::MAX)
    }

    /// Every finish that a solution can have, in order.
    pub(crate) fn finishes(&self) -> Vec<DateTime> {
        let mut dates = vec![self.soonest];
        for (event, moments) in self.candidates.moments.iter().enumerate() {
            if self.rules.ends_project(event) {
                let seen = (moments.iter().rev()).filter_map(|&it| self.rules.seen(event, it));
                dates.extend(seen.take_while(|&date| date > self.soonest));
            }
        }
        dates.sort_unstable();
        dates.dedup();
        dates
    }

    pub(crate) fn score(&self, times: &[u32]) -> Number {
        let nodes = 0..self.rules.network.order.len();
        let crashing = nodes.map(|it| self.rules.stepped.score_of(it, self.duration(times, it)));
        let late = self.candidates.penalties.iter().map(|penalty| {
            &penalty.rate * Number::from(penalty.seconds[times[penalty.event] as usize])
        });
        crashing.chain(late).sum()
    }

    /// The earliest of the cheapest solutions between `low` and `high` that finish by a deadline.
    /// `low` must be a solution that does.
    pub(crate) fn solve(
        &self,
        deadline: DateTime,
        low: &[u32],
        high: &[u32],
        verify: bool,
    ) -> Result<Times, Error> {
        let mut high = high.to_vec();
        for (event, moments) in self.candidates.moments.iter().enumerate() {
            let open = &moments[low[event] as usize + 1..=high[event] as usize];
            let allowed = open.partition_point(|&it| self.rules.allows(event, it, deadline));
            high[event] = low[event] + allowed as u32;
        }
        self.pull_back(&mut high, low, false);
        // As with the windows, nothing need be earlier than a late schedule that costs nothing.
        let mut late = high.clone();
        for penalty in &self.candidates.penalties {
            let (event, seconds) = (penalty.event, &penalty.seconds);
            let free = seconds.partition_point(|&it| it <= seconds[low[event] as usize]) - 1;
            late[event] = late[event].min(free as u32);
        }
        self.pull_back(&mut late, low, true);
        match self.candidates.width {
            Width::Single => self.cut::<i64>(&late, &high, verify),
            Width::Double => self.cut::<i128>(&late, &high, verify),
            Width::Any => self.cut::<Wide>(&late, &high, verify),
        }
    }

    /// Lowers `times`, but not below `floor`, until they keep every rule. Activities take at least
    /// their shortest durations, or with `unshortened` their longest.
    fn pull_back(&self, times: &mut [u32], floor: &[u32], unshortened: bool) {
        // Returns whether the event moved.
        let lower = |times: &mut [u32], event: usize, fitting: usize| {
            let last = (fitting as u32).saturating_sub(1).max(floor[event]);
            let moves = last < times[event];
            times[event] = times[event].min(last);
            moves
        };
        for tie in self.candidates.ties.iter().rev() {
            match *tie {
                Tie::Link {
                    from,
                    to,
                    ref least,
                } => {
                    if least[times[from] as usize] > times[to] {
                        let fitting = least.partition_point(|&least| least <= times[to]);
                        lower(times, from, fitting);
                    }
                }
                Tie::Duration { node } => {
                    let (start, finish, range) = (2 * node, 2 * node + 1, self.rules.range(node));
                    let least = if unshortened {
                        range.longest
                    } else {
                        range.shortest
                    };
                    let works = &self.candidates.works;
                    let keep = |times: &mut [u32], from: usize, to: usize, gap: i64| {
                        let most = works[to][times[to] as usize] - gap;
                        works[from][times[from] as usize] > most
                            && lower(times, from, works[from].partition_point(|&it| it <= most))
                    };
                    keep(times, start, finish, least);
                    while keep(times, finish, start, -range.longest) {
                        keep(times, start, finish, least);
                    }
                }
            }
        }
    }

    fn cut<T: Capacity>(&self, low: &[u32], high: &[u32], verify: bool) -> Result<Times, Error> {
        let vertices = Vertices::new(low, high);
        let mut graph = Graph::<T>::new(vertices.count);
        vertices.describe(&self.rules, &self.candidates, &mut graph);
        let flow = graph.solve();
        let time = |event: usize| {
            let reached =
                (vertices.open(event)).filter(|&it| flow.contains(vertices.at(event, it)));
            low[event] + reached.count() as u32
        };
        let times: Times = (0..low.len()).map(time).collect();
        if verify {
            let mut certificate = Certificate::new(vertices.count, flow.on_arcs());
            vertices.describe(&self.rules, &self.candidates, &mut certificate);
            if certificate.bound() != Some(self.score(&times) - self.score(low)) {
                return Err(Error::Unverified);
            }
        }
        Ok(times)
    }
}
