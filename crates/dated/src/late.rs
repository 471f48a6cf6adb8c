//! The backward pass: how late each node may be. It searches the forward pass's own rules.

use crate::gallop;
use crate::model::{Link, Role};
use crate::pass::{Network, Placed};
use crate::problem::Problem;
use jiff::SignedDuration;
use jiff::civil::DateTime;

/// The last moments that a node's start and finish may have.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Limits {
    /// From its successors and the project's finish.
    pub(crate) shown: [DateTime; 2],
    /// From its milestones, which no constraint overrules.
    pub(crate) wanted: [DateTime; 2],
}

impl Limits {
    pub(crate) const NONE: Self = Self {
        shown: [DateTime::MAX; 2],
        wanted: [DateTime::MAX; 2],
    };

    pub(crate) fn hold(&self, placed: &Placed) -> bool {
        self.pairs(placed).all(|(date, limit)| date <= limit)
    }

    fn pairs(&self, placed: &Placed) -> impl Iterator<Item = (DateTime, DateTime)> {
        let (span, wanted) = (placed.span, placed.wanted);
        let dates = [span.start, span.finish, wanted.start, wanted.finish];
        let limits = self.shown.into_iter().chain(self.wanted);
        (dates.into_iter().zip(limits)).filter(|pair| pair.1 < DateTime::MAX)
    }

    /// The work by which a node may slip, unless nothing limits it.
    pub(crate) fn room(&self, network: &Network, node: usize, placed: &Placed) -> Option<i64> {
        let hours = network.hours(&network.model.nodes[node]);
        (self
            .pairs(placed)
            .map(|(date, limit)| hours.work_between(date, limit)))
        .min()
    }
}

/// What each node and link may do while the durations after it stay as they are.
pub(crate) struct Late {
    /// By node, from the finish and its own milestones alone.
    pub(crate) own: Vec<Limits>,
    /// By node, from its successors too.
    pub(crate) nodes: Vec<Limits>,
    /// By link, the last bound that it may put on its successor.
    pub(crate) links: Vec<DateTime>,
}

impl Late {
    /// A milestone that has a penalty may stay as late as it is, in working time.
    pub(crate) fn new(problem: &Problem, placed: &[Placed], finish: DateTime) -> Self {
        let network = &*problem.network;
        let mut own = vec![Limits::NONE; placed.len()];
        for (limits, node) in own.iter_mut().zip(&network.model.nodes) {
            if node.role.ends_project() && node.actual_finish.is_none() {
                limits.shown[1] = finish;
            }
        }
        for due in problem.dues.iter().filter(|due| due.can_bind()) {
            let last = match due.penalty {
                Some(_) => (problem.calendar_of(due.node).hours)
                    .start_after(due.limit.max(due.reached(placed)), 0)
                    .unwrap_or(DateTime::MAX),
                None => due.limit,
            };
            let limit = &mut own[due.node].wanted[usize::from(due.is_finish)];
            *limit = last.min(*limit);
        }
        let mut late = Self {
            nodes: own.clone(),
            own,
            links: vec![DateTime::MAX; network.model.links.len()],
        };
        for &node in network.order.iter().rev() {
            late.hand_back(network, placed, node, late.nodes[node]);
        }
        late
    }

    /// The limits of each node under which no successor moves.
    pub(crate) fn free(&self, network: &Network, placed: &[Placed]) -> Vec<Limits> {
        let mut free = Self {
            own: Vec::new(),
            nodes: self.nodes.clone(),
            links: self.links.clone(),
        };
        for (node, own) in placed.iter().enumerate() {
            let staying = Limits {
                shown: [own.span.start, own.span.finish],
                ..Limits::NONE
            };
            free.hand_back(network, placed, node, staying);
        }
        free.nodes
    }

    /// Limits a node's links, and through them its predecessors.
    fn hand_back(&mut self, network: &Network, placed: &[Placed], node: usize, limits: Limits) {
        let mut by_end = [None; 2];
        for place in followed(network, placed, node) {
            let link = &network.model.links[place];
            let is_finish = pushes_finish(network, link);
            let bound = *by_end[usize::from(is_finish)].get_or_insert_with(|| {
                last_bound(network, node, &placed[node], is_finish, &limits)
            });
            self.links[place] = bound;
            if bound < DateTime::MAX && link.since.is_none() {
                let end = usize::from(link.kind.leaves_finish());
                let limit = &mut self.nodes[link.predecessor].shown[end];
                *limit = last_source(network, link, placed[link.predecessor].duration, bound)
                    .min(*limit);
            }
        }
    }
}

pub(crate) fn pushes_finish(network: &Network, link: &Link) -> bool {
    link.kind.enters_finish() && network.model.nodes[link.successor].role != Role::First
}

/// The places of the links that can delay a node: all of them, or the one that comes first.
pub(crate) fn followed(
    network: &Network,
    placed: &[Placed],
    node: usize,
) -> std::ops::Range<usize> {
    let places = network.places_into(node);
    if network.model.nodes[node].role != Role::First {
        return places;
    }
    let bound = |&place: &usize| {
        let link = &network.model.links[place];
        network.bound(link, &placed[link.predecessor])
    };
    (places.min_by_key(bound)).map_or(0..0, |first| first..first + 1)
}

/// The last bound on one end of a node that leaves it within its limits.
fn last_bound(
    network: &Network,
    index: usize,
    placed: &Placed,
    is_finish: bool,
    limits: &Limits,
) -> DateTime {
    let Some(room) = limits.room(network, index, placed) else {
        return DateTime::MAX;
    };
    let node = &network.model.nodes[index];
    let guess = network
        .hours(node)
        .start_after(placed.span.end(is_finish), room);
    let guess = (guess.unwrap_or(placed.ready)).min(limits.shown[1]);
    last_moment(guess, |moment| {
        let mut bounds = [None; 2];
        bounds[usize::from(is_finish)] = Some(moment);
        (network.place(node, bounds, placed.duration)).is_some_and(|it| limits.hold(&it))
    })
}

/// The last moment for a predecessor's end at which a link's bound is no later than `bound`.
fn last_source(network: &Network, link: &Link, duration: i64, bound: DateTime) -> DateTime {
    let guess = match network.lag(link, duration) {
        0 => None,
        lag => (network.model.calendars[link.calendar].hours).start_after(bound, -lag),
    };
    last_moment(guess.unwrap_or(bound), |moment| {
        (network.bound(link, &Placed::at(moment, duration))).is_some_and(|it| it <= bound)
    })
}

/// The last moment that passes a test. One that still passes after a thousand years is taken to
/// pass for ever, as behind a constraint that overrules links.
fn last_moment(guess: DateTime, holds: impl Fn(DateTime) -> bool) -> DateTime {
    const REACH: i64 = 1 << 35;
    let at = |seconds| guess.saturating_add(SignedDuration::from_secs(seconds));
    match gallop::last(-REACH, REACH, 0, |seconds| holds(at(seconds))) {
        Some(REACH) => DateTime::MAX,
        found => at(found.unwrap_or(-REACH)),
    }
}
