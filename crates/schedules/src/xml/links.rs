//! Links between tasks.

use super::inactive;
use super::reader::Reader;
use super::summaries::{RowNodes, manual_start};
use super::tasks::{is_elapsed, tenths_of_minutes};
use super::tree::Element;
use crate::record::Record;
use crate::{Error, Errors, NoteKind, limits};
use std::collections::HashMap;
use timecost_dated::model::{ELAPSED, Lag, Link, Role};
use timecost_network::LinkKind::{FinishToFinish, FinishToStart, StartToFinish, StartToStart};

impl<'a> Reader<'a> {
    pub(super) fn read_links(&mut self) -> Result<(), Errors> {
        let mut between_rows = self.links_between_rows()?;
        self.drop_links_into_manual_summaries(&mut between_rows)?;
        let mut ends: Vec<_> = self
            .rows
            .iter()
            .map(|row| RowNodes {
                entry: [row.node; 2],
                exit: [row.node; 2],
            })
            .collect();
        let between_rows = self.bridge_inactive_tasks(between_rows, &mut ends);
        // Whether a row's start follows a sibling's, so that it is never its summary's first.
        let mut follows_sibling = vec![false; ends.len()];
        for link in &between_rows {
            let (from, to) = (link.kind.leaves_finish(), link.kind.enters_finish());
            let predecessor = self.exit(&mut ends, link.predecessor, from);
            let successor = self.entry(&mut ends, link.successor, to);
            let (before, after) = (&self.rows[link.predecessor], &self.rows[link.successor]);
            let free =
                self.nodes[successor].pin.is_none() && self.nodes[successor].actual_start.is_none();
            follows_sibling[link.successor] |= free
                && before.is_active
                && before.parent == after.parent
                && !to
                && matches!(link.lag, Lag::Seconds(0..));
            if to && after.is_summary {
                self.notes.add(NoteKind::SummaryFinishes, after.id);
            }
            if self.nodes[predecessor].role == Role::Outside {
                self.notes.add(NoteKind::OutsideLinks, after.id);
            }
            let between_nodes = Link::new(predecessor, successor, link.kind);
            self.add_link(between_nodes.with_lag(link.lag, link.calendar));
        }
        self.link_outline(&mut ends, &follows_sibling)?;
        self.start_with_the_project();
        Ok(())
    }

    fn links_between_rows(&mut self) -> Result<Vec<Link>, Errors> {
        let mut places = HashMap::new();
        let rows = self
            .rows
            .iter()
            .enumerate()
            .filter(|(_, row)| row.task.text("UID").is_some());
        Errors::gather(rows.map(|(place, row)| {
            match places.insert(row.task.value("UID"), place) {
                None => Ok(()),
                Some(_) => Err(
                    Error::value("UID", row.task.value("UID"), "that of no other task")
                        .on(row.task.line_of("UID"))
                        .about(row.id),
                ),
            }
        }))?;
        let elements: Vec<_> = (self.rows.iter().enumerate())
            .flat_map(|(place, row)| {
                row.task
                    .children("PredecessorLink")
                    .map(move |link| (place, link))
            })
            .collect();
        limits::check(elements.len(), limits::LINKS, "links")?;
        let links = Errors::gather(elements.into_iter().map(|(successor, link)| {
            let id = self.rows[successor].id;
            match places.get(link.value("PredecessorUID")) {
                Some(&predecessor) => {
                    return self
                        .read_link(link, predecessor, successor)
                        .map(Some)
                        .map_err(|error| error.about(id));
                }
                None if self.rows[successor].is_active => {
                    self.notes.add(NoteKind::MissingLinks, id)
                }
                None => {}
            }
            Ok(None)
        }))?;
        Ok(links.into_iter().flatten().collect())
    }

    /// A manually scheduled summary stays where it was put, so its links push none of its tasks.
    fn drop_links_into_manual_summaries(&mut self, links: &mut Vec<Link>) -> Result<(), Errors> {
        let is_manual = Errors::gather(self.rows.iter().map(|row| {
            let is_manual = row.is_summary && manual_start(row.task)?.is_some();
            Ok(is_manual)
        }))?;
        for link in links.extract_if(.., |link| is_manual[link.successor]) {
            let id = self.rows[link.successor].id;
            self.notes.add(NoteKind::LinksIntoManualSummaries, id);
        }
        Ok(())
    }

    /// Gives an event to each inactive task that links lead across, and drops the links of the others.
    fn bridge_inactive_tasks(&mut self, links: Vec<Link>, ends: &mut [RowNodes]) -> Vec<Link> {
        let rule = self.behaviour.inactive_links;
        let is_bridge = inactive::bridges(&self.rows, &links, rule);
        for (row, ends) in ends.iter_mut().enumerate() {
            if is_bridge[row] {
                let event = [Some(self.add_event(row, Role::Last, "inactive task")); 2];
                (ends.entry, ends.exit) = (event, event);
                self.notes
                    .add(NoteKind::LinksAcrossInactiveTasks, self.rows[row].id);
            } else if !self.rows[row].is_active {
                self.notes.add(NoteKind::InactiveTasks, self.rows[row].id);
            }
        }
        let counts = |row: usize| self.rows[row].is_active || is_bridge[row];
        let kept =
            (links.into_iter()).filter(|link| counts(link.predecessor) && counts(link.successor));
        kept.map(
            |link| match (is_bridge[link.predecessor], is_bridge[link.successor]) {
                (false, false) => link,
                (_, into_inactive) => inactive::across(link, into_inactive, rule),
            },
        )
        .collect()
    }

    fn read_link(
        &self,
        link: Element<'a>,
        predecessor: usize,
        successor: usize,
    ) -> Result<Link, Error> {
        let kinds = [FinishToFinish, FinishToStart, StartToFinish, StartToStart];
        let kind = link.parsed("Type", "0 to 3", |text| {
            kinds.get(text.parse::<usize>().ok()?).copied()
        })?;
        let format = link.integer("LagFormat")?;
        let percent =
            |text: &str| crate::record::number(text).filter(|percent| percent.abs() <= 1e6);
        let lag = match format.map(|format| format % 32) {
            Some(19 | 20) => (link
                .parsed("LinkLag", "a percentage", percent)?
                .filter(|&percent| percent != 0.0))
            .map_or(Lag::Seconds(0), Lag::Percent),
            _ => Lag::Seconds(tenths_of_minutes(link, "LinkLag")?),
        };
        let calendar = if is_elapsed(format) {
            ELAPSED
        } else {
            self.rows[successor].calendar
        };
        Ok(Link::new(predecessor, successor, kind.unwrap_or_default()).with_lag(lag, calendar))
    }

    /// A task that has started no longer waits for anything, and counts from its actual start.
    pub(super) fn add_link(&mut self, mut link: Link) {
        link.since = self.nodes[link.predecessor]
            .actual_start
            .filter(|_| !link.kind.leaves_finish());
        let successor = &self.nodes[link.successor];
        if successor.actual_start.is_none() {
            self.links.push(link);
        } else if successor.actual_finish.is_none() {
            self.overtaken.push(link);
        }
    }

    /// The project's start holds tasks that nothing else places, and those with FF links. Other
    /// links, and start constraints, can put a task before it.
    fn start_with_the_project(&mut self) {
        let (mut linked, mut by_finish) =
            (vec![false; self.nodes.len()], vec![false; self.nodes.len()]);
        for link in &self.links {
            linked[link.successor] = true;
            by_finish[link.successor] |= link.kind == FinishToFinish;
        }
        for (index, node) in self.nodes.iter_mut().enumerate() {
            let must_finish = node
                .latest
                .iter()
                .any(|latest| latest.finish && Some(latest.date) == node.earliest[1]);
            let placed = node.earliest[0].is_some()
                || node.pin.is_some()
                || must_finish
                || (linked[index] && !by_finish[index]);
            if node.role == Role::Activity && !placed {
                let start = self.calendars.built[node.calendar]
                    .hours
                    .start_after(self.start, 0);
                node.not_before(false, start.or(Some(self.start)));
            }
        }
    }
}
