//! Tells a front end how a long solve is getting on.

/// How far the work on a question has come.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum Progress {
    /// This share of a curve, from 0 to 1, is found. One question may take several such runs.
    Solving(f64),
    /// This share of the curve is proved.
    Proving(f64),
    /// A reference solver has begun on so many activities. It cannot tell how far it has come.
    Reference(usize),
    /// A run has ended.
    Done,
}

pub(crate) type Observer = dyn Fn(Progress) + Send + Sync;
