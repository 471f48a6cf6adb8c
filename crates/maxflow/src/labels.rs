//! The labeling search, with labels kept across augmentations (after Boykov and Kolmogorov).
//!
//! Labels form two trees of slots with room: one leading from the source, one leading to the
//! sink. A slot with room from the first to the second completes an augmenting path. A slot that
//! fills orphans the node below it, which takes a new parent or loses its label; every other
//! label stays.
//!
//! Invariant: a slot with room that leaves the source's tree or enters the sink's is in `pending`,
//! or its tree node is in `unscanned`. So when both are empty, the source's tree holds exactly the
//! nodes that the source can reach, which is the least source side of a minimum cut.
//!
//! Each augmentation costs at most one pass over the slots for each orphan's search for a root,
//! and usually a small part of one. As with all labeling methods that do not insist on shortest
//! paths, the number of augmentations is bounded only by the flow's value.

use crate::Amount;
use crate::residual::Residual;
use std::collections::VecDeque;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Tree {
    None,
    Source,
    Sink,
}

const ROOT: u32 = u32::MAX;
const ORPHAN: u32 = u32::MAX - 1;

#[derive(Debug, Clone, Copy)]
struct Label {
    tree: Tree,
    /// Whether the node was in the source's tree when the last cut was reported.
    reported: bool,
    /// Whether it is listed in `touched`.
    touched: bool,
    /// The slot at this node that leads to its parent.
    slot: u32,
    /// The parent, or `ROOT` or `ORPHAN`.
    parent: u32,
    /// The distance from the root, known to be right in the round `round`.
    depth: u32,
    round: u64,
}

#[derive(Debug, Clone)]
pub(crate) struct Labels {
    labels: Vec<Label>,
    pending: VecDeque<u32>,
    unscanned: VecDeque<u32>,
    orphans: VecDeque<u32>,
    /// The nodes that have entered or left the source's tree since the last report.
    touched: Vec<u32>,
    round: u64,
    /// The slots looked at so far.
    pub(crate) work: u64,
}

impl Labels {
    pub(crate) fn new(nodes: usize, source: usize, sink: usize) -> Self {
        let free = Label {
            tree: Tree::None,
            reported: false,
            touched: false,
            slot: 0,
            parent: ORPHAN,
            depth: 0,
            round: 0,
        };
        let mut labels = Self {
            labels: vec![free; nodes],
            pending: VecDeque::new(),
            unscanned: VecDeque::new(),
            orphans: VecDeque::new(),
            touched: Vec::new(),
            round: 0,
            work: 0,
        };
        for (root, tree) in [(source, Tree::Source), (sink, Tree::Sink)] {
            labels.set_tree(root as u32, tree);
            labels.labels[root].parent = ROOT;
            labels.unscanned.push_back(root as u32);
        }
        labels
    }

    #[inline]
    pub(crate) fn is_labeled(&self, node: usize) -> bool {
        self.labels[node].tree == Tree::Source
    }

    /// Fills `moved` with the nodes that changed sides since the last call.
    pub(crate) fn report(&mut self, moved: &mut Vec<usize>) {
        moved.clear();
        for node in self.touched.drain(..) {
            let label = &mut self.labels[node as usize];
            label.touched = false;
            if label.reported != (label.tree == Tree::Source) {
                label.reported = !label.reported;
                moved.push(node as usize);
            }
        }
    }

    #[inline]
    fn set_tree(&mut self, node: u32, tree: Tree) {
        let label = &mut self.labels[node as usize];
        if (tree == Tree::Source || label.tree == Tree::Source) && !label.touched {
            label.touched = true;
            self.touched.push(node);
        }
        label.tree = tree;
    }

    #[inline]
    fn attach(&mut self, node: u32, slot: u32, parent: u32) {
        let Label {
            tree, depth, round, ..
        } = self.labels[parent as usize];
        self.set_tree(node, tree);
        let label = &mut self.labels[node as usize];
        (label.slot, label.parent, label.depth, label.round) = (slot, parent, depth + 1, round);
        self.unscanned.push_back(node);
    }

    #[inline]
    fn orphan(&mut self, node: u32) {
        self.labels[node as usize].parent = ORPHAN;
        self.orphans.push_back(node);
    }

    /// Takes note that a slot's room was changed from outside.
    #[inline]
    pub(crate) fn changed<T: Amount>(&mut self, graph: &Residual<T>, slot: u32) {
        let out = graph.slots[slot as usize];
        let tail = graph.twin(slot).head;
        let (from, to) = (&self.labels[tail as usize], &self.labels[out.head as usize]);
        if out.room > T::ZERO {
            if from.tree != to.tree && (from.tree == Tree::Source || to.tree == Tree::Sink) {
                self.pending.push_back(slot);
            }
        } else if to.tree == Tree::Source && to.parent == tail && to.slot == out.twin {
            self.orphan(out.head);
        } else if from.tree == Tree::Sink && from.parent == out.head && from.slot == slot {
            self.orphan(tail);
        }
    }

    /// Labels nodes until a slot joins the two trees, and returns it. It stays pending.
    pub(crate) fn search<T: Amount>(&mut self, graph: &Residual<T>) -> Option<u32> {
        self.adopt_orphans(graph);
        loop {
            while let Some(&slot) = self.pending.front() {
                let out = graph.slots[slot as usize];
                if out.room > T::ZERO {
                    let tail = graph.twin(slot).head;
                    match (
                        self.labels[tail as usize].tree,
                        self.labels[out.head as usize].tree,
                    ) {
                        (Tree::Source, Tree::Sink) => return Some(slot),
                        (Tree::Source, Tree::None) => self.attach(out.head, out.twin, tail),
                        (Tree::None, Tree::Sink) => self.attach(tail, slot, out.head),
                        _ => {}
                    }
                }
                self.pending.pop_front();
            }
            let node = self.unscanned.pop_front()?;
            self.scan(graph, node);
        }
    }

    fn scan<T: Amount>(&mut self, graph: &Residual<T>, node: u32) {
        let tree = self.labels[node as usize].tree;
        if tree == Tree::None {
            return;
        }
        let slots = graph.slots_at(node);
        self.work += slots.len() as u64;
        for (slot, out) in (slots.start as u32..).zip(&graph.slots[slots]) {
            let other = self.labels[out.head as usize].tree;
            let onward = if tree == Tree::Source { slot } else { out.twin };
            if other != tree && graph.slots[onward as usize].room > T::ZERO {
                if other == Tree::None {
                    self.attach(out.head, out.twin, node);
                } else {
                    self.pending.push_back(onward);
                }
            }
        }
    }

    /// Fills `path` with the slots from the source through `bridge` to the sink.
    pub(crate) fn trace<T: Amount>(
        &mut self,
        graph: &Residual<T>,
        bridge: u32,
        path: &mut Vec<u32>,
    ) {
        path.clear();
        let mut label = &self.labels[graph.twin(bridge).head as usize];
        while label.parent != ROOT {
            path.push(graph.slots[label.slot as usize].twin);
            label = &self.labels[label.parent as usize];
        }
        path.reverse();
        path.push(bridge);
        label = &self.labels[graph.slots[bridge as usize].head as usize];
        while label.parent != ROOT {
            path.push(label.slot);
            label = &self.labels[label.parent as usize];
        }
        self.work += path.len() as u64;
    }

    fn adopt_orphans<T: Amount>(&mut self, graph: &Residual<T>) {
        self.round += 1;
        while let Some(node) = self.orphans.pop_front() {
            self.work += graph.slots_at(node).len() as u64;
            if !self.adopt(graph, node) {
                self.release(graph, node);
            }
        }
    }

    /// Gives an orphan the parent nearest to the root, if it can have one.
    fn adopt<T: Amount>(&mut self, graph: &Residual<T>, node: u32) -> bool {
        let tree = self.labels[node as usize].tree;
        let mut best = None;
        let slots = graph.slots_at(node);
        for (slot, out) in (slots.start as u32..).zip(&graph.slots[slots]) {
            let inward = if tree == Tree::Source { out.twin } else { slot };
            if self.labels[out.head as usize].tree == tree
                && graph.slots[inward as usize].room > T::ZERO
                && let Some(depth) = self.rooted_depth(out.head)
                && best.is_none_or(|(least, _, _)| depth < least)
            {
                best = Some((depth, slot, out.head));
            }
        }
        let Some((depth, slot, parent)) = best else {
            return false;
        };
        let label = &mut self.labels[node as usize];
        (label.slot, label.parent, label.depth, label.round) =
            (slot, parent, depth + 1, self.round);
        true
    }

    /// A node's distance from its root, unless an orphan lies on the way.
    #[inline]
    fn rooted_depth(&mut self, start: u32) -> Option<u32> {
        let (mut node, mut climbed) = (start, 0);
        let depth = loop {
            let label = &self.labels[node as usize];
            if label.parent == ORPHAN {
                self.work += u64::from(climbed);
                return None;
            }
            if label.parent == ROOT || label.round == self.round {
                break label.depth + climbed;
            }
            (node, climbed) = (label.parent, climbed + 1);
        };
        self.work += u64::from(climbed);
        node = start;
        for below in 0..climbed {
            let label = &mut self.labels[node as usize];
            (label.depth, label.round) = (depth - below, self.round);
            node = label.parent;
        }
        Some(depth)
    }

    /// Takes an orphan's label away. Its children become orphans, and its neighbours may label it again.
    fn release<T: Amount>(&mut self, graph: &Residual<T>, node: u32) {
        self.set_tree(node, Tree::None);
        let slots = graph.slots_at(node);
        for (slot, out) in (slots.start as u32..).zip(&graph.slots[slots]) {
            let other = &self.labels[out.head as usize];
            let onward = match other.tree {
                Tree::None => continue,
                Tree::Source => out.twin,
                Tree::Sink => slot,
            };
            if other.parent == node {
                self.orphan(out.head);
            }
            if graph.slots[onward as usize].room > T::ZERO {
                self.pending.push_back(onward);
            }
        }
    }
}
