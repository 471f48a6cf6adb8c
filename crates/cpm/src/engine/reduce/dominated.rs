//! An edge is never needed beside an ample one that has room the same way and no more slack.
//!
//! Invariant: the ample edge keeps its room through the window, so its slack stays at 0 or more,
//! and the other's with it. This removes most of an activity's cost points, and most edges between
//! two large groups.

use super::Selection;
use crate::engine::residual::{Edge, Residual};
use timecost_maxflow::Amount;

/// `numbers` gives each event's group. The best ample edge between two groups is kept in a hash
/// table that forgets on collision, since missing one only keeps an edge more.
pub(super) fn drop_dominated<T: Amount>(
    graph: &Residual<T>,
    numbers: &[u32],
    flow: T,
    kept: &mut Selection,
) {
    // Each edge in the direction of its greater room: its two groups, and its rank by slack.
    let way = |(place, (_, edge)): (u64, (u32, &Edge<T>))| {
        let ends =
            u64::from(numbers[edge.tail as usize]) << 32 | u64::from(numbers[edge.head as usize]);
        let rank = edge.slack.unsigned_abs().min(VAGUE) << 32 | place;
        Way {
            ends: ends.rotate_left(if edge.more >= edge.less { 0 } else { 32 }),
            as_ample: if (edge.more.max(edge.less) >= flow) & (rank >> 32 < VAGUE) {
                rank
            } else {
                u64::MAX
            },
            as_victim: if edge.more.min(edge.less) == T::ZERO {
                rank
            } else {
                0
            },
        }
    };
    let ways: Vec<Way> = (0..).zip(kept.edges(graph)).map(way).collect();
    let bits = (ways.len() + 2).next_power_of_two().ilog2();
    let bucket = |way: &Way| (way.ends.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (64 - bits)) as usize;
    let mut best = vec![u64::MAX; 1 << bits];
    for way in &ways {
        best[bucket(way)] = best[bucket(way)].min(way.as_ample);
    }
    let mut count = 0;
    for (place, way) in ways.iter().enumerate() {
        let (best, index) = (best[bucket(way)], kept.0[place]);
        let rival = &ways[(best as u32 as usize).min(ways.len() - 1)];
        let dominated = (best < way.as_victim) & (rival.ends == way.ends);
        kept.0[count] = index;
        count += usize::from(!dominated | graph.is_watched(index as usize, T::ZERO));
    }
    kept.0.truncate(count);
}

/// Ranks hold 32 bits of slack. An edge with more is taken to dominate nothing.
const VAGUE: u64 = u32::MAX as u64;

struct Way {
    ends: u64,
    /// Its rank if it is ample, and if it has room only this way; otherwise values that never tell.
    as_ample: u64,
    as_victim: u64,
}
