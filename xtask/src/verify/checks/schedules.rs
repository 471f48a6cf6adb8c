//! Schedules: that they keep every constraint, cost what the curve says, and waste nothing.

use super::case::{Case, agree, is_exact};
use super::milestones::check_kept;
use super::mismatch::{Checked, ensure};
use crate::verify::coverage::Feature;
use rand::RngExt;
use timecost_lp::Method;
use timecost_network::{Activity, Curve, Node, Number, Project, Schedule};

/// About how many breakpoints of a large network have their whole schedule checked.
const SAMPLED_BREAKPOINTS: u32 = 3;

impl Case<'_> {
    /// Replays the segments' changes, and sees that they lead to the schedule at each breakpoint.
    pub(super) fn check_breakpoints(&mut self) -> Checked {
        let first = self.solution.schedule_by(self.curve().normal_duration())?;
        self.check_schedule(&first, self.curve().normal_duration())?;
        self.check_late_cost(&first, 0)?;
        let normal = Schedule::normal(self.project);
        let is_in_time = |milestone| normal.lateness(milestone).is_zero();
        ensure!(
            first == normal || !self.project.milestones().iter().all(is_in_time),
            "the curve begins with the normal schedule if that keeps the milestones",
            "it begins at {}",
            first.duration()
        );
        let mut replayed = durations(self.project, &first);
        let mut true_points = vec![(first.duration().clone(), cost(&first))];
        let count = self.curve().points().len() as u32;
        for (point, segment) in (1..).zip(self.solution.segments()) {
            let end = segment.to().duration();
            for change in segment.changes() {
                let duration = &mut replayed[change.activity().get()];
                ensure!(
                    change.before() == duration && change.after() != duration,
                    "each change starts where the last one ended",
                    "on the way to {end}: {change:?}, from {duration}"
                );
                duration.clone_from(change.after());
                self.coverage
                    .note(Feature::Lengthening, !change.is_shortening());
            }
            let sampled = self.random.random_range(0..count) < SAMPLED_BREAKPOINTS;
            if self.is_small() || sampled || end == self.curve().shortest_duration() {
                let schedule = self.solution.schedule_by(end)?;
                ensure!(
                    durations(self.project, &schedule) == replayed,
                    "the segments' changes add up to the schedule",
                    "at {end}"
                );
                self.check_schedule(&schedule, end)?;
                self.check_late_cost(&schedule, point)?;
                true_points.push((end.clone(), cost(&schedule)));
            }
        }
        let checked = true_points.len();
        let true_curve = Curve::new(&Number::ZERO, true_points).map(|curve| curve.points().len());
        ensure!(
            true_curve == Ok(checked),
            "rounding adds no breakpoint",
            "{checked} points, but their schedules' exact costs give {true_curve:?}"
        );
        Ok(())
    }

    fn check_late_cost(&self, schedule: &Schedule, point: usize) -> Checked {
        let stated = self.solution.late_costs();
        ensure!(
            stated.len() == self.curve().points().len() && stated[point] == *schedule.late_cost(),
            "each point has its schedule's late cost",
            "point {point} has {}, but {stated:?} is stated",
            schedule.late_cost()
        );
        Ok(())
    }

    /// Checks a schedule that should be optimal for a duration on the curve.
    pub(super) fn check_schedule(&self, schedule: &Schedule, duration: &Number) -> Checked {
        ensure!(
            schedule.duration() == duration,
            "a schedule ends at its duration",
            "{} for {duration}",
            schedule.duration()
        );
        check_feasible(self.project, schedule)?;
        check_kept(self.project, schedule)?;
        let least = self.curve().extra_cost_at(duration).unwrap_or_default();
        ensure!(
            agree(&cost(schedule), &least, is_exact(self.curve())),
            "a schedule costs what the curve says",
            "at {duration}: {} against {least}",
            cost(schedule)
        );
        let per_unit = Number::from(self.project.ticks_per_unit());
        let on_a_tick = (duration * &per_unit).is_whole();
        for activity in self.project.activities() {
            let (timing, id) = (schedule.timing(activity.index()), activity.id());
            ensure!(
                timing.is_critical() || timing.duration() == *activity.cost_points()[0].duration(),
                "no activity with float is shortened",
                "{id} at {duration}"
            );
            ensure!(
                !on_a_tick || (timing.duration() * &per_unit).is_whole(),
                "whole data gives whole durations",
                "{id} takes {} at {duration}",
                timing.duration()
            );
        }
        Ok(())
    }

    /// Compares an optimal schedule with a reference solver's for the same duration.
    pub(super) fn compare_schedule(
        &self,
        schedule: &Schedule,
        reference: &Schedule,
        method: Method,
    ) -> Checked {
        let (project, duration) = (self.project, schedule.duration());
        let exact = self.is_exact_with(method);
        let [own, other] = [schedule, reference].map(cost);
        ensure!(
            agree(&own, &other, exact),
            "a schedule costs what the reference solver's does",
            "at {duration}: {own} against {other} by {method:?}"
        );
        let [own, other] = [schedule, reference].map(|found| saved_for_free(project, found));
        ensure!(
            own == other || !exact,
            "free activities are shortened as little as can be",
            "at {duration}: by {own} against {other} by {method:?}"
        );
        // Kelley's method breaks ties as the flow method does: every event as early as it can be.
        let [own, other] = [schedule, reference].map(|found| durations(project, found));
        ensure!(
            own == other || !exact || method != Method::Kelley,
            "ties are broken as in Kelley's method",
            "at {duration}: {own:?} against {other:?}"
        );
        Ok(())
    }
}

/// What the curve gives for a schedule.
pub(super) fn cost(schedule: &Schedule) -> Number {
    schedule.extra_cost() + schedule.late_cost()
}

pub(super) fn durations(project: &Project, schedule: &Schedule) -> Vec<Number> {
    let duration = |activity: Activity<'_>| schedule.timing(activity.index()).duration();
    project.activities().map(duration).collect()
}

/// The time saved on segments of slope 0.
fn saved_for_free(project: &Project, schedule: &Schedule) -> Number {
    let saved = |activity: Activity<'_>| {
        let points = activity.cost_points();
        let free = points.partition_point(|point| point.cost() == points[0].cost());
        let duration = schedule.timing(activity.index()).duration();
        points[0].duration() - (&duration).max(points[free - 1].duration())
    };
    project.activities().map(saved).sum()
}

/// Checks the schedule's times against the project, without trusting the passes that made them.
fn check_feasible(project: &Project, schedule: &Schedule) -> Checked {
    let duration = schedule.duration();
    let time = |node: Node, finish: bool| match schedule.timing(node) {
        timing if finish => timing.finish(),
        timing => timing.start(),
    };
    for activity in project.activities() {
        let [start, finish] = [false, true].map(|finish| time(activity.index().into(), finish));
        let cost = activity.cost_at(&(&finish - &start));
        ensure!(
            start >= activity.earliest_start()
                && (activity.earliest_finish()..=duration.clone()).contains(&finish)
                && cost.as_ref() == Ok(schedule.cost(activity.index())),
            "each activity keeps to its limits",
            "at {duration}: {} runs from {start} to {finish}",
            activity.id()
        );
    }
    for link in project.links() {
        let from = time(link.predecessor(), link.kind().leaves_finish());
        ensure!(
            time(link.successor(), link.kind().enters_finish()) >= from + link.lag(),
            "a schedule keeps every link",
            "at {duration}: {link:?}"
        );
    }
    Ok(())
}
