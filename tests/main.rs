//! The real binary, end to end.

mod binary;
mod curve;
mod explain;
mod files;
mod plan;
mod reference;
mod snapshots;
mod terminal;
