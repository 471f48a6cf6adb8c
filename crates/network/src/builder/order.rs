//! Puts links and nodes in order, and finds loops.

use crate::problem::Faults;
use crate::{ActivityIndex, Link, LinkIndex, Node, ProblemKind, Project};

/// Sorts the links by successor and numbers them. Returns where each node's links begin.
pub(super) fn group(links: &mut [Link], activities: usize, events: usize) -> Vec<u32> {
    if !links.is_sorted_by_key(|link| link.successor) {
        links.sort_by_cached_key(|link| link.successor);
    }
    let mut starts = vec![0; activities + events + 1];
    for (index, link) in (0..).zip(links) {
        link.index = LinkIndex(index);
        starts[link.successor.position(activities) + 1] += 1;
    }
    for position in 1..starts.len() {
        starts[position] += starts[position - 1];
    }
    starts
}

#[derive(Clone, Copy)]
enum Visit {
    New,
    /// On the search's stack, at this depth.
    Open(usize),
    Done,
}

/// Every node after its predecessors, by a depth-first search on an explicit stack.
///
/// Each loop that shares no node with one reported before becomes a fault, which keeps the
/// report's size in proportion to the project's.
pub(super) fn sort(project: &Project, faults: &mut Faults) -> Vec<Node> {
    let nodes = project.link_starts.len() - 1;
    let mut visits = vec![Visit::New; nodes];
    let mut order = Vec::with_capacity(nodes);
    let mut stack: Vec<(Node, std::slice::Iter<'_, Link>)> = Vec::new();
    // The depths on the stack of nodes that a reported loop holds, rising.
    let mut reported: Vec<usize> = Vec::new();
    for root in (0..nodes).map(|position| Node::at(position, project.records.len())) {
        let mut reached = Some(root);
        loop {
            match reached.map(|node| (node, visits[project.position(node)])) {
                Some((node, Visit::New)) => {
                    visits[project.position(node)] = Visit::Open(stack.len());
                    stack.push((node, project.links_into(node).iter()));
                }
                Some((_, Visit::Open(depth)))
                    if reported.last().is_none_or(|&last| last < depth) =>
                {
                    reported.extend(depth..stack.len());
                    let nodes = stack[depth..].iter().rev().map(|(node, _)| *node);
                    faults.push(name_loop(project, nodes.collect()));
                }
                Some(_) => {}
                None => {
                    if let Some((node, _)) = stack.pop() {
                        visits[project.position(node)] = Visit::Done;
                        reported.pop_if(|last| *last == stack.len());
                        order.push(node);
                    }
                }
            }
            let Some((_, links)) = stack.last_mut() else {
                break;
            };
            reached = links.next().map(Link::predecessor);
        }
    }
    order
}

fn name_loop(project: &Project, mut nodes: Vec<Node>) -> (Option<ActivityIndex>, ProblemKind) {
    if nodes.iter().any(|node| node.activity().is_some()) {
        nodes.retain(|node| node.activity().is_some());
    }
    let first = (0..nodes.len())
        .min_by_key(|&place| nodes[place])
        .unwrap_or(0);
    nodes.rotate_left(first);
    let activities: Vec<_> = nodes.iter().filter_map(|node| node.activity()).collect();
    let round = nodes.iter().chain(nodes.first());
    let labels = round.map(|&node| project.label(node).to_owned()).collect();
    (
        activities.first().copied(),
        ProblemKind::Loop { activities, labels },
    )
}
