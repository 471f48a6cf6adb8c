//! A flow over a project's constraints, kept up to date from its changes.

use super::{Constraint, Flaw};
use crate::{Node, Number, Project};

/// A constraint as an arc between moments: time 0, the end, then each node's start and finish.
pub(super) struct Arc {
    pub(super) tail: usize,
    pub(super) head: usize,
    /// In ticks; 0 for a duration, whose length the caller knows.
    pub(super) length: i64,
    slot: usize,
}

pub(super) const ORIGIN: usize = 0;
pub(super) const END: usize = 1;

/// `None` if the project has no such constraint.
pub(super) fn arc(project: &Project, constraint: Constraint) -> Option<Arc> {
    let moment = |node: Node, finish: bool| 2 + 2 * project.position(node) + usize::from(finish);
    let (node, kind) = match constraint {
        Constraint::Link(link) => {
            let link = project.links.get(link.get())?;
            return Some(Arc {
                tail: moment(link.predecessor, link.kind.leaves_finish()),
                head: moment(link.successor, link.kind.enters_finish()),
                length: link.lag_ticks,
                slot: 4 * project.order.len() + link.index.get(),
            });
        }
        Constraint::Duration(node) => (node, 0),
        Constraint::EarliestStart(node) => (node, 1),
        Constraint::EarliestFinish(node) => (node, 2),
        Constraint::End(node) => (node, 3),
    };
    let position = project.position(node);
    if position >= project.order.len() || node != Node::at(position, project.records.len()) {
        return None;
    }
    let (start, finish) = (moment(node, false), moment(node, true));
    let (tail, head, length) = match kind {
        0 => (start, finish, 0),
        1 => (ORIGIN, start, project.earliest(node).0),
        2 => (ORIGIN, finish, project.earliest(node).1),
        _ => (finish, END, 0),
    };
    Some(Arc {
        tail,
        head,
        length,
        slot: kind * project.order.len() + position,
    })
}

#[derive(Debug)]
pub(super) struct Flow {
    flows: Vec<i128>,
    /// The flow into each moment less the flow out of it.
    excess: Vec<i128>,
    /// The sum of flow times length, in two parts so that most additions need no big number.
    work: (i128, Number),
}

impl Flow {
    pub(super) fn new(project: &Project) -> Self {
        let nodes = project.order.len();
        Self {
            flows: vec![0; 4 * nodes + project.links.len()],
            excess: vec![0; 2 + 2 * nodes],
            work: (0, Number::ZERO),
        }
    }

    /// The flow through the node at a position.
    pub(super) fn through(&self, position: usize) -> i128 {
        self.flows[position]
    }

    /// Applies the changes, and sees that the result is a flow.
    pub(super) fn update(
        &mut self,
        project: &Project,
        durations: &[i64],
        changes: &[(Constraint, i128)],
    ) -> Result<(), Flaw> {
        let mut unbalanced = 0_isize;
        for &(constraint, flow) in changes {
            let arc = arc(project, constraint).ok_or(Flaw::Malformed)?;
            let length = match constraint {
                Constraint::Duration(node) => durations[project.position(node)],
                _ if flow >= 0 => arc.length,
                _ => return Err(Flaw::Malformed),
            };
            let change = flow
                .checked_sub(self.flows[arc.slot])
                .ok_or(Flaw::Malformed)?;
            self.flows[arc.slot] = flow;
            self.add_work(change, length);
            let sums = [
                (arc.tail, self.excess[arc.tail].checked_sub(change)),
                (arc.head, self.excess[arc.head].checked_add(change)),
            ];
            for (moment, sum) in sums {
                let before =
                    std::mem::replace(&mut self.excess[moment], sum.ok_or(Flaw::Malformed)?);
                if moment > END {
                    unbalanced += isize::from(self.excess[moment] != 0) - isize::from(before != 0);
                }
            }
        }
        if unbalanced == 0 {
            return Ok(());
        }
        let moment = self.excess[2..]
            .iter()
            .position(|&excess| excess != 0)
            .unwrap_or(0);
        Err(Flaw::Unbalanced(
            project
                .label(Node::at(moment / 2, project.records.len()))
                .to_owned(),
        ))
    }

    pub(super) fn add_work(&mut self, flow: i128, length: i64) {
        match flow
            .checked_mul(length.into())
            .and_then(|work| work.checked_add(self.work.0))
        {
            Some(sum) => self.work.0 = sum,
            None => self.work.1 += Number::from(flow) * Number::from(length),
        }
    }

    /// Whether the flow's paths are all exactly `deadline` long, given that none is longer.
    pub(super) fn spans(&self, deadline: i64) -> bool {
        Number::from(self.work.0) + &self.work.1
            == Number::from(self.excess[END]) * Number::from(deadline)
    }
}
