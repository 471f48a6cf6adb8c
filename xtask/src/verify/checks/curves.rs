//! The curve: every path through the flow solver, its certificates, and both reference solvers.

use super::case::{Case, agree, is_exact, tolerance};
use super::features;
use super::mismatch::{Checked, ensure};
use crate::verify::coverage::Feature;
use rand::RngExt;
use timecost_cpm::Solver;
use timecost_lp::{Error, Method, Solution};
use timecost_network::{Curve, CurvePoint, Number};

/// Each reference solver, and the most activities for which it is quick enough.
const REFERENCES: [(Method, Feature, usize); 2] = [
    (Method::Plain, Feature::Plain, 100),
    (Method::Kelley, Feature::Kelley, 30),
];

/// The ratio of slopes beyond which the reference solvers' 52 bits are not expected to do.
const WIDEST: i64 = 1_000_000_000_000;

/// The ratio of slopes up to which they must do, even for slopes with no small common denominator.
const NARROW: i64 = 100_000;

impl Case<'_> {
    pub(super) fn check_curve(&mut self) -> Checked {
        let recorded = self.curve().clone();
        self.compare_with_references()?;
        for forced in [false, true] {
            let curve = self.ask(forced, Solver::curve)?;
            ensure!(
                curve == recorded,
                "`curve` and `solve` give the same curve",
                "fast paths forced: {forced}; {}",
                first_difference(&curve, &recorded)
            );
        }
        let forced = self.ask(true, Solver::solve)?;
        ensure!(
            *forced.curve() == recorded && forced.turns().eq(self.solution.turns()),
            "forcing the fast paths changes no duration",
            "the first turns that differ: {:?}",
            (forced.turns().zip(self.solution.turns())).find(|(left, right)| left != right)
        );
        let forced = self.random.random_bool(0.5);
        let proved = self.ask(forced, |solver| solver.prove(&recorded))?;
        ensure!(
            proved.is_exact() || !is_exact(&recorded),
            "a curve that is called exact is proved exactly",
            "{proved:?}"
        );
        self.note(Feature::Proved, true);
        Ok(())
    }

    fn compare_with_references(&mut self) -> Checked {
        let size = self.project.activities().len();
        let spread = features::spread_of_slopes(self.project);
        if REFERENCES.iter().all(|&(.., most)| size > most) {
            self.note(Feature::TooLargeForLp, true);
        } else if spread > Number::from(WIDEST) {
            self.note(Feature::TooWideForLp, true);
        } else if features::total_ticks(self.project) >= 1 << 48 {
            self.note(Feature::TooLongForLp, true);
        } else {
            for (method, compared, _) in REFERENCES.into_iter().filter(|&(.., most)| size <= most) {
                let answer = method.solve(self.project);
                if matches!(answer, Err(Error::CostsTooWide)) && spread > Number::from(NARROW) {
                    self.note(Feature::TooWideForLp, true);
                } else if let Some(reference) = self.finished(method, answer) {
                    self.compare_with(method, compared, reference)?;
                }
            }
        }
        Ok(())
    }

    fn compare_with(
        &mut self,
        method: Method,
        compared: Feature,
        solution: Solution<'_>,
    ) -> Checked {
        let reference = solution.curve();
        let may_begin_apart = !self.project.milestones().is_empty();
        let same = same_curve(self.curve(), reference, may_begin_apart);
        if !same && *reference.relative_error() > tolerance() {
            let reason = "it had to round the slopes by more than the tolerance";
            self.coverage.note_unfinished(method, reason, self.index);
            return Ok(());
        }
        ensure!(
            same,
            "the flow solver and the reference solvers give the same curve",
            "flow against {method:?}: {}",
            first_difference(self.curve(), reference)
        );
        self.note(compared, true);
        self.note(
            Feature::MilestoneByLp,
            !self.project.milestones().is_empty(),
        );
        self.note(
            Feature::LongTimesByLp,
            features::has_long_times(self.project),
        );
        self.references.push((method, reference.clone()));
        for other in solution.schedules() {
            // Rounding can break a tie for the first point, so that the curves begin apart.
            if other.duration() > self.curve().normal_duration() {
                continue;
            }
            self.compare_schedule(
                &self.solution.schedule_by(other.duration())?,
                &other,
                method,
            )?;
        }
        Ok(())
    }
}

/// Two curves are linear between the breakpoints of both, so agreeing at those is agreeing everywhere.
fn same_curve(left: &Curve, right: &Curve, may_begin_apart: bool) -> bool {
    if is_exact(left) && is_exact(right) {
        return left == right;
    }
    let lies_on = |curve: &Curve, point: &CurvePoint| {
        let cost = curve.extra_cost_at(point.duration());
        cost.is_some_and(|cost| agree(&cost, point.extra_cost(), false))
    };
    (may_begin_apart || left.normal_duration() == right.normal_duration())
        && left.points().iter().all(|point| lies_on(right, point))
        && right.points().iter().all(|point| lies_on(left, point))
}

fn first_difference(left: &Curve, right: &Curve) -> String {
    let pairs = left.points().iter().zip(right.points());
    let place = pairs.take_while(|(left, right)| left == right).count();
    let [left, right] = [left, right].map(|curve| match curve.points().get(place) {
        Some(point) => format!("{} for {} extra", point.duration(), point.extra_cost()),
        None => "missing".to_owned(),
    });
    format!("point {place} is {left} in one, and {right} in the other")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn rounded_curve(points: &[(i32, &str)]) -> Curve {
        let point = |&(duration, cost): &(i32, &str)| (duration.into(), cost.parse().unwrap());
        let curve = Curve::new(&Number::ZERO, points.iter().map(point)).unwrap();
        curve.with_relative_error(tolerance())
    }

    #[test]
    fn rounded_curves_agree_only_within_the_tolerance() {
        let curve = rounded_curve(&[(9, "0"), (8, "1"), (6, "5")]);
        let agrees = |points| {
            let other = rounded_curve(points);
            assert_eq!(
                same_curve(&curve, &other, false),
                same_curve(&other, &curve, false)
            );
            same_curve(&curve, &other, false)
        };
        assert!(agrees(&[(9, "0"), (8, "1.0000000009"), (6, "5")]));
        assert!(!agrees(&[(9, "0"), (8, "1.000000002"), (6, "5")]));
        assert!(!agrees(&[(9, "0"), (6, "5")]));
        assert!(!agrees(&[(9, "0"), (8, "1")]));
        assert!(!agrees(&[(10, "0"), (9, "0"), (8, "1"), (6, "5")]));
    }
}
