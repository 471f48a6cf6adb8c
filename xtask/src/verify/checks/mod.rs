//! Everything that is checked on one network.

mod curves;
mod plans;
mod questions;
mod schedules;
mod steps;
mod traits;

use super::census::{Census, Trait};
use super::generate::{self, Random};
use rand::RngExt;
use std::fmt;
use std::panic::{self, AssertUnwindSafe};
use timecost_cpm::{Solution, Solver};
use timecost_lp::Method;
use timecost_network::{Curve, Number, Project};

/// Up to so many activities, every step and breakpoint is looked at; above, a sample.
const SMALL: usize = 30;

/// A rule that a network breaks.
#[derive(Debug)]
pub(super) struct Mismatch {
    rule: &'static str,
    detail: String,
}

impl fmt::Display for Mismatch {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "expected that {}\n  {:.600}", self.rule, self.detail)
    }
}

impl std::error::Error for Mismatch {}

impl From<timecost_cpm::Error> for Mismatch {
    fn from(error: timecost_cpm::Error) -> Self {
        let rule = match error {
            timecost_cpm::Error::Proof(_) => "the certificates prove the curve",
            _ => "the flow solver gives an answer",
        };
        let detail = error.to_string();
        Self { rule, detail }
    }
}

type Checked<T = ()> = Result<T, Mismatch>;

/// Returns a [`Mismatch`] unless a condition holds.
macro_rules! ensure {
    ($condition:expr, $rule:literal, $($detail:tt)+) => {
        let holds: bool = $condition;
        if !holds {
            return Err($crate::verify::checks::Mismatch {
                rule: $rule,
                detail: format!($($detail)+),
            });
        }
    };
}
use ensure;

/// Checks a project. The seed and index choose the deadlines and goals that are tried.
pub(super) fn examine(project: &Project, seed: u64, index: u64) -> Checked<Census> {
    let examine = AssertUnwindSafe(|| {
        let mut case = Case {
            project,
            index,
            solution: timecost_cpm::solve(project)?,
            random: generate::random(!seed, index),
            census: Census::of_one_network(),
            references: Vec::new(),
        };
        case.note_traits();
        case.check_curve()?;
        case.check_breakpoints()?;
        case.check_steps()?;
        case.check_plans()?;
        Ok(case.census)
    });
    panic::catch_unwind(examine).unwrap_or_else(|payload| {
        let text = payload.downcast_ref::<&str>().map(ToString::to_string);
        let detail = text.or_else(|| payload.downcast_ref().cloned());
        Err(Mismatch {
            rule: "nothing panics",
            detail: detail.unwrap_or_default(),
        })
    })
}

/// One network under examination.
struct Case<'a> {
    project: &'a Project,
    index: u64,
    /// What the recording path of the flow solver gives. Everything else is compared with it.
    solution: Solution<'a>,
    random: Random,
    census: Census,
    /// The curve of each reference solver that gave one.
    references: Vec<(Method, Curve)>,
}

impl<'a> Case<'a> {
    fn curve(&self) -> &Curve {
        self.solution.curve()
    }

    fn is_small(&self) -> bool {
        self.project.activities().len() <= SMALL
    }

    /// Asks a flow solver, which with `forced` takes every fast path whether or not it pays.
    fn ask<T>(&mut self, forced: bool, question: impl FnOnce(&mut Solver<'a, 'a>) -> T) -> T {
        let mut solver = Solver::new(self.project).eager(forced);
        let answer = question(&mut solver);
        for (name, uses) in solver.tally() {
            self.census.note_fast_path(name, forced, uses > 0);
        }
        answer
    }

    /// Counts a reference solver's failure to answer.
    fn finished<T>(&mut self, method: Method, answer: Result<T, timecost_lp::Error>) -> Option<T> {
        let note = |error| self.census.note_unfinished(method, error, self.index);
        answer.map_err(note).ok()
    }

    /// Whether neither the flow solver nor this reference solver rounded any slope.
    fn is_exact_with(&self, method: Method) -> bool {
        let reference = self.references.iter().find(|(other, _)| *other == method);
        reference.is_some_and(|(_, curve)| is_exact(curve) && is_exact(self.curve()))
    }

    /// A duration on the curve: a breakpoint, a whole tick, or between two ticks.
    fn some_duration(&mut self) -> Number {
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

    fn note(&mut self, found: Trait, holds: bool) {
        self.census.note(found, holds);
    }
}

fn is_exact(curve: &Curve) -> bool {
    curve.relative_error().is_zero()
}

/// How far a cost may be from the true one, as a fraction, where a solver has rounded slopes.
fn tolerance() -> Number {
    Number::ONE / Number::from(1_000_000_000)
}

/// Whether two costs are equal, or unless `exact` within the tolerance.
fn agree(left: &Number, right: &Number, exact: bool) -> bool {
    left == right || !exact && (left - right).abs() <= left.abs() * tolerance()
}
