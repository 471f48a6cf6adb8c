//! Labeling maximum flow with lower and upper bounds, warm starts and minimum cuts.
