//! The durations and costs of random networks.

use super::random::{Random, weighted};
use rand::RngExt;
use timecost_network::Number;

/// The range of normal durations, in steps of time.
#[derive(Debug, Clone, Copy)]
pub(super) struct Times {
    least: i64,
    most: i64,
    steps_per_unit: i64,
    /// If above 1, a time is a multiple of this plus a step or two, so that huge times nearly tie.
    multiple: i64,
}

impl Times {
    /// One network in five has large times: some that the reference solvers still take, and some
    /// that come to the limit of 2^58 ticks in all.
    pub(super) fn draw(random: &mut Random, size: usize) -> Self {
        let choices = [
            (2, (3, 3, 1)),
            (4, (1, 4, 1)),
            (5, (3, 9, 1)),
            (4, (1, 45, 1)),
            (1, (2, 20, 4)),
            (2, (5, 120, 10)),
            (1, (1, 3_000, 1_000)),
            (2, (2, 14_400, 1)),
        ];
        let (least, most, steps_per_unit) = weighted(random, &choices);
        let usual = Self {
            least,
            most,
            steps_per_unit,
            multiple: 1,
        };
        if random.random_bool(0.8) {
            return usual;
        }
        let all_bits = [(3, 34..=48), (1, 49..=57), (2, 58..=58)];
        let all_bits = weighted(random, &all_bits);
        let longest = 1 << (random.random_range(all_bits) - size.ilog2());
        let steps_per_unit = weighted(random, &[(3, steps_per_unit), (1, 1_000_000_000)]);
        let (most, multiple) = weighted(random, &[(1, (longest, 1)), (1, (most, longest / most))]);
        Self {
            least,
            most,
            steps_per_unit,
            multiple: multiple.max(1),
        }
    }

    /// `None` if the times are small already.
    pub(super) fn halved(self) -> Option<Self> {
        let (most, multiple) = match self.multiple {
            1 => (self.most / 2, 1),
            multiple => (self.most, multiple / 2),
        };
        (most * multiple > 1 << 20).then_some(Self {
            most,
            multiple,
            ..self
        })
    }

    pub(super) fn duration(self, random: &mut Random) -> i64 {
        random.random_range(self.least..=self.most) * self.multiple + self.remainder(random)
    }

    /// A time that is less than `steps`.
    pub(super) fn below(self, random: &mut Random, steps: i64) -> i64 {
        let multiple = random.random_range(0..steps) / self.multiple * self.multiple;
        (multiple + self.remainder(random)).min(steps - 1)
    }

    fn remainder(self, random: &mut Random) -> i64 {
        random.random_range(0..self.multiple.min(3))
    }

    pub(super) fn time(self, steps: i64) -> Number {
        Number::from(steps) / Number::from(self.steps_per_unit)
    }
}

/// How an activity's cost slopes compare with the others in its network.
#[derive(Debug, Clone, Copy)]
pub(super) enum Price {
    Cheap,
    Usual,
    Dear,
}

#[derive(Debug, Clone, Copy)]
pub(super) enum Costs {
    /// Whole slopes from 1 to this.
    Slopes(i64),
    /// Whole extra costs from 1 to this, so that slopes are fractions such as 1/3.
    Extras(i64),
    /// Extra costs in cents.
    Cents,
    /// Slopes of a digit times a power of ten, from 1/1000 over so many orders of magnitude.
    Magnitudes(u32),
    /// Small extra costs that often tie, among some with so many digits that slopes get rounded.
    Awkward,
    /// Whole slopes of up to so many bits: half of them nearly that long, the others of any length.
    Bits(u32),
}

impl Costs {
    pub(super) fn draw(random: &mut Random, size: usize) -> Self {
        // There are up to four slopes to a row, each may be doubled, and its late penalties can come
        // to six times such a slope. The flow solver multiplies them all by their common denominator,
        // and by twice the number of free ones. Its limit for their sum is 2^121.
        let most_bits = 119 - (20 * size * (8 * size + 1)).ilog2();
        // At a sum of 2^57 it changes from 64 to 128 bits.
        let near_64_bits = 58 - size.ilog2() - random.random_range(0..4);
        let choices = [
            (1, Self::Bits(most_bits)),
            (1, Self::Bits(near_64_bits)),
            (4, Self::Slopes(1)),
            (8, Self::Slopes(3)),
            (8, Self::Slopes(20)),
            (4, Self::Slopes(5_000)),
            (6, Self::Extras(3)),
            (4, Self::Extras(900)),
            (3, Self::Cents),
            (3, Self::Magnitudes(11)),
            (1, Self::Magnitudes(20)),
            (2, Self::Awkward),
        ];
        weighted(random, &choices)
    }

    /// Convex cost points at these durations.
    pub(super) fn points(
        self,
        random: &mut Random,
        durations: &[i64],
        times: Times,
        free: f64,
        price: Price,
    ) -> Vec<(Number, Number)> {
        let mut segments = Vec::new();
        for pair in durations.windows(2) {
            let range = times.time(pair[0] - pair[1]);
            let is_free = random.random_bool(free);
            let mut draw = || self.extra(random, &range);
            let extra = match price {
                _ if is_free => Number::ZERO,
                Price::Cheap => draw().min(draw()).min(draw()),
                Price::Usual => draw(),
                Price::Dear => draw().max(draw()) * Number::from(2),
            };
            segments.push((&extra / &range, range, extra));
        }
        segments.sort();
        let normal_cost = Number::from(random.random_range(0..50) * 10);
        let mut points = vec![(times.time(durations[0]), normal_cost)];
        for (_, range, extra) in segments {
            let (duration, cost) = &points[points.len() - 1];
            points.push((duration - range, cost + extra));
        }
        points
    }

    /// The cost of saving so much time.
    fn extra(self, random: &mut Random, range: &Number) -> Number {
        let mut up_to = |most: i64| Number::from(random.random_range(1..=most));
        match self {
            Self::Slopes(most) => up_to(most) * range,
            Self::Extras(most) => up_to(most),
            Self::Awkward if up_to(4) > Number::ONE => up_to(3),
            Self::Awkward => up_to(3) + up_to(i64::MAX) * up_to(i64::MAX) / Number::from(i128::MAX),
            Self::Cents => up_to(500_000) / Number::from(100),
            Self::Bits(most) => {
                let bits = random.random_range(1..=2 * most).min(most);
                Number::from(random.random_range(1..=1_i128 << bits)) * range
            }
            Self::Magnitudes(orders) => {
                let thousandths = up_to(9) / Number::from(1_000);
                thousandths * Number::from(10_i128.pow(random.random_range(0..orders))) * range
            }
        }
    }
}
