//! A start and a finish.

use jiff::civil::DateTime;
use timecost_dated::model;

/// The dates between which something happens.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Span {
    pub(crate) start: DateTime,
    pub(crate) finish: DateTime,
}

impl Span {
    pub(crate) fn of(model::Span { start, finish }: model::Span) -> Self {
        Self { start, finish }
    }

    /// When it starts.
    pub fn start(&self) -> DateTime {
        self.start
    }

    /// When it finishes.
    pub fn finish(&self) -> DateTime {
        self.finish
    }
}
