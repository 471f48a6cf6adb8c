//! What the planner wants.

use crate::Error;
use timecost_network::{Number, Project};

/// A deadline, a budget, and what time itself costs. All are optional.
///
/// With a budget, the answer is the shortest duration that it pays for. Otherwise it is the
/// duration of least total cost, and the longest of them if several tie. Either way it meets the deadline.
///
/// ```
/// use timecost_cpm::Goal;
/// use timecost_network::Number;
///
/// let goal = Goal::new().indirect(250).due(14).penalty(100);
/// assert_eq!(goal.indirect_cost(&Number::from(16)), Number::from(4200));
/// ```
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Goal {
    deadline: Option<Number>,
    pub(super) budget: Option<Number>,
    pub(super) time_step: Option<Number>,
    indirect: Number,
    indirect_fixed: Number,
    pub(super) due: Option<Number>,
    penalty: Number,
    bonus: Number,
}

impl Goal {
    /// The least direct cost, which is the normal schedule, or the cheapest that keeps the milestones.
    pub fn new() -> Self {
        Self::default()
    }

    /// Finish by this time.
    #[must_use]
    pub fn deadline(self, deadline: impl Into<Number>) -> Self {
        Self {
            deadline: Some(deadline.into()),
            ..self
        }
    }

    /// Finish as early as this extra cost allows, late penalties included.
    #[must_use]
    pub fn budget(self, budget: impl Into<Number>) -> Self {
        Self {
            budget: Some(budget.into()),
            ..self
        }
    }

    /// Round a budget's duration up to a multiple of this, in place of [`Project::time_step`].
    /// With 0 it is not rounded.
    #[must_use]
    pub fn time_step(self, step: impl Into<Number>) -> Self {
        Self {
            time_step: Some(step.into()),
            ..self
        }
    }

    /// The overhead for each unit of the project's duration.
    #[must_use]
    pub fn indirect(self, rate: impl Into<Number>) -> Self {
        Self {
            indirect: rate.into(),
            ..self
        }
    }

    /// The overhead that is paid once.
    #[must_use]
    pub fn indirect_fixed(self, cost: impl Into<Number>) -> Self {
        Self {
            indirect_fixed: cost.into(),
            ..self
        }
    }

    /// The time from which the penalty and the bonus count.
    #[must_use]
    pub fn due(self, due: impl Into<Number>) -> Self {
        Self {
            due: Some(due.into()),
            ..self
        }
    }

    /// What is paid for each unit of time after the due time.
    #[must_use]
    pub fn penalty(self, rate: impl Into<Number>) -> Self {
        Self {
            penalty: rate.into(),
            ..self
        }
    }

    /// What is earned for each unit of time before the due time.
    #[must_use]
    pub fn bonus(self, rate: impl Into<Number>) -> Self {
        Self {
            bonus: rate.into(),
            ..self
        }
    }

    /// The due time, if there is one. The indirect cost is linear on either side of it.
    pub fn due_time(&self) -> Option<&Number> {
        self.due.as_ref()
    }

    /// The overhead at a duration, fixed and by time.
    pub fn overhead(&self, duration: &Number) -> Number {
        &self.indirect_fixed + &self.indirect * duration
    }

    /// All that a duration costs besides the activities: overhead, plus penalty, less bonus.
    pub fn indirect_cost(&self, duration: &Number) -> Number {
        let late = self.due.as_ref().map_or(Number::ZERO, |due| duration - due);
        self.overhead(duration)
            + if late.is_negative() {
                &self.bonus
            } else {
                &self.penalty
            } * late
    }

    /// Whether finishing before the deadline gains nothing.
    pub(crate) fn saves_nothing(&self) -> bool {
        self.budget.is_none()
            && [&self.indirect, &self.penalty, &self.bonus]
                .iter()
                .all(|rate| rate.is_zero())
    }

    /// Validates the goal, and gives the longest duration worth considering.
    pub(crate) fn longest(
        &self,
        project: &Project,
        normal: &Number,
        shortest: &Number,
    ) -> Result<Number, Error> {
        let figures = [
            ("budget", self.budget.as_ref()),
            ("time step", self.time_step.as_ref()),
            ("indirect cost", Some(&self.indirect)),
            ("penalty", Some(&self.penalty)),
            ("bonus", Some(&self.bonus)),
        ];
        if let Some((what, _)) = figures
            .into_iter()
            .find(|(_, figure)| figure.is_some_and(Number::is_negative))
        {
            return Err(Error::Negative { what });
        }
        if self.due.is_none() && !(self.penalty.is_zero() && self.bonus.is_zero()) {
            return Err(Error::NoDueTime);
        }
        match &self.deadline {
            Some(deadline) if deadline < shortest => Err(Error::too_early(project, deadline)),
            Some(deadline) => Ok(deadline.min(normal).clone()),
            None => Ok(normal.clone()),
        }
    }
}
