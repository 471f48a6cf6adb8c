//! The durations and costs of random networks.

use super::{Random, weighted};
use rand::RngExt;
use timecost_network::Number;

/// The range of normal durations, in steps of time.
#[derive(Debug, Clone, Copy)]
pub(super) struct Times {
    least: i64,
    most: i64,
    steps_per_unit: i64,
}

impl Times {
    pub(super) fn draw(random: &mut Random) -> Self {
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
        Self {
            least,
            most,
            steps_per_unit,
        }
    }

    pub(super) fn duration(self, random: &mut Random) -> i64 {
        random.random_range(self.least..=self.most)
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
}

impl Costs {
    pub(super) fn draw(random: &mut Random) -> Self {
        let choices = [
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
            Self::Magnitudes(orders) => {
                let thousandths = up_to(9) / Number::from(1_000);
                thousandths * Number::from(10_i128.pow(random.random_range(0..orders))) * range
            }
        }
    }
}
