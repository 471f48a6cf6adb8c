//! Reference linear-programming solvers for a project's time-cost curve.
