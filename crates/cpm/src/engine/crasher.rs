//! The flow method on one graph: label, augment, cut, shift, record.
//!
//! Invariant: the maximum flow has room on exactly the tight edges. Only edges across the cut
//! change their slack, so a step looks at no others.

use super::residual::{Outcome, Residual, Span, list_gains};
use super::{Detail, Watcher};
use crate::Pace;
use crate::events::{SINK, SOURCE};
use timecost_maxflow::{Amount, Crossing, Error, MaxFlow, Network};

/// Crosses one span of a graph. The graph itself is left as it was at the span's start.
#[derive(Debug)]
pub(super) struct Crasher<T> {
    /// Counts the flow gained since the start.
    flow: MaxFlow<T>,
    slacks: Vec<i64>,
    cut: Vec<Crossing>,
    /// The activities' edges whose pace is not steady, and each edge's pace as last told.
    moving: Vec<usize>,
    paces: Vec<(Pace, bool)>,
    /// The ticks gained since the start.
    clock: i64,
    limit: Span<T>,
    detail: Detail,
    work: u64,
}

impl<T: Amount> Crasher<T> {
    pub(super) fn new(graph: &Residual<T>, limit: Span<T>, detail: Detail) -> Result<Self, Error> {
        let mut network = Network::new(graph.events());
        network.extend(graph.edges.iter().map(|edge| {
            let room = if edge.slack == 0 {
                -edge.less..=edge.more
            } else {
                T::ZERO..=T::ZERO
            };
            (edge.tail as usize, edge.head as usize, room.into())
        }));
        Ok(Self {
            flow: MaxFlow::new(&network, SOURCE, SINK)?,
            slacks: graph.edges.iter().map(|edge| edge.slack).collect(),
            cut: Vec::new(),
            moving: Vec::new(),
            paces: vec![(Pace::Steady, false); graph.tags.len()],
            clock: 0,
            limit,
            detail,
            work: 0,
        })
    }

    /// Goes on to the limit, or until so much work is done. Returns the number of steps.
    pub(super) fn run(
        &mut self,
        graph: &Residual<T>,
        watcher: &mut dyn Watcher,
        most_work: u64,
    ) -> Result<u64, Error> {
        let mut steps = 0;
        while self.clock < self.limit.ticks && self.find_cut(graph, watcher)? {
            self.shift(graph, watcher)?;
            steps += 1;
            if self.work() > most_work {
                break;
            }
        }
        self.cut.clear();
        self.tell_paces(graph, watcher);
        Ok(steps)
    }

    /// Labels and augments until the flow is a maximum, and takes the minimum cut.
    /// False if the flow reached its limit first.
    pub(super) fn find_cut(
        &mut self,
        graph: &Residual<T>,
        watcher: &mut dyn Watcher,
    ) -> Result<bool, Error> {
        let before = self.flow.value();
        let cut = if self.detail == Detail::Flows {
            self.flow.solve_up_to(self.limit.flow, |edge, gain| {
                watcher.push(graph.tags[edge].arc(), gain.into())
            })?
        } else {
            self.flow.solve_up_to(self.limit.flow, |_, _| {})?
        };
        self.cut.clear();
        let found = cut.map(|cut| self.cut.extend(cut.arcs())).is_some();
        if self.flow.value() > before {
            watcher.rise((self.flow.value() - before).into());
        }
        self.tell_paces(graph, watcher);
        Ok(found)
    }

    /// Moves the unlabeled events earlier, until an edge across the cut becomes tight.
    pub(super) fn shift(
        &mut self,
        graph: &Residual<T>,
        watcher: &mut dyn Watcher,
    ) -> Result<(), Error> {
        // Slack falls on forward edges and rises on the others.
        let sign = |crossing: &Crossing| if crossing.is_forward() { 1 } else { -1 };
        let waits = self
            .cut
            .iter()
            .map(|crossing| self.slacks[crossing.arc()] * sign(crossing));
        let ticks = waits
            .map(|wait| if wait > 0 { wait } else { i64::MAX })
            .fold(self.limit.ticks - self.clock, i64::min);
        for crossing in &self.cut {
            let (index, slack) = (crossing.arc(), &mut self.slacks[crossing.arc()]);
            if *slack == 0 {
                self.flow
                    .set_bounds(index, self.flow.flow(index)..=self.flow.flow(index))?;
            }
            *slack -= ticks * sign(crossing);
            if *slack == 0 {
                self.flow
                    .set_bounds(index, -graph.edges[index].less..=graph.edges[index].more)?;
            }
        }
        self.work += 4 * self.cut.len() as u64;
        self.clock += ticks;
        watcher.shift(ticks);
        Ok(())
    }

    /// Tells the watcher which activities have entered or left the cut.
    fn tell_paces(&mut self, graph: &Residual<T>, watcher: &mut dyn Watcher) {
        if self.detail == Detail::Costs {
            return;
        }
        for crossing in self
            .cut
            .iter()
            .filter(|crossing| graph.tags[crossing.arc()].is_normal())
        {
            let pace = match (crossing.is_forward(), self.slacks[crossing.arc()]) {
                (true, ..=0) => Pace::Shortening,
                (false, ..0) => Pace::Lengthening,
                _ => continue,
            };
            let (told, _) = std::mem::replace(&mut self.paces[crossing.arc()], (pace, true));
            if told == Pace::Steady {
                self.moving.push(crossing.arc());
            }
            if told != pace {
                watcher.pace(graph.tags[crossing.arc()].arc(), pace);
            }
        }
        self.moving.retain(|&edge| {
            let (pace, in_cut) = &mut self.paces[edge];
            if !*in_cut {
                *pace = Pace::Steady;
                watcher.pace(graph.tags[edge].arc(), Pace::Steady);
            }
            std::mem::take(in_cut)
        });
    }

    pub(super) fn work(&self) -> u64 {
        self.flow.work() + self.work
    }

    /// Whether each event is labeled, after [`find_cut`](Self::find_cut) has found one.
    pub(super) fn labels(&mut self, graph: &Residual<T>) -> Result<Vec<bool>, Error> {
        let cut = self.flow.solve()?;
        Ok((0..graph.events())
            .map(|event| cut.is_labeled(event))
            .collect())
    }

    /// An edge's change in slack is the difference between the shifts of its ends, so the shifts
    /// spread from the source. What is not joined to it was never labeled, and moved all the way.
    pub(super) fn outcome(&self, graph: &Residual<T>) -> Outcome<T> {
        let mut shifts = vec![self.clock; graph.events()];
        let mut reached = vec![false; graph.events()];
        reached[SOURCE] = true;
        // A queue of events, each with its shift, that is filled without branching.
        let mut queue = vec![(SOURCE, 0); graph.events() + 1];
        let (mut next, mut end) = (0, 1);
        while next < end {
            let (event, shift) = queue[next];
            shifts[event] = shift;
            for index in self.flow.arcs_at(event) {
                let edge = &graph.edges[index];
                let other = (edge.tail ^ edge.head) as usize ^ event;
                let rise = self.slacks[index] - edge.slack;
                queue[end] = (
                    other,
                    shift
                        + if other == edge.tail as usize {
                            rise
                        } else {
                            -rise
                        },
                );
                end += usize::from(!std::mem::replace(&mut reached[other], true));
            }
            next += 1;
        }
        let gains = list_gains((0..graph.edges.len()).map(|edge| self.flow.flow(edge)));
        Outcome {
            span: Span {
                ticks: self.clock,
                flow: self.flow.value(),
            },
            shifts,
            gains,
        }
    }
}
