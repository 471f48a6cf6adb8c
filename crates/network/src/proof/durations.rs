//! The certificate's schedule and its price, kept up to date from its changes.
//!
//! The *clock* counts the ticks below the normal duration. A duration that has a pace costs no
//! work until it reaches a cost point, where the rate at which the price rises has to change.
//!
//! Here and in `deadlines`, a milestone counts as one more node, whose duration is its lateness negated.

use super::prices::{Piece, Prices};
use super::sum::ProductSum;
use crate::Number;
use std::collections::BTreeSet;

/// A duration as a function of the clock.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Line {
    base: i64,
    pub(super) pace: i64,
}

impl Line {
    pub(super) fn steady(base: i64) -> Self {
        Self { base, pace: 0 }
    }

    #[inline]
    pub(super) fn at(self, clock: i64) -> i64 {
        self.base + self.pace * clock
    }
}

/// The node at this position is given a duration outside its cost points.
pub(super) struct OutOfRange(pub(super) usize);

/// How a duration with a pace is passing through a piece.
#[derive(Debug, Clone, Copy)]
struct Passage {
    /// The piece's place among the node's.
    piece: usize,
    /// The clock at which it reaches the piece's end.
    arrival: i64,
}

#[derive(Debug)]
pub(super) struct Durations {
    lines: Vec<Line>,
    passages: Vec<Option<Passage>>,
    /// Each passage's arrival, with its node.
    arrivals: BTreeSet<(i64, usize)>,
    clock: i64,
    /// The price of the ticks saved on paid pieces, and the number of ticks saved on free ones.
    paid: ProductSum,
    free: i64,
    /// What those two gain with each tick of the clock.
    paid_rate: i128,
    free_rate: i64,
}

impl Durations {
    /// The normal schedule.
    pub(super) fn new(prices: &Prices) -> Self {
        Self {
            lines: prices.longest.iter().copied().map(Line::steady).collect(),
            passages: vec![None; prices.longest.len()],
            arrivals: BTreeSet::new(),
            clock: 0,
            paid: ProductSum::default(),
            free: 0,
            paid_rate: 0,
            free_rate: 0,
        }
    }

    pub(super) fn line(&self, node: usize) -> Line {
        self.lines[node]
    }

    pub(super) fn duration(&self, node: usize) -> i64 {
        self.lines[node].at(self.clock)
    }

    /// The schedule's price without that of its free pieces.
    pub(super) fn paid(&self) -> Number {
        self.paid.value()
    }

    /// The schedule's price.
    pub(super) fn price(&self) -> Number {
        self.paid() + Number::from(self.free)
    }

    /// Gives a node a pace of -1, 0 or 1 from the clock as it stands.
    pub(super) fn set_pace(
        &mut self,
        prices: &Prices,
        node: usize,
        pace: i64,
    ) -> Result<(), OutOfRange> {
        let (pieces, now) = (prices.of(node), self.duration(node));
        if let Some(passage) = self.passages[node].take() {
            self.arrivals.remove(&(passage.arrival, node));
            self.add_rate(&pieces[passage.piece], self.lines[node].pace);
        }
        let base = now - pace * self.clock;
        self.lines[node] = Line { base, pace };
        if pace == 0 {
            return Ok(());
        }
        // The piece ahead is the one that holds the next tick's change.
        let lower = now.min(now + pace);
        let piece = pieces.partition_point(|piece| piece.shorter > lower);
        let ahead = pieces.get(piece).filter(|piece| piece.longer > lower);
        let ahead = ahead.ok_or(OutOfRange(node))?;
        let end = if pace < 0 {
            ahead.shorter
        } else {
            ahead.longer
        };
        let arrival = self.clock + (end - now).abs();
        self.passages[node] = Some(Passage { piece, arrival });
        self.arrivals.insert((arrival, node));
        self.add_rate(ahead, -pace);
        Ok(())
    }

    fn add_rate(&mut self, piece: &Piece, ticks_saved: i64) {
        if piece.is_free {
            self.free_rate += ticks_saved;
        } else {
            self.paid_rate += piece.price * i128::from(ticks_saved);
        }
    }

    /// Moves the clock on, and every duration that has a pace with it.
    pub(super) fn advance(&mut self, prices: &Prices, clock: i64) -> Result<(), OutOfRange> {
        while let Some(&(arrival, node)) = self.arrivals.first()
            && arrival < clock
        {
            self.advance_within_pieces(arrival);
            self.set_pace(prices, node, self.lines[node].pace)?;
        }
        self.advance_within_pieces(clock);
        Ok(())
    }

    fn advance_within_pieces(&mut self, clock: i64) {
        let ticks = clock - std::mem::replace(&mut self.clock, clock);
        self.paid.add(self.paid_rate, ticks);
        self.free += self.free_rate * ticks;
    }

    /// Gives a node a duration that it keeps.
    pub(super) fn set(
        &mut self,
        prices: &Prices,
        node: usize,
        duration: i64,
    ) -> Result<(), OutOfRange> {
        let (pieces, before) = (prices.of(node), self.duration(node));
        let shortest = prices.duration_after(node, pieces.len());
        if !(shortest..=prices.longest[node]).contains(&duration) {
            return Err(OutOfRange(node));
        }
        self.set_pace(prices, node, 0)?;
        self.lines[node] = Line::steady(duration);
        let first = pieces.partition_point(|piece| piece.shorter >= before.max(duration));
        let between = |piece: &&Piece| piece.longer > before.min(duration);
        for piece in pieces[first..].iter().take_while(between) {
            let within = |duration: i64| duration.clamp(piece.shorter, piece.longer);
            let saved = within(before) - within(duration);
            if piece.is_free {
                self.free += saved;
            } else {
                self.paid.add(piece.price, saved);
            }
        }
        Ok(())
    }
}
