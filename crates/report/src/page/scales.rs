//! Times and costs go to the script as whole multiples of a fraction of their units.

use crate::Document;
use serde_json::Value;
use timecost_answer::Point;
use timecost_network::Number;

/// Costs carry this many decimals beyond those shown, so that sums round as the exact ones do.
const GUARD_DECIMALS: u8 = 9;
/// With stops, times carry this many, which leaves room for [`Scales::position`].
const STOP_DECIMALS: u8 = 4;
/// JavaScript's numbers are exact below this.
const EXACT: u64 = 1 << 53;

/// The counts that make one unit of time, and one of the money that is shown.
pub(super) struct Scales<'a> {
    report: &'a Document,
    pub(super) time: Number,
    pub(super) cost: Number,
}

fn power_of_ten(exponent: u8) -> Number {
    Number::from(10_i64.pow(exponent.into()))
}

/// A number where that is exact, and otherwise its digits.
pub(super) fn whole(number: &Number) -> Value {
    let number = number.round(0);
    let exact = number.to_i64().filter(|whole| whole.unsigned_abs() < EXACT);
    exact.map_or_else(|| number.to_string().into(), Value::from)
}

impl<'a> Scales<'a> {
    pub(super) fn new(report: &'a Document) -> Self {
        let (tick, stops) = (report.project().time(1), &report.answer.stops);
        let finer = |scale: Number, time: &Number| (time * &scale).denominator() * scale;
        let times = report.corners.iter().map(|point| &point.duration);
        let spare = if stops.is_empty() { 0 } else { STOP_DECIMALS };
        Self {
            report,
            time: (times.chain([&tick])).fold(power_of_ten(report.time_decimals + spare), finer),
            cost: power_of_ten(report.cost_decimals + GUARD_DECIMALS),
        }
    }

    pub(super) fn time(&self, time: &Number) -> Value {
        whole(&(time * &self.time))
    }

    pub(super) fn cost(&self, cost: &Number) -> Value {
        whole(&self.cost_count(cost))
    }

    pub(super) fn cost_count(&self, cost: &Number) -> Number {
        self.report.format.exchanged(cost) * &self.cost
    }

    /// The duration by which the script knows a plan. Plans that differ only in their dates are
    /// set one count apart, which is too little to show.
    pub(super) fn position(&self, point: &Point) -> Value {
        let corners = &self.report.corners;
        let first = corners.partition_point(|corner| corner.duration > point.duration);
        let later = (corners[first..].iter())
            .take_while(|corner| corner.duration == point.duration)
            .position(|corner| self.report.is_same(corner, point));
        whole(&(&point.duration * &self.time - Number::from(later.unwrap_or(0))))
    }
}
