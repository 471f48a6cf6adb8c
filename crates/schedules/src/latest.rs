//! The dates by which a file wants things to start or finish.

use jiff::civil::DateTime;
use timecost_dated::Network;
use timecost_dated::model::{Latest, LatestKind, Role};
use timecost_network::{Node, Project};

/// A date by which an activity, a summary or the whole project must start or finish.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct LatestDate {
    id: Option<String>,
    /// The label of the event that it is on, unless it is on an activity or the project.
    event: Option<String>,
    date: DateTime,
    is_finish: bool,
    overrules_links: bool,
    kind: LatestKind,
}

impl LatestDate {
    /// The activity or summary, unless the date is the whole project's.
    pub fn id(&self) -> Option<&str> {
        self.id.as_deref()
    }

    /// The date.
    pub fn date(&self) -> DateTime {
        self.date
    }

    /// Whether it is on a finish, not a start.
    pub fn is_finish(&self) -> bool {
        self.is_finish
    }

    /// Whether the file's program holds the activity at this date even if its links want it later.
    pub fn overrules_links(&self) -> bool {
        self.overrules_links
    }

    /// Where in the file it comes from.
    pub fn kind(&self) -> LatestKind {
        self.kind
    }

    /// What it limits in a project made from the same file: an activity, or the event that is a
    /// summary's finish or the start of an activity with an expected finish. `None` for a date of
    /// the whole project.
    pub fn node(&self, project: &Project) -> Option<Node> {
        match &self.event {
            Some(label) => (project.events())
                .find(|&event| project.label(event) == label)
                .map(Node::from),
            None => project.find(self.id()?).map(Node::from),
        }
    }
}

/// The latest dates of whatever has yet to happen, and last the project's own.
pub(crate) fn latest_dates(network: &Network) -> Vec<LatestDate> {
    let model = network.model();
    let nodes = model.nodes.iter().zip(network.settled());
    let open = nodes.filter(|(_, settled)| !**settled);
    let of_nodes = open.flat_map(|(node, _)| {
        node.latest.iter().map(|latest: &Latest| LatestDate {
            id: Some(node.id.clone()),
            event: (node.role != Role::Activity).then(|| node.name.clone()),
            date: latest.date,
            is_finish: latest.finish,
            overrules_links: latest.binding && node.pin.is_none(),
            kind: latest.kind,
        })
    });
    let of_project = model.latest_finish.map(|date| LatestDate {
        id: None,
        event: None,
        date,
        is_finish: true,
        overrules_links: false,
        kind: LatestKind::MustFinishBy,
    });
    of_nodes.chain(of_project).collect()
}
