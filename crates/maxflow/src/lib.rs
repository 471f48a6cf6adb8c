#![doc = include_str!("../README.md")]

mod amount;
mod chords;
mod error;
mod feasible;
mod forest;
mod labels;
mod network;
mod residual;
mod solver;

pub use amount::Amount;
pub use error::Error;
pub use network::{Bounds, Network};
pub use solver::{Crossing, Cut, MaxFlow};
