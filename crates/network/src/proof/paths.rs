//! The paths from time 0 to the deadline, as a graph that can be reduced for a run of schedules.
//!
//! A path's length is how much later than the deadline it ends, so a schedule meets its deadline
//! if no path is longer than 0. A milestone is a second way to end a path, with its own time and
//! the lateness that is paid for. A reduced graph has a path longer than 0, at any schedule of its
//! run, whenever the graph that it came from has one.

use super::durations::Line;
use crate::Project;
use std::cmp::Reverse;

/// The length of no path at all. Two of these and a real length still fit an `i64`.
const NO_PATH: i64 = -(1 << 61);

/// A vertex with more ways into it than this is never bypassed, which bounds the copying.
const MOST_WAYS: usize = 8;

/// An arc of length `length + rate × (clock - the graph's clock) + sign × the node's duration`.
#[derive(Debug, Clone, Copy, Default)]
struct Arc {
    tail: u32,
    head: u32,
    length: i64,
    rate: i32,
    sign: i32,
    node: u32,
}

impl Arc {
    /// The length without the node's duration, so many ticks after the graph's clock.
    #[inline]
    fn after(&self, ticks: i64) -> i64 {
        self.length + i64::from(self.rate) * ticks
    }
}

/// What the durations do over a run of schedules.
pub(super) struct Run<'a> {
    /// The clocks of its first and its last schedule.
    pub(super) first: i64,
    pub(super) last: i64,
    /// Each node's line at the first schedule.
    pub(super) lines: &'a [Line],
    /// For each node that leaves that line within the run, its least and its greatest duration.
    pub(super) extremes: &'a [Option<(i64, i64)>],
}

/// Vertex 0 is time 0 and the last is the deadline. Arcs lead to higher vertices, sorted by head.
#[derive(Debug)]
pub(super) struct Paths {
    arcs: Vec<Arc>,
    vertices: usize,
    clock: i64,
}

impl Paths {
    /// The forward pass of a project whose deadline is `normal` less the clock.
    pub(super) fn new(project: &Project, normal: i64) -> Self {
        let mut paths = Self {
            arcs: Vec::new(),
            vertices: 1,
            clock: 0,
        };
        let fixed = |tail, length| Arc {
            tail,
            length,
            ..Arc::default()
        };
        // For each node, the vertices of its start and finish, and whether a successor ends no sooner.
        let mut ends = vec![[0; 2]; project.order.len()];
        let mut is_followed = vec![false; project.order.len()];
        let mut entering = [Vec::new(), Vec::new()];
        for &node in &project.order {
            let (earliest_start, earliest_finish) = project.earliest(node);
            let mut is_after_zero = false;
            for link in project.links_into(node) {
                let predecessor = project.position(link.predecessor);
                let tail = ends[predecessor][usize::from(link.kind.leaves_finish())];
                entering[usize::from(link.kind.enters_finish())].push(fixed(tail, link.lag_ticks));
                is_after_zero |= !link.kind.enters_finish() && link.lag_ticks >= 0;
                is_followed[predecessor] |= link.kind.leaves_finish() && link.lag_ticks >= 0;
            }
            let [into_start, into_finish] = &mut entering;
            into_start
                .extend((earliest_start > 0 || !is_after_zero).then(|| fixed(0, earliest_start)));
            into_finish.extend((earliest_finish > 0).then(|| fixed(0, earliest_finish)));
            let duration = |tail, sign| Arc {
                tail,
                sign,
                node: project.position(node) as u32,
                ..Arc::default()
            };
            // A node cannot stretch, so what holds back its finish holds back its start too.
            if !into_finish.is_empty() {
                into_start.push(duration(paths.add_vertex(into_finish.drain(..)), -1));
            }
            let start = paths.add_vertex(into_start.drain(..));
            ends[project.position(node)] = [start, paths.add_vertex([duration(start, 1)])];
        }
        let last = ends
            .iter()
            .zip(is_followed)
            .filter(|(_, followed)| !followed);
        let last = last.map(|(&[_, finish], _)| Arc {
            rate: 1,
            ..fixed(finish, -normal)
        });
        let milestones = (project.order.len() as u32..).zip(&project.milestones);
        let milestones = (milestones.filter(|(_, milestone)| milestone.is_binding())).map(
            |(variable, milestone)| {
                let tail = ends[project.position(milestone.node)][usize::from(!milestone.is_start)];
                Arc {
                    sign: 1,
                    node: variable,
                    ..fixed(tail, -milestone.ticks)
                }
            },
        );
        paths.add_vertex(last.chain(milestones));
        paths
    }

    fn add_vertex(&mut self, entering: impl IntoIterator<Item = Arc>) -> u32 {
        let head = self.vertices as u32;
        self.vertices += 1;
        (self.arcs).extend(entering.into_iter().map(|arc| Arc { head, ..arc }));
        head
    }

    pub(super) fn size(&self) -> usize {
        self.arcs.len()
    }

    /// Whether the schedule with these durations misses its deadline.
    pub(super) fn is_late(&self, lines: &[Line], clock: i64) -> bool {
        let mut times = vec![NO_PATH; self.vertices];
        times[0] = 0;
        for arc in &self.arcs {
            let duration = i64::from(arc.sign) * lines[arc.node as usize].at(clock);
            let time = times[arc.tail as usize] + arc.after(clock - self.clock) + duration;
            times[arc.head as usize] = time.max(times[arc.head as usize]);
        }
        times[self.vertices - 1] > 0
    }

    /// A smaller graph for a run of schedules within this graph's own run.
    pub(super) fn reduce(&self, run: &Run<'_>) -> Self {
        self.prune(run).bypass(run.last - run.first)
    }

    /// An arc with its length counted from the run's first clock, and with its node's duration
    /// made part of that length if it stays on its line. Also the greatest length that it has.
    #[inline]
    fn within(&self, arc: &Arc, run: &Run<'_>) -> (Arc, i64) {
        let mut arc = Arc {
            length: arc.after(run.first - self.clock),
            ..*arc
        };
        let mut most_duration = 0;
        if arc.sign != 0 {
            let (sign, line) = (i64::from(arc.sign), run.lines[arc.node as usize]);
            match run.extremes[arc.node as usize] {
                Some((least, most)) => most_duration = (sign * least).max(sign * most),
                None => {
                    arc.length += sign * line.at(run.first);
                    arc.rate += arc.sign * line.pace as i32;
                    (arc.sign, arc.node) = (0, 0);
                }
            }
        }
        let most = arc.length.max(arc.after(run.last - run.first));
        (arc, most + most_duration)
    }

    /// Leaves out the arcs whose paths are all in time even with every arc at its greatest length.
    fn prune(&self, run: &Run<'_>) -> Self {
        let mut before = vec![NO_PATH; self.vertices];
        before[0] = 0;
        let greatest = self.arcs.iter().map(|arc| {
            let (_, most) = self.within(arc, run);
            let time = before[arc.tail as usize] + most;
            before[arc.head as usize] = time.max(before[arc.head as usize]);
            most
        });
        let greatest: Vec<i64> = greatest.collect();
        let mut after = vec![NO_PATH; self.vertices];
        after[self.vertices - 1] = 0;
        let mut arcs = Vec::new();
        for (arc, most) in self.arcs.iter().zip(greatest).rev() {
            let rest = most + after[arc.head as usize];
            after[arc.tail as usize] = rest.max(after[arc.tail as usize]);
            if before[arc.tail as usize] + rest > 0 {
                arcs.push(self.within(arc, run).0);
            }
        }
        arcs.reverse();
        Self {
            arcs,
            vertices: self.vertices,
            clock: run.first,
        }
    }

    /// Replaces vertices by arcs from their predecessors to their successors, where that adds no
    /// arcs and each new arc depends on at most one duration. The run lasts so many ticks.
    fn bypass(&self, ticks: i64) -> Self {
        let mut exits = vec![0; self.vertices];
        self.arcs
            .iter()
            .for_each(|arc| exits[arc.tail as usize] += 1);
        let mut smaller = Self {
            arcs: Vec::new(),
            vertices: 1,
            clock: self.clock,
        };
        // For each vertex, a range of `ways`: the arcs to it from vertices of the smaller graph.
        // A vertex that stays is reached from its new self, by an arc of no length.
        let mut ways = vec![Arc::default()];
        let mut ranges = vec![0..0; self.vertices];
        ranges[0] = 0..1;
        let mut entering: Vec<Arc> = Vec::new();
        for arcs in self.arcs.chunk_by(|left, right| left.head == right.head) {
            for arc in arcs {
                let joined = |way: &Arc| Arc {
                    tail: way.tail,
                    length: way.length + arc.length,
                    rate: way.rate + arc.rate,
                    ..*arc
                };
                entering.extend(ways[ranges[arc.tail as usize].clone()].iter().map(joined));
            }
            drop_dominated(&mut entering, ticks);
            let vertex = arcs[0].head as usize;
            if vertex == self.vertices - 1 {
                break;
            }
            let (ins, outs, first) = (entering.len(), exits[vertex], ways.len());
            let is_constant = entering.iter().all(|arc| arc.sign == 0);
            if is_constant && ins <= MOST_WAYS && ins * outs <= ins + outs {
                ways.append(&mut entering);
            } else {
                ways.push(Arc {
                    tail: smaller.add_vertex(entering.drain(..)),
                    ..Arc::default()
                });
            }
            ranges[vertex] = first..ways.len();
        }
        smaller.add_vertex(entering);
        smaller
    }
}

/// Of arcs into one vertex, drops each that is never longer than another from the same tail.
/// Without a duration an arc's length is linear, so the two ends of the run decide that.
fn drop_dominated(arcs: &mut Vec<Arc>, ticks: i64) {
    if arcs.len() > 1 {
        arcs.sort_unstable_by_key(|arc| (arc.tail, arc.sign, Reverse((arc.length, arc.rate))));
        arcs.dedup_by(|arc, longer| {
            (arc.tail, arc.sign, longer.sign) == (longer.tail, 0, 0)
                && arc.after(ticks) <= longer.after(ticks)
        });
    }
}
