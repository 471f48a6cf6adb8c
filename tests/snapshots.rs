//! Snapshots of every fixture's curve and of the error messages.
