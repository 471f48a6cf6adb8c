//! Which activity follows which, in random networks.

use super::numbers::Price;
use super::random::{Random, weighted};
use rand::RngExt;
use rand::seq::SliceRandom;
use std::ops::Range;

/// An activity's place in its network.
pub(super) struct Place {
    pub(super) predecessors: Vec<usize>,
    pub(super) arrow: Option<(usize, usize)>,
    pub(super) is_dummy: bool,
    pub(super) price: Price,
    /// A factor on its duration.
    pub(super) stretch: i64,
}

impl Place {
    fn after(predecessors: Vec<usize>) -> Self {
        Self {
            predecessors,
            arrow: None,
            is_dummy: false,
            price: Price::Usual,
            stretch: 1,
        }
    }
}

#[derive(Debug, Clone, Copy)]
pub(super) enum Shape {
    /// Up to so many links from anywhere before.
    Scattered(usize),
    /// Layers of this width, or as wide as they are many.
    Layers(Option<usize>),
    /// Work packages that follow the last activities of earlier ones, so all flow meets at times.
    Packages,
    /// So many networks with no link between them.
    Parts(usize),
    /// Wheatstone bridges, whose cheap middle is shortened first and lengthened again later.
    Bridges,
    /// An arrow diagram with dummies, parallel arrows and several first and last events.
    Arrows,
}

impl Shape {
    pub(super) fn draw(random: &mut Random) -> Self {
        let choices = [
            (2, Self::Scattered(2)),
            (1, Self::Scattered(6)),
            (3, Self::Layers(None)),
            (1, Self::Layers(Some(2))),
            (1, Self::Layers(Some(4))),
            (2, Self::Packages),
            (1, Self::Parts(2)),
            (1, Self::Parts(5)),
            (5, Self::Bridges),
            (4, Self::Arrows),
        ];
        weighted(random, &choices)
    }

    /// The places of so many activities. Predecessors are earlier in the list.
    pub(super) fn places(self, random: &mut Random, size: usize) -> Vec<Place> {
        let rows = 0..size;
        match self {
            Self::Scattered(most) => rows
                .map(|row| Place::after(some_of(random, 0..row, most)))
                .collect(),
            Self::Layers(width) => layers(random, size, width.unwrap_or(size.isqrt().max(2))),
            Self::Packages => packages(random, size),
            Self::Parts(count) => rows.map(|row| in_part(random, row, count)).collect(),
            Self::Bridges => bridges(random, size),
            Self::Arrows => arrows(random, size),
        }
    }
}

/// From one to `most` rows of a pool. One may come twice, which makes two links between a pair.
fn some_of(random: &mut Random, pool: Range<usize>, most: usize) -> Vec<usize> {
    let count = random.random_range(1..=most).min(pool.len());
    let row = |_| random.random_range(pool.clone());
    (0..count).map(row).collect()
}

fn layers(random: &mut Random, size: usize, width: usize) -> Vec<Place> {
    let reach = width * random.random_range(1..=2);
    let place = |row: usize| {
        let layer = row - row % width;
        Place::after(some_of(random, layer.saturating_sub(reach)..layer, 3))
    };
    (0..size).map(place).collect()
}

fn packages(random: &mut Random, size: usize) -> Vec<Place> {
    let side_by_side = random.random_range(1..=1 + size.isqrt() / 4);
    let (mut places, mut ends) = (Vec::new(), Vec::new());
    while places.len() < size {
        let (first, phase) = (places.len(), ends.len() - ends.len() % side_by_side);
        let earlier = some_of(random, phase.saturating_sub(side_by_side)..phase, 2);
        places.push(Place::after(earlier.iter().map(|&end| ends[end]).collect()));
        let last = first + random.random_range(2..=4 + size.isqrt());
        for row in first + 1..last {
            let pool = first.max(row.saturating_sub(4))..row;
            places.push(Place::after(some_of(random, pool, 2)));
        }
        places.push(Place::after(
            (first.max(last.saturating_sub(4))..last).collect(),
        ));
        ends.push(last);
    }
    places.truncate(size);
    places
}

/// Rows are dealt out to the parts in turn.
fn in_part(random: &mut Random, row: usize, parts: usize) -> Place {
    let rank = row / parts;
    let ranks = some_of(random, rank.saturating_sub(3)..rank, 2);
    Place::after(
        ranks
            .iter()
            .map(|rank| rank * parts + row % parts)
            .collect(),
    )
}

fn bridges(random: &mut Random, size: usize) -> Vec<Place> {
    let mut places = Vec::new();
    while places.len() < size {
        let first = places.len();
        let before = some_of(random, (first / 5).saturating_sub(2)..first / 5, 1);
        let ends = |&bridge: &usize| [bridge * 5 + 3, bridge * 5 + 4];
        let entry: Vec<_> = before.iter().flat_map(ends).collect();
        let side = |predecessors| Place {
            price: Price::Dear,
            stretch: 2,
            ..Place::after(predecessors)
        };
        let middle = Place {
            price: Price::Cheap,
            stretch: 2,
            ..Place::after(vec![first])
        };
        places.extend([Place::after(entry.clone()), side(entry), middle]);
        places.extend([side(vec![first]), Place::after(vec![first + 1, first + 2])]);
    }
    places.truncate(size);
    places
}

fn arrows(random: &mut Random, size: usize) -> Vec<Place> {
    let events = 2 + size * random.random_range(2..=6) / 10;
    let reach = random.random_range(2..=2 + events.isqrt());
    let mut names: Vec<_> = (1..=events).collect();
    names.shuffle(random);
    let place = |_| {
        let from = random.random_range(0..events - 1);
        let to = random.random_range(from + 1..events.min(from + 1 + reach));
        Place {
            arrow: Some((names[from], names[to])),
            is_dummy: random.random_bool(0.1),
            stretch: random.random_range(1..=(to - from) as i64),
            ..Place::after(Vec::new())
        }
    };
    (0..size).map(place).collect()
}
