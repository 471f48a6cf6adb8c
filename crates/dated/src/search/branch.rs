//! Splits the plans of an optimistic cut whose solution is not a true plan.
//!
//! Each part leaves that solution out or makes an irregular rule more nearly exact. A part in which
//! every irregular node has one duration or one link, and whose solution is whole steps, is exact.

use super::trial::Trial;
use crate::cut::{Choices, Cut, event};
use crate::model::Role;

/// Empty if there is nothing to split on.
pub(super) fn parts(cut: &Cut<'_>, times: &[u32], trial: Option<&Trial>) -> Vec<Choices> {
    let (rules, stepped) = (&cut.rules, cut.rules.stepped);
    let nodes = rules.network.order.iter().copied();
    let is_broken_step = |&node: &usize| {
        let duration = cut.duration(times, node);
        duration != stepped.round_down(node, duration)
    };
    // The first node that is truly later than the cut has it owes that to itself or to a link.
    let is_misjudged = |&node: &usize| {
        trial.is_some_and(|trial| {
            let truly = rules.events_in(node, &trial.placed[node]);
            [false, true].map(|end| truly.end(end) > cut.moment(times, event(node, end)))
                != [false; 2]
        })
    };
    let suspects = nodes.clone().filter(is_misjudged).flat_map(|node| {
        let links = rules.network.links_into(node).iter();
        links.map(|link| link.predecessor).chain([node])
    });
    let irregular = || (suspects.chain(nodes.clone())).find(|&node| rules.is_irregular(node));
    let Some(node) = (nodes.clone().find(is_broken_step)).or_else(irregular) else {
        return Vec::new();
    };
    let with = |change: &dyn Fn(&mut Choices)| {
        let mut choices = rules.choices.clone();
        change(&mut choices);
        choices
    };
    if rules.node(node).role == Role::First {
        let places = 0..rules.network.links_into(node).len();
        let following = |place| with(&|choices| _ = choices.firsts.insert(node, place));
        return places.map(following).collect();
    }
    // A broken step is cut out. An irregular rule's error shrinks with the range, which is halved.
    let (unit, range) = (stepped.units[node], rules.range(node));
    let middle = match is_broken_step(&node) {
        true => cut.duration(times, node),
        false => range.shortest.midpoint(range.longest),
    };
    let last = stepped.round_down(node, middle);
    vec![
        with(&|choices| choices.ranges[node].longest = last),
        with(&|choices| choices.ranges[node].shortest = last + unit),
    ]
}
