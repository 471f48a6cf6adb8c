//! Hands a link on a summary down to the activities under it.
//!
//! That takes a link for each pair of activities, which keeps the project free of events and is what
//! a clean table can hold. Once a table has too many, an event stands for a summary's start or finish
//! instead. The dates are the same, and the links are then in proportion to the rows.

use super::lookup::ActivityLookup;
use crate::{Error, Limit};
use std::collections::HashMap;
use timecost_network::{LinkKind, Node, Number, ProjectBuilder};

/// The added links up to which those into a summary are multiplied out. Those from a summary are so for as
/// many again, because free float counts only as far as an event, and one at a summary's finish would
/// leave its last activity none.
const MOST_MULTIPLIED: usize = 250_000;

/// Whether an event is named as those are that stand for a summary of a table.
pub(crate) fn is_summary_event(name: &str) -> bool {
    let rest = (name.strip_prefix("start of ")).or(name.strip_prefix("finish of "));
    let line = rest.and_then(|rest| rest.strip_suffix(')')?.rsplit_once(" (line "));
    line.is_some_and(|(_, line)| line.parse::<usize>().is_ok())
}

#[derive(Default)]
pub(super) struct SummaryLinks {
    /// All the table's links so far.
    count: usize,
    /// Those of them that multiplying out has added.
    added: usize,
    /// The event at the finish, or else the start, of the summary at a place.
    events: HashMap<(usize, bool), Node>,
}

impl SummaryLinks {
    /// Links two places of the lookup. A link leaves a summary at its finish and enters it at its start.
    #[inline]
    pub(super) fn add(
        &mut self,
        lookup: &ActivityLookup<'_>,
        builder: &mut ProjectBuilder,
        (predecessor, successor, kind, lag): (usize, usize, LinkKind, Number),
    ) -> Result<(), Error> {
        let [before, after] =
            [predecessor, successor].map(|it| &lookup.indexes[lookup.members(it)]);
        let is_large = after.len() > 1 && self.added + before.len() * after.len() > MOST_MULTIPLIED;
        let start = is_large.then(|| self.event(lookup, builder, successor, false));
        let seconds = start.map_or(after.len(), |_| 1);
        let is_large =
            before.len() > 1 && self.added + before.len() * seconds > 2 * MOST_MULTIPLIED;
        let finish = is_large.then(|| self.event(lookup, builder, predecessor, true));
        let firsts = finish.map_or(before.len(), |_| 1);
        self.count += firsts * seconds;
        self.added += (firsts * seconds).saturating_sub(1);
        Limit::Links.check(self.count)?;
        for second in after[..seconds]
            .iter()
            .map(|&own| start.unwrap_or(own.into()))
        {
            for first in before[..firsts]
                .iter()
                .map(|&own| finish.unwrap_or(own.into()))
            {
                builder.link(first, second, kind, &lag);
            }
        }
        Ok(())
    }

    fn event(
        &mut self,
        lookup: &ActivityLookup<'_>,
        builder: &mut ProjectBuilder,
        summary: usize,
        is_finish: bool,
    ) -> Node {
        *self.events.entry((summary, is_finish)).or_insert_with(|| {
            // Events of one name are one event, and two summaries may have one id.
            let (id, line) = (lookup.id(summary), lookup.row(summary).place().line());
            let end = if is_finish { "finish" } else { "start" };
            let event = Node::from(builder.event(&format!("{end} of {id} (line {line})")));
            for &member in &lookup.indexes[lookup.members(summary)] {
                match is_finish {
                    true => builder.link(member, event, LinkKind::FinishToStart, 0),
                    false => builder.link(event, member, LinkKind::FinishToStart, 0),
                };
                self.count += 1;
            }
            event
        })
    }
}
