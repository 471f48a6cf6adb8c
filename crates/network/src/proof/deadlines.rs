//! Sees that schedules meet their deadlines, by a forward pass over several at once.

use crate::Project;

const LANES: usize = 16;
type Lanes = [i64; LANES];

#[derive(Debug)]
pub(super) struct Deadlines {
    /// For each node, its duration in each waiting schedule. Later lanes repeat the newest.
    durations: Vec<Lanes>,
    /// For each node, its start and finish.
    times: Vec<[Lanes; 2]>,
    waiting: Vec<i64>,
}

impl Deadlines {
    pub(super) fn new(durations: &[i64]) -> Self {
        Self {
            durations: durations
                .iter()
                .map(|&duration| [duration; LANES])
                .collect(),
            times: vec![[[0; LANES]; 2]; durations.len()],
            waiting: Vec::new(),
        }
    }

    pub(super) fn set(&mut self, position: usize, duration: i64) {
        self.durations[position][self.waiting.len()..].fill(duration);
    }

    /// Queues the durations as they stand. The error is a deadline that was missed.
    pub(super) fn push(&mut self, project: &Project, deadline: i64) -> Result<(), i64> {
        self.waiting.push(deadline);
        if self.waiting.len() == LANES {
            self.flush(project)
        } else {
            Ok(())
        }
    }

    pub(super) fn flush(&mut self, project: &Project) -> Result<(), i64> {
        let mut end = [0; LANES];
        for &node in &project.order {
            let (start, finish) = project.earliest(node);
            let mut bounds = [[start; LANES], [finish; LANES]];
            for link in project.links_into(node) {
                let from = &self.times[project.position(link.predecessor)]
                    [usize::from(link.kind.leaves_finish())];
                for (bound, from) in bounds[usize::from(link.kind.enters_finish())]
                    .iter_mut()
                    .zip(from)
                {
                    *bound = (from + link.lag_ticks).max(*bound);
                }
            }
            let durations = &mut self.durations[project.position(node)];
            let [starts, finishes] = &mut self.times[project.position(node)];
            for lane in 0..LANES {
                finishes[lane] = bounds[1][lane].max(bounds[0][lane] + durations[lane]);
                starts[lane] = finishes[lane] - durations[lane];
                end[lane] = end[lane].max(finishes[lane]);
            }
            *durations = [durations[LANES - 1]; LANES];
        }
        let missed = self
            .waiting
            .drain(..)
            .zip(end)
            .find(|(deadline, end)| end > deadline);
        missed.map_or(Ok(()), |(deadline, _)| Err(deadline))
    }
}
