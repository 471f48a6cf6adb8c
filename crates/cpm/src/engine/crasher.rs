//! The flow method on one graph: label, augment, cut, shift.
//!
//! Invariant: the maximum flow has room on exactly the tight edges. Only edges across the cut
//! change their slack, so a step looks at no others.

use super::observer::{Detail, Observer};
use super::residual::{Outcome, Residual, Span, list_gains};
use crate::Pace;
use crate::events::{SINK, SOURCE};
use timecost_maxflow::{Amount, Crossing, Error, MaxFlow, Network};

/// What it costs to report one arc's flow and have it checked, in the units of [`MaxFlow::work`].
const PUSH_WORK: u64 = 150;

/// Crosses one span of a graph. The graph itself is left as it was at the span's start.
#[derive(Debug)]
pub(super) struct Crasher<T> {
    /// Counts the flow gained since the start.
    flow: MaxFlow<T>,
    slacks: Vec<i64>,
    cut: Vec<Crossing>,
    /// The activities' edges whose pace is not steady.
    moving: Vec<usize>,
    /// Each edge's pace as last reported, and a mark that is set only while paces are compared.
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
            paces: vec![(Pace::Steady, false); graph.origins.len()],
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
        observer: &mut dyn Observer,
        most_work: u64,
    ) -> Result<u64, Error> {
        let mut steps = 0;
        while !self.is_at_limit() {
            if self.label()? {
                self.augment(graph, observer)?;
                continue;
            }
            self.cut(graph, observer)?;
            self.shift(graph, observer)?;
            steps += 1;
            if self.work() > most_work {
                break;
            }
        }
        // With no cut, every activity is steady again.
        self.cut.clear();
        self.report_paces(graph, observer);
        Ok(steps)
    }

    pub(super) fn is_at_limit(&self) -> bool {
        self.clock >= self.limit.ticks || self.flow.value() >= self.limit.flow
    }

    /// Labels the events that the source reaches along tight edges with room. True if the sink is one.
    pub(super) fn label(&mut self) -> Result<bool, Error> {
        self.flow.label()
    }

    /// Pushes flow along the path that labeled the sink.
    pub(super) fn augment(
        &mut self,
        graph: &Residual<T>,
        observer: &mut dyn Observer,
    ) -> Result<(), Error> {
        let amount = if self.detail.has_flows() {
            // Where nothing is contracted, a narrower window would not make the paths shorter.
            let work = PUSH_WORK * u64::from(self.detail == Detail::ContractedFlows);
            self.flow.augment(self.limit.flow, |edge, gain| {
                self.work += work;
                observer.push(graph.origins[edge].arc(), gain.into())
            })?
        } else {
            self.flow.augment(self.limit.flow, |_, _| {})?
        };
        observer.rise(amount.into());
        Ok(())
    }

    /// Takes the edges between the labeled events and the others, once the sink has no label.
    pub(super) fn cut(
        &mut self,
        graph: &Residual<T>,
        observer: &mut dyn Observer,
    ) -> Result<(), Error> {
        self.cut.clear();
        self.cut.extend(self.flow.solve()?.arcs());
        self.report_paces(graph, observer);
        Ok(())
    }

    /// Moves the unlabeled events earlier, until an edge across the cut becomes tight.
    pub(super) fn shift(
        &mut self,
        graph: &Residual<T>,
        observer: &mut dyn Observer,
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
        // An edge that was tight has its flow frozen, and one that becomes tight gets its room.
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
        observer.shift(ticks);
        Ok(())
    }

    /// Tells the observer which activities have entered or left the cut.
    fn report_paces(&mut self, graph: &Residual<T>, observer: &mut dyn Observer) {
        if self.detail == Detail::Costs {
            return;
        }
        for crossing in self
            .cut
            .iter()
            .filter(|crossing| graph.origins[crossing.arc()].is_longest())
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
                observer.pace(graph.origins[crossing.arc()].arc(), pace);
            }
        }
        self.moving.retain(|&edge| {
            let (pace, in_cut) = &mut self.paces[edge];
            if !*in_cut {
                *pace = Pace::Steady;
                observer.pace(graph.origins[edge].arc(), Pace::Steady);
            }
            std::mem::take(in_cut)
        });
    }

    pub(super) fn work(&self) -> u64 {
        self.flow.work() + self.work
    }

    /// Whether each event is labeled, after [`cut`](Self::cut).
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
        // A queue of events, each with its shift. To save a branch, every neighbour is written at
        // its end, and the end moves on only if that neighbour is new.
        let mut queue = vec![(SOURCE, 0); graph.events() + 1];
        let (mut next, mut end) = (0, 1);
        while next < end {
            let (event, shift) = queue[next];
            shifts[event] = shift;
            for index in self.flow.arcs_at(event) {
                let edge = &graph.edges[index];
                // The event is one of the two ends, so the XOR of all three is the other.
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
