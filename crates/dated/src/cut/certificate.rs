//! Checks a flow against the graph, knowing nothing of how it was found.
//!
//! Let `f` be any flow within the capacities, and `net(v)` what leaves `v` less what enters it. The
//! arcs out of a set `X` carry at least `Σ net(v)` over `X`, so `X` costs at least
//! `Σ weight(v) + net(v)` over `X`. No set thus costs less than the sum of those terms that are
//! negative. A set that costs just that is the best.

use super::capacity::Capacity;
use super::max_flow::Arcs;
use timecost_network::Number;

/// Is given the graph afresh, and takes one flow for each arc.
pub(crate) struct Certificate<T, I> {
    flows: I,
    balances: Vec<T>,
    is_within_capacities: bool,
}

impl<'a, T: Capacity + 'a, I: Iterator<Item = &'a T>> Certificate<T, I> {
    pub(crate) fn new(vertices: usize, flows: I) -> Self {
        Self {
            flows,
            balances: vec![T::ZERO; vertices],
            is_within_capacities: true,
        }
    }

    /// What no set costs less than, unless the flow is not within the capacities.
    pub(crate) fn bound(self) -> Option<Number> {
        let mut bound = T::ZERO;
        for balance in self.balances.iter().filter(|balance| **balance < T::ZERO) {
            bound.add(balance);
        }
        self.is_within_capacities.then(|| bound.to_number())
    }
}

impl<'a, T: Capacity + 'a, I: Iterator<Item = &'a T>> Arcs<T> for Certificate<T, I> {
    fn arc(&mut self, tail: u32, head: u32, capacity: T) {
        match self.flows.next() {
            Some(flow) if T::ZERO <= *flow && *flow <= capacity => {
                self.balances[tail as usize].add(flow);
                self.balances[head as usize].subtract(flow);
            }
            _ => self.is_within_capacities = false,
        }
    }

    fn weight(&mut self, vertex: u32, weight: T) {
        self.balances[vertex as usize].add(&weight);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The best set is `{0}`, which costs -5 + 3.
    fn bound(flows: &[i64]) -> Option<Number> {
        let mut certificate = Certificate::new(2, flows.iter());
        certificate.weight(0, -5);
        certificate.weight(1, 4);
        certificate.arc(0, 1, 3);
        certificate.bound()
    }

    #[test]
    fn only_a_maximum_flow_within_the_capacities_meets_the_cut() {
        assert_eq!(bound(&[3]), Some((-2).into()));
        assert_eq!(bound(&[2]), Some((-3).into()));
        assert_eq!([bound(&[4]), bound(&[-1]), bound(&[])], [None, None, None]);
    }
}
