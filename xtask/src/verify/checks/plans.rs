//! Plans for random deadlines, budgets and overheads, judged on a reference solver's curve.

use super::case::{Case, is_exact, tolerance};
use super::mismatch::{Checked, ensure};
use super::questions::{Aim, Question};
use crate::verify::coverage::Feature;
use rand::RngExt;
use timecost_cpm::{Decision, Error, Plan};
use timecost_network::{Curve, Number, Schedule};

impl Case<'_> {
    pub(super) fn check_plans(&mut self) -> Checked {
        let aims = [Aim::Deadline, Aim::Budget, Aim::TotalCost];
        let chosen = self.random.random_range(0..aims.len());
        for (place, aim) in aims.into_iter().enumerate() {
            let question = self.some_question(aim);
            let goal = question.goal();
            let answer = self.solution.plan(&goal);
            if self.is_small() || place == chosen {
                let forced = place == chosen && self.random.random_bool(0.5);
                let direct = self.ask(forced, |solver| solver.plan(&goal));
                ensure!(
                    direct == answer,
                    "`plan` and `solve` give the same plan",
                    "fast paths forced: {forced}; {question:?}; {:?}",
                    [&direct, &answer].map(|plan| plan.as_ref().map(Plan::decision))
                );
            }
            let Some(plan) = self.judge(&question, answer)? else {
                continue;
            };
            self.check_schedule(plan.schedule(), plan.decision().duration())?;
            if place == chosen {
                self.solve_again(plan.schedule())?;
            }
        }
        Ok(())
    }

    /// Has a reference solver, mostly the quicker one, solve for this schedule's duration alone.
    fn solve_again(&mut self, schedule: &Schedule) -> Checked {
        let place = usize::from(self.random.random_bool(0.1));
        if let Some(&(method, _)) = self.references.get(place)
            && let Some(other) = self.finished(
                method,
                method.schedule_by(self.project, schedule.duration()),
            )
        {
            self.compare_schedule(schedule, &other, method)?;
            self.note(Feature::PlanByLp, true);
        }
        Ok(())
    }

    /// Checks an answer's decision, or its reason for giving none.
    fn judge(&mut self, question: &Question, answer: Result<Plan, Error>) -> Checked<Option<Plan>> {
        // Without a reference solver's curve, the flow solver's will do, since it has been proved.
        let own = self.solution.curve();
        let curve = self.references.first().map_or(own, |(_, curve)| curve);
        // Only where rounding breaks a tie do the two begin apart, and then at the same cost.
        let normal = own.normal_duration();
        let judge = Judge {
            question,
            curve,
            longest: question.deadline.as_ref().unwrap_or(normal).min(normal),
            exact: is_exact(curve) && is_exact(own),
        };
        let found = match &answer {
            Ok(plan) => judge.decision(plan.decision(), &self.project.time_step())?,
            Err(error) => vec![judge.refusal(error)?],
        };
        found.into_iter().for_each(|found| self.note(found, true));
        let plan = answer.ok();
        let ticks = (plan.as_ref()).map(|plan| plan.decision().duration() / self.project.time(1));
        self.note(
            Feature::BetweenTicks,
            ticks.is_some_and(|ticks| !ticks.is_whole()),
        );
        Ok(plan)
    }
}

struct Judge<'a> {
    question: &'a Question,
    curve: &'a Curve,
    /// The deadline, or the normal duration if that is less.
    longest: &'a Number,
    exact: bool,
}

impl Judge<'_> {
    /// The least and the most that the true extra cost at a duration on the curve can be.
    fn extra_cost(&self, duration: &Number) -> [Number; 2] {
        let cost = self.curve.extra_cost_at(duration).unwrap_or_default();
        if self.exact {
            return [cost.clone(), cost];
        }
        let error = &cost * tolerance();
        [&cost - &error, cost + error]
    }

    fn total_cost(&self, duration: &Number) -> [Number; 2] {
        let indirect = self.question.indirect_cost(duration);
        self.extra_cost(duration).map(|extra| extra + &indirect)
    }

    fn refusal(&self, error: &Error) -> Checked<Feature> {
        let (question, shortest) = (self.question, self.curve.shortest_duration());
        let [_, most] = self.extra_cost(self.longest);
        let (justified, found) = match error {
            Error::TooEarly { shortest: told, .. } => (
                self.longest < shortest && told.duration() == shortest,
                Feature::TooEarly,
            ),
            Error::OverBudget { .. } => {
                let over = question
                    .budget
                    .as_ref()
                    .is_some_and(|budget| most > *budget);
                (over, Feature::OverBudget)
            }
            _ => return Err(error.clone().into()),
        };
        ensure!(
            justified,
            "only an impossible goal is refused",
            "{error}; {question:?}"
        );
        Ok(found)
    }

    fn decision(&self, decision: &Decision, step: &Number) -> Checked<Vec<Feature>> {
        let (question, shortest) = (self.question, self.curve.shortest_duration());
        let sooner = (decision.duration() - Number::ONE).max(shortest.clone());
        ensure!(
            (shortest..=self.longest).contains(&decision.duration())
                && decision.next().map(Decision::duration)
                    == (decision.duration() > shortest).then_some(&sooner),
            "a plan meets its deadline, and names the next duration",
            "{decision:?}; {question:?}"
        );
        let first = &self.curve.points()[0];
        for costs in [decision].into_iter().chain(decision.next()) {
            let [least, most] = self.extra_cost(costs.duration());
            let indirect = question.indirect_cost(costs.duration());
            let normal_cost = first.direct_cost() - first.extra_cost();
            ensure!(
                (least..=most).contains(costs.extra_cost())
                    && *costs.indirect_cost() == indirect
                    && costs.total_cost() == normal_cost + costs.extra_cost() + indirect,
                "a plan states its costs rightly",
                "{costs:?}; {question:?}"
            );
        }
        match &question.budget {
            Some(budget) => self.within_budget(decision.duration(), budget, step),
            None => self.least_total_cost(decision),
        }
    }

    fn within_budget(
        &self,
        duration: &Number,
        budget: &Number,
        step: &Number,
    ) -> Checked<Vec<Feature>> {
        let shortest = self.curve.shortest_duration();
        let round =
            (duration / step).is_whole() || duration == shortest || duration == self.longest;
        let sooner = (((duration / step).ceil() - Number::ONE) * step).max(shortest.clone());
        ensure!(
            round
                && self.extra_cost(duration)[0] <= *budget
                && (duration == shortest || self.extra_cost(&sooner)[1] > *budget),
            "a budget buys the shortest round duration that it can pay for",
            "{duration}; {:?}",
            self.question
        );
        let binds = shortest < duration && duration < self.longest;
        Ok(Vec::from_iter(binds.then_some(Feature::BudgetBinds)))
    }

    /// Every duration where the total cost may bend and one between each two, shortest first.
    fn candidates(&self) -> Vec<Number> {
        let breakpoints = self.curve.points().iter().map(|point| point.duration());
        let mut bends: Vec<_> = breakpoints
            .chain([&self.question.due, self.longest])
            .collect();
        bends.retain(|duration| (self.curve.shortest_duration()..=self.longest).contains(duration));
        bends.sort();
        bends.dedup();
        let with_middle =
            |pair: &[&Number]| [pair[0].clone(), (pair[0] + pair[1]) / Number::from(2)];
        let all = bends.windows(2).flat_map(with_middle);
        all.chain([self.longest.clone()]).collect()
    }

    fn least_total_cost(&self, decision: &Decision) -> Checked<Vec<Feature>> {
        let (question, chosen) = (self.question, decision.duration());
        let [least, _] = self.total_cost(chosen);
        let mut totals = Vec::new();
        for duration in self.candidates() {
            let [_, total] = self.total_cost(&duration);
            ensure!(
                total >= least,
                "no duration has a lower total cost than the plan's",
                "{duration} beats {chosen}; {question:?}"
            );
            let named = decision.ties().iter().any(|tie| tie.contains(&duration));
            let right = match &duration {
                longer if longer > chosen => total > least && !named,
                shorter if shorter < chosen => named == (total == least),
                _ => named != decision.ties().is_empty(),
            };
            ensure!(
                right || !self.exact,
                "of tied durations the longest is taken and the others are named",
                "at {duration}: {decision:?}; {question:?}"
            );
            totals.push(total);
        }
        let has_peak = (totals.windows(3)).any(|near| near[0] < near[1] && near[1] > near[2]);
        let is_inside = self.curve.shortest_duration() < chosen && chosen < self.longest;
        let found = [
            (!decision.ties().is_empty()).then_some(Feature::TiedDurations),
            (is_inside && *chosen == question.due).then_some(Feature::BestAtDue),
            has_peak.then_some(Feature::TwoValleys),
        ];
        Ok(found.into_iter().flatten().collect())
    }
}
