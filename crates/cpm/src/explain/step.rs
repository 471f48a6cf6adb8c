//! One step of the flow method, as a textbook would show it.

use crate::Change;
use timecost_network::{ActivityIndex, EventIndex, LinkIndex, Node, Number, Project, Schedule};

/// A point in time that the labeling can reach.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Moment {
    /// An event, such as a circle of an arrow diagram.
    Event(EventIndex),
    /// An activity's start.
    Start(ActivityIndex),
    /// An activity's finish.
    Finish(ActivityIndex),
}

/// What ends a step.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Limit {
    /// A shortened activity reaches its crash duration.
    CrashDuration(ActivityIndex),
    /// A lengthened activity is back at its normal duration.
    NormalDuration(ActivityIndex),
    /// An activity reaches a cost point between those two.
    CostPoint(ActivityIndex),
    /// An activity's float runs out.
    BecomesCritical(ActivityIndex),
    /// A link between two nodes that were already critical becomes tight.
    Link(LinkIndex),
    /// A critical activity or event meets its earliest start or finish, or time 0.
    EarliestTime(Node),
    /// A critical activity's finish, or a critical event, meets the project's end.
    End(Node),
    /// A milestone of this node is late no longer, so its penalty has nothing more to give back.
    Milestone(Node),
}

/// A stretch of the curve over which the flow and the cut stay the same.
///
/// A segment of the curve is one step, or several where cuts of equal cost follow each other.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Step {
    pub(super) before: Schedule,
    pub(super) after: Schedule,
    pub(super) cost_slope: Number,
    pub(super) flows: Vec<(ActivityIndex, Number)>,
    /// For each activity, whether its start and its finish are labeled.
    pub(super) activity_labels: Vec<[bool; 2]>,
    pub(super) event_labels: Vec<bool>,
    pub(super) changes: Vec<Change>,
    pub(super) limits: Vec<Limit>,
}

impl Step {
    /// The schedule at the step's long end, with its duration, cost and critical activities.
    pub fn before(&self) -> &Schedule {
        &self.before
    }

    /// The schedule at the step's short end.
    pub fn after(&self) -> &Schedule {
        &self.after
    }

    /// The maximum flow's value: the cost of each unit of time saved in this step, less any late
    /// penalties that it saves.
    pub fn cost_slope(&self) -> &Number {
        &self.cost_slope
    }

    /// The activities that carry flow, in the project's order, each with its flow: what one unit
    /// of its duration is worth to the project. It is negative where a longer one would help.
    ///
    /// A maximum flow need not be unique; its value and the cut are.
    pub fn flows(&self) -> &[(ActivityIndex, Number)] {
        &self.flows
    }

    /// Whether the labeling reaches a moment as the step begins. Labeled moments stay where they
    /// are, and the others move earlier. One with float may stop moving within the step.
    ///
    /// # Panics
    /// If the moment is from another project.
    pub fn is_labeled(&self, moment: Moment) -> bool {
        match moment {
            Moment::Event(event) => self.event_labels[event.get()],
            Moment::Start(activity) => self.activity_labels[activity.get()][0],
            Moment::Finish(activity) => self.activity_labels[activity.get()][1],
        }
    }

    /// The activities across the cut whose durations change, in the project's order.
    pub fn changes(&self) -> &[Change] {
        &self.changes
    }

    /// Everything that happens just as the step ends, and so keeps it from going further.
    pub fn limits(&self) -> &[Limit] {
        &self.limits
    }
}

/// `during` is the schedule halfway through the step.
pub(super) fn limits(
    project: &Project,
    changes: &[Change],
    during: &Schedule,
    after: &Schedule,
) -> Vec<Limit> {
    let mut limits = Vec::new();
    for change in changes {
        let points = project.activity(change.activity()).cost_points();
        limits.extend(
            points
                .iter()
                .position(|point| point.duration() == change.after())
                .map(|place| match place {
                    0 => Limit::NormalDuration(change.activity()),
                    _ if place + 1 == points.len() => Limit::CrashDuration(change.activity()),
                    _ => Limit::CostPoint(change.activity()),
                }),
        );
    }
    let was_critical = |node: Node| during.timing(node).is_critical();
    for &node in project
        .link_order()
        .iter()
        .filter(|&&node| after.timing(node).is_critical())
    {
        let activity = node.activity().map(|index| project.activity(index));
        let (start, finish) = activity
            .map(|activity| (activity.earliest_start(), activity.earliest_finish()))
            .unwrap_or_default();
        let newly = |holds: &dyn Fn(&Schedule) -> bool| holds(after) && !holds(during);
        if !was_critical(node) {
            limits.extend(node.activity().map(Limit::BecomesCritical));
        } else if newly(&|schedule| schedule.timing(node).start() == start)
            || (!finish.is_zero() && newly(&|schedule| schedule.timing(node).finish() == finish))
        {
            limits.push(Limit::EarliestTime(node));
        } else if newly(&|schedule| schedule.timing(node).finish() == *schedule.duration()) {
            limits.push(Limit::End(node));
        }
    }
    let is_new = |node: Node| node.activity().is_some() && !was_critical(node);
    let tightened = project.links().iter().filter(|link| {
        after.is_driving(link.index())
            && !during.is_driving(link.index())
            && !is_new(link.predecessor())
            && !is_new(link.successor())
    });
    limits.extend(tightened.map(|link| Limit::Link(link.index())));
    let caught_up = project.milestones().iter().filter(|milestone| {
        let is_late = |schedule: &Schedule| !schedule.lateness(milestone).is_zero();
        milestone.is_binding() && is_late(during) && !is_late(after)
    });
    limits.extend(caught_up.map(|milestone| Limit::Milestone(milestone.node())));
    limits.sort_unstable();
    limits.dedup();
    limits
}
