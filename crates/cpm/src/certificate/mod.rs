//! Hands the engine's flows and durations to the proof checker, in the project's own terms.

mod builder;
mod flows;
mod message;

pub(crate) use builder::CertificateBuilder;
pub(crate) use message::{Message, check_beside};

use timecost_network::Number;
use timecost_network::proof::{Constraint, Step};

/// All that [`Checker`](timecost_network::proof::Checker) needs to prove a project's curve.
///
/// It can be far larger than the project; [`prove`](crate::prove) keeps only a few steps at a time.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Certificate {
    pub(crate) scale: Number,
    pub(crate) steps: Vec<Step>,
    pub(crate) path: Vec<Constraint>,
}

impl Certificate {
    /// The flow that stands for one unit of cost per tick.
    pub fn scale(&self) -> &Number {
        &self.scale
    }

    /// The flows and schedules that prove the curve, from the normal duration down.
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// The path of unbounded capacity that proves the shortest duration.
    pub fn path(&self) -> &[Constraint] {
        &self.path
    }
}
