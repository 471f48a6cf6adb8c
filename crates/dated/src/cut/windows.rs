//! The earliest and latest moment that each event need ever take.
//!
//! Taking the earlier of two solutions event by event gives a solution, and so does taking the
//! later; the two new ones together cost no more than the two old ones. So some optimum is no later
//! than the schedule that shortens nothing, and no earlier than any schedule that shortens nothing
//! and keeps every date. Events with float are left with one moment, and drop out of the graph.

use super::rules::{Rules, event};
use crate::gallop;
use crate::model::{Link, Role};
use crate::pass::Bounds;
use jiff::civil::DateTime;

/// More steps than there are seconds between the first date and the last.
const ALL_STEPS: i64 = 1 << 40;

pub(crate) struct Windows<'a> {
    /// By event.
    pub(crate) earliest: Vec<DateTime>,
    pub(crate) latest: Vec<DateTime>,
    /// By node, the links that are followed.
    pub(crate) links: Vec<&'a [Link]>,
}

impl<'a> Windows<'a> {
    /// From the soonest that each event can be to where it is when nothing is shortened. `None` if
    /// a calendar runs out of work.
    pub(crate) fn new(rules: &Rules<'a>) -> Option<Self> {
        let count = rules.network.model.nodes.len();
        let mut windows = Self {
            earliest: vec![DateTime::MIN; 2 * count],
            latest: vec![DateTime::MIN; 2 * count],
            links: vec![&[]; count],
        };
        for &node in &rules.network.order {
            let own;
            (own, windows.links[node]) = windows.sources(rules, node)?;
            let (range, links) = (rules.range(node), windows.links[node]);
            place(
                rules,
                node,
                own,
                links,
                range.shortest,
                &mut windows.earliest,
            )?;
            place(rules, node, own, links, range.longest, &mut windows.latest)?;
        }
        Some(windows)
    }

    /// How late a node's events are whatever the plan, and the links that can make them later.
    fn sources(&self, rules: &Rules<'a>, node: usize) -> Option<(Bounds, &'a [Link])> {
        let (mut floors, mut links) = (rules.network.floors(node), rules.network.links_into(node));
        if rules.node(node).role == Role::First && !links.is_empty() {
            let bounds = |times: &[DateTime]| -> Option<Vec<_>> {
                (links
                    .iter()
                    .map(|link| rules.bound(link, times[source(link)])))
                .collect()
            };
            let (soonest, last) = (bounds(&self.earliest)?, bounds(&self.latest)?);
            let first = (0..links.len()).min_by_key(|&place| last[place])?;
            let is_always_first =
                (0..links.len()).all(|it| it == first || last[first] <= soonest[it]);
            let chosen = rules.choices.firsts.get(&node).copied();
            (floors[0], links) = match chosen.or(is_always_first.then_some(first)) {
                Some(place) => (None, &links[place..=place]),
                None => (soonest.into_iter().min(), &[][..]),
            };
        }
        let own = match floors {
            [None, None] if links.is_empty() => {
                rules.enter(node, [Some(rules.network.model.start), None])?
            }
            [None, None] => [None; 2],
            _ => rules.enter(node, floors)?,
        };
        Some((own, links))
    }

    /// The soonest that the project can finish.
    pub(crate) fn soonest_finish(&self, rules: &Rules<'_>) -> Option<DateTime> {
        finish(rules, |event| self.earliest[event])
    }

    /// Whether any solution keeps the milestones and a deadline: the earliest does if one does.
    pub(crate) fn is_feasible(&self, rules: &Rules<'_>, deadline: DateTime) -> bool {
        let mut dues = rules.stepped.problem.dues.iter();
        let mut events = self.earliest.iter().enumerate();
        events.all(|(event, &moment)| rules.allows(event, moment, deadline))
            && dues.all(|due| due.actual.is_none_or(|actual| !due.is_broken_at(actual)))
            && self.soonest_finish(rules).is_some_and(|it| it <= deadline)
    }

    /// Raises each earliest moment to where the late schedule has it, in whole steps before the
    /// latest. Penalty dates count as hard here, since going later than this must cost nothing.
    pub(crate) fn narrow(&mut self, rules: &Rules<'_>, deadline: DateTime) {
        let network = rules.network;
        let mut free_until = vec![DateTime::MAX; self.earliest.len()];
        for due in (rules.stepped.problem.dues.iter()).filter(|due| due.can_bind()) {
            let until = &mut free_until[event(due.node, due.is_finish)];
            *until = due.limit.min(*until);
        }
        let mut out: Vec<Vec<&Link>> = vec![Vec::new(); self.earliest.len()];
        for link in self.links.iter().copied().flatten() {
            out[source(link)].push(link);
        }
        // A node must mostly come forward about as far as its successors, so that is the guess.
        let mut guesses = vec![0; network.order.len()];
        for &node in network.order.iter().rev() {
            let is_harmless = |event: usize, moment: DateTime| {
                let pushes_nothing = |link: &&Link| {
                    let after = &self.earliest[2 * link.successor..];
                    rules.follow(link, moment).is_some_and(|[start, finish]| {
                        start <= Some(after[0]) && finish <= Some(after[1])
                    })
                };
                moment <= self.earliest[event]
                    || (rules.allows(event, moment, deadline)
                        && rules.reached(event, moment) <= Some(free_until[event])
                        && out[event].iter().all(pushes_nothing))
            };
            let mut shifts = [2 * node, 2 * node + 1].map(|event| {
                let holds = |shift| is_harmless(event, self.shifted(rules, event, shift));
                match holds(0) {
                    true => 0,
                    false => {
                        gallop::last(-ALL_STEPS, -1, guesses[node], holds).unwrap_or(-ALL_STEPS)
                    }
                }
            });
            let furthest = shifts[0].min(shifts[1]);
            if !rules.range(node).is_rigid() {
                shifts = [furthest; 2];
            }
            for (event, shift) in (2 * node..).zip(shifts) {
                self.earliest[event] = self.shifted(rules, event, shift).max(self.earliest[event]);
            }
            for link in self.links[node] {
                guesses[link.predecessor] = furthest.min(guesses[link.predecessor]);
            }
        }
    }

    /// The moment that is so many steps, at most 0, from an event's latest.
    fn shifted(&self, rules: &Rules<'_>, event: usize, steps: i64) -> DateTime {
        let (node, latest) = (event / 2, self.latest[event]);
        let (hours, work) = (rules.hours(node), steps.saturating_mul(rules.unit(node)));
        let begins_work = match rules.range(node).longest {
            0 => rules.node(node).waits_for_work,
            _ => event.is_multiple_of(2),
        };
        let moment = match steps {
            0 => Some(latest),
            _ if begins_work => hours.start_after(latest, work),
            _ => hours.finish_after(latest, work),
        };
        moment.unwrap_or(DateTime::MIN)
    }

    /// How many moments the events would have if each had one for every step of its window.
    pub(crate) fn steps(&self, rules: &Rules<'_>) -> usize {
        let steps = |event: usize| {
            let (earliest, latest) = (self.earliest[event], self.latest[event]);
            let work = rules.hours(event / 2).work_between(earliest, latest);
            (work / rules.unit(event / 2)).max(0) as usize
        };
        let is_open = |&event: &usize| self.earliest[event] < self.latest[event];
        let events = (0..self.earliest.len()).filter(|event| !rules.range(event / 2).is_rigid());
        events
            .filter(is_open)
            .map(steps)
            .fold(0, usize::saturating_add)
    }
}

/// The event from which a link counts.
pub(crate) fn source(link: &Link) -> usize {
    event(link.predecessor, link.kind.leaves_finish())
}

/// The project's finish when the events are at these moments.
pub(crate) fn finish(rules: &Rules<'_>, moment: impl Fn(usize) -> DateTime) -> Option<DateTime> {
    let model = &rules.network.model;
    let mut last = None;
    for (index, node) in (model.nodes.iter().enumerate()).filter(|it| it.1.role.ends_project()) {
        let own = event(index, true);
        last = last.max(Some(
            node.actual_finish
                .or_else(|| rules.seen(own, moment(own)))?,
        ));
    }
    last.or(Some(model.start))
}

/// Puts a node's events as early as they can be if it takes at least `duration`.
fn place(
    rules: &Rules<'_>,
    node: usize,
    own: Bounds,
    links: &[Link],
    duration: i64,
    times: &mut [DateTime],
) -> Option<()> {
    let [mut start, mut finish] = own;
    for link in links {
        let pushed = rules.follow(link, times[source(link)])?;
        (start, finish) = (start.max(pushed[0]), finish.max(pushed[1]));
    }
    let (range, hours) = (rules.range(node), rules.hours(node));
    if !range.is_rigid() {
        let held = finish.and_then(|finish| hours.start_after(finish, -range.longest));
        finish = finish.max(start.and_then(|start| hours.finish_after(start, duration)));
        start = start.max(held);
    }
    (times[2 * node], times[2 * node + 1]) = (start?, finish?);
    Some(())
}
