//! The residual network in flat arrays: each arc is two slots, one at each of its ends.

use crate::{Amount, Error, Network};
use std::ops::Range;

const MOST_ITEMS: usize = 1 << 30;

/// One direction of an arc.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Slot<T> {
    pub(crate) head: u32,
    /// The opposite direction.
    pub(crate) twin: u32,
    /// How much more flow can pass this way.
    pub(crate) room: T,
}

#[derive(Debug, Clone)]
pub(crate) struct Residual<T> {
    first: Vec<u32>,
    pub(crate) slots: Vec<Slot<T>>,
    /// Each slot's arc.
    pub(crate) arc_of: Vec<u32>,
    /// Each arc's slot at its tail.
    pub(crate) along: Vec<u32>,
    lower: Vec<T>,
}

impl<T: Amount> Residual<T> {
    /// Every arc carries the flow nearest to 0 that its bounds allow.
    pub(crate) fn new(network: &Network<T>) -> Result<Self, Error> {
        if network.nodes.max(network.arcs.len()) >= MOST_ITEMS {
            return Err(Error::Overflow);
        }
        let mut first = vec![0_u32; network.nodes + 2];
        for node in network
            .arcs
            .iter()
            .flat_map(|&(tail, head, _)| [tail, head])
        {
            if node >= network.nodes {
                return Err(Error::NoSuchNode { node });
            }
            first[node + 2] += 1;
        }
        for node in 2..first.len() {
            first[node] += first[node - 1];
        }
        let arcs = network.arcs.len();
        let mut slots = vec![
            Slot {
                head: 0,
                twin: 0,
                room: T::ZERO
            };
            2 * arcs
        ];
        let mut arc_of = vec![0; 2 * arcs];
        let (mut along, mut lowers) = (Vec::with_capacity(arcs), Vec::with_capacity(arcs));
        for (arc, &(tail, head, bounds)) in network.arcs.iter().enumerate() {
            let (lower, upper) = bounds.checked(arc)?;
            let flow = T::ZERO.clamp(lower, upper);
            let [out, back] = [tail, head].map(|node| {
                first[node + 1] += 1;
                first[node + 1] - 1
            });
            slots[out as usize] = Slot {
                head: head as u32,
                twin: back,
                room: upper - flow,
            };
            slots[back as usize] = Slot {
                head: tail as u32,
                twin: out,
                room: flow - lower,
            };
            (arc_of[out as usize], arc_of[back as usize]) = (arc as u32, arc as u32);
            along.push(out);
            lowers.push(lower);
        }
        first.pop();
        Ok(Self {
            first,
            slots,
            arc_of,
            along,
            lower: lowers,
        })
    }

    pub(crate) fn nodes(&self) -> usize {
        self.first.len() - 1
    }

    #[inline]
    pub(crate) fn slots_at(&self, node: u32) -> Range<usize> {
        self.first[node as usize] as usize..self.first[node as usize + 1] as usize
    }

    #[inline]
    pub(crate) fn twin(&self, slot: u32) -> &Slot<T> {
        &self.slots[self.slots[slot as usize].twin as usize]
    }

    /// An arc's tail and head.
    pub(crate) fn ends(&self, arc: usize) -> (usize, usize) {
        let out = self.along[arc];
        (
            self.twin(out).head as usize,
            self.slots[out as usize].head as usize,
        )
    }

    #[inline]
    pub(crate) fn flow(&self, arc: usize) -> T {
        self.lower[arc] + self.twin(self.along[arc]).room
    }

    #[inline]
    pub(crate) fn set(&mut self, arc: usize, (lower, upper): (T, T), flow: T) {
        let out = self.along[arc] as usize;
        let back = self.slots[out].twin as usize;
        self.slots[out].room = upper - flow;
        self.slots[back].room = flow - lower;
        self.lower[arc] = lower;
    }

    #[inline]
    pub(crate) fn push(&mut self, slot: u32, amount: T) {
        let slot = &mut self.slots[slot as usize];
        slot.room -= amount;
        let twin = slot.twin as usize;
        self.slots[twin].room += amount;
    }

    /// For each node, the flow into it less the flow out of it.
    pub(crate) fn excess(&self) -> Result<Vec<T>, Error> {
        let mut excess = vec![T::ZERO; self.nodes()];
        for arc in 0..self.along.len() {
            let (tail, head) = self.ends(arc);
            for (node, change) in [(tail, -self.flow(arc)), (head, self.flow(arc))] {
                excess[node] = crate::amount::limited(excess[node] + change)?;
            }
        }
        Ok(excess)
    }
}
