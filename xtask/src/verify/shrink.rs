//! Makes a failing network as small and plain as it can be while it still fails.

use super::draft::{Draft, Row};
use std::ops::Range;
use timecost_network::{LinkKind, Number};

/// The most rows to pass through `fails` in all, which bounds the time on large networks.
const EFFORT: usize = 400_000;

pub(super) fn shrink(draft: Draft, fails: impl FnMut(&Draft) -> bool) -> Draft {
    let mut search = Search {
        best: draft,
        fails,
        effort: 0,
    };
    while search.drop_rows() | search.simplify_rows() {}
    search.best
}

struct Search<F> {
    best: Draft,
    fails: F,
    effort: usize,
}

impl<F: FnMut(&Draft) -> bool> Search<F> {
    /// Keeps the edited draft if it differs and still fails.
    fn attempt(&mut self, edit: impl FnOnce(&mut Draft)) -> bool {
        if self.effort > EFFORT {
            return false;
        }
        let mut candidate = self.best.clone();
        edit(&mut candidate);
        self.effort += candidate.rows.len();
        let better = candidate != self.best && (self.fails)(&candidate);
        if better {
            self.best = candidate;
        }
        better
    }

    /// Tries without each half, then each quarter, and so on down to single rows.
    fn drop_rows(&mut self) -> bool {
        let before = self.best.rows.len();
        let mut length = before / 2;
        while length > 0 {
            let mut first = 0;
            while first + length <= self.best.rows.len() {
                let rows = first..first + length;
                if !self.attempt(|draft| remove(draft, rows.clone(), false))
                    && !self.attempt(|draft| remove(draft, rows, true))
                {
                    first += length;
                }
            }
            length /= 2;
        }
        self.best.rows.len() < before
    }

    fn simplify_rows(&mut self) -> bool {
        let mut changed = false;
        for place in 0..self.best.rows.len() {
            while (simpler(&self.best.rows[place]).into_iter())
                .any(|row| self.attempt(|draft| draft.rows[place] = row))
            {
                changed = true;
            }
        }
        changed
    }
}

/// Removes rows. With `bridge`, what followed one of them follows its first predecessor instead.
fn remove(draft: &mut Draft, rows: Range<usize>, bridge: bool) {
    let removed: Vec<_> = draft.rows.drain(rows.clone()).collect();
    for row in &mut draft.rows {
        row.predecessors.retain_mut(|link| {
            while rows.contains(&link.row) {
                match removed[link.row - rows.start].predecessors.first() {
                    Some(earlier) if bridge => link.row = earlier.row,
                    _ => return false,
                }
            }
            if link.row >= rows.end {
                link.row -= rows.len();
            }
            true
        });
    }
}

/// The row with one thing about it made plainer, in each way.
fn simpler(row: &Row) -> Vec<Row> {
    let mut rows = Vec::new();
    let mut with = |edit: &dyn Fn(&mut Row)| {
        let mut edited = row.clone();
        edit(&mut edited);
        rows.extend((edited != *row).then_some(edited));
    };
    with(&|row| row.lock = None);
    for end in 0..2 {
        with(&|row| row.due[end] = None);
        with(&|row| row.due[end].iter_mut().for_each(|due| due.penalty = None));
    }
    with(&|row| row.is_event = false);
    with(&|row| row.earliest_start = Number::ZERO);
    with(&|row| row.earliest_finish = Number::ZERO);
    for link in 0..row.predecessors.len() {
        with(&|row| drop(row.predecessors.remove(link)));
        with(&|row| row.predecessors[link].lag = Number::ZERO);
        with(&|row| row.predecessors[link].kind = LinkKind::FinishToStart);
    }
    for point in (0..row.points.len()).filter(|_| row.points.len() > 1) {
        with(&|row| drop(row.points.remove(point)));
    }
    with(&|row| {
        let normal_cost = row.points[0].1.clone();
        (row.points.iter_mut()).for_each(|point| point.1 -= &normal_cost);
    });
    with(&|row| {
        (row.points.iter_mut()).for_each(|point| *point = (point.0.floor(), point.1.floor()));
    });
    rows
}

#[cfg(test)]
mod tests {
    use super::super::generate;
    use super::*;

    #[test]
    fn leaves_only_what_the_failure_needs() {
        let has_ff_link = |draft: &Draft| {
            let links = draft.build().map(|project| project.links().to_vec());
            (links.iter().flatten()).any(|link| link.kind() == LinkKind::FinishToFinish)
        };
        let networks =
            (0..).map(|index| generate::network(&mut generate::random(1, index), Some(60..=60)));
        for draft in networks.filter(has_ff_link).take(3) {
            let small = shrink(draft, has_ff_link);
            assert_eq!(small.rows.len(), 2);
            assert_eq!(small.rows[1].predecessors.len(), 1);
            assert!(small.rows.iter().all(|row| row.points.len() == 1));
        }
    }
}
