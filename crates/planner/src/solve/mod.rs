//! Runs the solvers, and turns what they find into answers.

pub(crate) mod axis;
mod choice;
pub(crate) mod dating;
pub(crate) mod refusal;
mod search;
mod stops;

pub(crate) use choice::{answer, curve, plan, points};
pub(crate) use search::curve_with_plan;
