//! Sees that every step's schedule meets its deadline.
//!
//! A forward pass for each schedule would take quadratic time on a long curve. So the schedules
//! wait until their changes are as many as the project's arcs. Then they are split into shorter and
//! shorter runs, each with a graph [reduced](Paths::reduce) to the few durations that turn in it,
//! and the forward passes are made on the smallest graphs.

use super::durations::Line;
use super::paths::{Paths, Run};
use crate::Project;
use std::ops::Range;

/// A reduction costs about as much as this many forward passes.
const SHORTEST_RUN: usize = 8;
/// The number of parts that a longer run is split into.
const PARTS: usize = 4;
/// On a small project, so many schedules and changes may wait all the same.
const LEAST_WAITING: usize = 256;

/// A duration's move to another line.
#[derive(Debug, Clone, Copy)]
struct Change {
    /// The first waiting schedule that has the new line.
    schedule: usize,
    node: usize,
    before: Line,
    after: Line,
}

/// The schedule at this reading of the clock misses its deadline.
pub(super) struct Late(pub(super) i64);

#[derive(Debug)]
pub(super) struct Deadlines {
    paths: Paths,
    /// Each node's line in the newest schedule.
    newest: Vec<Line>,
    queue: Queue,
}

/// The schedules that wait to be checked.
#[derive(Debug)]
struct Queue {
    clocks: Vec<i64>,
    changes: Vec<Change>,
    /// Each node's line once the first `applied` changes are made.
    lines: Vec<Line>,
    applied: usize,
    /// Empty except while a graph is being reduced.
    extremes: Vec<Option<(i64, i64)>>,
}

impl Deadlines {
    /// Begins with the normal duration of the project and of each node.
    pub(super) fn new(project: &Project, normal: i64, durations: &[i64]) -> Self {
        let lines: Vec<Line> = durations.iter().copied().map(Line::steady).collect();
        Self {
            paths: Paths::new(project, normal),
            newest: lines.clone(),
            queue: Queue {
                clocks: Vec::new(),
                changes: Vec::new(),
                extremes: vec![None; lines.len()],
                lines,
                applied: 0,
            },
        }
    }

    /// Sets a node's line for the next schedule and those after it. Within one schedule, a node
    /// must not be given two different lines.
    pub(super) fn set(&mut self, node: usize, after: Line) {
        let before = std::mem::replace(&mut self.newest[node], after);
        if before != after {
            self.queue.changes.push(Change {
                schedule: self.queue.clocks.len(),
                node,
                before,
                after,
            });
        }
    }

    /// Queues the schedule that the lines give at a later clock than the last.
    pub(super) fn push(&mut self, clock: i64) -> Result<(), Late> {
        self.queue.clocks.push(clock);
        let waiting = self.queue.clocks.len() + self.queue.changes.len();
        if waiting >= self.paths.size().max(LEAST_WAITING) {
            self.flush()?;
        }
        Ok(())
    }

    /// Checks every schedule that waits.
    pub(super) fn flush(&mut self) -> Result<(), Late> {
        let queue = &mut self.queue;
        queue.check(&self.paths, 0..queue.clocks.len())?;
        queue.clocks.clear();
        queue.changes.clear();
        queue.applied = 0;
        Ok(())
    }
}

impl Queue {
    /// Checks a run of schedules on a graph that holds for it. Runs must be taken in order.
    fn check(&mut self, paths: &Paths, schedules: Range<usize>) -> Result<(), Late> {
        if schedules.len() <= SHORTEST_RUN {
            for schedule in schedules {
                self.apply_up_to(schedule);
                if paths.is_late(&self.lines, self.clocks[schedule]) {
                    return Err(Late(self.clocks[schedule]));
                }
            }
            return Ok(());
        }
        let length = schedules.len().div_ceil(PARTS).max(SHORTEST_RUN);
        for first in schedules.clone().step_by(length) {
            let part = first..schedules.end.min(first + length);
            let reduced = self.reduce(paths, &part);
            self.check(&reduced, part)?;
        }
        Ok(())
    }

    fn apply_up_to(&mut self, schedule: usize) {
        while let Some(change) = self.changes.get(self.applied)
            && change.schedule <= schedule
        {
            self.lines[change.node] = change.after;
            self.applied += 1;
        }
    }

    fn reduce(&mut self, paths: &Paths, schedules: &Range<usize>) -> Paths {
        self.apply_up_to(schedules.start);
        let (first, last) = (self.clocks[schedules.start], self.clocks[schedules.end - 1]);
        let later = &self.changes[self.applied..];
        let inside = &later[..later.partition_point(|change| change.schedule < schedules.end)];
        // A duration is greatest and least where one of its lines begins or ends. Going backwards,
        // the first change met for a node gives the line that it ends the run on.
        for change in inside.iter().rev() {
            let at_end = change.after.at(last);
            let (least, most) = self.extremes[change.node].get_or_insert((at_end, at_end));
            for duration in [
                change.after.at(self.clocks[change.schedule]),
                change.before.at(self.clocks[change.schedule - 1]),
                self.lines[change.node].at(first),
            ] {
                (*least, *most) = (duration.min(*least), duration.max(*most));
            }
        }
        let reduced = paths.reduce(&Run {
            first,
            last,
            lines: &self.lines,
            extremes: &self.extremes,
        });
        for change in inside {
            self.extremes[change.node] = None;
        }
        reduced
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::proof::durations::Durations;
    use crate::proof::prices::Prices;
    use crate::{LinkKind, Number, Schedule};
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    const KINDS: [LinkKind; 4] = [
        LinkKind::FinishToStart,
        LinkKind::StartToStart,
        LinkKind::FinishToFinish,
        LinkKind::StartToFinish,
    ];

    /// Each activity's normal duration and earliest finish, and its links as (distance, kind, lag).
    type Rows = Vec<(i64, i64, Vec<(usize, usize, i64)>)>;

    fn project(rows: &Rows) -> Project {
        let mut builder = Project::builder();
        for (row, (duration, earliest_finish, links)) in rows.iter().enumerate() {
            let mut activity = builder.activity(&row.to_string(), *duration, 0);
            activity = activity
                .crash(0, *duration)
                .earliest_finish(*earliest_finish);
            for &(back, kind, lag) in links.iter().filter(|link| link.0 <= row) {
                activity = activity.link(&(row - back).to_string(), KINDS[kind % 4], lag);
            }
        }
        builder.build().unwrap()
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 200, rng_seed: RngSeed::Fixed(5), failure_persistence: None, ..Default::default() })]

        /// The first deadline is chosen so that the worst schedule is one tick late, or just in time.
        #[test]
        fn reduced_graphs_agree_with_a_forward_pass_for_each_schedule(
            rows in prop::collection::vec(
                (1..60_i64, -300..90_i64, prop::collection::vec((1..4_usize, 0..5_usize, -9..9_i64), 0..4)),
                1..16,
            ),
            moves in prop::collection::vec((0..16_usize, -1..3_i64, 0..60_i64), 1..150),
        ) {
            let project = project(&rows);
            let prices = Prices::new(&project, &Number::ONE).unwrap();
            let mut durations = Durations::new(&prices);
            let (mut schedules, mut ends) = (Vec::new(), Vec::new());
            for (clock, (node, pace, duration)) in (1..).zip(moves) {
                let node = node % rows.len();
                let _ = match pace {
                    2 => durations.set(&prices, node, duration % (rows[node].0 + 1)),
                    _ => durations.set_pace(&prices, node, pace),
                };
                for (node, row) in rows.iter().enumerate() {
                    if !(0..=row.0).contains(&durations.line(node).at(clock)) {
                        prop_assert!(durations.set_pace(&prices, node, 0).is_ok());
                    }
                }
                prop_assert!(durations.advance(&prices, clock).is_ok());
                let lines: Vec<Line> = (0..rows.len()).map(|node| durations.line(node)).collect();
                let ticks: Vec<Number> = lines.iter().map(|line| line.at(clock).into()).collect();
                let schedule = Schedule::new(&project, &ticks).unwrap();
                prop_assert_eq!(schedule.extra_cost(), &durations.price());
                ends.push(schedule.duration().to_i64().unwrap() + clock);
                schedules.push(lines);
            }
            let first_late = |normal: i64| {
                let mut deadlines = Deadlines::new(&project, normal, &prices.longest);
                let pushed = (1..).zip(&schedules).try_for_each(|(clock, lines)| {
                    (lines.iter().enumerate()).for_each(|(node, &line)| deadlines.set(node, line));
                    deadlines.push(clock)
                });
                pushed.and_then(|()| deadlines.flush()).err().map(|late| late.0)
            };
            for normal in ends.iter().flat_map(|&end| [end - 1, end]).step_by(7).chain(ends.iter().max().copied()) {
                let expected = (1..).zip(&ends).find(|(_, end)| **end > normal);
                prop_assert_eq!(first_late(normal), expected.map(|(clock, _)| clock));
            }
        }
    }
}
