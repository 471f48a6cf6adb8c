//! A model made ready for passes: in link order, and with its normal dates.

use crate::model::{Link, Model, Role, Span};
use crate::{Error, ErrorKind, Errors};
use jiff::civil::DateTime;
use timecost_network::{self as network, LinkKind, Project};

/// Where the pass put one node.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Placed {
    pub(crate) duration: i64,
    pub(crate) span: Span,
    /// When it could start but for a levelling delay.
    pub(crate) ready: DateTime,
    /// Where it would be if no latest-date constraint overruled its links.
    pub(crate) wanted: Span,
}

#[derive(Debug)]
pub(crate) struct Network {
    /// Its links are sorted by successor.
    pub(crate) model: Model,
    /// The nodes that are this project's activities.
    pub(crate) activities: Vec<usize>,
    /// Every node, each after its predecessors.
    pub(crate) order: Vec<usize>,
    link_starts: Vec<usize>,
    /// For each node, whether it is past or outside, so that no choice of durations moves it.
    pub(crate) settled: Vec<bool>,
    /// The origin, once the normal dates have shown where it is.
    pub(super) floor: Option<DateTime>,
    /// The early dates without crashing.
    pub(crate) normal: Vec<Placed>,
}

impl Network {
    pub(crate) fn new(mut model: Model) -> Result<Self, Errors> {
        model
            .links
            .retain(|link| model.nodes[link.successor].pin.is_none());
        model.links.sort_by_key(|link| link.successor);
        let count = model.nodes.len();
        let first_into = |node| model.links.partition_point(|link| link.successor < node);
        let mut network = Self {
            activities: (0..count)
                .filter(|&node| model.nodes[node].role == Role::Activity)
                .collect(),
            order: link_order(&model)?,
            link_starts: (0..=count).map(first_into).collect(),
            settled: vec![false; count],
            floor: None,
            normal: Vec::new(),
            model,
        };
        for place in 0..count {
            let node = network.order[place];
            network.settled[node] = network.is_settled(node);
        }
        network.normal = network.normal_pass()?;
        network.floor = Some(network.first_open_date());
        network.normal = network.normal_pass()?;
        Ok(network)
    }

    /// Time 0 of the working-time axis: no unfinished work comes before it.
    pub(crate) fn origin(&self) -> DateTime {
        self.floor.unwrap_or(self.model.start)
    }

    pub(crate) fn links_into(&self, node: usize) -> &[Link] {
        &self.model.links[self.link_starts[node]..self.link_starts[node + 1]]
    }

    /// Whether a link sets a date that no choice of durations moves.
    pub(crate) fn is_fixed(&self, link: &Link) -> bool {
        link.since.is_some() || self.settled[link.predecessor]
    }

    /// How much of a node's remaining duration is scheduled before the data date.
    pub(crate) fn past_work(&self, index: usize) -> i64 {
        let node = &self.model.nodes[index];
        let until = |date| {
            self.hours(node)
                .work_between(self.normal[index].span.start, date)
        };
        self.model
            .data_date
            .map_or(0, until)
            .clamp(0, node.duration)
    }

    pub(super) fn out_of_time(&self, node: usize, calendar: usize) -> Error {
        let calendar = self.model.calendars[calendar].name.clone();
        Error::from(ErrorKind::OutOfTime { calendar }).about(&self.model.nodes[node].id)
    }

    fn normal_pass(&self) -> Result<Vec<Placed>, Error> {
        self.forward(|node, _| self.model.nodes[node].duration)
    }

    fn is_settled(&self, index: usize) -> bool {
        let node = &self.model.nodes[index];
        let mut fixed = self
            .links_into(index)
            .iter()
            .map(|link| self.is_fixed(link));
        match node.role {
            Role::Outside => true,
            Role::Start => false,
            Role::First => fixed.any(|fixed| fixed),
            Role::Activity if node.actual_finish.is_none() => false,
            Role::Activity | Role::Last => fixed.all(|fixed| fixed),
        }
    }

    fn first_open_date(&self) -> DateTime {
        let open = self.activities.iter().filter(|&&node| !self.settled[node]);
        open.map(|&node| self.normal[node].span.start)
            .fold(self.model.start, DateTime::min)
    }
}

/// Sorts the nodes, and finds loops and repeated ids, by way of a project without times.
fn link_order(model: &Model) -> Result<Vec<usize>, Errors> {
    let mut builder = Project::builder();
    let mut add = |(index, node): (usize, &crate::model::Node)| -> network::Node {
        match node.role {
            Role::Activity => builder.activity(&node.id, 0, 0).index().into(),
            _ => builder.event(&format!("{} (row {index})", node.id)).into(),
        }
    };
    let nodes: Vec<_> = model.nodes.iter().enumerate().map(&mut add).collect();
    for link in &model.links {
        builder.link(
            nodes[link.predecessor],
            nodes[link.successor],
            LinkKind::FinishToStart,
            0,
        );
    }
    let project = builder.build()?;
    let mut at_position = vec![0; nodes.len()];
    for (index, &node) in nodes.iter().enumerate() {
        at_position[project.position(node)] = index;
    }
    let order = project.link_order().iter();
    Ok(order
        .map(|&node| at_position[project.position(node)])
        .collect())
}
