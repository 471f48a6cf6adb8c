//! Summaries in a table that shows no outline, as when pasted from Microsoft Project.
//!
//! Only their figures tell them from activities, and those can agree by chance. There are three signs:
//! a row's cost is that of the next rows together; its duration is their longest path; and its links
//! stand in for theirs, the first of them having no predecessor or the last no successor.
//!
//! A numbered and named row without links or crash data is a summary if it shows the first two. Any other row
//! stays an activity, with a warning if it has neither links nor crash data, or shows two signs.

use super::rows::Rows;
use crate::Meaning::{NormalCost, NormalDuration};
use crate::{Source, WarningKind};
use std::collections::{HashMap, HashSet};
use std::ops::Range;
use timecost_network::Number;

/// How many later rows may be looked at for each row of the table, and for any table besides.
const LOOKS: (usize, usize) = (8, 50_000);

/// Each summary with the rows under it, as places among the `candidates`.
pub(super) fn find(rows: &Rows<'_>, candidates: &[u32], source: &mut Source) -> Vec<Range<usize>> {
    let (table, count) = (rows.table, candidates.len());
    let row = |place: usize| table.grid.row(candidates[place] as usize);
    let has_crash_data = !table.layout.crash_fields().is_empty();
    let (mut spans, mut doubtful, mut nested) = (Vec::new(), Vec::new(), HashSet::new());
    let mut looks = LOOKS.0 * count + LOOKS.1;
    if table.layout.links.is_empty() || !(0..count).any(|place| table.is_linked(row(place))) {
        return spans;
    }
    // From the bottom up, so that a summary's cost does not count the summaries under it.
    for place in (0..count.saturating_sub(2)).rev() {
        let (top, is_crashable) = (row(place), table.is_crashable(row(place)));
        let leads = table.is_linked(top) && !table.is_linked(row(place + 1));
        let [duration, cost] = [NormalDuration, NormalCost].map(|own| table.figure(top, own));
        let id = table.id(top);
        // Crash data may be rolled up from the rows under it, but that takes every sign to believe.
        if is_crashable && !leads || duration.is_zero() {
            continue;
        }
        let is_isolated = !table.is_linked(top) && !rows.is_mentioned(&id);
        let (mut finishes, mut sum, mut longest) = (HashMap::new(), Number::ZERO, Number::ZERO);
        let end = (place + 1..count)
            .find_map(|last| {
                let own = table.figure(row(last), NormalDuration);
                if !nested.contains(&last) {
                    sum += table.figure(row(last), NormalCost);
                }
                let is_past = cost.is_zero() && longest > duration || !cost.is_zero() && sum > cost;
                let follows_it = rows.predecessors(row(last)).any(|named| named == id);
                if looks == 0 || is_past || own > duration || follows_it {
                    return Some(None);
                }
                looks -= 1;
                let before = rows
                    .predecessors(row(last))
                    .filter_map(|named| finishes.get(named));
                let finish = before.max().cloned().unwrap_or(Number::ZERO) + own;
                longest = longest.clone().max(finish.clone());
                finishes.insert(table.id(row(last)), finish);
                let is_open_end = || last + 1 < count && !rows.is_mentioned(&table.id(row(last)));
                let stands_in =
                    || !is_crashable && (leads || rows.is_mentioned(&id) && is_open_end());
                let has_signs = match (!cost.is_zero() && sum == cost, longest == duration) {
                    (true, true) => true,
                    (true, false) => stands_in(),
                    // Without crash data in the table, a row's lack of it says nothing.
                    (false, true) => cost.is_zero() && has_crash_data && stands_in(),
                    (false, false) => false,
                };
                (has_signs && last > place + 1).then_some(Some(last + 1))
            })
            .flatten();
        nested.extend(end.and(Some(place)));
        let mut crash = (table.layout.crash_fields().iter()).map(|own| own.cell(top).text);
        let is_blank = !crash.any(|text| text.contains(|own| ('1'..='9').contains(&own)));
        let is_pasted = table.layout.name.is_some() && crate::cell::plain(&id).is_some();
        let is_bare = has_crash_data && is_isolated && !is_crashable;
        match end {
            Some(end) if is_bare && is_blank && is_pasted => spans.push(place..end),
            _ if is_bare || end.is_some() && !is_isolated => doubtful.push(top),
            _ => {}
        }
    }
    for row in doubtful.into_iter().rev() {
        source.warn_of(row, &table.id(row), WarningKind::PossibleSummary);
    }
    spans
}
