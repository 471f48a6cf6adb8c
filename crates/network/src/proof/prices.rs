//! The activities' cost slopes as whole numbers of flow.

use crate::{Activity, Number, Project};

/// Rounded slopes must be this many times larger than all the rounding that a cut can gather.
const MARGIN: i128 = 4_000_000_000_000;

#[derive(Debug)]
pub(super) struct Prices {
    /// For each cost point of the project, the scaled slope below it.
    slopes: Vec<i128>,
    /// Whether the scaled costs have exactly the true optima.
    pub(super) exact: bool,
}

impl Prices {
    /// `None` if the scale does not suit the project.
    pub(super) fn new(project: &Project, scale: &Number) -> Option<Self> {
        let per_unit = project.time(scale);
        let mut slopes = vec![0; project.points.len()];
        let (mut whole, mut free, mut least, mut divisor) = (true, 0, i128::MAX, 0);
        for activity in project.activities() {
            for (place, slope) in (first_point(activity)..).zip(activity.cost_slopes()) {
                if slope.is_zero() {
                    free += 1;
                    continue;
                }
                let scaled = slope * &per_unit;
                whole &= scaled.is_whole();
                slopes[place] = scaled.round(0).to_i128().filter(|&slope| slope > 0)?;
                least = least.min(slopes[place]);
                divisor = greatest_common_divisor(slopes[place], divisor);
            }
        }
        // No cut has enough free activities to outweigh the least real difference in cost.
        let exact = whole && (divisor == 0 || divisor > free);
        (*scale > Number::ZERO && (exact || least / MARGIN > free))
            .then_some(Self { slopes, exact })
    }

    /// The scaled cost of shortening an activity to `duration`.
    pub(super) fn cost(&self, activity: Activity<'_>, duration: i64) -> Number {
        let pieces = activity
            .cost_points()
            .windows(2)
            .zip(&self.slopes[first_point(activity)..]);
        let paid = pieces.take_while(|(ends, _)| ends[0].ticks > duration);
        paid.fold(Number::ZERO, |sum, (ends, &slope)| {
            sum + Number::from(slope) * Number::from(ends[0].ticks - ends[1].ticks.max(duration))
        })
    }

    /// Whether `flow` lies between the slopes on the two sides of `duration`.
    pub(super) fn fits(&self, activity: Activity<'_>, duration: i64, flow: i128) -> bool {
        let points = activity.cost_points();
        let slope = |piece: usize| self.slopes[first_point(activity) + piece].max(1);
        let longer = points.partition_point(|point| point.ticks > duration);
        let below = longer + usize::from(points[longer].ticks == duration);
        (longer == 0 || flow >= slope(longer - 1))
            && (below == points.len() || flow <= slope(below - 1))
    }
}

fn first_point(activity: Activity<'_>) -> usize {
    activity.project.records[activity.index.get()].points.start as usize
}

fn greatest_common_divisor(mut left: i128, mut right: i128) -> i128 {
    while right != 0 {
        (left, right) = (right, left % right);
    }
    left
}
