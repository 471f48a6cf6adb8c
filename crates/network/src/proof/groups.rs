//! Moments joined into groups, as a union-find whose joins can be undone, the last one first.

#[derive(Debug, Clone, Copy)]
struct Member {
    /// A group's root is its own parent.
    parent: u32,
    size: u32,
    /// The moment's time less its parent's, if every joining arc is tight.
    offset: i64,
    /// The flow into the moment and all below it, less the flow out of them.
    excess: i128,
}

/// A moment's group, and its time less the time of that group's root.
#[derive(Debug, Clone, Copy)]
pub(super) struct Place {
    pub(super) root: usize,
    pub(super) offset: i64,
}

#[derive(Debug)]
pub(super) struct Groups(Vec<Member>);

impl Groups {
    pub(super) fn new(moments: usize) -> Self {
        let alone = |moment| Member {
            parent: moment,
            size: 1,
            offset: 0,
            excess: 0,
        };
        Self((0..moments as u32).map(alone).collect())
    }

    #[inline]
    pub(super) fn find(&self, mut moment: usize) -> Place {
        let mut offset = 0;
        while self.0[moment].parent as usize != moment {
            offset += self.0[moment].offset;
            moment = self.0[moment].parent as usize;
        }
        Place {
            root: moment,
            offset,
        }
    }

    /// Lets flow arrive at a moment, and finds its group. `None` on overflow.
    #[inline]
    pub(super) fn receive(&mut self, mut moment: usize, flow: i128) -> Option<Place> {
        let mut offset = 0;
        loop {
            let member = &mut self.0[moment];
            member.excess = member.excess.checked_add(flow)?;
            offset += member.offset;
            if member.parent as usize == moment {
                return Some(Place {
                    root: moment,
                    offset,
                });
            }
            moment = member.parent as usize;
        }
    }

    /// The flow into a group less the flow out of it.
    #[inline]
    pub(super) fn excess(&self, root: usize) -> i128 {
        self.0[root].excess
    }

    /// Joins two groups without excess by an arc of this length. Returns the root that is none now.
    pub(super) fn join(&mut self, tail: Place, head: Place, length: i64) -> usize {
        let gap = tail.offset + length - head.offset;
        // The smaller group goes below the larger, which keeps every way to a root logarithmic.
        let (lower, upper, offset) = if self.0[head.root].size <= self.0[tail.root].size {
            (head.root, tail.root, gap)
        } else {
            (tail.root, head.root, -gap)
        };
        self.0[upper].size += self.0[lower].size;
        (self.0[lower].parent, self.0[lower].offset) = (upper as u32, offset);
        lower
    }

    /// Undoes the last join, which returned `lower`. `None` on overflow.
    pub(super) fn split(&mut self, lower: usize) -> Option<()> {
        let member = self.0[lower];
        (self.0[lower].parent, self.0[lower].offset) = (lower as u32, 0);
        let upper = &mut self.0[member.parent as usize];
        upper.size -= member.size;
        upper.excess = upper.excess.checked_sub(member.excess)?;
        Some(())
    }
}
