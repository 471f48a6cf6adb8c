//! The lower bound: a flow over a project's constraints, kept up to date from its changes.
//!
//! A constraint's *worth* at a flow `f` is the least that `price + f × length` can be over the
//! lengths that it allows. The bound at a deadline `λ` is the sum of the worths less `λ × value`.
//!
//! # Contraction
//!
//! Contracted constraints form a forest, so conservation alone decides their flows, and a
//! certificate need not list them. Each has a *room*: how far its flow can move either way with its
//! worth staying linear and the flow allowed. Suppose that a change is conserved at every tree as a
//! whole, and brings at most `t` into any tree. Routed within the trees, it is conserved
//! everywhere, and moves no contracted flow by more than `t`. So while the sum of these `t` is
//! within the least room, the flow that is not listed exists and is allowed. Its worth is counted
//! at the trees' edges: flow that enters a tree at one moment and leaves at another gains the
//! length of the way between them, which is the difference of their offsets.

use super::arcs::{self, Arc, END, Length, ORIGIN};
use super::error::Flaw;
use super::groups::{Groups, Place};
use super::prices::Prices;
use super::step::Constraint;
use super::sum::ProductSum;
use crate::{Number, Project};

/// One call of [`Flow::contract`] that has not been undone.
#[derive(Debug)]
struct Contraction {
    /// The number of joins before it.
    joins: usize,
    /// The traffic at which a room of this contraction, or of one around it, is used up.
    most_traffic: i128,
}

/// A contracted constraint, and the root that it put below another.
#[derive(Debug)]
struct Join {
    tail: u32,
    head: u32,
    index: u32,
    lower: u32,
}

#[derive(Debug)]
pub(super) struct Flow<'a> {
    project: &'a Project,
    /// For each constraint. A contracted one shows the flow that it had when it was contracted.
    flows: Vec<i128>,
    contracted: Vec<bool>,
    value: i128,
    worth: ProductSum,
    groups: Groups,
    joins: Vec<Join>,
    contractions: Vec<Contraction>,
    /// The sum, over the changes since the outermost contraction, of the most that entered a group.
    traffic: i128,
    /// Within one change: the flow into plus the flow out of each group, and the groups that have any.
    throughput: Vec<u128>,
    touched: Vec<usize>,
}

impl<'a> Flow<'a> {
    pub(super) fn new(project: &'a Project) -> Self {
        Self {
            project,
            flows: vec![0; arcs::count(project)],
            contracted: vec![false; arcs::count(project)],
            value: 0,
            worth: ProductSum::default(),
            groups: Groups::new(arcs::moments(project)),
            joins: Vec::new(),
            contractions: Vec::new(),
            traffic: 0,
            throughput: vec![0; arcs::moments(project)],
            touched: Vec::new(),
        }
    }

    /// The flow from time 0 to the project's end.
    pub(super) fn value(&self) -> i128 {
        self.value
    }

    /// No schedule that meets the deadline has a lower price than this.
    pub(super) fn bound(&self, deadline: i64) -> Number {
        self.worth.value() - Number::from(self.value) * Number::from(deadline)
    }

    /// The flow through each node, after undoing every contraction.
    pub(super) fn through_nodes(&mut self) -> Result<&[i128], Flaw> {
        while !self.contractions.is_empty() {
            self.expand()?;
        }
        Ok(&self.flows[..self.project.order.len()])
    }

    /// Applies the changes, and sees that the result is a flow.
    pub(super) fn update(
        &mut self,
        prices: &Prices,
        changes: &[(Constraint, i128)],
    ) -> Result<(), Flaw> {
        for &(constraint, flow) in changes {
            let arc = arcs::arc(self.project, constraint).ok_or(Flaw::Malformed)?;
            if !self.contracted[arc.index] {
                self.set(prices, arc, flow).ok_or(Flaw::Malformed)?;
            }
        }
        // What has arrived at the end goes back to time 0, so that every group must balance.
        let gain = self.groups.excess(self.groups.find(END).root);
        self.value = self.value.checked_add(gain).ok_or(Flaw::Malformed)?;
        self.send(END, ORIGIN, gain).ok_or(Flaw::Malformed)?;

        let (mut most, mut unbalanced) = (0, None);
        for root in self.touched.drain(..) {
            most = most.max(std::mem::take(&mut self.throughput[root]));
            if self.groups.excess(root) != 0 && root > END {
                unbalanced = Some(root.min(unbalanced.unwrap_or(root)));
            }
        }
        // The excesses add up to 0 and the end's is 0, so that of time 0 needs no look.
        if let Some(moment) = unbalanced {
            return Err(Flaw::Unbalanced(arcs::label(self.project, moment / 2 - 1)));
        }
        if let Some(contraction) = self.contractions.last() {
            // In a group that balances, half of the throughput comes in.
            let traffic = self.traffic.checked_add((most / 2) as i128);
            self.traffic = (traffic.filter(|&traffic| traffic <= contraction.most_traffic))
                .ok_or(Flaw::NoRoom)?;
        }
        Ok(())
    }

    /// `None` if the flow is not allowed, or overflows.
    fn set(&mut self, prices: &Prices, arc: Arc, flow: i128) -> Option<()> {
        let before = std::mem::replace(&mut self.flows[arc.index], flow);
        let gain = flow.checked_sub(before)?;
        match arc.length {
            Length::Ticks(_) if flow < 0 => return None,
            Length::Ticks(ticks) => self.worth.add(gain, ticks),
            Length::Milestone(ticks, variable) => {
                // Above the penalty, lateness would lower the worth without end.
                (0..=penalty(prices, variable))
                    .contains(&flow)
                    .then_some(())?;
                self.worth.add(gain, ticks);
            }
            Length::Duration(node) => {
                // The worth rises at the rate of the duration that is best for the flow. Each
                // price that the flow passes changes that rate by its piece's range from there on.
                let [old, new] = [before, flow].map(|flow| prices.cheaper_than(node, flow));
                self.worth.add(gain, prices.duration_after(node, old));
                for piece in &prices.of(node)[old.min(new)..old.max(new)] {
                    let beyond = flow.checked_sub(piece.price)?.checked_abs()?;
                    self.worth.add(beyond, piece.shorter - piece.longer);
                }
            }
        }
        self.send(arc.tail, arc.head, gain)
    }

    /// Moves flow from one moment to another, and counts the ways to and from their groups' roots.
    #[inline]
    fn send(&mut self, tail: usize, head: usize, gain: i128) -> Option<()> {
        let from = self.groups.receive(tail, gain.checked_neg()?)?;
        let to = self.groups.receive(head, gain)?;
        if from.offset != to.offset {
            self.worth.add(gain, from.offset - to.offset);
        }
        for Place { root, .. } in [from, to] {
            if self.throughput[root] == 0 {
                self.touched.push(root);
            }
            self.throughput[root] = self.throughput[root].checked_add(gain.unsigned_abs())?;
        }
        Some(())
    }

    /// Joins the ends of each constraint, unless they are in one group already.
    pub(super) fn contract(
        &mut self,
        prices: &Prices,
        constraints: &[Constraint],
    ) -> Result<(), Flaw> {
        let joins = self.joins.len();
        let mut least_room = i128::MAX;
        for &constraint in constraints {
            let arc = arcs::arc(self.project, constraint).ok_or(Flaw::Malformed)?;
            let (tail, head) = (self.groups.find(arc.tail), self.groups.find(arc.head));
            if tail.root != head.root {
                let (length, room) = length_and_room(prices, arc, self.flows[arc.index]);
                least_room = least_room.min(room);
                self.contracted[arc.index] = true;
                self.joins.push(Join {
                    tail: arc.tail as u32,
                    head: arc.head as u32,
                    index: arc.index as u32,
                    lower: self.groups.join(tail, head, length) as u32,
                });
            }
        }
        let outer = self.contractions.last().map(|outer| outer.most_traffic);
        if outer.is_none() {
            self.traffic = 0;
        }
        let most_traffic = self.traffic.saturating_add(least_room);
        self.contractions.push(Contraction {
            joins,
            most_traffic: most_traffic.min(outer.unwrap_or(i128::MAX)),
        });
        Ok(())
    }

    /// Undoes the last contraction, and works out the flows of its constraints.
    pub(super) fn expand(&mut self) -> Result<(), Flaw> {
        let contraction = self.contractions.pop().ok_or(Flaw::Malformed)?;
        for join in self.joins.split_off(contraction.joins).iter().rev() {
            self.undo(join).ok_or(Flaw::Malformed)?;
        }
        Ok(())
    }

    /// The group falls in two, and what one part has too much of can leave only by the joining arc.
    fn undo(&mut self, join: &Join) -> Option<()> {
        let [tail, head, index, lower] =
            [join.tail, join.head, join.index, join.lower].map(|number| number as usize);
        self.groups.split(lower)?;
        let gain = self.groups.excess(self.groups.find(tail).root);
        self.contracted[index] = false;
        if gain != 0 {
            self.flows[index] = self.flows[index].checked_add(gain)?;
            self.groups.receive(tail, gain.checked_neg()?)?;
            self.groups.receive(head, gain)?;
        }
        Some(())
    }
}

/// The price of a tick of a milestone's lateness.
fn penalty(prices: &Prices, variable: usize) -> i128 {
    prices
        .of(variable)
        .first()
        .map_or(i128::MAX, |piece| piece.price)
}

/// The rate at which an arc's worth changes with its flow, and how far either way that holds.
fn length_and_room(prices: &Prices, arc: Arc, flow: i128) -> (i64, i128) {
    match arc.length {
        Length::Ticks(ticks) => (ticks, flow),
        Length::Milestone(ticks, variable) => (ticks, flow.min(penalty(prices, variable) - flow)),
        Length::Duration(node) => {
            let crashed = prices.cheaper_than(node, flow);
            let (cheaper, dearer) = prices.of(node).split_at(crashed);
            let below = cheaper.last().map(|piece| flow - piece.price);
            let above = dearer.first().map(|piece| piece.price.saturating_sub(flow));
            let room = below.into_iter().chain(above).min();
            (
                prices.duration_after(node, crashed),
                room.unwrap_or(i128::MAX),
            )
        }
    }
}
