//! Runs the solvers, and turns what they find into answers.

mod approximation;
pub(crate) mod axis;
mod choice;
pub(crate) mod cut;
pub(crate) mod dating;
mod decision;
mod refusal;
mod stops;

pub(crate) use choice::{
    Stepwise, answer, check_milestones, curve, plan, points, shortest_chain, stepwise,
};
