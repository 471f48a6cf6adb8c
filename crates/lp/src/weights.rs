//! Cost slopes as whole numbers that floating point holds exactly.
//!
//! Every tableau of these programmes holds only 0, 1 and -1, so the simplex method does nothing
//! but add and subtract its data. With whole times and whole weights whose sums stay below 2^53,
//! it never rounds, and the libraries' tolerances play no part.

use crate::Error;
use timecost_network::Number;

/// The bound on the sum of the weights.
const BUDGET: i64 = 1 << 52;

/// Rounding may change a slope by one part in so many.
const LEAST_ACCURACY: i64 = 1_000_000;

/// A whole weight for each slope.
pub(crate) struct Weights {
    pub(crate) each: Vec<i64>,
    /// The bound on how far, as a fraction, an optimum for the weights is from the true one.
    pub(crate) relative_error: Number,
}

impl Weights {
    /// The weights can be multiplied by `room` and still be within the budget.
    ///
    /// A slope of 0 weighs 1 and every other weight is a multiple of more than all those together,
    /// so free shortening only ever breaks ties.
    pub(crate) fn new(slopes: &[Number], room: usize) -> Result<Self, Error> {
        let unit = slopes.iter().filter(|slope| slope.is_zero()).count() + 1;
        let budget = Number::from(BUDGET) / Number::from(unit * room);
        let total: Number = slopes.iter().sum();
        let largest_scale = if total.is_zero() {
            Number::ONE
        } else {
            budget / total
        };
        let scale = whole_scale(slopes, &largest_scale).unwrap_or(largest_scale);
        let mut worst = Number::ZERO;
        let mut each = Vec::with_capacity(slopes.len());
        for slope in slopes {
            let scaled = slope * &scale;
            let rounded = scaled.round(0);
            if rounded != scaled {
                worst = worst.max(((&rounded - &scaled) / scaled).abs());
            }
            let whole = rounded.to_i64().ok_or(Error::CostsTooWide)?;
            each.push((whole * unit as i64).max(1));
        }
        if &worst * Number::from(LEAST_ACCURACY) > Number::ONE {
            return Err(Error::CostsTooWide);
        }
        // One error in the weights of the schedule found, and one in those of the best.
        let relative_error = &worst * Number::from(2) / (Number::ONE - &worst);
        Ok(Self {
            each,
            relative_error,
        })
    }
}

/// The least scale that makes every slope whole, unless it is above `largest`.
fn whole_scale(slopes: &[Number], largest: &Number) -> Option<Number> {
    let mut paid = slopes.iter().filter(|slope| !slope.is_zero()).peekable();
    let first = paid
        .peek()
        .map_or(Number::ONE, |&slope| Number::ONE / slope);
    paid.try_fold(first, |scale, slope| {
        Some((slope * &scale).denominator() * scale).filter(|scale| scale <= largest)
    })
}
