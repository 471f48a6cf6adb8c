//! The recommendation and the notes, in sentences.

use crate::report::Rates;
use crate::words::{self, Phrase};
use crate::{Report, text, voice};
use timecost_network::{ActivityIndex, Number};

/// The most items that a sentence names.
pub(crate) const MOST_NAMED: usize = 8;

/// The notes that the page shows unfolded and the SVG at all: the report's own always fit.
pub(crate) const FIRST_NOTES: usize = 12;

impl Report<'_> {
    pub(crate) fn recommendation(&self) -> String {
        let (voice, decision) = (&self.voice, self.plan.decision());
        let duration = self.dated(self.chosen());
        let saved = self.curve().normal_duration() - self.chosen();
        if saved.is_zero() {
            return voice.say(
                words::KEEP_NORMAL,
                &[&duration, &voice.money(decision.direct_cost())],
            );
        }
        let extra = voice.money(decision.extra_cost());
        voice.say(
            words::FINISH_SOONER,
            &[&duration, &voice.span(&saved), &extra],
        )
    }

    /// How the recommendation compares with the other durations.
    pub(crate) fn reasons(&self) -> String {
        let mut sentences = Vec::new();
        if self.proven && self.chosen() < self.best.duration() {
            sentences.push(self.voice.say(words::IS_CHEAPEST, &[]));
        }
        if self.has_indirect_cost() {
            sentences.push(self.against_normal());
            sentences.extend(self.against_best());
        }
        sentences.extend(self.ties());
        sentences.push(self.limit());
        sentences.join(self.voice.word(words::BETWEEN_SENTENCES))
    }

    /// A span of time with the date on which it ends, if there are dates.
    pub(crate) fn dated(&self, duration: &Number) -> String {
        let (span, date) = (self.voice.span(duration), self.finish_text(duration));
        if date.is_empty() {
            return span;
        }
        self.voice.say(words::WITH_UNIT, &[&span, &date])
    }

    fn against_normal(&self) -> String {
        let total = self.plan.decision().total_cost();
        let [.., normal] = self.costs_at(self.curve().normal_duration());
        let phrase = match total.cmp(&normal) {
            std::cmp::Ordering::Less => words::TOTAL_BELOW,
            std::cmp::Ordering::Equal => words::TOTAL_IS,
            std::cmp::Ordering::Greater => words::TOTAL_ABOVE,
        };
        let difference = self.voice.money(&(&total - normal).abs());
        self.voice
            .say(phrase, &[&self.voice.money(&total), &difference])
    }

    fn against_best(&self) -> Option<String> {
        let (voice, least) = (&self.voice, self.best.total_cost());
        if self.plan.decision().total_cost() <= least {
            return self.proven.then(|| voice.say(words::IS_BEST, &[]));
        }
        let duration = self.dated(self.best.duration());
        Some(voice.say(words::BEST_ELSEWHERE, &[&voice.money(&least), &duration]))
    }

    fn ties(&self) -> Option<String> {
        let (voice, ties) = (&self.voice, self.plan.decision().ties());
        let ranges = ties.iter().map(|range| {
            let longest = voice.span(range.end());
            if range.start() == range.end() {
                return longest;
            }
            voice.say(words::RANGE, &[&voice.time(range.start()), &longest])
        });
        (!ties.is_empty()).then(|| voice.say(words::TIED, &[&self.list(ranges)]))
    }

    fn limit(&self) -> String {
        match self.curve().points() {
            [_, .., last] => self.voice.say(
                words::CAN_SHORTEN,
                &[
                    &self.dated(last.duration()),
                    &self.voice.money(last.extra_cost()),
                ],
            ),
            _ => self.voice.say(words::CANNOT_SHORTEN, &[]),
        }
    }

    /// The first few items, and how many more there are.
    pub(crate) fn list(&self, items: impl ExactSizeIterator<Item = String>) -> String {
        let more = items.len().saturating_sub(MOST_NAMED);
        let named: Vec<String> = items.take(MOST_NAMED).collect();
        let named = named.join(self.voice.word(words::COMMA));
        if more == 0 {
            return named;
        }
        self.voice
            .say(words::AND_MORE, &[&named, &voice::count(more)])
    }

    /// What the indirect cost is made of.
    pub(crate) fn terms(&self) -> Vec<String> {
        let (voice, rates) = (&self.voice, Rates::of(&self.goal));
        let due = self
            .goal
            .due_time()
            .map(|due| voice.span(due))
            .unwrap_or_default();
        let terms = [
            (words::OVERHEAD, rates.overhead, true),
            (words::FIXED_OVERHEAD, rates.fixed, false),
            (words::PENALTY, rates.penalty, true),
            (words::BONUS, rates.bonus, true),
        ];
        let term = |(label, amount, by_time): (Phrase, Number, bool)| {
            let mut money = voice.money(&amount);
            if by_time {
                money = voice.say(words::PER, &[&money, voice.units()[0]]);
            }
            voice.say(words::LABELLED, &[&voice.say(label, &[&due]), &money])
        };
        terms
            .into_iter()
            .filter(|term| !term.1.is_zero())
            .map(term)
            .collect()
    }

    /// The caller's notes, after those that the project itself calls for.
    pub(crate) fn all_notes(&self) -> Vec<String> {
        let project = self.project();
        let about = |phrase: Phrase, activities: &[ActivityIndex]| {
            let ids = activities
                .iter()
                .map(|&index| text::clean(project.label(index)));
            (!activities.is_empty()).then(|| self.voice.say(phrase, &[&self.list(ids)]))
        };
        let locked = project.activities().filter(|activity| activity.is_locked());
        let locked: Vec<_> = locked.map(|activity| activity.index()).collect();
        let approximate = self.dates.as_ref().is_some_and(|dates| dates.approximate);
        let own = [
            about(words::LOWER_BOUND, project.hulled()),
            (!self.proven).then(|| self.voice.say(words::NOT_PROVEN, &[])),
            about(words::LOCKED, &locked),
            approximate.then(|| self.voice.say(words::APPROXIMATE, &[])),
        ];
        own.into_iter()
            .flatten()
            .chain(self.notes.iter().cloned())
            .collect()
    }
}
