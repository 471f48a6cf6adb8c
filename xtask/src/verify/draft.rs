//! A project in a form that can be edited.

use timecost_network::{LinkKind, Node, Number, Project};

/// A link from an earlier row.
#[derive(Debug, Clone, PartialEq)]
pub(super) struct Predecessor {
    pub(super) row: usize,
    pub(super) kind: LinkKind,
    pub(super) lag: Number,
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
        let mut project = self.build_unlocked()?;
        for (id, duration) in self.locks() {
            project.lock(project.find(&id)?, duration).ok()?;
        }
        Some(project)
    }

    /// Each locked activity's id and duration.
    pub(super) fn locks(&self) -> impl Iterator<Item = (String, &Number)> {
        let rows = self.rows.iter().enumerate();
        rows.filter_map(|(place, row)| row.lock.as_ref().map(|lock| (id(place), lock)))
    }

    pub(super) fn build_unlocked(&self) -> Option<Project> {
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
