//! Which links set a date.

use crate::late::{followed, pushes_finish};
use crate::model::Role;
use crate::pass::{Network, Placed};

/// Whether the link at a place puts its successor where links and durations have it.
fn is_tight(network: &Network, placed: &[Placed], place: usize) -> bool {
    let link = &network.model.links[place];
    let (node, own) = (
        &network.model.nodes[link.successor],
        &placed[link.successor],
    );
    let allowed = (network.bound(link, &placed[link.predecessor])).and_then(|bound| {
        network.start_for(node, pushes_finish(network, link), bound, own.duration)
    });
    match node.role {
        Role::First => allowed == Some(own.ready),
        _ => allowed >= Some(own.ready),
    }
}

/// By link, whether it is tight and leads through tight links to a critical node. Its own ends may
/// have float, as when work on every day must wait for work on weekdays.
pub(crate) fn driving_links(
    network: &Network,
    placed: &[Placed],
    is_critical: impl Fn(usize) -> bool,
) -> Vec<bool> {
    let mut driving = vec![false; network.model.links.len()];
    for &node in network.order.iter().rev() {
        if is_critical(node) || network.places_from(node).iter().any(|&it| driving[it]) {
            for place in network.places_into(node) {
                let is_open = !network.is_fixed(&network.model.links[place]);
                driving[place] = is_open && is_tight(network, placed, place);
            }
        }
    }
    driving
}

/// The ids of the activities that drive a node one after another, from the first to the node.
pub(crate) fn leading_to(network: &Network, placed: &[Placed], node: usize) -> Vec<String> {
    let driver = |&node: &usize| {
        let driving = followed(network, placed, node).filter(|&it| is_tight(network, placed, it));
        let mut links = driving.map(|place| &network.model.links[place]);
        Some(links.find(|link| !network.is_fixed(link))?.predecessor)
    };
    let nodes = std::iter::successors(Some(node), driver).map(|it| &network.model.nodes[it]);
    let activities = nodes.filter(|node| node.role == Role::Activity);
    let mut ids: Vec<_> = activities.map(|node| node.id.clone()).collect();
    ids.reverse();
    ids
}

/// The same for the project's finish.
pub(crate) fn leading_to_finish(network: &Network, placed: &[Placed]) -> Vec<String> {
    let finish = network.finish(placed);
    let is_last = |&&node: &&usize| {
        network.model.nodes[node].role.ends_project()
            && network.shown(node, placed).finish == finish
    };
    let last = network.order.iter().rev().find(is_last);
    last.map_or(Vec::new(), |&node| leading_to(network, placed, node))
}
