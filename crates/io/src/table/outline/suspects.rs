//! Summaries that have links, in a table that shows no outline.
//!
//! Only their figures tell them from activities, and those can agree by chance, so they get a
//! warning and stay. There are three signs, of which a row must show two:
//! its cost is that of the next rows together; its duration is their longest path; and its links
//! stand in for theirs, the first of them having no predecessor or the last no successor.

use super::Outline;
use crate::{Source, Warning, WarningKind};
use std::collections::{HashMap, HashSet};
use std::ops::Range;
use timecost_network::Number;

/// How many later rows may be looked at for each row of the table, and for any table besides.
const LOOKS: (usize, usize) = (8, 50_000);

impl Outline<'_> {
    /// `known` are the summaries that were found otherwise.
    pub(super) fn warn_of_linked_summaries(&self, known: &[Range<usize>], source: &mut Source) {
        let (table, count) = (self.table, self.rows.len());
        if table.layout.links.iter().all(|links| links.is_successors) {
            return;
        }
        let mut summaries: HashSet<usize> = known.iter().map(|span| span.start).collect();
        let (mut looks, mut found) = (LOOKS.0 * count + LOOKS.1, Vec::new());
        for place in (0..count.saturating_sub(2)).rev() {
            let row = self.row(place);
            if self.is_suspect(place, &summaries, &mut looks)
                && (table.is_linked(row) || self.sorter.is_referenced(&table.id(row)))
            {
                summaries.insert(place);
                found.push(row);
            }
        }
        for row in found.into_iter().rev() {
            let warning = Warning::from(WarningKind::PossibleSummary);
            source.warn(warning.at(row.place()).of(&table.id(row)));
        }
    }

    fn is_suspect(&self, place: usize, summaries: &HashSet<usize>, looks: &mut usize) -> bool {
        let (table, layout, row) = (self.table, &self.table.layout, self.row(place));
        let leads = table.is_linked(row) && !table.is_linked(self.row(place + 1));
        // Crash data may be rolled up from the rows under it, but that takes every sign to believe.
        let is_crashable = table.is_crashable(row);
        if is_crashable && !leads {
            return false;
        }
        let figure = |place: usize, field| self.figure(place, field).unwrap_or_default();
        let (duration, cost) = (figure(place, &layout.duration), figure(place, &layout.cost));
        let (id, mut finishes) = (table.id(row), HashMap::new());
        let (mut sum, mut longest) = (Number::ZERO, Number::ZERO);
        for last in place + 1..self.rows.len() {
            let own = figure(last, &layout.duration);
            if !summaries.contains(&last) {
                sum += figure(last, &layout.cost);
            }
            let is_outside = own > duration
                || !cost.is_zero() && sum > cost
                || self.predecessors(last).any(|named| named == id);
            if *looks == 0 || is_outside || duration.is_zero() {
                break;
            }
            *looks -= 1;
            let before = self
                .predecessors(last)
                .filter_map(|named| finishes.get(named));
            let finish = before.max().cloned().unwrap_or(Number::ZERO) + own;
            longest = longest.max(finish.clone());
            let last_id = table.id(self.row(last));
            let adds_up = !cost.is_zero() && sum == cost;
            let spans = longest == duration;
            let stands_in = || {
                let is_named = |id: &str| self.sorter.is_referenced(id);
                leads || last + 1 < self.rows.len() && is_named(&id) && !is_named(&last_id)
            };
            let has_signs = match (adds_up, spans) {
                _ if last == place + 1 => false,
                (true, true) => true,
                _ if is_crashable => false,
                (true, false) => stands_in(),
                // Without crash data in the table, a row's lack of it says nothing.
                (false, true) => cost.is_zero() && !layout.stages.is_empty() && stands_in(),
                (false, false) => false,
            };
            if has_signs {
                return true;
            }
            if cost.is_zero() && longest > duration {
                break;
            }
            finishes.insert(last_id, finish);
        }
        false
    }
}
