//! Turns arc flows that are within their bounds but not conserved into a flow.
//!
//! A second maximum flow carries each node's surplus to the nodes that lack it. The source and
//! the sink need no balance, so they are one node there, which takes up what the others leave.

use crate::amount::limited;
use crate::residual::Residual;
use crate::{Amount, Bounds, Error, Network};

/// The second maximum flow's problem. Its first arcs are the graph's, and their flows are the changes to make.
pub(crate) struct Repair<T> {
    pub(crate) network: Network<T>,
    pub(crate) supply: usize,
    pub(crate) demand: usize,
    /// The flow that has to get through.
    pub(crate) surplus: T,
}

pub(crate) fn repair<T: Amount>(
    graph: &Residual<T>,
    source: usize,
    sink: usize,
) -> Result<Repair<T>, Error> {
    let (supply, demand) = (graph.nodes(), graph.nodes() + 1);
    let joined = |node: usize| if node == sink { source } else { node };
    let mut network = Network::new(graph.nodes() + 2);
    for slot in (0..2 * graph.arcs()).step_by(2) {
        let (tail, head) = graph.ends(slot as u32);
        let (more, less) = (graph.rooms[slot], graph.rooms[slot + 1]);
        // An unbounded arc's room is no valid bound, and no repair can use more than the limit.
        let bounds = Bounds {
            lower: -less.min(T::LIMIT),
            upper: Some(more.min(T::LIMIT)),
        };
        network.add_arc(joined(tail as usize), joined(head as usize), bounds);
    }
    let mut excess = graph.excess()?;
    let at_sink = std::mem::replace(&mut excess[sink], T::ZERO);
    excess[source] += at_sink;
    let mut surplus = T::ZERO;
    for (node, excess) in excess.into_iter().enumerate() {
        if excess > T::ZERO {
            network.add_arc(supply, node, T::ZERO..=excess);
            surplus = limited(surplus + excess)?;
        } else if excess < T::ZERO {
            network.add_arc(node, demand, T::ZERO..=-excess);
        }
    }
    Ok(Repair {
        network,
        supply,
        demand,
        surplus,
    })
}
