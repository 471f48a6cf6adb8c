//! Inactive tasks, and the links that lead across them.

use super::behaviour::InactiveLinks;
use super::outline::Row;
use timecost_dated::model::{Lag, Link};
use timecost_network::LinkKind::{FinishToStart, StartToStart};

/// For each row, whether it is inactive and yet on a chain of links from one active row to another.
/// The links here join rows, not nodes.
pub(super) fn bridges(rows: &[Row<'_>], links: &[Link], rule: InactiveLinks) -> Vec<bool> {
    if rule == InactiveLinks::Dropped {
        return vec![false; rows.len()];
    }
    let forward = links.iter().map(|link| (link.predecessor, link.successor));
    let follows_active = reached(rows, forward.clone());
    let leads_to_active = reached(rows, forward.map(|(from, to)| (to, from)));
    let both = follows_active.into_iter().zip(leads_to_active);
    both.map(|(follows, leads)| follows && leads).collect()
}

/// The inactive tasks to which these steps lead from an active row, through inactive tasks only.
fn reached(rows: &[Row<'_>], steps: impl Iterator<Item = (usize, usize)>) -> Vec<bool> {
    let mut next = vec![Vec::new(); rows.len()];
    for (from, to) in steps.filter(|&(_, to)| !rows[to].is_active && !rows[to].is_summary) {
        next[from].push(to);
    }
    let mut reached = vec![false; rows.len()];
    let mut open: Vec<_> = (0..rows.len()).filter(|&row| rows[row].is_active).collect();
    while let Some(row) = open.pop() {
        for to in std::mem::take(&mut next[row]) {
            reached[to] = true;
            open.push(to);
        }
    }
    reached
}

/// A link as it holds when one of its ends is inactive.
pub(super) fn across(mut link: Link, into_inactive: bool, rule: InactiveLinks) -> Link {
    match rule {
        InactiveLinks::FinishToStart => (link.kind, link.lag) = (FinishToStart, Lag::Seconds(0)),
        // The task's start and finish are one event, which links enter at its start.
        _ if into_inactive && link.kind.leaves_finish() => link.kind = FinishToStart,
        _ if into_inactive => link.kind = StartToStart,
        _ => {}
    }
    link
}
