//! The problem as the user states it.

use crate::amount::limited;
use crate::{Amount, Error};
use std::ops::{RangeFrom, RangeInclusive};

const MOST_ITEMS: usize = 1 << 30;

/// The flow that an arc may carry. Write it as `0..=5`, or as `2..` for no upper bound.
///
/// A negative flow runs from the arc's head to its tail.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Bounds<T> {
    pub(crate) lower: T,
    pub(crate) upper: Option<T>,
}

impl<T> From<RangeInclusive<T>> for Bounds<T> {
    fn from(range: RangeInclusive<T>) -> Self {
        let (lower, upper) = range.into_inner();
        Self {
            lower,
            upper: Some(upper),
        }
    }
}

impl<T> From<RangeFrom<T>> for Bounds<T> {
    fn from(range: RangeFrom<T>) -> Self {
        Self {
            lower: range.start,
            upper: None,
        }
    }
}

impl<T: Amount> Bounds<T> {
    /// The two bounds of `arc` as numbers that are safe to compute with.
    #[inline]
    pub(crate) fn checked(self, arc: usize) -> Result<(T, T), Error> {
        let (lower, upper) = (
            limited(self.lower)?,
            self.upper.map_or(Ok(T::UNBOUNDED), limited)?,
        );
        if lower <= upper {
            Ok((lower, upper))
        } else {
            Err(Error::EmptyBounds { arc })
        }
    }
}

/// Nodes, numbered from 0, and arcs, numbered from 0 as they are added.
///
/// Parallel arcs, cycles and self-loops are allowed.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Network<T> {
    pub(crate) nodes: usize,
    /// Each arc's head and then its tail, and its checked bounds.
    pub(crate) heads: Vec<u32>,
    pub(crate) bounds: Vec<(T, T)>,
    /// What is wrong with the first faulty arc.
    pub(crate) fault: Option<Error>,
}

impl<T: Amount> Network<T> {
    /// A network of so many nodes, without arcs.
    pub fn new(nodes: usize) -> Self {
        Self {
            nodes,
            heads: Vec::new(),
            bounds: Vec::new(),
            fault: (nodes >= MOST_ITEMS).then_some(Error::Overflow),
        }
    }

    /// Adds an arc and returns its number. It is validated by [`MaxFlow::new`](crate::MaxFlow::new).
    #[inline]
    pub fn add_arc(&mut self, tail: usize, head: usize, bounds: impl Into<Bounds<T>>) -> usize {
        let arc = self.bounds.len();
        let checked = match tail.max(head) {
            node if node >= self.nodes => Err(Error::NoSuchNode { node }),
            _ if arc >= MOST_ITEMS => Err(Error::Overflow),
            _ => bounds.into().checked(arc),
        };
        // A faulty arc still takes its number, so that the numbers of later arcs stay as promised.
        self.heads.extend([head as u32, tail as u32]);
        self.bounds.push(checked.unwrap_or_else(|fault| {
            self.fault.get_or_insert(fault);
            (T::ZERO, T::ZERO)
        }));
        arc
    }
}

/// Adds arcs as `(tail, head, bounds)`.
impl<T: Amount> Extend<(usize, usize, Bounds<T>)> for Network<T> {
    fn extend<I: IntoIterator<Item = (usize, usize, Bounds<T>)>>(&mut self, arcs: I) {
        let arcs = arcs.into_iter();
        self.heads.reserve(2 * arcs.size_hint().0);
        self.bounds.reserve(arcs.size_hint().0);
        for (tail, head, bounds) in arcs {
            self.add_arc(tail, head, bounds);
        }
    }
}
