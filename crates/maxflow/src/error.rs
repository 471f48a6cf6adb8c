//! The outcomes other than a maximum flow.

/// Why there is no maximum flow.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An arc, the source or the sink names a node that the network does not have.
    #[error("there is no node {node}")]
    #[non_exhaustive]
    NoSuchNode {
        /// The node named.
        node: usize,
    },
    /// An arc number is out of range, or the starting flow has not one entry for each arc.
    #[error("arc {arc} is not in the network, or has no starting flow")]
    #[non_exhaustive]
    NoSuchArc {
        /// The arc named.
        arc: usize,
    },
    /// The source is the sink.
    #[error("the source and the sink are the same node")]
    SourceIsSink,
    /// An arc's lower bound is above its upper bound.
    #[error("the lower bound of arc {arc} is above its upper bound")]
    #[non_exhaustive]
    EmptyBounds {
        /// That arc.
        arc: usize,
    },
    /// The starting flow breaks an arc's bounds.
    #[error("the starting flow on arc {arc} is outside its bounds")]
    #[non_exhaustive]
    OutOfBounds {
        /// That arc.
        arc: usize,
    },
    /// The starting flow into a node is not the flow out of it.
    #[error("the starting flow is not conserved at node {node}")]
    #[non_exhaustive]
    NotConserved {
        /// That node.
        node: usize,
    },
    /// No flow keeps within all the bounds.
    #[error("no flow keeps within the bounds")]
    Infeasible,
    /// The flow can grow without end.
    #[error("a path of unbounded arcs leads from the source to the sink")]
    #[non_exhaustive]
    Unbounded {
        /// The arcs of such a path, in order.
        path: Vec<usize>,
    },
    /// An amount is beyond [`Amount::LIMIT`](crate::Amount::LIMIT), or there are 2<sup>30</sup>
    /// nodes or arcs.
    #[error("the network's size or amounts are beyond the safe range")]
    Overflow,
}
