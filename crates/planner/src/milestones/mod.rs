//! The dates that a plan must keep: the file's own, a table's columns, and the question's.

mod solving;
mod sources;

use crate::input::Reading;
use jiff::civil::DateTime;
use std::collections::BTreeMap;
use timecost_answer::{Message, Milestone};
use timecost_network::{Node, Number, Schedule};

/// One end of a node, and whether that is its finish. Without a node it is the project's finish.
type End = (Option<Node>, bool);

/// A time by which one end is due.
#[derive(Debug, Clone)]
struct Due {
    /// What the user calls it, unless it is the whole project's.
    id: Option<String>,
    time: Number,
    /// The last moment that keeps it, if the input has dates.
    date: Option<DateTime>,
    penalty: Option<Number>,
    /// Whether it is one of the schedule's latest dates, just as the file has it.
    is_files_own: bool,
}

#[derive(Debug, Default)]
pub(crate) struct Milestones {
    dues: BTreeMap<End, Due>,
    /// The ends that are dated as work resumes, and not as it stops.
    at_start_of_work: Vec<End>,
    pub(crate) warnings: Vec<Message>,
}

impl Milestones {
    pub(crate) fn is_empty(&self) -> bool {
        self.dues.is_empty()
    }

    pub(crate) fn has_penalties(&self) -> bool {
        self.dues.values().any(|due| due.penalty.is_some())
    }

    /// How each fares in a schedule on one time axis.
    pub(crate) fn reached_in(&self, reading: &Reading, passes: &Schedule) -> Vec<Milestone> {
        let reached = self.dues.keys().filter_map(|&end| {
            let time = match end {
                (None, _) => passes.duration().clone(),
                (Some(node), true) => passes.timing(node).finish(),
                (Some(node), false) => passes.timing(node).start(),
            };
            self.reached_at(reading, end, time)
        });
        reached.collect()
    }

    /// The milestone on an end, if that end comes at a time. One that only stands in for the
    /// project's own date is given as that.
    pub(crate) fn reached_at(
        &self,
        reading: &Reading,
        end: End,
        time: Number,
    ) -> Option<Milestone> {
        let own = self.dues.get(&end);
        let due = own.or_else(|| self.dues.get(&(None, true)))?;
        let mut milestone = Milestone::default();
        milestone.id = due.id.clone();
        milestone.is_finish = end.1;
        milestone.due = due.time.clone();
        milestone.due_date = due.date;
        milestone.date = reading.timeline.as_ref().and_then(|timeline| {
            match self.at_start_of_work.binary_search(&end) {
                Ok(_) => timeline.start_at(&time),
                Err(_) => timeline.finish_at(&time),
            }
        });
        milestone.lateness = (&time - &due.time).max(Number::ZERO);
        milestone.time = time;
        milestone.late_penalty = due.penalty.clone();
        Some(milestone)
    }
}
