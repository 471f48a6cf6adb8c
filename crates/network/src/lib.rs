#![doc = include_str!("../README.md")]

mod activity;
mod builder;
mod curve;
mod link;
mod names;
mod number;
mod problem;
mod project;
pub mod proof;
mod schedule;
mod shortest;
#[cfg(feature = "serde")]
mod wire;

pub use activity::{Activity, ActivityIndex, CostPoint};
pub use builder::{ActivityBuilder, ProjectBuilder};
pub use curve::{Curve, CurveError, CurvePoint};
pub use link::{EventIndex, Link, LinkIndex, LinkKind, Node};
pub use number::{Number, ParseNumberError};
pub use problem::{Problem, ProblemKind, Problems};
pub use project::Project;
pub use schedule::{DurationError, Schedule, Timing};
pub use shortest::Shortest;
