//! The labeling search, with labels kept across augmentations and solves.
//!
//! The labeled nodes form a tree under the source, and the others a tree under the sink. An arc
//! with room from the first to the second, a *bridge*, closes a path between the two. Flow is
//! pushed along it, and the trees are joined at the bridge and parted at the first arc that is
//! full. All that hangs from that stretch changes sides with it, and keeps its shape.
//!
//! Invariants:
//! - Every arc of a tree has room away from the root. So the source reaches every labeled node,
//!   and a path that takes no flow always labels more nodes, which ends the search.
//! - Every bridge is in `bridges`, unless `rescan` is set. When none is left, the labeled nodes
//!   are all that the source reaches: the least source side of a minimum cut.
//!
//! This is the network simplex method for maximum flow, with strongly feasible trees. One path
//! costs its length, plus the nodes that change sides, plus the lesser of their arcs and a scan
//! of the arcs outside the trees.

use crate::Amount;
use crate::chords::{Chords, Kind};
use crate::forest::{Forest, NO_SLOT};
use crate::residual::Residual;
use std::collections::VecDeque;

/// How many arcs a scan gets through in the time of one look at a node's arc.
const SCAN_SPEED: usize = 6;

/// A way from the source to the sink, or as far as the first slot without room.
#[derive(Debug, Clone)]
pub(crate) struct Path<T> {
    /// From the bridge on to the sink, then from the bridge back to the source.
    pub(crate) slots: Vec<u32>,
    /// The least room on the way.
    pub(crate) room: T,
    bridge: u32,
    /// The node below the first tree arc with that room, unless the bridge comes first.
    block: Option<u32>,
}

impl<T: Amount> Path<T> {
    /// The arcs from the source to the sink.
    pub(crate) fn arcs(&self, graph: &Residual<T>) -> Vec<usize> {
        // The slots join head to tail as far as the sink. The rest were listed backwards.
        let joined = |pair: &[u32]| graph.ends(pair[0]).1 == graph.ends(pair[1]).0;
        let onward = 1 + self
            .slots
            .windows(2)
            .take_while(|pair| joined(pair))
            .count();
        let (after, before) = self.slots.split_at(onward);
        before
            .iter()
            .rev()
            .chain(after)
            .map(|&slot| slot as usize / 2)
            .collect()
    }
}

#[derive(Debug, Clone)]
pub(crate) struct Labels<T> {
    pub(crate) labeled: Vec<bool>,
    pub(crate) path: Path<T>,
    /// The slots from the labeled side of the arcs across the last cut.
    pub(crate) cut: Vec<u32>,
    /// Arcs and nodes looked at so far, in units of one step of a scan.
    pub(crate) work: usize,
    forest: Forest,
    chords: Chords,
    roots: [u32; 2],
    /// Slots that were bridges when they were queued. Each is tested again before it is used.
    bridges: VecDeque<u32>,
    /// Whether the chords must be scanned for bridges once the queue is empty.
    rescan: bool,
    /// The arcs of the nodes that have changed sides since the last cut: no others can have joined
    /// it. `None` once they are so many that scanning all the chords is quicker.
    cut_candidates: Option<Vec<u32>>,
    /// For each arc, false except while the cut is being updated.
    marks: Vec<bool>,
    scratch: Vec<u32>,
}

impl<T: Amount> Labels<T> {
    pub(crate) fn new(graph: &Residual<T>, source: u32, sink: u32) -> Self {
        let mut labeled = vec![false; graph.nodes()];
        labeled[source as usize] = true;
        Self {
            labeled,
            path: Path {
                slots: Vec::new(),
                room: T::ZERO,
                bridge: 0,
                block: None,
            },
            cut: Vec::new(),
            work: 0,
            forest: Forest::new(graph.nodes() as u32, source, sink),
            chords: Chords::new(graph),
            roots: [source, sink],
            bridges: VecDeque::new(),
            rescan: true,
            cut_candidates: None,
            marks: vec![false; graph.arcs()],
            scratch: Vec::new(),
        }
    }

    #[inline]
    fn is_bridge(&self, graph: &Residual<T>, slot: u32) -> bool {
        let (tail, head) = graph.ends(slot);
        // All three are cheap to read and hard to predict, so `&` saves the branches of `&&`.
        self.labeled[tail as usize] & !self.labeled[head as usize] & graph.has_room(slot)
    }

    /// Takes note that an arc's room was changed from outside.
    #[inline]
    pub(crate) fn changed(&mut self, graph: &Residual<T>, arc: u32) {
        if self.chords.remove(2 * arc) {
            // It may now belong on the other list.
            self.chords.add(graph, 2 * arc);
        } else {
            let (tail, head) = graph.ends(2 * arc);
            let child = if self.forest.branches[tail as usize].slot == 2 * arc {
                tail
            } else {
                head
            };
            // A tree arc must keep room away from its root. If it has none, what hangs from it
            // loses its labels and hangs from the sink by no arc, until a bridge reaches it again.
            if !graph.has_room(self.forest.branches[child as usize].slot ^ 1) {
                self.move_subtree(graph, child, child, self.roots[1], NO_SLOT);
            }
        }
        for slot in [2 * arc, 2 * arc + 1] {
            if self.is_bridge(graph, slot) {
                self.bridges.push_back(slot);
            }
        }
    }

    /// Labels nodes until `path` reaches the sink with room. False if no path does.
    pub(crate) fn search(&mut self, graph: &Residual<T>) -> bool {
        loop {
            while let Some(&bridge) = self.bridges.front() {
                if self.is_bridge(graph, bridge) {
                    self.trace(graph, bridge);
                    // The bridge stays in the queue, as it may have room left after this path.
                    if self.path.room > T::ZERO {
                        return true;
                    }
                    self.exchange(graph);
                }
                self.bridges.pop_front();
            }
            if !std::mem::take(&mut self.rescan) {
                return false;
            }
            self.scratch.clear();
            self.chords
                .crossing(Kind::Open, &self.labeled, &mut self.scratch);
            self.bridges
                .extend(self.scratch.iter().filter(|&&slot| graph.has_room(slot)));
            self.work += self.chords.len(Kind::Open);
        }
    }

    /// Makes `path` the way through a bridge, by climbing from its two ends to the two roots.
    fn trace(&mut self, graph: &Residual<T>, bridge: u32) {
        let (tail, head) = graph.ends(bridge);
        let slots = &mut self.path.slots;
        slots.clear();
        slots.push(bridge);
        let (mut least, mut block) = (graph.rooms[bridge as usize], None);
        let mut node = head;
        while node != self.roots[1] && least > T::ZERO {
            let branch = self.forest.branches[node as usize];
            // `NO_SLOT` is past the end of the rooms, so a node that hangs by no arc blocks the path.
            let room = graph
                .rooms
                .get(branch.slot as usize)
                .copied()
                .unwrap_or(T::ZERO);
            if room < least {
                (least, block) = (room, Some(node));
            }
            slots.push(branch.slot);
            node = branch.parent;
        }
        node = tail;
        while node != self.roots[0] && least > T::ZERO {
            let branch = self.forest.branches[node as usize];
            let room = graph.rooms[branch.slot as usize ^ 1];
            // Of arcs with equal room, the one nearest the source must leave the tree, so that all
            // that stay labeled can still be reached. Hence `<=` on the way there, and `<` above.
            if room <= least {
                (least, block) = (room, Some(node));
            }
            slots.push(branch.slot ^ 1);
            node = branch.parent;
        }
        self.work += SCAN_SPEED * slots.len();
        (self.path.room, self.path.bridge, self.path.block) = (least, bridge, block);
    }

    /// Once `path` is full: makes its bridge a tree arc in place of its first full one.
    pub(crate) fn exchange(&mut self, graph: &Residual<T>) {
        // If the bridge itself is the first to be full, the trees stay as they are.
        let Some(top) = self.path.block else { return };
        // The subtree below the full arc holds one end of the bridge, and will hang from the other.
        let slot = self.path.bridge ^ u32::from(!self.labeled[top as usize]);
        let (node, parent) = graph.ends(slot);
        self.chords.remove(slot);
        self.move_subtree(graph, top, node, parent, slot);
    }

    /// Moves the subtree of `top` under `parent`, and looks for the bridges that this makes.
    fn move_subtree(&mut self, graph: &Residual<T>, top: u32, node: u32, parent: u32, slot: u32) {
        let old_tree_slot = self.forest.branches[top as usize].slot;
        if old_tree_slot != NO_SLOT {
            self.chords.add(graph, old_tree_slot);
        }
        let side = self.labeled[parent as usize];
        let labeled = &mut self.labeled[..];
        let visits = self.forest.visit(top, |node| labeled[node as usize] = side);
        self.work += 2 * visits + SCAN_SPEED;

        // New bridges and cut arcs can only be at the nodes that moved. Looking at those nodes' arcs
        // pays while they are fewer than a scan of the chords would get through in the same time.
        let most = self
            .chords
            .len(if self.cut_candidates.is_some() {
                Kind::Fixed
            } else {
                Kind::Open
            })
            .max(self.chords.len(Kind::Open))
            / SCAN_SPEED;
        // This guess at the number of arcs spares counting them where the subtree is plainly too large.
        let mut arcs = 2 * visits;
        self.scratch.clear();
        if arcs <= most {
            arcs = 0;
            self.forest.visit(top, |node| {
                arcs += graph.exits(node).len();
                if arcs <= most {
                    self.scratch.extend(graph.exits(node));
                }
            });
        }
        if arcs <= most {
            self.scan_moved(graph, side);
        } else {
            (self.rescan, self.cut_candidates) = (true, None);
        }
        self.forest.reattach(top, node, parent, slot);
    }

    /// Looks at the slots in `scratch`, which leave nodes that have just moved to `side`.
    fn scan_moved(&mut self, graph: &Residual<T>, side: bool) {
        self.work += SCAN_SPEED * self.scratch.len();
        for &exit in &self.scratch {
            // A bridge leaves a node that has gained its label, and enters one that has lost it.
            let slot = exit ^ u32::from(!side);
            if self.is_bridge(graph, slot) {
                self.bridges.push_back(slot);
            }
        }
        let most = self.chords.len(Kind::Fixed) / SCAN_SPEED;
        self.cut_candidates
            .take_if(|cut_candidates| cut_candidates.len() > most);
        if let Some(cut_candidates) = &mut self.cut_candidates {
            cut_candidates.extend(&self.scratch);
        }
    }

    /// Brings `cut` up to date with the labels.
    pub(crate) fn find_cut(&mut self, graph: &Residual<T>) {
        let Some(cut_candidates) = &mut self.cut_candidates else {
            self.cut.clear();
            for kind in [Kind::Open, Kind::Fixed] {
                self.chords.crossing(kind, &self.labeled, &mut self.cut);
                self.work += self.chords.len(kind);
            }
            self.cut_candidates = Some(Vec::new());
            return;
        };
        // The new cut is within the old one and the candidates. Each slot is turned to leave the
        // labeled side, and the marks keep an arc that is listed twice from staying twice.
        self.cut.append(cut_candidates);
        self.work += SCAN_SPEED * self.cut.len();
        self.cut.retain_mut(|slot| {
            let (tail, head) = graph.ends(*slot);
            *slot ^= u32::from(self.labeled[head as usize]);
            self.labeled[tail as usize] != self.labeled[head as usize]
                && !std::mem::replace(&mut self.marks[*slot as usize / 2], true)
        });
        self.cut
            .iter()
            .for_each(|&slot| self.marks[slot as usize / 2] = false);
    }
}
