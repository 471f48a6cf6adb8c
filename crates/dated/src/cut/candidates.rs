//! The moments that each event may take, and the rules between them as tables.
//!
//! The candidates are found in link order: what the predecessors' candidates lead to, and for a
//! finish also each start plus each duration in whole steps. They thus hold every time within the
//! windows that a plan in whole steps can give, and nothing else. Where all of an activity's
//! candidates are whole steps apart, every cut is such a plan and the step is exact.

use super::capacity::Width;
use super::rules::{Rules, event};
use super::windows::{Windows, source};
use jiff::civil::DateTime;
use timecost_network::Number;

/// A graph that is not in whole steps is mostly good only for a bound, and its flow is slower. It
/// may have one part in so many of the limit on arcs.
const BOUND_SHARE: usize = 4;

/// A rule between two events.
pub(crate) enum Tie {
    /// If `from` takes at least its candidate `k`, then `to` takes at least `least[k]`.
    Link {
        from: usize,
        to: usize,
        least: Vec<u32>,
    },
    /// The work between this node's start and finish is within its range, and has a price.
    Duration { node: usize },
}

/// The score of an event's lateness at each of its candidates is `rate` times `seconds`.
pub(crate) struct Penalty {
    pub(crate) event: usize,
    pub(crate) rate: Number,
    pub(crate) seconds: Vec<i64>,
}

pub(crate) struct Candidates {
    /// By event, in order.
    pub(crate) moments: Vec<Vec<DateTime>>,
    /// For the events of nodes that can be shortened, the work from the origin to each moment.
    pub(crate) works: Vec<Vec<i64>>,
    /// In link order.
    pub(crate) ties: Vec<Tie>,
    pub(crate) penalties: Vec<Penalty>,
    /// The most arcs that a graph of these can have.
    pub(crate) arcs: usize,
    pub(crate) width: Width,
    /// Whether every activity's candidates are whole steps apart.
    pub(crate) are_whole_steps: bool,
}

/// A link's source, the end that it pushes, and how far from each of the source's last candidates.
type Pushes = (usize, usize, Vec<DateTime>);

impl Candidates {
    /// `None` as soon as it is known that the graph would have more than `limit` arcs, or if a
    /// calendar runs out of work.
    pub(crate) fn new(rules: &Rules<'_>, windows: &Windows<'_>, limit: usize) -> Option<Self> {
        let events = windows.earliest.len();
        let mut candidates = Self {
            moments: vec![Vec::new(); events],
            works: vec![Vec::new(); events],
            ties: Vec::new(),
            penalties: Vec::new(),
            arcs: 0,
            width: Width::Single,
            are_whole_steps: true,
        };
        for &node in &rules.network.order {
            candidates.add_node(rules, windows, node, candidates.share_of(limit))?;
        }
        candidates.add_penalties(rules)?;
        candidates.width = Width::for_total(&candidates.total_capacity(rules));
        (candidates.arcs <= candidates.share_of(limit)).then_some(candidates)
    }

    fn share_of(&self, limit: usize) -> usize {
        limit / self.width.weight() / if self.are_whole_steps { 1 } else { BOUND_SHARE }
    }

    fn add_node(
        &mut self,
        rules: &Rules<'_>,
        windows: &Windows<'_>,
        node: usize,
        limit: usize,
    ) -> Option<()> {
        let earliest = [0, 1].map(|end| windows.earliest[2 * node + end]);
        let mut own = earliest.map(|moment| vec![moment]);
        let is_open = (0..2).any(|end| earliest[end] < windows.latest[2 * node + end]);
        let pushes = match is_open {
            true => self.pushes(rules, windows, node, limit)?,
            false => Vec::new(),
        };
        for (_, end, moments) in &pushes {
            own[*end].extend(moments);
        }
        own.iter_mut().for_each(put_in_order);
        let is_elastic = !rules.range(node).is_rigid();
        if is_elastic && is_open {
            add_durations(rules, node, &mut own, limit.checked_sub(self.arcs)?)?;
        }
        for (from, end, moments) in pushes {
            let mut least = vec![0; self.moments[from].len() - moments.len()];
            let mut place = 0;
            for moment in moments.iter().rev() {
                place += own[end][place..]
                    .iter()
                    .take_while(|it| *it < moment)
                    .count();
                least.push(place as u32);
            }
            let to = 2 * node + end;
            self.ties.push(Tie::Link { from, to, least });
        }
        let count = own[0].len() + own[1].len() - 2;
        self.arcs += count;
        if is_elastic {
            let (hours, origin) = (rules.hours(node), rules.network.origin());
            let work = |&moment: &DateTime| hours.work_between(origin, moment);
            let works = own
                .each_ref()
                .map(|it| it.iter().map(work).collect::<Vec<_>>());
            let finish_of_first = works[0][0] + rules.range(node).longest;
            let is_whole = |from: i64, work: &i64| (work - from) % rules.stepped.units[node] == 0;
            let are_whole_steps = works[0].iter().all(|work| is_whole(works[0][0], work))
                && works[1].iter().all(|work| is_whole(finish_of_first, work));
            self.are_whole_steps &= are_whole_steps;
            self.arcs += count + rules.stepped.pieces[node].len() * count;
            [self.works[2 * node], self.works[2 * node + 1]] = works;
            self.ties.push(Tie::Duration { node });
        }
        [self.moments[2 * node], self.moments[2 * node + 1]] = own;
        (self.arcs <= limit).then_some(())
    }

    /// Follows each link from its source's last candidate down, for as long as it pushes the node
    /// past its earliest moments.
    fn pushes(
        &mut self,
        rules: &Rules<'_>,
        windows: &Windows<'_>,
        node: usize,
        limit: usize,
    ) -> Option<Vec<Pushes>> {
        let mut all = Vec::new();
        for link in windows.links[node] {
            let mut pushed = [Vec::new(), Vec::new()];
            for &moment in self.moments[source(link)][1..].iter().rev() {
                let events = rules.follow(link, moment)?;
                let later = [0, 1].map(|end| {
                    events[end].filter(|&moment| moment > windows.earliest[2 * node + end])
                });
                if later == [None; 2] {
                    break;
                }
                (0..2).for_each(|end| pushed[end].extend(later[end]));
            }
            for (end, moments) in pushed.into_iter().enumerate().filter(|it| !it.1.is_empty()) {
                self.arcs += self.moments[source(link)].len();
                all.push((source(link), end, moments));
            }
            (self.arcs <= limit).then_some(())?;
        }
        Some(all)
    }

    fn add_penalties(&mut self, rules: &Rules<'_>) -> Option<()> {
        let (stepped, problem) = (rules.stepped, rules.stepped.problem);
        for (due, rate) in (problem.dues.iter().zip(&stepped.rates)).filter(|it| !it.1.is_zero()) {
            let event = event(due.node, due.is_finish);
            let lateness = |&moment: &DateTime| {
                let reached = due.actual.or_else(|| rules.reached(event, moment))?;
                Some(due.lateness(problem.calendar_of(due.node), reached))
            };
            let seconds = self.moments[event]
                .iter()
                .map(lateness)
                .collect::<Option<_>>()?;
            let rate = rate.clone();
            self.penalties.push(Penalty {
                event,
                rate,
                seconds,
            });
        }
        Some(())
    }

    /// At least the sum of all finite capacities and weights, and at least each price.
    fn total_capacity(&self, rules: &Rules<'_>) -> Number {
        let mut total = Number::ZERO;
        for tie in &self.ties {
            if let Tie::Duration { node } = *tie {
                let (starts, finishes) = (&self.works[2 * node], &self.works[2 * node + 1]);
                for piece in &rules.stepped.pieces[node] {
                    let reach = starts[starts.len() - 1] + piece.below - finishes[0];
                    total += &piece.rise * Number::from(reach.max(1));
                }
            }
        }
        for penalty in &self.penalties {
            total +=
                &penalty.rate * Number::from(penalty.seconds[penalty.seconds.len() - 1].max(1));
        }
        total
    }
}

/// The stable sort merges the runs that are in order already, of which these lists consist.
fn put_in_order(moments: &mut Vec<DateTime>) {
    moments.sort();
    moments.dedup();
}

/// Adds the finishes that whole steps lead to from each start, and the starts to which a finish
/// that is held back pulls the activity.
fn add_durations(
    rules: &Rules<'_>,
    node: usize,
    [starts, finishes]: &mut [Vec<DateTime>; 2],
    limit: usize,
) -> Option<()> {
    let (range, unit, hours) = (rules.range(node), rules.unit(node), rules.hours(node));
    let (first_start, first_finish) = (starts[0], finishes[0]);
    let work = |moment| hours.work_between(first_start, moment);
    let mut from: Vec<_> = starts.iter().map(|&start| work(start)).collect();
    for &finish in finishes[1..].iter().filter(|it| work(**it) > range.longest) {
        starts.push(hours.start_after(finish, -range.longest)?);
    }
    // Starts that are whole steps apart share most of their finishes, so each such family is
    // swept once, from its earliest start to its latest.
    from.sort_by_key(|work| work % unit);
    for family in from.chunk_by(|left, right| left % unit == right % unit) {
        let mut reached = work(first_finish);
        for start in family {
            let last = start + range.longest;
            let steps = (last - (reached + 1).max(start + range.shortest)).div_euclid(unit);
            (finishes.len() + steps.max(0) as usize <= limit).then_some(())?;
            for saved in (0..=steps).rev() {
                finishes.push(hours.finish_after(first_start, last - saved * unit)?);
            }
            reached = reached.max(last);
        }
    }
    put_in_order(starts);
    put_in_order(finishes);
    Some(())
}
