//! A planner's random questions, with their costs worked out apart from the solver's.

use super::case::Case;
use rand::RngExt;
use timecost_cpm::Goal;
use timecost_network::Number;

/// What a plan is chosen by.
#[derive(Debug, Clone, Copy)]
pub(super) enum Aim {
    Deadline,
    Budget,
    TotalCost,
}

#[derive(Debug, Default)]
pub(super) struct Question {
    pub(super) deadline: Option<Number>,
    pub(super) budget: Option<Number>,
    indirect: Number,
    indirect_fixed: Number,
    pub(super) due: Number,
    penalty: Number,
    bonus: Number,
}

impl Question {
    pub(super) fn goal(&self) -> Goal {
        let goal = Goal::new().indirect(&self.indirect);
        let goal = goal.indirect_fixed(&self.indirect_fixed).due(&self.due);
        let goal = goal.penalty(&self.penalty).bonus(&self.bonus);
        let goal = self.deadline.iter().fold(goal, Goal::deadline);
        self.budget.iter().fold(goal, Goal::budget)
    }

    pub(super) fn indirect_cost(&self, duration: &Number) -> Number {
        let late = (duration - &self.due).max(Number::ZERO);
        let early = (&self.due - duration).max(Number::ZERO);
        &self.indirect_fixed + &self.indirect * duration + &self.penalty * late
            - &self.bonus * early
    }
}

impl Case<'_> {
    pub(super) fn some_question(&mut self, aim: Aim) -> Question {
        let mut question = Question::default();
        if matches!(aim, Aim::Deadline) || self.random.random_bool(0.25) {
            question.deadline = Some(self.some_time());
        }
        match aim {
            Aim::Deadline => {}
            Aim::Budget => {
                let duration = self.some_duration();
                let cost = self.curve().extra_cost_at(&duration).unwrap_or_default();
                question.budget = Some(self.near(cost));
            }
            Aim::TotalCost => {
                question.indirect_fixed = self.random.random_range(0..100).into();
                question.due = self.some_time();
                for rate in [
                    &mut question.indirect,
                    &mut question.penalty,
                    &mut question.bonus,
                ] {
                    if self.random.random_bool(0.6) {
                        *rate = self.some_rate();
                    }
                }
            }
        }
        question
    }

    /// Mostly a duration on the curve, but at times just off either end.
    fn some_time(&mut self) -> Number {
        let beyond = self.project.time(self.random.random_range(1..=4)) / Number::from(2);
        match self.random.random_range(0..12) {
            0 => self.curve().shortest_duration() - beyond,
            1 => self.curve().normal_duration() + beyond,
            _ => self.some_duration(),
        }
    }

    /// A rate near one of the curve's slopes.
    fn some_rate(&mut self) -> Number {
        let place = self.random.random_range(0..self.curve().points().len());
        self.near(self.curve().points()[place].cost_slope().clone())
    }

    /// Often the figure itself, since ties are where mistakes hide.
    fn near(&mut self, figure: Number) -> Number {
        if self.random.random_bool(0.4) {
            return figure;
        }
        figure * Number::from(self.random.random_range(50..150)) / Number::from(100)
    }
}
