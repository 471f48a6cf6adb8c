#![doc = include_str!("../README.md")]

mod amount;
mod error;
mod feasible;
mod labels;
mod network;
mod residual;
mod solver;

pub use amount::Amount;
pub use error::Error;
pub use network::{Bounds, Network};
pub use solver::{Cut, MaxFlow};
