//! The events through which links and constraints on summaries reach their tasks.
//!
//! A summary gets up to four events, each only if it is needed: one that its children's starts
//! follow, one that their finishes follow, the start of its first child and the finish of its last.
//! The work is thus in proportion to the file, however many tasks a linked summary has.

use super::reader::Reader;
use super::tree::Element;
use crate::Error;
use crate::record::Record;
use jiff::civil::DateTime;
use timecost_dated::model::{Link, Node, Role};
use timecost_network::LinkKind::{self, FinishToFinish, FinishToStart, StartToStart};

/// The nodes that stand for a row's start and finish, where links enter and where they leave.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct RowNodes {
    pub(super) entry: [Option<usize>; 2],
    pub(super) exit: [Option<usize>; 2],
}

/// The start that a manually scheduled summary was given.
pub(super) fn manual_start(summary: Element<'_>) -> Result<Option<DateTime>, Error> {
    if !summary.is("Manual")? {
        return Ok(None);
    }
    Ok(summary.date("ManualStart")?.or(summary.date("Start")?))
}

impl Reader<'_> {
    fn add_outline_link(&mut self, predecessor: usize, successor: usize, kind: LinkKind) {
        self.add_link(Link::new(predecessor, successor, kind));
    }

    pub(super) fn add_event(&mut self, row: usize, role: Role, what: &str) -> usize {
        let row = &self.rows[row];
        let mut node = Node::new(row.id, self.calendar, 0);
        node.name = format!("{what} {}", row.id);
        node.role = role;
        node.whole_duration = super::tree::duration(row.task.value("Duration")).unwrap_or_default();
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    /// The node that links into a row's start or finish lead to.
    pub(super) fn entry(&mut self, ends: &mut [RowNodes], row: usize, finish: bool) -> usize {
        let what = if finish {
            "earliest finish of"
        } else {
            "earliest start of"
        };
        *ends[row].entry[usize::from(finish)]
            .get_or_insert_with(|| self.add_event(row, Role::Last, what))
    }

    /// The node that links from a row's start or finish leave.
    pub(super) fn exit(&mut self, ends: &mut [RowNodes], row: usize, finish: bool) -> usize {
        let (role, what) = if finish {
            (Role::Last, "finish of")
        } else {
            (Role::First, "start of")
        };
        *ends[row].exit[usize::from(finish)].get_or_insert_with(|| self.add_event(row, role, what))
    }

    /// Links each row to its parent's events, and hands down its parent's earliest dates.
    pub(super) fn link_outline(
        &mut self,
        ends: &mut [RowNodes],
        follows_sibling: &[bool],
    ) -> Result<(), Error> {
        let mut earliest = vec![[None; 2]; ends.len()];
        for row in 0..ends.len() {
            if !self.rows[row].is_active && !self.rows[row].is_summary {
                continue;
            }
            let mut own = self
                .summary_constraints(ends, row)
                .map_err(|error| error.about(self.rows[row].id))?;
            let outside = self.rows[row]
                .node
                .is_some_and(|node| self.nodes[node].role == Role::Outside);
            if let Some(parent) = self.rows[row].parent.filter(|_| !outside) {
                own.not_before(false, earliest[parent][0]);
                self.link_to_parent(ends, row, parent, follows_sibling[row]);
            }
            earliest[row] = own.earliest;
            if let Some(node) = self.rows[row]
                .node
                .filter(|&node| self.nodes[node].actual_start.is_none())
            {
                self.nodes[node].not_before(false, own.earliest[0]);
            }
        }
        Ok(())
    }

    /// Puts a summary's latest dates on its finish, and returns its constraints.
    fn summary_constraints(&mut self, ends: &mut [RowNodes], row: usize) -> Result<Node, Error> {
        let (task, mut own) = (self.rows[row].task, Node::default());
        if !self.rows[row].is_summary {
            return Ok(own);
        }
        self.read_constraint(task, &mut own)?;
        own.not_before(false, manual_start(task)?);
        for latest in own.latest.iter().filter(|latest| latest.finish) {
            let finish = self.exit(ends, row, true);
            self.nodes[finish].due_by(Some(latest.date), latest.kind);
        }
        Ok(own)
    }

    fn link_to_parent(
        &mut self,
        ends: &mut [RowNodes],
        row: usize,
        parent: usize,
        follows_sibling: bool,
    ) {
        for (finish, down, up) in [
            (false, FinishToStart, StartToStart),
            (true, FinishToFinish, FinishToStart),
        ] {
            if let Some(event) = ends[parent].entry[usize::from(finish)] {
                let entry = self.entry(ends, row, finish);
                self.add_outline_link(event, entry, down);
            }
            if let Some(event) =
                ends[parent].exit[usize::from(finish)].filter(|_| finish || !follows_sibling)
            {
                let exit = self.exit(ends, row, finish);
                self.add_outline_link(exit, event, up);
            }
        }
    }
}
