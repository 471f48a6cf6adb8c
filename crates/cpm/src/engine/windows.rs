//! Crosses the curve in windows, each on a graph reduced for it, and windows within those.
//!
//! A narrow window has a small graph, but every window costs a pass over the graph above it. Each
//! depth therefore sizes its windows so that the work inside one is a fixed multiple of that
//! pass. Work is counted, not timed, and the choice of windows never changes a result.

use super::crasher::Crasher;
use super::reduce::{contract, join_series, prune};
use super::residual::{Outcome, Residual, Span, list_gains};
use super::tally::{Tally, Technique};
use super::{Detail, Watcher};
use timecost_maxflow::{Amount, Error};

pub(super) fn knob(name: &str, default: f64) -> f64 {
    std::env::var(name)
        .ok()
        .and_then(|text| text.parse().ok())
        .unwrap_or(default)
}

#[derive(Debug, Clone, Copy)]
struct Knobs {
    pass: f64,
    inside: f64,
    least: f64,
    ratio: f64,
    trace: f64,
    series: f64,
    contract: f64,
}

/// The size of the next window at one depth.
#[derive(Debug, Clone, Copy)]
struct Stride {
    ticks: f64,
    flow: f64,
}

impl Stride {
    fn within<T: Amount>(self, left: Span<T>) -> Span<T> {
        let flow = T::try_from(self.flow as i128 + 1).map_or(left.flow, |flow| flow.min(left.flow));
        Span {
            ticks: (self.ticks as i64).clamp(1, left.ticks),
            flow,
        }
    }

    /// The larger share of this stride that a span covers, then each share.
    fn shares<T: Amount>(self, span: Span<T>) -> (f64, f64) {
        (
            (span.ticks as f64 / self.ticks.floor()).min(1.0),
            (span.flow.into() as f64 / self.flow).min(1.0),
        )
    }

    /// Adapts to a window that covered `span` with `load` times the work it should have had.
    fn adapt<T: Amount>(&mut self, span: Span<T>, load: f64) {
        let (ticks, flow) = self.shares(span);
        let used = ticks.max(flow);
        let growth = (used / load).sqrt().clamp(0.5, 3.0);
        let weight = |share: f64| 1.0 + 0.3 * (share - used);
        self.ticks = (self.ticks * growth * weight(ticks)).max(1.0);
        self.flow = (self.flow * growth * weight(flow)).max(1.0);
    }
}

#[derive(Debug)]
pub(super) struct Windows {
    strides: Vec<Stride>,
    work: u64,
    steps: u64,
    /// Whether to use windows even where they cannot pay.
    eager: bool,
    detail: Detail,
    pub(super) tally: Tally,
    knobs: Knobs,
    pub(super) stats: Vec<[u64; 8]>,
}

impl Drop for Windows {
    fn drop(&mut self) {
        if self.knobs.trace > 0.0 {
            for (depth, s) in self.stats.iter().enumerate().filter(|(_, s)| s[0] > 0) {
                eprintln!(
                    "depth {depth}: windows {} parent {} pruned {} contracted {} series {} leaves {} leafwork {}M passes {}M",
                    s[0],
                    s[1] / s[0],
                    s[2] / s[0],
                    s[3] / s[0],
                    s[4] / s[0],
                    s[5],
                    s[6] as f64 / 1e6,
                    s[1] as f64 / 1e6
                );
            }
        }
    }
}

impl Windows {
    pub(super) fn new(detail: Detail, eager: bool, tally: Tally) -> Self {
        let knobs = Knobs {
            pass: knob("PASS", 4.0),
            inside: knob("INSIDE", 3.0),
            least: knob("LEAST", 400.0),
            ratio: knob("RATIO", 4.0),
            trace: knob("TRACE", 0.0),
            series: knob("SERIES", 1.0),
            contract: knob("CONTRACT", 1.0),
        };
        Self {
            strides: Vec::new(),
            work: 0,
            steps: 0,
            eager,
            detail,
            tally,
            knobs,
            stats: vec![[0; 8]; 30],
        }
    }

    /// Reduces a graph for one window, and crosses that window or, below the top, some of it.
    pub(super) fn cross<T: Amount>(
        &mut self,
        graph: &Residual<T>,
        window: Span<T>,
        depth: usize,
        watcher: &mut dyn Watcher,
    ) -> Result<Outcome<T>, Error> {
        let (pruned, unprune) = prune(graph, window.ticks);
        self.tally
            .add(Technique::Pruned, graph.edges.len() - pruned.edges.len());
        self.stats[depth][0] += 1;
        self.stats[depth][1] += graph.edges.len() as u64;
        self.stats[depth][2] += pruned.edges.len() as u64;
        if self.detail == Detail::Flows || self.knobs.contract == 0.0 {
            return Ok(unprune.lift(self.cross_reduced(
                pruned,
                graph.edges.len(),
                window,
                depth,
                watcher,
            )?));
        }
        let (contracted, uncontract) = contract(&pruned, window.flow, &mut self.tally);
        self.stats[depth][3] += contracted.edges.len() as u64;
        if self.knobs.series == 0.0 {
            let outcome =
                self.cross_reduced(contracted, graph.edges.len(), window, depth, watcher)?;
            return Ok(unprune.lift(uncontract.lift(&pruned, outcome)));
        }
        let (joined, unjoin) = join_series(contracted, window.flow, &mut self.tally);
        self.stats[depth][4] += joined.edges.len() as u64;
        let outcome = self.cross_reduced(joined, graph.edges.len(), window, depth, watcher)?;
        Ok(unprune.lift(uncontract.lift(&pruned, unjoin.lift(outcome))))
    }

    fn target(&self, edges: usize) -> f64 {
        if self.eager {
            edges as f64
        } else {
            edges as f64 * self.knobs.pass * self.knobs.inside
        }
    }

    fn cross_reduced<T: Amount>(
        &mut self,
        graph: Residual<T>,
        edges_above: usize,
        window: Span<T>,
        depth: usize,
        watcher: &mut dyn Watcher,
    ) -> Result<Outcome<T>, Error> {
        let edges = graph.edges.len();
        let most_work = if depth == 0 {
            u64::MAX
        } else {
            4 * self.target(edges_above) as u64
        };
        let split = if self.eager {
            depth < 3
        } else {
            edges as f64 > self.knobs.least
                && (depth == 0 || edges as f64 * self.knobs.ratio < edges_above as f64)
        };
        if split {
            return self.split(graph, window, depth, most_work, watcher);
        }
        let mut crasher = Crasher::new(&graph, window, self.detail)?;
        self.steps += crasher.run(&graph, watcher, most_work)?;
        self.work += crasher.work();
        self.stats[depth][5] += 1;
        self.stats[depth][6] += crasher.work();
        Ok(crasher.outcome(&graph))
    }

    /// Crosses a window in narrower ones.
    fn split<T: Amount>(
        &mut self,
        mut graph: Residual<T>,
        window: Span<T>,
        depth: usize,
        most_work: u64,
        watcher: &mut dyn Watcher,
    ) -> Result<Outcome<T>, Error> {
        if self.strides.len() == depth {
            self.strides.push(first_stride(&graph, window, depth));
        }
        let flows: Vec<T> = graph.edges.iter().map(|edge| edge.less).collect();
        let mut shifts = vec![0; graph.events()];
        let (begun, mut left) = (self.work, window);
        while left.ticks > 0 && left.flow > T::ZERO && self.work - begun <= most_work {
            let (ticks, flow) = self.strides[depth].shares(left);
            if depth > 0 && self.work > begun && ticks.min(flow) < 0.4 {
                break; // What is left is not worth a pass; the next window above includes it.
            }
            let (before, steps) = (self.work, self.steps);
            let outcome =
                self.cross(&graph, self.strides[depth].within(left), depth + 1, watcher)?;
            let load = (self.work - before + 1) as f64 / self.target(graph.edges.len() + 1);
            // A window of a few steps cannot be made cheaper by narrowing it.
            let few = self.steps - steps <= if self.eager { 1 } else { 2 };
            self.strides[depth].adapt(outcome.span, if few { load.min(0.25) } else { load });
            self.work += (graph.edges.len() as f64 * self.knobs.pass) as u64 + 1;
            self.tally.add(
                if depth == 0 {
                    Technique::Window
                } else {
                    Technique::NestedWindow
                },
                1,
            );
            graph.apply(&outcome);
            shifts
                .iter_mut()
                .zip(&outcome.shifts)
                .for_each(|(sum, shift)| *sum += shift);
            left = Span {
                ticks: left.ticks - outcome.span.ticks,
                flow: left.flow - outcome.span.flow,
            };
        }
        let gains = list_gains(
            graph
                .edges
                .iter()
                .zip(flows)
                .map(|(edge, before)| edge.less - before),
        );
        Ok(Outcome {
            span: Span {
                ticks: window.ticks - left.ticks,
                flow: window.flow - left.flow,
            },
            shifts,
            gains,
        })
    }
}

/// A guess that the first few windows correct.
fn first_stride<T: Amount>(graph: &Residual<T>, window: Span<T>, depth: usize) -> Stride {
    let whole = window.flow.into() as f64;
    if depth > 0 {
        return Stride {
            ticks: (window.ticks as f64 / 4.0).max(1.0),
            flow: (whole / 4.0).max(1.0),
        };
    }
    let bounded = graph
        .edges
        .iter()
        .map(|edge| edge.more)
        .filter(|&room| room < window.flow);
    let (count, sum) = bounded.fold((1.0, 0.0), |(count, sum), room| {
        (count + 1.0, sum + room.into() as f64)
    });
    Stride {
        ticks: (window.ticks as f64 / 8.0).max(1.0),
        flow: (sum / count / 2.0).max(1.0),
    }
}
