//! A minimum cut by the method of Boykov and Kolmogorov.
//!
//! The problem is to choose a set `X` of vertices that minimises the weights in `X` plus the
//! capacities of the arcs that leave it. A negative weight is an arc from the source and a positive
//! one an arc to the sink, so this is a minimum cut with `X` on the source's side.
//!
//! Two search trees grow over arcs with room, one from the source and one towards the sink. Where
//! they touch, flow is pushed. Vertices that this cuts off look for another parent, so the trees
//! are mended and never built again. That suits these graphs, which have few arcs to a vertex and
//! very many long paths; the labeling method of `timecost-maxflow` is made for small changes to
//! one graph instead. When the trees can grow no more, the source's is the least minimum cut.

use super::capacity::Capacity;
use std::collections::VecDeque;

/// Takes the arcs and weights of a graph.
pub(crate) trait Arcs<T> {
    fn arc(&mut self, tail: u32, head: u32, capacity: T);
    fn weight(&mut self, vertex: u32, weight: T);
}

/// A graph as it is put together.
pub(crate) struct Graph<T> {
    ends: Vec<(u32, u32)>,
    capacities: Vec<T>,
    weights: Vec<T>,
}

impl<T: Capacity> Arcs<T> for Graph<T> {
    fn arc(&mut self, tail: u32, head: u32, capacity: T) {
        self.ends.push((tail, head));
        self.capacities.push(capacity);
    }

    fn weight(&mut self, vertex: u32, weight: T) {
        self.weights[vertex as usize].add(&weight);
    }
}

/// Values of [`Vertex::parent`] that are not edges.
const ROOT: u32 = u32::MAX;
const ORPHAN: u32 = u32::MAX - 1;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Tree {
    None,
    Source,
    Sink,
}

#[derive(Clone, Copy)]
struct Vertex {
    /// The edge from this vertex to its parent, and that parent.
    parent: u32,
    above: u32,
    /// The number of the push at which `depth` was last known to be right.
    checked: u32,
    depth: u32,
    tree: Tree,
    is_active: bool,
}

/// One direction of an arc.
#[derive(Clone)]
struct Edge<T> {
    head: u32,
    reverse: u32,
    room: T,
}

/// A maximum flow, and the cut that it fills.
pub(crate) struct Flow<T> {
    /// The edges out of vertex `v` are `first[v]..first[v + 1]`.
    first: Vec<u32>,
    edges: Vec<Edge<T>>,
    /// For each arc, the edge against it, whose room is the arc's flow.
    against: Vec<u32>,
    /// What is left of each vertex's weight.
    weights: Vec<T>,
    vertices: Vec<Vertex>,
    active: VecDeque<u32>,
    orphans: VecDeque<u32>,
    pushes: u32,
}

impl<T: Capacity> Graph<T> {
    pub(crate) fn new(vertices: usize) -> Self {
        Self {
            ends: Vec::new(),
            capacities: Vec::new(),
            weights: vec![T::ZERO; vertices],
        }
    }

    pub(crate) fn solve(self) -> Flow<T> {
        let mut flow = self.into_edges();
        flow.plant();
        while let Some(vertex) = flow.active.pop_front() {
            while let Some(bridge) = flow.grow(vertex) {
                flow.push(bridge);
                flow.adopt();
            }
            flow.vertices[vertex as usize].is_active = false;
        }
        flow
    }

    fn into_edges(self) -> Flow<T> {
        let count = self.weights.len();
        let mut first = vec![0_u32; count + 1];
        for &(tail, head) in &self.ends {
            first[tail as usize] += 1;
            first[head as usize] += 1;
        }
        for vertex in 0..count {
            first[vertex + 1] += first[vertex];
        }
        let blank = Edge {
            head: 0,
            reverse: 0,
            room: T::ZERO,
        };
        let mut edges = vec![blank; 2 * self.ends.len()];
        // Each vertex's edges are filled from the back, which leaves `first` at their beginning.
        let mut place = |vertex: u32| {
            first[vertex as usize] -= 1;
            first[vertex as usize]
        };
        let mut against = Vec::with_capacity(self.ends.len());
        for ((tail, head), room) in self.ends.into_iter().zip(self.capacities) {
            let (along, reverse) = (place(tail), place(head));
            edges[along as usize] = Edge {
                head,
                reverse,
                room,
            };
            edges[reverse as usize].head = tail;
            edges[reverse as usize].reverse = along;
            against.push(reverse);
        }
        let free = Vertex {
            parent: ROOT,
            above: 0,
            checked: 0,
            depth: 1,
            tree: Tree::None,
            is_active: false,
        };
        Flow {
            first,
            edges,
            against,
            weights: self.weights,
            vertices: vec![free; count],
            active: VecDeque::new(),
            orphans: VecDeque::new(),
            pushes: 0,
        }
    }
}

impl<T: Capacity> Flow<T> {
    /// Whether a vertex is in the least of the best sets.
    pub(crate) fn contains(&self, vertex: u32) -> bool {
        self.vertices[vertex as usize].tree == Tree::Source
    }

    /// The flow on each arc, in the order in which they were given.
    pub(crate) fn on_arcs(&self) -> impl Iterator<Item = &T> {
        (self.against.iter()).map(|&edge| &self.edges[edge as usize].room)
    }

    fn plant(&mut self) {
        for vertex in 0..self.vertices.len() {
            self.vertices[vertex].tree = match self.weights[vertex].cmp(&T::ZERO) {
                std::cmp::Ordering::Less => Tree::Source,
                std::cmp::Ordering::Equal => continue,
                std::cmp::Ordering::Greater => Tree::Sink,
            };
            self.activate(vertex as u32);
        }
    }

    fn activate(&mut self, vertex: u32) {
        if !std::mem::replace(&mut self.vertices[vertex as usize].is_active, true) {
            self.active.push_back(vertex);
        }
    }

    fn edges_of(&self, vertex: u32) -> std::ops::Range<u32> {
        self.first[vertex as usize]..self.first[vertex as usize + 1]
    }

    /// Of an edge from a parent to its child and the reverse, the one that flow would take.
    fn downstream(&self, tree: Tree, to_child: u32) -> u32 {
        match tree {
            Tree::Source => to_child,
            _ => self.edges[to_child as usize].reverse,
        }
    }

    fn has_room(&self, edge: u32) -> bool {
        self.edges[edge as usize].room != T::ZERO
    }

    /// Takes a vertex's free neighbours into its tree. Stops at an edge with room from the
    /// source's tree to the sink's.
    fn grow(&mut self, vertex: u32) -> Option<u32> {
        let own = self.vertices[vertex as usize];
        if own.tree == Tree::None {
            return None;
        }
        for edge in self.edges_of(vertex) {
            let used = self.downstream(own.tree, edge);
            if !self.has_room(used) {
                continue;
            }
            let Edge { head, reverse, .. } = self.edges[edge as usize];
            let other = &mut self.vertices[head as usize];
            let is_free = other.tree == Tree::None;
            if !is_free && other.tree != own.tree {
                return Some(used);
            }
            // A neighbour that seems further from the root is given the shorter way.
            if is_free || (other.checked <= own.checked && other.depth > own.depth) {
                *other = Vertex {
                    parent: reverse,
                    above: vertex,
                    depth: own.depth + 1,
                    is_active: other.is_active,
                    ..own
                };
            }
            if is_free {
                self.activate(head);
            }
        }
        None
    }

    /// Pushes as much as fits along the path through `bridge`.
    fn push(&mut self, bridge: u32) {
        let Edge { head, reverse, .. } = self.edges[bridge as usize];
        let ends = [
            (Tree::Source, self.edges[reverse as usize].head),
            (Tree::Sink, head),
        ];
        let mut amount = self.edges[bridge as usize].room.clone();
        for (tree, vertex) in ends {
            self.narrow(&mut amount, tree, vertex);
        }
        self.send(bridge, &amount);
        for (tree, vertex) in ends {
            self.send_along(&amount, tree, vertex);
        }
        // When the count runs out, every depth is made to look unchecked and equal.
        if self.pushes == u32::MAX {
            self.pushes = 0;
            for vertex in &mut self.vertices {
                (vertex.checked, vertex.depth) = (0, 1);
            }
        }
        self.pushes += 1;
    }

    /// The edge by which flow passes between a vertex and its parent.
    fn upstream(&self, tree: Tree, to_parent: u32) -> u32 {
        match tree {
            Tree::Source => self.edges[to_parent as usize].reverse,
            _ => to_parent,
        }
    }

    /// Lowers `amount` to the least room between a vertex and its terminal.
    fn narrow(&self, amount: &mut T, tree: Tree, mut vertex: u32) {
        loop {
            let Vertex { parent, above, .. } = self.vertices[vertex as usize];
            if parent == ROOT {
                break;
            }
            let room = &self.edges[self.upstream(tree, parent) as usize].room;
            if room < amount {
                amount.clone_from(room);
            }
            vertex = above;
        }
        let left = self.weights[vertex as usize].times(if tree == Tree::Source { -1 } else { 1 });
        if left < *amount {
            *amount = left;
        }
    }

    fn send(&mut self, edge: u32, amount: &T) {
        let reverse = self.edges[edge as usize].reverse;
        self.edges[edge as usize].room.subtract(amount);
        self.edges[reverse as usize].room.add(amount);
    }

    fn send_along(&mut self, amount: &T, tree: Tree, mut vertex: u32) {
        loop {
            let Vertex { parent, above, .. } = self.vertices[vertex as usize];
            if parent == ROOT {
                break;
            }
            let edge = self.upstream(tree, parent);
            self.send(edge, amount);
            if !self.has_room(edge) {
                self.cut_off(vertex);
            }
            vertex = above;
        }
        let weight = &mut self.weights[vertex as usize];
        match tree {
            Tree::Source => weight.add(amount),
            _ => weight.subtract(amount),
        }
        if *weight == T::ZERO {
            self.cut_off(vertex);
        }
    }

    /// Orphans nearer to the root go first, since those below may then keep their way.
    fn cut_off(&mut self, vertex: u32) {
        self.vertices[vertex as usize].parent = ORPHAN;
        self.orphans.push_front(vertex);
    }

    /// Gives each orphan the parent nearest to the root, or frees it and orphans its children.
    fn adopt(&mut self) {
        while let Some(orphan) = self.orphans.pop_front() {
            let tree = self.vertices[orphan as usize].tree;
            let mut best: Option<(u32, u32)> = None;
            for edge in self.edges_of(orphan) {
                let head = self.edges[edge as usize].head;
                if self.vertices[head as usize].tree == tree
                    && self.has_room(self.upstream(tree, edge))
                    && let Some(depth) = self.depth(head)
                    && best.is_none_or(|best| depth < best.0)
                {
                    best = Some((depth, edge));
                }
            }
            match best {
                Some((depth, edge)) => {
                    let own = &mut self.vertices[orphan as usize];
                    (own.parent, own.above) = (edge, self.edges[edge as usize].head);
                    (own.checked, own.depth) = (self.pushes, depth + 1);
                }
                None => self.free(orphan, tree),
            }
        }
    }

    fn free(&mut self, orphan: u32, tree: Tree) {
        self.vertices[orphan as usize].tree = Tree::None;
        for edge in self.edges_of(orphan) {
            let head = self.edges[edge as usize].head;
            let other = self.vertices[head as usize];
            if other.tree != tree {
                continue;
            }
            if self.has_room(self.upstream(tree, edge)) {
                self.activate(head);
            }
            if other.parent < ORPHAN && other.above == orphan {
                self.vertices[head as usize].parent = ORPHAN;
                self.orphans.push_back(head);
            }
        }
    }

    /// How far a vertex is from its root, unless an orphan lies between. The depths on the way are
    /// noted, so that no stretch that leads to a root is walked twice after one push.
    fn depth(&mut self, from: u32) -> Option<u32> {
        let (mut vertex, mut depth) = (from, 0);
        loop {
            let own = &mut self.vertices[vertex as usize];
            match own.parent {
                ORPHAN => return None,
                _ if own.checked == self.pushes => break depth += own.depth,
                ROOT => (own.checked, own.depth) = (self.pushes, 1),
                _ => (vertex, depth) = (own.above, depth + 1),
            }
        }
        let (mut vertex, mut left) = (from, depth);
        while self.vertices[vertex as usize].checked != self.pushes {
            let own = &mut self.vertices[vertex as usize];
            (own.checked, own.depth) = (self.pushes, left);
            (vertex, left) = (own.above, left - 1);
        }
        Some(depth)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

        #[test]
        fn the_cut_is_the_least_of_the_best(
            weights in prop::collection::vec(-6_i64..=6, 8),
            arcs in prop::collection::vec((0_u32..8, 0_u32..8, 0_i64..6), 0..24),
        ) {
            let capacity = |drawn: i64| if drawn == 5 { 1000 } else { drawn };
            let mut graph = Graph::new(8);
            (0..).zip(&weights).for_each(|(vertex, &weight)| graph.weight(vertex, weight));
            arcs.iter().for_each(|&(tail, head, drawn)| graph.arc(tail, head, capacity(drawn)));
            let flow = graph.solve();
            let cost = |set: u32| {
                let has = |vertex: u32| set >> vertex & 1 == 1;
                let inside = (0..8).filter(|&vertex| has(vertex)).map(|vertex| weights[vertex as usize]);
                let leaving = arcs.iter().filter(|arc| has(arc.0) && !has(arc.1));
                inside.chain(leaving.map(|arc| capacity(arc.2))).sum::<i64>()
            };
            let found: u32 = (0..8).map(|vertex| u32::from(flow.contains(vertex)) << vertex).sum();
            prop_assert_eq!(Some(found), (0..256).min_by_key(|&set| (cost(set), set.count_ones())));
        }
    }
}
