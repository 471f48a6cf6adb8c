//! The exact time-cost curve of the critical path method, by parametric maximum flow.
