//! An answer with the choices that shape its report.

use crate::Language;
use crate::words::{self, Phrase};
use jiff::ToSpan;
use jiff::civil::Date;
use timecost_answer::text::document_text;
use timecost_answer::{Answer, Curve, Formatter, Plan, Point, Schedule};
use timecost_network::{Number, Project};

const MOST_DECIMALS: u8 = 6;

/// The report of an [`Answer`], ready to be written as a page, a workbook or a picture.
#[derive(Debug, Clone)]
pub struct Document {
    pub(crate) answer: Answer,
    /// The points that are drawn, priced and longest first. All costs are linear between those
    /// of a straight curve.
    pub(crate) corners: Vec<Point>,
    /// Whether any plan that is shown pays for a late milestone.
    pub(crate) has_late_cost: bool,
    pub(crate) language: Language,
    pub(crate) format: Formatter,
    pub(crate) time_decimals: u8,
    pub(crate) cost_decimals: u8,
    pub(crate) notes: Vec<String>,
    /// Whether dates that are read off the working days may not be the true ones.
    pub(crate) approximate: bool,
    /// The unit of time before it is translated.
    unit: String,
    title: String,
}

impl Document {
    /// A report in English, in the answer's own units.
    pub fn new(answer: Answer) -> Self {
        let format = Formatter::new(&answer.plan.basis);
        let document = Self {
            corners: corners(&answer),
            has_late_cost: answer.curve.has_late_costs()
                || !answer.plan.baseline.late_cost.is_zero(),
            language: Language::default(),
            unit: format.units()[1].to_owned(),
            format,
            time_decimals: time_decimals(&answer),
            cost_decimals: 0,
            notes: Vec::new(),
            approximate: false,
            title: String::new(),
            answer,
        };
        document.typeset()
    }

    /// Sets the heading.
    #[must_use]
    pub fn title(mut self, title: &str) -> Self {
        self.title = document_text(title.trim()).into_owned();
        self
    }

    /// Sets the language of the labels.
    #[must_use]
    pub fn language(mut self, language: Language) -> Self {
        self.language = language;
        self.typeset()
    }

    /// Shows all money in a currency, of which one unit of the answer's money is worth
    /// `exchange`. With 1, the name is only a label.
    #[must_use]
    pub fn currency(mut self, name: &str, exchange: Number) -> Self {
        self.format = self.format.with_currency(name, exchange);
        self.typeset()
    }

    /// Adds a warning or remark to all three forms. Those about a convex hull, locked activities
    /// and proof are added without asking. Add the weightiest first: beyond the twelfth, the page
    /// folds notes away and the SVG only counts them.
    #[must_use]
    pub fn note(mut self, note: &str) -> Self {
        self.notes.push(document_text(note).into_owned());
        self
    }

    /// What the report shows.
    pub fn answer(&self) -> &Answer {
        &self.answer
    }

    pub(crate) fn time_unit(mut self, unit: &str) -> Self {
        let named = Some(unit.trim()).filter(|unit| !unit.is_empty());
        self.unit = named.unwrap_or("days").to_owned();
        self.typeset()
    }

    /// Brings the formatter into line with the language, the unit and the currency.
    fn typeset(mut self) -> Self {
        let names_it =
            |phrase: &Phrase| (phrase.iter()).any(|name| name.eq_ignore_ascii_case(&self.unit));
        let [one, many] = (words::UNITS.iter().find(|forms| forms.iter().any(names_it)))
            .map_or([&*self.unit; 2], |forms| forms.map(|form| self.word(form)));
        let cost_decimals = cost_decimals(self.project(), &self.format);
        self.format =
            (self.format.clone().with_units(one, many)).typeset(self.time_decimals, cost_decimals);
        self.cost_decimals = cost_decimals;
        self
    }

    pub(crate) fn project(&self) -> &Project {
        &self.answer.plan.basis.project
    }

    pub(crate) fn curve(&self) -> &Curve {
        &self.answer.curve
    }

    pub(crate) fn plan(&self) -> &Plan {
        &self.answer.plan
    }

    pub(crate) fn chosen(&self) -> &Point {
        &self.answer.plan.chosen
    }

    pub(crate) fn schedule(&self) -> &Schedule {
        &self.answer.plan.schedule
    }

    /// Whether two points of this report stand for the same plan.
    pub(crate) fn is_same(&self, point: &Point, other: &Point) -> bool {
        point.duration == other.duration
            && (!self.curve().stepwise || point.finish_date == other.finish_date)
    }

    pub(crate) fn is_chosen(&self, point: &Point) -> bool {
        self.is_same(point, self.chosen())
    }

    pub(crate) fn has_dates(&self) -> bool {
        self.schedule().dates.is_some()
    }

    /// Whether the total cost is more than the direct cost.
    pub(crate) fn has_total_cost(&self) -> bool {
        let ends = [self.corners.first(), self.corners.last()];
        (ends.into_iter().flatten()).any(|point| !point.indirect_cost.is_zero())
            || self.has_late_cost
    }

    /// A point with the indirect cost of the plan's goal.
    pub(crate) fn priced(&self, point: &Point) -> Point {
        self.plan().goal.price(point.clone())
    }

    /// The day on which a plan finishes, and whether it is only approximate.
    pub(crate) fn finish_day(&self, point: &Point) -> Option<(Date, bool)> {
        let dates = self.schedule().dates.as_ref()?;
        if self.is_chosen(point) {
            return Some((dates.project.days()[1], false));
        }
        match point.finish_date {
            // Work that ends at midnight belongs to the day before.
            Some(finish) => Some((finish.saturating_sub(1.nanosecond()).date(), false)),
            None => {
                let day = self.answer.working_days.finishing(&point.duration)?;
                Some((day, self.approximate))
            }
        }
    }

    /// [`Self::finish_day`] for people; empty if there is none.
    pub(crate) fn finish_text(&self, point: &Point) -> String {
        match self.finish_day(point) {
            Some((date, true)) => format!("≈{date}"),
            Some((date, false)) => date.to_string(),
            None => String::new(),
        }
    }

    pub(crate) fn heading(&self) -> &str {
        if self.title.is_empty() {
            self.word(words::REPORT)
        } else {
            &self.title
        }
    }

    pub(crate) fn word(&self, phrase: Phrase) -> &'static str {
        phrase[self.language as usize]
    }

    /// The phrase with `{0}`, `{1}` and so on filled in.
    pub(crate) fn say(&self, phrase: Phrase, parts: &[&str]) -> String {
        let mut pieces = self.word(phrase).split(['{', '}']);
        let mut text = String::new();
        while let Some(piece) = pieces.next() {
            text.push_str(piece);
            let part = pieces
                .next()
                .and_then(|place| parts.get(place.parse::<usize>().ok()?));
            text.push_str(part.unwrap_or(&""));
        }
        text
    }

    pub(crate) fn time_heading(&self, phrase: Phrase) -> String {
        self.say(
            words::WITH_UNIT,
            &[self.word(phrase), self.format.units()[1]],
        )
    }

    pub(crate) fn cost_heading(&self, phrase: Phrase) -> String {
        match self.format.currency() {
            "" => self.word(phrase).to_owned(),
            currency => self.say(words::WITH_UNIT, &[self.word(phrase), currency]),
        }
    }
}

/// The direct, indirect and total cost of a priced point.
pub(crate) fn costs(point: &Point) -> [Number; 3] {
    [
        point.direct_cost.clone(),
        point.indirect_cost.clone(),
        point.total_cost(),
    ]
}

/// The curve's points and, on a straight curve, the due time and the chosen duration too.
fn corners(answer: &Answer) -> Vec<Point> {
    let (curve, plan) = (&answer.curve, &answer.plan);
    let mut corners = curve.points.clone();
    if !curve.stepwise {
        let others = plan.goal.due.iter().chain([&plan.chosen.duration]);
        corners.extend(others.filter_map(|duration| curve.by(duration)));
        if curve.has_late_costs() {
            // Only the sum of extra and late cost is sure to be linear between breakpoints.
            corners.splice(..0, answer.stops.iter().map(|(point, _)| point.clone()));
        }
        corners.sort_by(|left, right| right.duration.cmp(&left.duration));
        corners.dedup_by(|later, kept| later.duration == kept.duration);
    }
    let priced = corners.into_iter().map(|corner| plan.goal.price(corner));
    priced.collect()
}

/// Enough to tell the project's times apart, and the chosen and the best duration too.
fn time_decimals(answer: &Answer) -> u8 {
    let project = &answer.plan.basis.project;
    let of_tick =
        (project.time(1).decimals()).unwrap_or(project.ticks_per_unit().ilog10().max(1) as u8 + 1);
    let of_points = [&answer.plan.chosen, &answer.least_total]
        .map(|point| point.duration.decimals().unwrap_or(2));
    (of_points.into_iter().fold(of_tick, u8::max)).clamp(2, MOST_DECIMALS)
}

/// Costs that are counted in millions, say, need their decimals; larger figures do not.
fn cost_decimals(project: &Project, format: &Formatter) -> u8 {
    if format.exchanged(project.normal_cost()).abs() >= Number::from(1000) {
        return 2;
    }
    let points = (project.activities()).flat_map(|activity| activity.cost_points());
    (points.filter_map(|point| format.exchanged(point.cost()).decimals()))
        .filter(|&decimals| decimals <= MOST_DECIMALS)
        .fold(2, u8::max)
}
