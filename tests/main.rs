//! The real binary, end to end.

mod binary;
mod cases;
mod curve;
mod dates;
mod explain;
mod files;
mod greedy;
mod manual;
mod plan;
mod real_schedules;
mod reference;
mod schedules;
mod snapshots;
mod terminal;
