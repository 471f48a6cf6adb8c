//! A project in a form that can be edited.

use timecost_network::{LinkKind, Milestone, Node, Number, Project};

/// A link from an earlier row.
#[derive(Debug, Clone, PartialEq)]
pub(super) struct Predecessor {
    pub(super) row: usize,
    pub(super) kind: LinkKind,
    pub(super) lag: Number,
}

/// A milestone's time and late penalty.
#[derive(Debug, Clone, PartialEq)]
pub(super) struct Due {
    pub(super) time: Number,
    pub(super) penalty: Option<Number>,
}

impl Due {
    pub(super) fn milestone(&self, node: Node, is_start: bool) -> Milestone {
        let milestone = match is_start {
            true => Milestone::start_by(node, &self.time),
            false => Milestone::finish_by(node, &self.time),
        };
        self.penalty
            .iter()
            .fold(milestone, Milestone::with_late_penalty)
    }
}

/// The activity with this id, or else the event of this name.
pub(super) fn find(project: &Project, label: &str) -> Option<Node> {
    let event = || {
        project
            .events()
            .find(|&event| project.label(event) == label)
    };
    (project.find(label).map(Node::from)).or_else(|| event().map(Node::from))
}

/// An activity.
#[derive(Debug, Clone, Default, PartialEq)]
pub(super) struct Row {
    /// Durations and costs, the normal point first.
    pub(super) points: Vec<(Number, Number)>,
    pub(super) predecessors: Vec<Predecessor>,
    pub(super) arrow: Option<(usize, usize)>,
    pub(super) earliest_start: Number,
    pub(super) earliest_finish: Number,
    pub(super) lock: Option<Number>,
    /// The milestones of its start and its finish.
    pub(super) due: [Option<Due>; 2],
    /// Whether to build it as an event.
    pub(super) is_event: bool,
}

#[derive(Debug, Clone, Default, PartialEq)]
pub(super) struct Draft {
    pub(super) rows: Vec<Row>,
}

fn id(row: usize) -> String {
    format!("A{row}")
}

impl Draft {
    /// The project, unless the draft is not a valid one.
    pub(super) fn build(&self) -> Option<Project> {
        let mut project = self.build_plain()?;
        for (id, duration) in self.locks() {
            project.lock(project.find(&id)?, duration).ok()?;
        }
        for (row, due) in self.rows.iter().map(|row| &row.due).enumerate() {
            for (due, is_start) in due.iter().zip([true, false]) {
                if let Some(due) = due {
                    project
                        .set_milestone(due.milestone(Self::node(&project, row)?, is_start))
                        .ok()?;
                }
            }
        }
        Some(project)
    }

    /// What a row has become in a draft's project.
    pub(super) fn node(project: &Project, row: usize) -> Option<Node> {
        find(project, &id(row))
    }

    /// Each locked activity's id and duration.
    pub(super) fn locks(&self) -> impl Iterator<Item = (String, &Number)> {
        let rows = self.rows.iter().enumerate();
        rows.filter_map(|(place, row)| row.lock.as_ref().map(|lock| (id(place), lock)))
    }

    /// The project without its locks and milestones.
    pub(super) fn build_plain(&self) -> Option<Project> {
        let mut builder = Project::builder();
        let mut nodes: Vec<Node> = Vec::new();
        for (place, row) in self.rows.iter().enumerate() {
            if row.is_event {
                nodes.push(builder.event(&id(place)).into());
                continue;
            }
            let ((duration, cost), crashes) = row.points.split_first()?;
            let mut activity = (builder.activity(&id(place), duration, cost))
                .earliest_start(&row.earliest_start)
                .earliest_finish(&row.earliest_finish);
            for (duration, cost) in crashes {
                activity = activity.crash(duration, cost);
            }
            if let Some((from, to)) = row.arrow {
                activity = activity.arrow(&from.to_string(), &to.to_string());
            }
            nodes.push(activity.index().into());
        }
        for (row, &node) in self.rows.iter().zip(&nodes) {
            for link in &row.predecessors {
                builder.link(nodes[link.row], node, link.kind, &link.lag);
            }
        }
        builder.build().ok()
    }
}
