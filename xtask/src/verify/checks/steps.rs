//! The steps that `explain` shows, against the solution and against Kelley's method.

use super::case::{Case, agree, is_exact};
use super::mismatch::{Checked, ensure};
use super::schedules;
use crate::verify::coverage::Feature;
use rand::RngExt;
use timecost_cpm::{Limit, Moment, Step};
use timecost_lp::{Method, kelley_steps};
use timecost_network::Number;

/// How many steps are checked from a duration inside the curve.
const SAMPLED_STEPS: usize = 2;

/// The share of networks on which Kelley's method is run a second time, for its steps.
const KELLEY_STEPS: f64 = 0.1;

impl Case<'_> {
    pub(super) fn check_steps(&mut self) -> Checked {
        let from = self.some_duration();
        let per_unit = Number::from(self.project.ticks_per_unit());
        let sample = timecost_cpm::explain_from(self.project, &from)?.take(SAMPLED_STEPS);
        let sample: Vec<_> = sample.collect::<Result<_, _>>()?;
        self.check_sequence(&sample, &self.project.time((from * per_unit).ceil()))?;
        if !self.is_small() {
            return Ok(());
        }
        let steps: Vec<_> = timecost_cpm::explain(self.project)?.collect::<Result<_, _>>()?;
        let end = self.check_sequence(&steps, self.curve().normal_duration())?;
        ensure!(
            end == *self.curve().shortest_duration(),
            "the steps reach the shortest duration",
            "they end at {end}"
        );
        let mut limits = steps.iter().flat_map(Step::limits);
        self.note(
            Feature::CaughtUp,
            limits.any(|limit| matches!(limit, Limit::Milestone(_))),
        );
        self.note(Feature::Tie, steps.len() >= self.curve().points().len());
        if self.is_exact_with(Method::Kelley) && self.random.random_bool(KELLEY_STEPS) {
            self.compare_with_kelley(&steps)?;
        }
        Ok(())
    }

    /// Checks steps that should follow each other from a duration. Returns where they end.
    fn check_sequence(&self, steps: &[Step], from: &Number) -> Checked<Number> {
        let mut before = self.solution.schedule_by(from)?;
        for step in steps {
            let after = self.solution.schedule_by(step.after().duration())?;
            ensure!(
                *step.before() == before && *step.after() == after,
                "`explain` and `solve` give the same durations",
                "from {} to {}",
                before.duration(),
                after.duration()
            );
            self.check_step(step)?;
            before = after;
        }
        Ok(before.duration().clone())
    }

    fn check_step(&self, step: &Step) -> Checked {
        let (from, to) = (step.before().duration(), step.after().duration());
        let [before, after] = [step.before(), step.after()].map(schedules::cost);
        let (cost, expected) = (&after - &before, step.cost_slope() * (from - to));
        // With milestones, a rounded slope can be a small difference of large ones.
        let base = if self.project.milestones().is_empty() {
            Number::ZERO
        } else {
            before
        };
        ensure!(
            to < from && agree(&(&base + &cost), &(base + expected), is_exact(self.curve())),
            "a step costs its length times the flow",
            "from {from} to {to}: {cost} at a flow of {}",
            step.cost_slope()
        );
        for change in step.changes() {
            let ends = [Moment::Start, Moment::Finish].map(|end| end(change.activity()));
            let shorter = change.is_shortening();
            ensure!(
                ends.map(|end| step.is_labeled(end)) == [shorter, !shorter]
                    && (change.before() - change.after()).abs() == from - to,
                "what changes lies across the cut, and changes by the step's length",
                "from {from} to {to}: {change:?}"
            );
        }
        ensure!(
            !step.limits().is_empty(),
            "something limits each step",
            "from {from} to {to}"
        );
        Ok(())
    }

    /// The restricted programme is the dual of the maximum flow, so their optima are equal.
    fn compare_with_kelley(&mut self, steps: &[Step]) -> Checked {
        let Some(restricted) = self.finished(Method::Kelley, kelley_steps(self.project)) else {
            return Ok(());
        };
        for own in restricted {
            let place = steps.partition_point(|step| step.after().duration() >= own.duration());
            let flow = steps.get(place).map(Step::cost_slope);
            ensure!(
                flow == Some(own.cost_slope()),
                "Kelley's restricted optimum equals the maximum flow",
                "{own:?}, where the flow is {flow:?}"
            );
        }
        self.note(Feature::KelleySteps, !steps.is_empty());
        Ok(())
    }
}
