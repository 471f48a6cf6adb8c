//! A solved project with the choices that shape its report.

use crate::voice::Voice;
use crate::{Dates, Error, Language, chart, page, text, words, workbook};
use jiff::civil::Date;
use timecost_cpm::{Decision, Goal, Plan, Solution};
use timecost_network::{Curve, Number, Project};

/// A report on a project's curve, and on the plan that best meets a goal.
#[derive(Debug, Clone)]
pub struct Report<'a> {
    pub(crate) solution: &'a Solution<'a>,
    pub(crate) goal: Goal,
    pub(crate) plan: Plan,
    /// The least total cost, whatever the deadline and the budget.
    pub(crate) best: Decision,
    pub(crate) voice: Voice,
    pub(crate) notes: Vec<String>,
    pub(crate) proven: bool,
    pub(crate) dates: Option<Dates>,
    title: String,
}

/// The terms of a goal's indirect cost.
#[derive(Debug)]
pub(crate) struct Rates {
    pub(crate) fixed: Number,
    pub(crate) overhead: Number,
    pub(crate) penalty: Number,
    pub(crate) bonus: Number,
}

impl Rates {
    pub(crate) fn of(goal: &Goal) -> Self {
        let beside_due = |offset: i32| {
            goal.due_time().map_or(Number::ZERO, |due| {
                let time = due + Number::from(offset);
                goal.indirect_cost(&time) - goal.overhead(&time)
            })
        };
        let fixed = goal.overhead(&Number::ZERO);
        Self {
            overhead: goal.overhead(&Number::ONE) - &fixed,
            fixed,
            penalty: beside_due(1),
            bonus: -beside_due(-1),
        }
    }

    /// The goal with neither deadline nor budget.
    fn unlimited(self, due: Option<&Number>) -> Goal {
        (Goal::new()
            .indirect(self.overhead)
            .indirect_fixed(self.fixed))
        .due(due.unwrap_or(&Number::ZERO))
        .penalty(self.penalty)
        .bonus(self.bonus)
    }
}

impl<'a> Report<'a> {
    /// A report that recommends the plan of [`Solution::plan`]. It is in English, counts in days
    /// and names no currency.
    ///
    /// # Errors
    /// If the goal is not valid or cannot be met.
    pub fn new(solution: &'a Solution<'a>, goal: &Goal) -> Result<Self, Error> {
        let plan = solution.plan(goal)?;
        let unlimited = Rates::of(goal).unlimited(goal.due_time());
        let best = unlimited.decide(solution.project(), solution.curve())?;
        let times = [plan.decision().duration(), best.duration()];
        Ok(Self {
            solution,
            goal: goal.clone(),
            voice: Voice::new(solution.project(), times),
            plan,
            best,
            notes: Vec::new(),
            proven: true,
            dates: None,
            title: String::new(),
        })
    }

    /// Sets the heading.
    #[must_use]
    pub fn title(mut self, title: &str) -> Self {
        self.title = text::clean(title.trim());
        self
    }

    /// Sets the language of the labels.
    #[must_use]
    pub fn language(mut self, language: Language) -> Self {
        self.voice.language = language;
        self
    }

    /// Names the unit of time. `minutes`, `hours`, `days`, `working days`, `weeks`, `months`
    /// and `years`, or their
    /// singulars, are translated; any other name is shown as it is.
    #[must_use]
    pub fn time_unit(mut self, unit: &str) -> Self {
        self.voice.unit = text::clean(unit.trim());
        self
    }

    /// Names the currency. A sign such as `$` goes before amounts, and a word such as `EUR` or
    /// `万円` after them.
    #[must_use]
    pub fn currency(mut self, currency: &str) -> Self {
        self.voice.currency = text::clean(currency.trim());
        self
    }

    /// Adds a warning or remark to all three forms. Those about a convex hull and about locked
    /// activities are added without asking. Add the weightiest first: beyond the twelfth, the page
    /// folds notes away and the SVG only counts them.
    #[must_use]
    pub fn note(mut self, note: &str) -> Self {
        self.notes.push(text::clean(note));
        self
    }

    /// With `false`, adds a note that the plan is not proven to be the cheapest.
    #[must_use]
    pub fn proven(mut self, proven: bool) -> Self {
        self.proven = proven;
        self
    }

    /// Adds calendar dates.
    ///
    /// # Errors
    /// Unless there is one pair of dates for each activity.
    pub fn dates(mut self, mut dates: Dates) -> Result<Self, Error> {
        let (expected, found) = (self.project().activities().len(), dates.activities.len());
        if expected != found {
            return Err(Error::DateCount { expected, found });
        }
        dates.approximate |= !dates.agree_with(self.project(), self.plan.schedule());
        self.dates = Some(dates);
        Ok(self)
    }

    /// The plan that the report recommends.
    pub fn plan(&self) -> &Plan {
        &self.plan
    }

    /// One web page that needs no other file and no network.
    pub fn html(&self) -> String {
        page::html(self)
    }

    /// The curve as an SVG file.
    pub fn svg(&self) -> String {
        chart::file(self)
    }

    /// An `.xlsx` workbook: the summary, the curve with a chart, the steps and the schedule.
    ///
    /// # Errors
    /// If there are more activities or breakpoints than a sheet has rows.
    pub fn workbook(&self) -> Result<Vec<u8>, Error> {
        workbook::write(self).map_err(|cause| Error::Workbook(cause.into()))
    }

    pub(crate) fn project(&self) -> &'a Project {
        self.solution.project()
    }

    pub(crate) fn curve(&self) -> &'a Curve {
        self.solution.curve()
    }

    pub(crate) fn chosen(&self) -> &Number {
        self.plan.decision().duration()
    }

    pub(crate) fn heading(&self) -> &str {
        if self.title.is_empty() {
            self.voice.word(words::REPORT)
        } else {
            &self.title
        }
    }

    pub(crate) fn has_indirect_cost(&self) -> bool {
        [
            self.curve().normal_duration(),
            self.curve().shortest_duration(),
        ]
        .into_iter()
        .any(|duration| !self.goal.indirect_cost(duration).is_zero())
    }

    /// The direct, indirect and total cost at a duration on the curve.
    pub(crate) fn costs_at(&self, duration: &Number) -> [Number; 3] {
        let direct = self.curve().direct_cost_at(duration).unwrap_or_default();
        let indirect = self.goal.indirect_cost(duration);
        let total = &direct + &indirect;
        [direct, indirect, total]
    }

    /// The durations between which all three costs are linear, and the chosen one; longest first.
    pub(crate) fn corners(&self) -> Vec<&Number> {
        let curve = self.curve();
        let breakpoints = curve.points().iter().map(|point| point.duration());
        let mut corners: Vec<&Number> = (breakpoints.chain(self.goal.due_time()))
            .filter(|&time| curve.shortest_duration() <= time && time <= curve.normal_duration())
            .chain([self.chosen()])
            .collect();
        corners.sort_by(|left, right| right.cmp(left));
        corners.dedup();
        corners
    }

    /// The finish date at a duration, and whether it is only approximate.
    pub(crate) fn finish_date(&self, duration: &Number) -> Option<(Date, bool)> {
        let dates = self.dates.as_ref()?;
        if duration == self.chosen() {
            return Some((dates.finish(), false));
        }
        Some((dates.finishing(duration)?, dates.approximate))
    }

    /// [`Self::finish_date`] for people; empty if there is none.
    pub(crate) fn finish_text(&self, duration: &Number) -> String {
        match self.finish_date(duration) {
            Some((date, true)) => format!("≈{date}"),
            Some((date, false)) => date.to_string(),
            None => String::new(),
        }
    }
}
