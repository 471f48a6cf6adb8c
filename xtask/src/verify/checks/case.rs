//! What all the checks on one network share.

use crate::verify::coverage::{Coverage, Feature};
use crate::verify::generate::Random;
use rand::RngExt;
use timecost_cpm::{Solution, Solver};
use timecost_lp::Method;
use timecost_network::{Curve, Number, Project};

/// Up to so many activities, every step and breakpoint is looked at; above, a sample.
const SMALL: usize = 30;

/// One network under examination.
pub(super) struct Case<'a> {
    pub(super) project: &'a Project,
    pub(super) index: u64,
    /// What the recording path of the flow solver gives. Everything else is compared with it.
    pub(super) solution: Solution<'a>,
    pub(super) random: Random,
    pub(super) coverage: Coverage,
    /// The curve of each reference solver that gave one.
    pub(super) references: Vec<(Method, Curve)>,
}

impl<'a> Case<'a> {
    pub(super) fn curve(&self) -> &Curve {
        self.solution.curve()
    }

    pub(super) fn is_small(&self) -> bool {
        self.project.activities().len() <= SMALL
    }

    /// Asks a flow solver, which with `forced` takes every fast path whether or not it pays.
    pub(super) fn ask<T>(
        &mut self,
        forced: bool,
        question: impl FnOnce(&mut Solver<'a, 'a>) -> T,
    ) -> T {
        let mut solver = Solver::new(self.project).eager(forced);
        let answer = question(&mut solver);
        for (name, uses) in solver.tally() {
            self.coverage.note_fast_path(name, forced, uses > 0);
        }
        answer
    }

    /// Counts a reference solver's failure to answer.
    pub(super) fn finished<T>(
        &mut self,
        method: Method,
        answer: Result<T, timecost_lp::Error>,
    ) -> Option<T> {
        let note = |error| self.coverage.note_unfinished(method, error, self.index);
        answer.map_err(note).ok()
    }

    /// Whether neither the flow solver nor this reference solver rounded any slope.
    pub(super) fn is_exact_with(&self, method: Method) -> bool {
        let reference = self.references.iter().find(|(other, _)| *other == method);
        reference.is_some_and(|(_, curve)| is_exact(curve) && is_exact(self.curve()))
    }

    /// A duration on the curve: a breakpoint, a whole tick, or between two ticks.
    pub(super) fn some_duration(&mut self) -> Number {
        let (curve, random) = (self.solution.curve(), &mut self.random);
        if random.random_bool(0.25) {
            let point = &curve.points()[random.random_range(0..curve.points().len())];
            return point.duration().clone();
        }
        let parts = [1, 1, 1, 2, 3, 10][random.random_range(0..6)];
        let step = self.project.time(1) / Number::from(parts);
        let steps = (curve.normal_duration() - curve.shortest_duration()) / &step;
        let steps = random.random_range(0..=steps.to_i64().unwrap_or(0));
        curve.shortest_duration() + step * Number::from(steps)
    }

    pub(super) fn note(&mut self, found: Feature, holds: bool) {
        self.coverage.note(found, holds);
    }
}

pub(super) fn is_exact(curve: &Curve) -> bool {
    curve.relative_error().is_zero()
}

/// How far a cost may be from the true one, as a fraction, where a solver has rounded slopes.
pub(super) fn tolerance() -> Number {
    Number::ONE / Number::from(1_000_000_000)
}

/// Whether two costs are equal, or unless `exact` within the tolerance.
pub(super) fn agree(left: &Number, right: &Number, exact: bool) -> bool {
    left == right || !exact && (left - right).abs() <= left.abs() * tolerance()
}
