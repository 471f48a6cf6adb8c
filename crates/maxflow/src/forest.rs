//! Two trees that span the nodes, in which a whole subtree changes sides at once.
//!
//! Each tree is also kept as its Euler tour, a linked ring of one stop for each time that a walk
//! round the tree arrives at a node. A subtree is an unbroken stretch of the ring, so moving it
//! is a few pointer changes, and listing its nodes looks at no arc.

/// The slot of a node that hangs from the sink for want of a real parent.
pub(crate) const NO_SLOT: u32 = u32::MAX;

#[derive(Debug, Clone, Copy)]
pub(crate) struct Branch {
    /// A root is its own parent.
    pub(crate) parent: u32,
    /// The slot from the node to its parent.
    pub(crate) slot: u32,
    /// The stop that arrives from the parent. The one that returns there is `stop ^ 1`.
    stop: u32,
}

#[derive(Debug, Clone, Copy)]
struct Stop {
    next: u32,
    previous: u32,
    node: u32,
}

#[derive(Debug, Clone)]
pub(crate) struct Forest {
    pub(crate) branches: Vec<Branch>,
    stops: Vec<Stop>,
}

impl Forest {
    /// The source stands alone, and every other node hangs from the sink.
    pub(crate) fn new(nodes: u32, source: u32, sink: u32) -> Self {
        let parent = |node| if node == source { source } else { sink };
        // Stop `2n` goes down to node `n`, and stop `2n + 1` comes back up. In their own order, the
        // stops are thus the tour of a star.
        let last = 2 * nodes - 1;
        let ring = |stop: u32| Stop {
            next: if stop == last { 0 } else { stop + 1 },
            previous: stop.checked_sub(1).unwrap_or(last),
            node: if stop.is_multiple_of(2) {
                stop / 2
            } else {
                parent(stop / 2)
            },
        };
        let branch = |node| Branch {
            parent: parent(node),
            slot: NO_SLOT,
            stop: 2 * node,
        };
        let mut forest = Self {
            branches: (0..nodes).map(branch).collect(),
            stops: (0..=last).map(ring).collect(),
        };
        // The source's two stops leave that ring, and become a ring of their own.
        let (down, up) = (2 * source, 2 * source + 1);
        forest.join(ring(down).previous, ring(up).next);
        forest.join(up, down);
        forest
    }

    #[inline]
    fn join(&mut self, first: u32, second: u32) {
        self.stops[first as usize].next = second;
        self.stops[second as usize].previous = first;
    }

    /// Puts the stretch from `down` to `down ^ 1` into the tour at `parent`.
    #[inline]
    fn insert(&mut self, down: u32, parent: u32) {
        let before = self.branches[parent as usize].stop;
        self.join(down ^ 1, self.stops[before as usize].next);
        self.join(before, down);
    }

    /// Cuts off the subtree of `top`, and hangs it by its node `node` from `parent`, along `slot`.
    pub(crate) fn reattach(&mut self, top: u32, node: u32, parent: u32, slot: u32) {
        let down = self.branches[top as usize].stop;
        let (first, last) = (self.stops[down as usize], self.stops[down as usize ^ 1]);
        // Close the ring over the subtree's stretch.
        self.join(first.previous, last.next);
        if node != top {
            // A tour is a ring, so giving the subtree a new root only turns it. Close it at the old
            // root, and open it again where it arrives at the new one.
            let arrival = self.branches[node as usize].stop;
            let departure = self.stops[arrival as usize].next;
            self.join(last.previous, first.next);
            self.join(down, departure);
            self.join(arrival, down ^ 1);
        }
        // The two stops of the arc that was cut now serve the new arc.
        self.stops[down as usize].node = node;
        self.stops[down as usize ^ 1].node = parent;
        self.insert(down, parent);

        // From the new root up to the old one, each parent becomes its child's child. The arc between
        // them is then passed the other way, which flips the lowest bit of its slot and of its stop.
        let (mut child, mut branch) = (
            node,
            Branch {
                parent,
                slot,
                stop: down,
            },
        );
        loop {
            let old = std::mem::replace(&mut self.branches[child as usize], branch);
            if child == top {
                return;
            }
            (child, branch) = (
                old.parent,
                Branch {
                    parent: child,
                    slot: old.slot ^ 1,
                    stop: old.stop ^ 1,
                },
            );
        }
    }

    /// Visits each node of a subtree at least once, and returns the number of visits.
    ///
    /// The walk goes in from both ends, as the processor can follow two chains at once.
    #[inline]
    pub(crate) fn visit(&self, top: u32, mut each: impl FnMut(u32)) -> usize {
        let mut front = self.branches[top as usize].stop;
        let mut back = self.stops[front as usize ^ 1].previous;
        // Without the stop that returns to the parent, the stretch has an odd number of stops, so
        // the two ends meet on one.
        let mut visits = 1;
        while front != back {
            let (ahead, behind) = (&self.stops[front as usize], &self.stops[back as usize]);
            each(ahead.node);
            each(behind.node);
            (front, back, visits) = (ahead.next, behind.previous, visits + 2);
        }
        each(self.stops[front as usize].node);
        visits
    }
}
