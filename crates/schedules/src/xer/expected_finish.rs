//! Expected finish dates.
//!
//! Each time it schedules, Primavera sets such an activity's remaining duration to the working
//! time from its start to that date, or to 0 if it starts later. So shortening its predecessors
//! moves its start and leaves its finish, and shortening the activity itself is undone.
//!
//! The activity therefore becomes two nodes. An event takes every link and constraint of its start.
//! The activity keeps those of its finish, and finishes no earlier than the expected date or that
//! event. Its duration is that of the normal schedule, and drives nothing.

use crate::note::Notes;
use crate::{Errors, NoteKind};
use jiff::civil::DateTime;
use timecost_dated::Network;
use timecost_dated::model::{Link, Model, Node, Role};
use timecost_network::LinkKind;

/// `dates` holds the expected finishes of unfinished activities, by node.
pub(super) fn apply(
    model: &mut Model,
    dates: &[(usize, DateTime)],
    notes: &mut Notes,
) -> Result<(), Errors> {
    let mut split = Vec::new();
    for &(index, date) in dates {
        let note = if applies(model, &model.nodes[index], date) {
            split.push((index, split_off_start(model, index, date)));
            NoteKind::ExpectedFinishes
        } else {
            NoteKind::UnusedExpectedFinishes
        };
        if model.nodes[index].role == Role::Activity {
            notes.add(note, &model.nodes[index].id);
        }
    }
    if split.is_empty() {
        return Ok(());
    }
    relink(model, &split);
    let network = Network::new(model.clone()).map_err(Errors::of_network)?;
    let normal = network.normal();
    for (index, start) in split {
        let (node, start) = (&mut model.nodes[index], normal[start].span.start);
        let hours = &model.calendars[node.calendar].hours;
        let finish = node.earliest[1].unwrap_or(start);
        node.duration = hours.work_between(start, finish).max(0);
        node.whole_duration = node.whole_duration.max(node.duration);
    }
    Ok(())
}

/// A mandatory finish outranks the date. Of one that is past, the stored dates tell whether
/// Primavera took it to leave no work.
fn applies(model: &Model, node: &Node, date: DateTime) -> bool {
    let is_mandatory = (node.latest.iter()).any(|latest| latest.finish && latest.binding);
    let was_passed_over = date < model.start
        && node.duration > 0
        && node
            .stored
            .is_some_and(|stored| stored.finish > model.start);
    !is_mandatory && !was_passed_over
}

/// Adds the node for an activity's start, and returns its place.
fn split_off_start(model: &mut Model, index: usize, date: DateTime) -> usize {
    let place = model.nodes.len();
    let node = &mut model.nodes[index];
    let mut start = Node::new(&node.id, node.calendar, 0);
    start.name = format!("start of {}", node.id);
    start.role = match node.role {
        Role::Activity => Role::Start,
        outside => outside,
    };
    start.waits_for_work = true;
    start.actual_start = node.actual_start;
    start.earliest[0] = node.earliest[0].take();
    start.latest = (node.latest.extract_if(.., |latest| !latest.finish)).collect();
    // A date outside working time leaves the same duration as the end of the shift before it.
    let finish = model.calendars[node.calendar].hours.finish_after(date, 0);
    node.not_before(true, finish.or(Some(date)));
    node.start_node = Some(place);
    node.duration = 0;
    node.waits_for_work = false;
    node.as_late_as_possible = false;
    model.nodes.push(start);
    place
}

/// `split` pairs each activity with its start.
fn relink(model: &mut Model, split: &[(usize, usize)]) {
    let start_of = |index: usize| model.nodes[index].start_node.unwrap_or(index);
    for link in &mut model.links {
        if !link.kind.leaves_finish() {
            link.predecessor = start_of(link.predecessor);
        }
        if !link.kind.enters_finish() {
            link.successor = start_of(link.successor);
        }
    }
    let join = |&(index, start): &_| Link::new(start, index, LinkKind::FinishToFinish);
    model.links.extend(split.iter().map(join));
}
