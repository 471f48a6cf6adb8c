//! The graph whose minimum cut is the cheapest choice of candidates.
//!
//! A vertex says "this event is at least this late", and the source's side of a cut is what is
//! true. A rule is an implication, and so an unbounded arc. Saving time is a start that is late
//! with a finish that is not, and so cuts arcs from the one to the other that carry its price.

use super::candidates::{Candidates, Tie};
use super::capacity::Capacity;
use super::max_flow::Arcs;
use super::rules::Rules;

/// The candidates above `low` up to `high`, by event, as vertices. Both must keep every rule, so
/// that no rule leads from what is known to be true, or to what is known to be false.
pub(crate) struct Vertices<'a> {
    low: &'a [u32],
    high: &'a [u32],
    first: Vec<u32>,
    pub(crate) count: usize,
}

impl<'a> Vertices<'a> {
    pub(crate) fn new(low: &'a [u32], high: &'a [u32]) -> Self {
        let mut count = 0;
        let first = (low.iter().zip(high))
            .map(|(low, high)| {
                count += high - low;
                count - (high - low)
            })
            .collect();
        Self {
            low,
            high,
            first,
            count: count as usize,
        }
    }

    /// The candidates of an event that have vertices.
    pub(crate) fn open(&self, event: usize) -> std::ops::Range<usize> {
        self.low[event] as usize + 1..self.high[event] as usize + 1
    }

    pub(crate) fn at(&self, event: usize, candidate: usize) -> u32 {
        self.first[event] + (candidate as u32 - self.low[event] - 1)
    }

    /// Gives out the whole graph. A set of vertices costs what its solution scores above `low`.
    pub(crate) fn describe<T: Capacity>(
        &self,
        rules: &Rules<'_>,
        candidates: &Candidates,
        out: &mut impl Arcs<T>,
    ) {
        for event in 0..self.low.len() {
            for later in self.open(event).skip(1) {
                out.arc(
                    self.at(event, later),
                    self.at(event, later - 1),
                    T::UNBOUNDED,
                );
            }
        }
        for tie in &candidates.ties {
            match *tie {
                Tie::Link {
                    from,
                    to,
                    ref least,
                } => {
                    self.implications(from, to, |candidate| least[candidate] as usize, out);
                }
                Tie::Duration { node } => self.duration(rules, candidates, node, out),
            }
        }
        for penalty in &candidates.penalties {
            let rate = T::from_number(&penalty.rate);
            for candidate in self.open(penalty.event) {
                let more = penalty.seconds[candidate] - penalty.seconds[candidate - 1];
                out.weight(self.at(penalty.event, candidate), rate.times(more));
            }
        }
    }

    /// Of several candidates that imply the same, only the first needs an arc.
    fn implications<T: Capacity>(
        &self,
        from: usize,
        to: usize,
        mut least: impl FnMut(usize) -> usize,
        out: &mut impl Arcs<T>,
    ) {
        let mut implied = self.low[to] as usize;
        for candidate in self.open(from) {
            let least = least(candidate);
            if least > implied {
                implied = least;
                out.arc(self.at(from, candidate), self.at(to, least), T::UNBOUNDED);
            }
        }
    }

    fn duration<T: Capacity>(
        &self,
        rules: &Rules<'_>,
        candidates: &Candidates,
        node: usize,
        out: &mut impl Arcs<T>,
    ) {
        let (start, finish, range) = (2 * node, 2 * node + 1, rules.range(node));
        if self.open(start).is_empty() && self.open(finish).is_empty() {
            return;
        }
        for (from, to, gap) in [
            (start, finish, range.shortest),
            (finish, start, -range.longest),
        ] {
            let (own, other) = (&candidates.works[from], &candidates.works[to]);
            let mut place = self.low[to] as usize;
            let least = |candidate: usize| {
                while other[place] < own[candidate] + gap {
                    place += 1;
                }
                place
            };
            self.implications(from, to, least, out);
        }
        let (starts, finishes) = (&candidates.works[start], &candidates.works[finish]);
        let (last_start, last_finish) = (self.high[start] as usize, self.high[finish] as usize);
        for piece in &rules.stepped.pieces[node] {
            // A second is saved if it lies after the finish but within `below` of the start. Each
            // stretch of seconds between two candidates is one arc: from the first start that
            // reaches over it to the first finish that lies beyond it.
            let rise = T::from_number(&piece.rise);
            let (mut reaching, mut beyond) = (self.low[start] as usize, self.low[finish] as usize);
            let mut done = finishes[beyond];
            while done < starts[last_start] + piece.below {
                while starts[reaching] + piece.below <= done {
                    reaching += 1;
                }
                while beyond <= last_finish && finishes[beyond] <= done {
                    beyond += 1;
                }
                let tail = (reaching > self.low[start] as usize).then(|| self.at(start, reaching));
                let head = (beyond <= last_finish).then(|| self.at(finish, beyond));
                let reach = starts[reaching] + piece.below;
                let until = head.map_or(reach, |_| reach.min(finishes[beyond]));
                match (tail, head) {
                    (Some(tail), Some(head)) => out.arc(tail, head, rise.times(until - done)),
                    (Some(tail), None) => out.weight(tail, rise.times(until - done)),
                    (None, Some(head)) => out.weight(head, rise.times(done - until)),
                    (None, None) => {}
                }
                done = until;
            }
        }
    }
}
