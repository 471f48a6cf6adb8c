//! Random networks. Shape, times, costs and extras are drawn apart, so every mixture occurs.

mod milestones;
mod numbers;
mod random;
mod shapes;

use super::draft::{Draft, Predecessor, Row};
use numbers::{Costs, Times};
use rand::RngExt;
use random::weighted;
use shapes::{Place, Shape};
use std::ops::RangeInclusive;
use timecost_network::{LinkKind, Number, Schedule};

pub(super) use random::{Random, random};

/// How many networks in 10,000 have so many activities.
const SIZES: [(u32, RangeInclusive<usize>); 6] = [
    (2_400, 1..=4),
    (6_500, 5..=8),
    (900, 9..=20),
    (120, 21..=100),
    (72, 101..=500),
    (8, 501..=3_000),
];

/// A network of so many activities, or else of the usual mixture of sizes.
pub(super) fn network(random: &mut Random, sizes: Option<RangeInclusive<usize>>) -> Draft {
    let sizes = sizes.unwrap_or_else(|| weighted(random, &SIZES));
    let size = random.random_range(sizes);
    let mut mixture = Mixture::draw(random, size);
    let shape = Shape::draw(random);
    // The largest times are too large on purpose, and are halved until the project is valid.
    loop {
        let draft = mixture.network(random, shape, size);
        if draft.build().is_some() {
            return draft;
        }
        mixture.times = (mixture.times.halved()).expect("only large times make a network invalid");
    }
}

/// The kind of numbers in a network, and the chance of each extra.
struct Mixture {
    times: Times,
    costs: Costs,
    fixed: f64,
    instant: f64,
    free: f64,
    several_points: f64,
    any_link: f64,
    earliest: f64,
    lock: f64,
}

impl Mixture {
    fn draw(random: &mut Random, size: usize) -> Self {
        let (times, costs) = (Times::draw(random, size), Costs::draw(random, size));
        let mut chance = |none, low, high| weighted(random, &[(none, 0.0), (2, low), (1, high)]);
        Self {
            times,
            costs,
            fixed: chance(3, 0.1, 0.25),
            instant: chance(7, 0.1, 0.3),
            free: chance(6, 0.15, 0.6),
            several_points: chance(5, 0.2, 0.8),
            any_link: chance(3, 0.3, 0.9),
            earliest: chance(7, 0.1, 0.3),
            lock: chance(12, 0.1, 0.25),
        }
    }

    fn network(&self, random: &mut Random, shape: Shape, size: usize) -> Draft {
        let places = shape.places(random, size);
        let row = |(row, place)| self.row(random, place, row);
        let rows = places.into_iter().enumerate().map(row).collect();
        let mut draft = Draft { rows };
        let little_float = if matches!(shape, Shape::Bridges) {
            0.8
        } else {
            0.2
        };
        if random.random_bool(little_float) {
            self.use_up_float(random, &mut draft);
        }
        if random.random_bool(0.35) {
            milestones::add(random, &mut draft);
        }
        draft
    }

    fn row(&self, random: &mut Random, place: Place, row: usize) -> Row {
        let link = |&row| self.link(random, row);
        let mut made = Row {
            points: vec![(Number::ZERO, Number::ZERO)],
            predecessors: place.predecessors.iter().map(link).collect(),
            arrow: place.arrow,
            ..Row::default()
        };
        if place.is_dummy || random.random_bool(self.instant) {
            made.is_event = row > 0 && place.arrow.is_none() && random.random_bool(0.3);
            return made;
        }
        let durations = self.durations(random, place.stretch);
        made.points = (self.costs).points(random, &durations, self.times, self.free, place.price);
        for bound in [&mut made.earliest_start, &mut made.earliest_finish] {
            if random.random_bool(self.earliest) {
                let reach = random.random_range(1..=2 + row.isqrt() as i64);
                *bound = self.times.time(self.times.duration(random)) * Number::from(reach);
            }
        }
        if random.random_bool(self.lock) {
            let steps = random.random_range(durations[durations.len() - 1]..=durations[0]);
            let halves = weighted(random, &[(4, 2 * steps), (1, 2 * steps + 1)]);
            made.lock = Some(self.times.time(halves.min(2 * durations[0])) / Number::from(2));
        }
        made
    }

    /// Lets the activities use up most of their free float. Many paths are then nearly critical,
    /// which is where cuts tie and activities get longer again.
    fn use_up_float(&self, random: &mut Random, draft: &mut Draft) {
        let Some(project) = draft.build_plain() else {
            return;
        };
        let schedule = Schedule::normal(&project);
        let rows = draft.rows.iter_mut().filter(|row| !row.is_event);
        for (row, activity) in rows.zip(project.activities()) {
            let kept = self.times.time(1 + self.times.duration(random) / 4);
            let gain = schedule.timing(activity.index()).free_float() - kept;
            if !gain.is_negative() && !activity.normal_duration().is_zero() {
                let durations = row.points.iter_mut().map(|point| &mut point.0);
                durations
                    .chain(&mut row.lock)
                    .for_each(|duration| *duration += &gain);
            }
        }
    }

    /// The durations of an activity's cost points in steps of time, longest first.
    fn durations(&self, random: &mut Random, stretch: i64) -> Vec<i64> {
        let normal = self.times.duration(random) * stretch;
        let crashes = match () {
            () if random.random_bool(self.fixed) => 0,
            () if random.random_bool(self.several_points) => random.random_range(2..=4),
            () => 1,
        };
        let mut durations = vec![normal];
        durations.extend((0..crashes).map(|_| self.times.below(random, normal)));
        durations.sort_unstable_by(|left, right| right.cmp(left));
        durations.dedup();
        durations
    }

    fn link(&self, random: &mut Random, row: usize) -> Predecessor {
        let (mut kind, mut lag) = (LinkKind::FinishToStart, 0);
        if random.random_bool(self.any_link) {
            let kinds = [
                (2, LinkKind::FinishToStart),
                (3, LinkKind::StartToStart),
                (3, LinkKind::FinishToFinish),
                (1, LinkKind::StartToFinish),
            ];
            kind = weighted(random, &kinds);
            lag = self.times.duration(random) * weighted(random, &[(2, 0), (3, 1), (1, -1)]);
        }
        let lag = self.times.time(lag);
        Predecessor { row, kind, lag }
    }
}
