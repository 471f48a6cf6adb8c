//! The problem as the user states it.

use crate::amount::limited;
use crate::{Amount, Error};
use std::ops::{RangeFrom, RangeInclusive};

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
    pub(crate) arcs: Vec<(usize, usize, Bounds<T>)>,
}

impl<T: Amount> Network<T> {
    /// A network of so many nodes, without arcs.
    pub fn new(nodes: usize) -> Self {
        Self {
            nodes,
            arcs: Vec::new(),
        }
    }

    /// Adds an arc and returns its number. It is validated by [`MaxFlow::new`](crate::MaxFlow::new).
    pub fn add_arc(&mut self, tail: usize, head: usize, bounds: impl Into<Bounds<T>>) -> usize {
        self.arcs.push((tail, head, bounds.into()));
        self.arcs.len() - 1
    }
}

/// Adds arcs as `(tail, head, bounds)`.
impl<T: Amount> Extend<(usize, usize, Bounds<T>)> for Network<T> {
    fn extend<I: IntoIterator<Item = (usize, usize, Bounds<T>)>>(&mut self, arcs: I) {
        self.arcs.extend(arcs);
    }
}
