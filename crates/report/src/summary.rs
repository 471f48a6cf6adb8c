//! The recommendation and the notes, in sentences.

use crate::Document;
use crate::words::{self, Phrase};
use timecost_answer::text::document_text;
use timecost_answer::{Milestone, Point};
use timecost_network::{ActivityIndex, Number};

/// The most items that a sentence names.
pub(crate) const MOST_NAMED: usize = 8;

/// The notes that the page shows unfolded and the SVG at all: the report's own always fit.
pub(crate) const FIRST_NOTES: usize = 12;

impl Document {
    pub(crate) fn recommendation(&self) -> String {
        let (format, chosen, baseline) = (&self.format, self.chosen(), &self.plan().baseline);
        let (duration, extra) = (self.dated(chosen), format.money(&chosen.extra_cost));
        let saved = &baseline.duration - &chosen.duration;
        if saved > Number::ZERO {
            self.say(
                words::FINISH_SOONER,
                &[&duration, &format.span(&saved), &extra],
            )
        } else if self.is_chosen(baseline) && chosen.extra_cost == baseline.extra_cost {
            self.say(
                words::KEEP_NORMAL,
                &[&duration, &format.money(&chosen.direct_cost)],
            )
        } else {
            self.say(words::FINISH_IN, &[&duration, &extra])
        }
    }

    /// How the recommendation compares with the other durations.
    pub(crate) fn reasons(&self) -> String {
        let mut sentences = Vec::new();
        if self.plan().basis.proven && self.chosen().duration < self.answer.least_total.duration {
            sentences.push(self.say(words::IS_CHEAPEST, &[]));
        }
        if self.has_total_cost() {
            sentences.push(self.against_normal());
            sentences.extend(self.against_best());
        }
        sentences.extend(self.ties());
        sentences.push(self.limit());
        sentences.join(self.word(words::BETWEEN_SENTENCES))
    }

    /// A plan's duration with the date on which it ends, if there are dates.
    pub(crate) fn dated(&self, point: &Point) -> String {
        let (span, date) = (self.format.span(&point.duration), self.finish_text(point));
        if date.is_empty() {
            return span;
        }
        self.say(words::WITH_UNIT, &[&span, &date])
    }

    fn against_normal(&self) -> String {
        let (total, normal) = (
            self.chosen().total_cost(),
            self.plan().baseline.total_cost(),
        );
        let phrase = match total.cmp(&normal) {
            std::cmp::Ordering::Less => words::TOTAL_BELOW,
            std::cmp::Ordering::Equal => words::TOTAL_IS,
            std::cmp::Ordering::Greater => words::TOTAL_ABOVE,
        };
        let difference = self.format.money(&(&total - normal).abs());
        self.say(phrase, &[&self.format.money(&total), &difference])
    }

    fn against_best(&self) -> Option<String> {
        let best = &self.answer.least_total;
        if self.chosen().total_cost() <= best.total_cost() {
            return (self.curve().basis.proven).then(|| self.say(words::IS_BEST, &[]));
        }
        let least = self.format.money(&best.total_cost());
        Some(self.say(words::BEST_ELSEWHERE, &[&least, &self.dated(best)]))
    }

    fn ties(&self) -> Option<String> {
        let (format, ties) = (&self.format, &self.plan().ties);
        let ranges = ties.iter().map(|range| {
            let longest = format.span(range.end());
            if range.start() == range.end() {
                return longest;
            }
            self.say(words::RANGE, &[&format.time(range.start()), &longest])
        });
        (!ties.is_empty()).then(|| self.say(words::TIED, &[&self.list(ranges)]))
    }

    fn limit(&self) -> String {
        match &self.curve().points[..] {
            [_, .., last] => self.say(
                words::CAN_SHORTEN,
                &[&self.dated(last), &self.format.money(&last.extra_cost)],
            ),
            _ => self.say(words::CANNOT_SHORTEN, &[]),
        }
    }

    /// The first few items, and how many more there are.
    pub(crate) fn list(&self, items: impl ExactSizeIterator<Item = String>) -> String {
        let more = items.len().saturating_sub(MOST_NAMED);
        let named: Vec<String> = items.take(MOST_NAMED).collect();
        let named = named.join(self.word(words::COMMA));
        if more == 0 {
            return named;
        }
        self.say(words::AND_MORE, &[&named, &self.format.count(more)])
    }

    /// What the indirect cost is made of.
    pub(crate) fn terms(&self) -> Vec<String> {
        let (format, rates) = (&self.format, &self.plan().goal);
        let due = rates
            .due
            .as_ref()
            .map(|due| format.span(due))
            .unwrap_or_default();
        let terms = [
            (words::OVERHEAD, &rates.indirect, true),
            (words::FIXED_OVERHEAD, &rates.indirect_fixed, false),
            (words::PENALTY, &rates.penalty, true),
            (words::BONUS, &rates.bonus, true),
        ];
        let term = |(label, amount, by_time): (Phrase, &Number, bool)| {
            let mut money = format.money(amount);
            if by_time {
                money = self.say(words::PER, &[&money, format.units()[0]]);
            }
            self.say(words::LABELLED, &[&self.say(label, &[&due]), &money])
        };
        terms
            .into_iter()
            .filter(|term| !term.1.is_zero())
            .map(term)
            .collect()
    }

    /// How far the plan may be from the best, unless it is proven.
    fn doubt(&self) -> Option<String> {
        let chosen = self.chosen();
        (!self.plan().basis.proven).then(|| match self.format.gap(chosen) {
            Some(gap) => self.say(words::BOUNDED, &[&gap]),
            None if chosen.extra_cost_bound.is_some() => self.say(words::DATE_PROVEN, &[]),
            None => self.say(words::NOT_PROVEN, &[]),
        })
    }

    /// The same of the other plans, if all have a bound.
    fn doubt_of_curve(&self) -> Option<String> {
        let curve = self.curve();
        let gap = self.format.gap(curve.least_certain()?)?;
        (curve
            .points
            .iter()
            .all(|point| point.extra_cost_bound.is_some()))
        .then(|| self.say(words::CURVE_BOUNDED, &[&gap]))
    }

    fn milestone(&self, milestone: &Milestone) -> String {
        let format = &self.format;
        let name = match &milestone.id {
            Some(id) if milestone.is_finish => document_text(id).into_owned(),
            Some(id) => self.say(words::START_OF, &[&document_text(id)]),
            None => self.say(words::THE_PROJECT, &[]),
        };
        let due = (milestone.due_date)
            .map_or_else(|| format.span(&milestone.due), |date| format.due_date(date));
        let planned = (milestone.date)
            .map_or_else(|| format.span(&milestone.time), |date| format.moment(date));
        let mut text = self.say(words::MILESTONE, &[&name, &due, &planned]);
        if !milestone.lateness.is_zero() {
            let (late, cost) = (
                format.span(&milestone.lateness),
                format.money(&milestone.late_cost()),
            );
            text += self.word(words::BETWEEN_SENTENCES);
            text += &self.say(words::LATE_BY, &[&late, &cost]);
        }
        text
    }

    /// The caller's notes, after those that the project itself calls for.
    pub(crate) fn all_notes(&self) -> Vec<String> {
        let project = self.project();
        let about = |phrase: Phrase, activities: &[ActivityIndex]| {
            let ids = activities
                .iter()
                .map(|&index| document_text(project.label(index)).into_owned());
            (!activities.is_empty()).then(|| self.say(phrase, &[&self.list(ids)]))
        };
        let locked = project.activities().filter(|activity| activity.is_locked());
        let locked: Vec<_> = locked.map(|activity| activity.index()).collect();
        let own = [
            about(words::LOWER_BOUND, project.hulled()),
            self.doubt(),
            (self.plan().basis.approximated).then(|| self.say(words::ONE_AXIS, &[])),
            self.doubt_of_curve(),
            (self.plan().basis.step.as_ref())
                .map(|step| self.say(words::IN_STEPS, &[&self.format.span(step)])),
            about(words::LOCKED, &locked),
            self.approximate.then(|| self.say(words::APPROXIMATE, &[])),
        ];
        own.into_iter()
            .flatten()
            .chain(
                self.schedule()
                    .milestones
                    .iter()
                    .map(|milestone| self.milestone(milestone)),
            )
            .chain(self.notes.iter().cloned())
            .collect()
    }
}
