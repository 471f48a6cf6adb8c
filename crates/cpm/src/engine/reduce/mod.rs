//! Smaller graphs that behave like the whole one for the length of a window.
//!
//! While the duration falls by at most `ticks` and the flow rises by at most `flow`, no path's
//! slack falls by more than `ticks` and no edge's flow changes by more than `flow`. So edges with
//! more slack can be left out, and edges with more room cannot fill. Each module uses that to
//! shrink the graph, and lifts the small graph's outcome back to the one it was given.

mod contract;
mod prune;
mod series;

pub(super) use contract::contract;
pub(super) use prune::prune;
pub(super) use series::join_series;

/// Gives the events that a smaller graph keeps their numbers there, in their old order.
/// Returns the numbers and their count.
fn renumber(events: usize, keep: impl Fn(usize) -> bool) -> (Vec<u32>, usize) {
    let mut count = 0;
    let number = |event| {
        let kept = event <= crate::events::SINK || keep(event);
        count += u32::from(kept);
        if kept { count - 1 } else { GONE }
    };
    let numbers = (0..events).map(number).collect();
    (numbers, count as usize)
}

/// The number of an event that the smaller graph lacks.
const GONE: u32 = u32::MAX;
