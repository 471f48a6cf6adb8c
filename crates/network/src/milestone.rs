//! Times by which a node must start or finish.

use crate::{Node, Number};

/// A time by which an activity or event must finish, or start.
///
/// Every plan keeps it, unless it has a late penalty: then lateness is a cost like any other.
///
/// ```
/// use timecost_network::{Milestone, Number, Project, Schedule};
///
/// let mut builder = Project::builder();
/// let roof = builder.activity("roof", 10, 5000).crash(7, 5900).index();
/// let mut project = builder.build()?;
/// project.set_milestone(Milestone::finish_by(roof, 8).with_late_penalty(250))?;
/// assert_eq!(*Schedule::normal(&project).late_cost(), Number::from(500));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Milestone {
    pub(crate) node: Node,
    pub(crate) is_start: bool,
    pub(crate) time: Number,
    pub(crate) ticks: i64,
    pub(crate) late_penalty: Option<Number>,
}

impl Milestone {
    /// The node must finish by this time.
    pub fn finish_by(node: impl Into<Node>, time: impl Into<Number>) -> Self {
        Self {
            node: node.into(),
            is_start: false,
            time: time.into(),
            ticks: 0,
            late_penalty: None,
        }
    }

    /// The node must start by this time.
    pub fn start_by(node: impl Into<Node>, time: impl Into<Number>) -> Self {
        Self {
            is_start: true,
            ..Self::finish_by(node, time)
        }
    }

    /// It may be later after all, at this cost for each unit of time.
    #[must_use]
    pub fn with_late_penalty(self, rate: impl Into<Number>) -> Self {
        Self {
            late_penalty: Some(rate.into()),
            ..self
        }
    }

    /// The activity or event.
    pub fn node(&self) -> Node {
        self.node
    }

    /// Whether it is the node's start that is due, not its finish.
    pub fn is_start(&self) -> bool {
        self.is_start
    }

    /// The time by which it is due. It may be negative, for a date that has passed.
    pub fn time(&self) -> &Number {
        &self.time
    }

    /// That time in the [ticks](crate::Project::ticks_per_unit) of the project that holds the milestone.
    pub fn time_ticks(&self) -> i64 {
        self.ticks
    }

    /// The cost of each unit of time that it is late; `None` if it must not be.
    pub fn late_penalty(&self) -> Option<&Number> {
        self.late_penalty.as_ref()
    }

    /// Whether it can change a plan, as all do but those with a late penalty of 0.
    pub fn is_binding(&self) -> bool {
        self.late_penalty
            .as_ref()
            .is_none_or(|rate| !rate.is_zero())
    }

    /// A project's milestones are sorted by this, and no two share it.
    pub(crate) fn key(&self) -> (Node, bool) {
        (self.node, !self.is_start)
    }
}
