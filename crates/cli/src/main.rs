//! The `timecost` command.

fn main() {}
