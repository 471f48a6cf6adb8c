//! Replaces the events that only join links by a link for each pair of activities.

use super::order;
use crate::names::Names;
use crate::{Link, LinkKind, Node, Project};

impl Project {
    /// The same project without events, for a file that holds none. `None` if an event does more than
    /// join links, or if that takes over `most` links.
    ///
    /// The result is only to be written: its lags together may pass the limit that the solvers rely on.
    #[doc(hidden)]
    pub fn multiplied_out(&self, most: usize) -> Option<Self> {
        let is_marked = (self.milestones.iter()).any(|own| own.node().activity().is_none());
        if is_marked || self.links.iter().any(Link::is_of_arrow) || !self.has_only_junctions() {
            return None;
        }
        // The links from activities that each node stands for, as a predecessor.
        let mut counts = vec![1usize; self.order.len()];
        let mut total = 0usize;
        for &node in &self.order {
            let into = self.links_into(node).iter();
            let count = into.fold(0usize, |sum, link| {
                sum.saturating_add(counts[self.position(link.predecessor)])
            });
            match node {
                Node::Activity(_) => total = total.saturating_add(count),
                Node::Event(_) => counts[self.position(node)] = count,
            }
        }
        if total > most {
            return None;
        }
        let mut links = Vec::with_capacity(total);
        for link in self.activities().flat_map(|own| own.predecessors()) {
            self.push_from_activities(link.clone(), &mut links);
        }
        let mut project = self.clone();
        project.link_starts = order::group(&mut links, self.records.len(), 0);
        project.links = links;
        project.events = Names::default();
        project.order.retain(|node| node.activity().is_some());
        Some(project)
    }

    /// Whether each event is the last finish of some activities, or holds back the starts of some, and
    /// no more. At most two such events follow one another, and one of two links in a row is plain.
    fn has_only_junctions(&self) -> bool {
        let mut only_starts = vec![None; self.order.len()];
        for link in &self.links {
            *only_starts[self.position(link.predecessor)].get_or_insert(true) &=
                link.is_plain() && link.successor.activity().is_some();
        }
        self.events().all(|event| {
            let into = self.links_into(event);
            let is_finish = |link: &Link| link.is_plain() && link.predecessor.activity().is_some();
            only_starts[self.position(event)] == Some(true)
                || (!into.is_empty() && into.iter().all(is_finish))
        })
    }

    fn push_from_activities(&self, link: Link, links: &mut Vec<Link>) {
        if link.predecessor.activity().is_some() {
            return links.push(link);
        }
        for first in self.links_into(link.predecessor) {
            let kind = match (first.kind.leaves_finish(), link.kind.enters_finish()) {
                (true, false) => LinkKind::FinishToStart,
                (true, true) => LinkKind::FinishToFinish,
                (false, false) => LinkKind::StartToStart,
                (false, true) => LinkKind::StartToFinish,
            };
            let joined = Link {
                predecessor: first.predecessor,
                kind,
                lag: &first.lag + &link.lag,
                lag_ticks: first.lag_ticks + link.lag_ticks,
                ..link
            };
            self.push_from_activities(joined, links);
        }
    }
}
