//! A project's constraints as arcs between moments: time 0, the end, then each node's start and finish.
//!
//! A schedule chooses one *variable* for each node, its duration, and then one for each milestone,
//! its lateness negated. So both cost more as they fall, and are treated alike.

use super::step::Constraint;
use crate::{Node, Project};

pub(super) const ORIGIN: usize = 0;
pub(super) const END: usize = 1;

/// The inequality `head's time >= tail's time + length`.
#[derive(Debug, Clone, Copy)]
pub(super) struct Arc {
    pub(super) tail: usize,
    pub(super) head: usize,
    pub(super) length: Length,
    /// Its place among all the project's constraints. Durations come first, in the nodes' order.
    pub(super) index: usize,
}

#[derive(Debug, Clone, Copy)]
pub(super) enum Length {
    Ticks(i64),
    /// The duration chosen for the node at this position, which holds as an equation.
    Duration(usize),
    /// A milestone's time negated, plus this variable.
    Milestone(i64, usize),
}

pub(super) fn moments(project: &Project) -> usize {
    2 + 2 * project.order.len()
}

pub(super) fn count(project: &Project) -> usize {
    4 * project.order.len() + project.links.len() + project.milestones.len()
}

/// The id or name of the node that a variable belongs to.
pub(super) fn label(project: &Project, variable: usize) -> String {
    let node = match variable.checked_sub(project.order.len()) {
        None => Node::at(variable, project.records.len()),
        Some(milestone) => project.milestones[milestone].node,
    };
    project.label(node).to_owned()
}

/// `None` if the project has no such constraint.
#[inline]
pub(super) fn arc(project: &Project, constraint: Constraint) -> Option<Arc> {
    let moment = |node: Node, finish: bool| 2 + 2 * project.position(node) + usize::from(finish);
    let (node, kind) = match constraint {
        Constraint::Link(link) => {
            let link = project.links.get(link.get())?;
            return Some(Arc {
                tail: moment(link.predecessor, link.kind.leaves_finish()),
                head: moment(link.successor, link.kind.enters_finish()),
                length: Length::Ticks(link.lag_ticks),
                index: 4 * project.order.len() + link.index.get(),
            });
        }
        Constraint::LatestStart(node) | Constraint::LatestFinish(node) => {
            let finish = matches!(constraint, Constraint::LatestFinish(_));
            let place = project.milestone_at(node, finish)?;
            let milestone = &project.milestones[place];
            return milestone.is_binding().then(|| Arc {
                tail: moment(node, finish),
                head: ORIGIN,
                length: Length::Milestone(-milestone.ticks, project.order.len() + place),
                index: 4 * project.order.len() + project.links.len() + place,
            });
        }
        Constraint::Duration(node) => (node, 0),
        Constraint::EarliestStart(node) => (node, 1),
        Constraint::EarliestFinish(node) => (node, 2),
        Constraint::End(node) => (node, 3),
    };
    // An activity of a larger project could otherwise pass for one of this project's events.
    let position = project.position(node);
    if position >= project.order.len() || node != Node::at(position, project.records.len()) {
        return None;
    }
    let (start, finish) = (moment(node, false), moment(node, true));
    let (tail, head, length) = match kind {
        0 => (start, finish, Length::Duration(position)),
        1 => (ORIGIN, start, Length::Ticks(project.earliest(node).0)),
        2 => (ORIGIN, finish, Length::Ticks(project.earliest(node).1)),
        _ => (finish, END, Length::Ticks(0)),
    };
    Some(Arc {
        tail,
        head,
        length,
        index: kind * project.order.len() + position,
    })
}

/// The length below which no crashing brings a path, if it leads from time 0 to the end.
pub(super) fn least_length(project: &Project, path: &[Constraint]) -> Option<i64> {
    let range = |position| project.range(Node::at(position, project.records.len()));
    let (mut moment, mut length) = (ORIGIN, 0_i64);
    for &constraint in path {
        let arc = arc(project, constraint)?;
        let (next, more) = match arc.length {
            Length::Ticks(ticks) if moment == arc.tail => (arc.head, ticks),
            Length::Duration(node) if moment == arc.tail => (arc.head, range(node).0),
            // A start is at most the longest duration before its finish.
            Length::Duration(node) if moment == arc.head => (arc.tail, -range(node).1),
            _ => return None,
        };
        (moment, length) = (next, length.checked_add(more)?);
    }
    (moment == END).then_some(length)
}
