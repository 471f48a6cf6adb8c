//! The shortest duration that any crashing can reach.
//!
//! With FF and SF links a shorter activity can start later, so crashing everything is not the
//! answer. But each activity can have both its least start and its least finish at once: with `s`
//! and `f` the bounds that links put on them, `F = max(f, s + d)` and `S = max(s, F - D)`.

use crate::proof::Constraint;
use crate::{ActivityIndex, Node, Number, Project};

/// A project's shortest duration, and why it can be no shorter.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Shortest {
    duration: Number,
    ticks: i64,
    path: Vec<Constraint>,
    chain: Vec<ActivityIndex>,
}

impl Shortest {
    /// The shortest duration.
    pub fn duration(&self) -> &Number {
        &self.duration
    }

    /// The shortest duration in [ticks](Project::ticks_per_unit).
    pub fn duration_ticks(&self) -> i64 {
        self.ticks
    }

    /// The activities that set it, in the order of their links.
    pub fn chain(&self) -> &[ActivityIndex] {
        &self.chain
    }

    /// The constraints that set it: a path from time 0 to the project's end that no money shortens.
    pub fn path(&self) -> &[Constraint] {
        &self.path
    }
}

/// The least time of a start or finish, and the constraint that sets it.
type Bound = (i64, Constraint);

fn raise(bound: &mut Bound, other: Bound) {
    if other.0 > bound.0 {
        *bound = other;
    }
}

impl Project {
    /// The shortest duration, found in one pass over the links.
    pub fn shortest(&self) -> Shortest {
        let origin = Constraint::EarliestStart(self.order[0]);
        let mut bounds: Vec<[Bound; 2]> = vec![[(0, origin); 2]; self.order.len()];
        let mut end = (-1, self.order[0]);
        for &node in &self.order {
            let (start, finish) = self.earliest(node);
            let mut own = [
                (start, Constraint::EarliestStart(node)),
                (finish, Constraint::EarliestFinish(node)),
            ];
            // Of equal bounds, a link tells the user more than "not before time 0".
            own.iter_mut()
                .filter(|bound| bound.0 == 0)
                .for_each(|bound| bound.0 = -1);
            for link in self.links_into(node) {
                let from =
                    bounds[self.position(link.predecessor)][usize::from(link.kind.leaves_finish())];
                raise(
                    &mut own[usize::from(link.kind.enters_finish())],
                    (from.0 + link.lag_ticks, Constraint::Link(link.index)),
                );
            }
            let [mut start, mut finish] = own;
            let (shortest, longest) = self.range(node);
            raise(&mut start, (0, Constraint::EarliestStart(node)));
            raise(
                &mut finish,
                (start.0 + shortest, Constraint::Duration(node)),
            );
            raise(&mut start, (finish.0 - longest, Constraint::Duration(node)));
            bounds[self.position(node)] = [start, finish];
            if finish.0 >= end.0 {
                end = (finish.0, node);
            }
        }
        let (path, chain) = self.trace(&bounds, end.1);
        Shortest {
            duration: self.time(end.0),
            ticks: end.0,
            path,
            chain,
        }
    }

    fn trace(&self, bounds: &[[Bound; 2]], last: Node) -> (Vec<Constraint>, Vec<ActivityIndex>) {
        let mut path = vec![Constraint::End(last)];
        let mut chain = Vec::new();
        let mut place = Some((last, true));
        while let Some((node, finish)) = place {
            chain.extend(node.activity());
            let constraint = bounds[self.position(node)][usize::from(finish)].1;
            path.push(constraint);
            place = match constraint {
                Constraint::Duration(_) => Some((node, !finish)),
                Constraint::Link(link) => {
                    let link = &self.links[link.get()];
                    Some((link.predecessor, link.kind.leaves_finish()))
                }
                _ => None,
            };
        }
        path.reverse();
        chain.reverse();
        chain.dedup();
        (path, chain)
    }
}
