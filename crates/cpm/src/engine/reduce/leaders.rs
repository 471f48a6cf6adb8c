//! Reports the flow on the edges that following events were contracted along.
//!
//! Those edges have no flow to lose, so the checker cannot contract them and has to be told. A
//! following event's only way in is the edge that leads it. So whatever happens to an edge out of
//! that event happens to its leader too, and so on back to an event that follows nothing.

use super::selection::Selection;
use crate::Pace;
use crate::engine::observer::Observer;
use crate::engine::residual::Residual;

#[derive(Debug, Default)]
pub(in crate::engine) struct Leaders {
    /// Each kept arc that leaves a following event, in rising order, with that event.
    exits: Vec<(u32, u32)>,
    /// For each following event, the arc that leads it and that arc's tail.
    leaders: Vec<Option<(u32, u32)>>,
}

impl Leaders {
    /// The graph's edges must be in the order of their arcs, as they are until some are joined in series.
    pub(super) fn new<T>(graph: &Residual<T>, leading: &Selection, kept: &Selection) -> Self {
        let arc = |edge: u32| graph.origins[edge as usize].arc() as u32;
        let mut leaders = vec![None; graph.flow_degree.len()];
        for (index, edge) in leading.edges(graph) {
            leaders[edge.head as usize] = Some((arc(index), edge.tail));
        }
        let exits = (kept.edges(graph))
            .filter(|(_, edge)| leaders[edge.tail as usize].is_some())
            .map(|(index, edge)| (arc(index), edge.tail));
        Self {
            exits: exits.collect(),
            leaders,
        }
    }

    /// An arc of the contracted graph, and the leaders behind it.
    fn behind(&self, arc: usize) -> impl Iterator<Item = usize> + '_ {
        let exit = self
            .exits
            .binary_search_by_key(&(arc as u32), |exit| exit.0);
        let leader = |&(_, event): &(u32, u32)| self.leaders[event as usize];
        let first = exit.ok().and_then(|exit| leader(&self.exits[exit]));
        let leaders = std::iter::successors(first, leader).map(|(arc, _)| arc as usize);
        std::iter::once(arc).chain(leaders)
    }

    /// An observer of the contracted graph that passes everything on.
    pub(in crate::engine) fn report_to<'a>(
        &'a self,
        observer: &'a mut dyn Observer,
    ) -> impl Observer + 'a {
        WithLeaders(self, observer)
    }
}

struct WithLeaders<'a>(&'a Leaders, &'a mut dyn Observer);

impl Observer for WithLeaders<'_> {
    fn rise(&mut self, amount: i128) {
        self.1.rise(amount);
    }

    fn shift(&mut self, ticks: i64) {
        self.1.shift(ticks);
    }

    fn pace(&mut self, arc: usize, pace: Pace) {
        self.1.pace(arc, pace);
    }

    fn push(&mut self, arc: usize, gain: i128) {
        self.0.behind(arc).for_each(|arc| self.1.push(arc, gain));
    }

    /// A leader carries at least the flow of each edge that it leads to, so it has the room too.
    fn contract(&mut self, arcs: &[usize]) {
        let arcs = arcs.iter().flat_map(|&arc| self.0.behind(arc));
        self.1.contract(&arcs.collect::<Vec<_>>());
    }

    fn expand(&mut self, gains: &[(usize, i128)]) {
        let along = |&(arc, gain): &(usize, i128)| self.0.behind(arc).map(move |arc| (arc, gain));
        self.1
            .expand(&gains.iter().flat_map(along).collect::<Vec<_>>());
    }
}
