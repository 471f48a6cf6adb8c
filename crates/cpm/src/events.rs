//! The event graph: a project's constraints as arcs between events.
//!
//! Each node has two *moments*, its start and its finish. Constraints that others imply get no
//! arc. A moment that always coincides with another in some optimum (a start with one plain
//! predecessor, the ends of an arrow) shares that one's event, so an arrow diagram keeps its shape.
//! A milestone is an arc from its moment back to time 0.

use timecost_network::proof::Constraint;
use timecost_network::{ActivityIndex, Link, LinkKind, Milestone, Node, Project};

/// The event, and the moment, of time 0.
pub(crate) const SOURCE: usize = 0;
/// The event, and the moment, of the project's end.
pub(crate) const SINK: usize = 1;

#[derive(Debug, Clone, Copy)]
pub(crate) struct Arc {
    /// The moments that the constraint joins.
    pub(crate) tail: u32,
    pub(crate) head: u32,
    pub(crate) constraint: Constraint,
    /// Whether this is a duration's arc from finish back to start that forbids stretching.
    pub(crate) is_backward: bool,
}

/// How a moment shares another's event.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Merge {
    pub(crate) into: u32,
    /// The constraint between the two, which has no arc.
    pub(crate) constraint: Constraint,
    /// Whether that constraint leads from the other moment to this one.
    pub(crate) backward: bool,
}

#[derive(Debug)]
pub(crate) struct EventGraph {
    /// In link order, as are the events. The milestones' arcs come last.
    pub(crate) arcs: Vec<Arc>,
    /// For each of those last arcs, its milestone's place in the project's list.
    milestones: Vec<usize>,
    /// For each moment, how it is merged, and its event.
    pub(crate) merges: Vec<Option<Merge>>,
    pub(crate) event_of: Vec<u32>,
    /// Each event's earliest time without crashing, in ticks.
    pub(crate) times: Vec<i64>,
}

pub(crate) fn moment(project: &Project, node: Node, finish: bool) -> u32 {
    2 + 2 * project.position(node) as u32 + u32::from(finish)
}

/// The links and milestones that leave a node.
#[derive(Debug, Clone, Copy, Default)]
struct Exits<'a> {
    count: u32,
    last: Option<&'a Link>,
    from_start: bool,
    /// Whether some successor cannot finish before this node does.
    has_later_finish: bool,
}

fn exits(project: &Project) -> Vec<Exits<'_>> {
    let mut all = vec![Exits::default(); project.link_order().len()];
    for link in project.links() {
        let exits = &mut all[project.position(link.predecessor())];
        exits.count += 1;
        exits.last = Some(link);
        exits.from_start |= !link.kind().leaves_finish();
        exits.has_later_finish |= link.kind().leaves_finish() && link.lag_ticks() >= 0;
    }
    for milestone in project
        .milestones()
        .iter()
        .filter(|milestone| milestone.is_binding())
    {
        let exits = &mut all[project.position(milestone.node())];
        exits.count += 1;
        exits.from_start |= milestone.is_start();
    }
    all
}

/// A node's longest duration, earliest start and earliest finish, in ticks.
fn node_times(project: &Project, node: Node) -> (i64, i64, i64) {
    node.activity().map_or((0, 0, 0), |index| {
        let activity = project.activity(index);
        (
            activity.cost_points()[0].duration_ticks(),
            activity.earliest_start_ticks(),
            activity.earliest_finish_ticks(),
        )
    })
}

impl EventGraph {
    pub(crate) fn new(project: &Project) -> Self {
        let moments = 2 + 2 * project.link_order().len();
        let mut graph = Self {
            arcs: Vec::with_capacity(project.links().len() + project.link_order().len()),
            milestones: Vec::new(),
            merges: vec![None; moments],
            event_of: vec![u32::MAX; moments],
            times: Vec::new(),
        };
        let exits = exits(project);
        for &node in project.link_order() {
            graph.add_node(project, node, exits[project.position(node)]);
        }
        for (place, milestone) in project.milestones().iter().enumerate() {
            if milestone.is_binding() {
                let tail = moment(project, milestone.node(), !milestone.is_start());
                graph.add_arc(tail, SOURCE as u32, milestone.into());
                graph.milestones.push(place);
            }
        }
        graph.number_events(project);
        graph
    }

    /// The milestone that an arc stands for, if any, with its place in the project's list.
    pub(crate) fn milestone<'a>(
        &self,
        project: &'a Project,
        arc: usize,
    ) -> Option<(usize, &'a Milestone)> {
        let first = self.arcs.len() - self.milestones.len();
        let place = self.milestones[arc.checked_sub(first)?];
        Some((place, &project.milestones()[place]))
    }

    /// The length in ticks of an arc that is no milestone's, without crashing.
    pub(crate) fn length(project: &Project, arc: &Arc) -> i64 {
        match arc.constraint {
            Constraint::Duration(node) if arc.is_backward => -node_times(project, node).0,
            Constraint::Duration(node) => node_times(project, node).0,
            Constraint::Link(link) => project.links()[link.get()].lag_ticks(),
            Constraint::EarliestStart(node) => node_times(project, node).1,
            Constraint::EarliestFinish(node) => node_times(project, node).2,
            _ => 0,
        }
    }

    /// The activity whose duration an arc stands for, if any.
    pub(crate) fn activity(&self, arc: usize) -> Option<ActivityIndex> {
        match self.arcs[arc].constraint {
            Constraint::Duration(node) => node.activity(),
            _ => None,
        }
    }

    /// The events at an arc's tail and head.
    pub(crate) fn ends(&self, arc: &Arc) -> (u32, u32) {
        (
            self.event_of[arc.tail as usize],
            self.event_of[arc.head as usize],
        )
    }

    fn add_arc(&mut self, tail: u32, head: u32, constraint: Constraint) {
        self.arcs.push(Arc {
            tail,
            head,
            constraint,
            is_backward: false,
        });
    }

    fn merge(&mut self, moment: u32, into: u32, constraint: Constraint, backward: bool) {
        self.merges[moment as usize] = Some(Merge {
            into,
            constraint,
            backward,
        });
    }

    fn add_node(&mut self, project: &Project, node: Node, exits: Exits<'_>) {
        let (start, finish) = (moment(project, node, false), moment(project, node, true));
        let (_, earliest_start, earliest_finish) = node_times(project, node);
        let links = project.links_into(node);
        // Whether something can pull the finish away from the start.
        let finish_is_held =
            earliest_finish > 0 || links.iter().any(|link| link.kind().enters_finish());
        self.add_entries(project, node, earliest_start == 0 && !finish_is_held);
        if earliest_finish > 0 {
            self.add_arc(SOURCE as u32, finish, Constraint::EarliestFinish(node));
        }

        let last_event = node.activity().is_none() && exits.count == 0 && !links.is_empty();
        match node {
            Node::Event(_) if last_event => {
                self.merge(start, finish, Constraint::Duration(node), false)
            }
            Node::Event(_) => self.merge(finish, start, Constraint::Duration(node), true),
            Node::Activity(_) => self.add_arc(start, finish, Constraint::Duration(node)),
        }
        if node.activity().is_some() && finish_is_held && exits.from_start {
            self.arcs.push(Arc {
                tail: finish,
                head: start,
                constraint: Constraint::Duration(node),
                is_backward: true,
            });
        }

        let finish_is_free = node.activity().is_some() && !finish_is_held;
        match exits.last {
            Some(link) if finish_is_free && exits.count == 1 && link.is_of_arrow() => {
                self.merge(
                    finish,
                    moment(project, link.successor(), false),
                    Constraint::Link(link.index()),
                    false,
                );
            }
            None if finish_is_free && exits.count == 0 || last_event => {
                self.merge(finish, SINK as u32, Constraint::End(node), false)
            }
            _ if !exits.has_later_finish => {
                self.add_arc(finish, SINK as u32, Constraint::End(node))
            }
            _ => {}
        }
    }

    /// Adds what holds a node back. `plain` says that only links into its start do.
    fn add_entries(&mut self, project: &Project, node: Node, plain: bool) {
        let start = moment(project, node, false);
        let tail = |link: &Link| moment(project, link.predecessor(), link.kind().leaves_finish());
        let links = project.links_into(node);
        match links {
            [] if plain => {
                return self.merge(start, SOURCE as u32, Constraint::EarliestStart(node), true);
            }
            [link]
                if plain
                    && node.activity().is_some()
                    && link.kind() == LinkKind::FinishToStart
                    && link.lag_ticks() == 0 =>
            {
                return self.merge(start, tail(link), Constraint::Link(link.index()), true);
            }
            _ => {}
        }
        for link in links {
            let constraint = Constraint::Link(link.index());
            if self.merges[tail(link) as usize].is_none_or(|merge| merge.constraint != constraint) {
                self.add_arc(
                    tail(link),
                    moment(project, node, link.kind().enters_finish()),
                    constraint,
                );
            }
        }
        let after_zero = |link: &Link| !link.kind().enters_finish() && link.lag_ticks() >= 0;
        if node_times(project, node).1 > 0 || !links.iter().any(after_zero) {
            self.add_arc(SOURCE as u32, start, Constraint::EarliestStart(node));
        }
    }

    /// Numbers the moments that are not merged, and times them by a forward pass.
    fn number_events(&mut self, project: &Project) {
        let mut times = vec![0; self.merges.len()];
        self.times = vec![0, 0];
        self.event_of[..2].copy_from_slice(&[SOURCE as u32, SINK as u32]);
        for &node in project.link_order() {
            let (duration, earliest_start, earliest_finish) = node_times(project, node);
            let least_start = |link: &Link| {
                let from = times
                    [moment(project, link.predecessor(), link.kind().leaves_finish()) as usize];
                from + link.lag_ticks()
                    - if link.kind().enters_finish() {
                        duration
                    } else {
                        0
                    }
            };
            let start = project
                .links_into(node)
                .iter()
                .map(least_start)
                .fold(earliest_start.max(earliest_finish - duration), i64::max);
            for (finish, time) in [(false, start), (true, start + duration)] {
                let moment = moment(project, node, finish) as usize;
                times[moment] = time;
                if self.merges[moment].is_none() {
                    self.event_of[moment] = self.times.len() as u32;
                    self.times.push(time);
                }
            }
            self.times[SINK] = self.times[SINK].max(start + duration);
        }
        for moment in 0..self.merges.len() {
            let root = self
                .merged(moment as u32)
                .last()
                .map_or(moment, |(_, merge)| merge.into as usize);
            self.event_of[moment] = self.event_of[root];
        }
    }

    /// The few merges that lead from a moment to the one that names its event.
    pub(crate) fn merged(&self, moment: u32) -> impl Iterator<Item = (u32, Merge)> + '_ {
        let at = |moment: u32| self.merges[moment as usize].map(|merge| (moment, merge));
        std::iter::successors(at(moment), move |(_, merge)| at(merge.into))
    }
}
