//! Exact sums of flows times ticks, which can pass 128 bits.

use crate::Number;

/// The value is `high·2^64 + low + rest`. Big numbers are slow, so `rest` takes only what
/// overflows the other two.
#[derive(Debug, Default)]
pub(super) struct ProductSum {
    high: i128,
    low: i128,
    rest: Number,
}

impl ProductSum {
    #[inline]
    pub(super) fn add(&mut self, flow: i128, ticks: i64) {
        // Each half of the flow has 64 bits, so its product with the ticks fits.
        let high = (flow >> 64) * i128::from(ticks);
        let low = i128::from(flow as u64) * i128::from(ticks);
        match (self.high.checked_add(high), self.low.checked_add(low)) {
            (Some(high), Some(low)) => (self.high, self.low) = (high, low),
            _ => {
                let rest = self.value();
                *self = Self { high, low, rest };
            }
        }
    }

    pub(super) fn value(&self) -> Number {
        let narrow = (self.high.checked_mul(1 << 64)).and_then(|high| high.checked_add(self.low));
        let wide = || Number::from(self.high) * Number::from(1_i128 << 64) + Number::from(self.low);
        narrow.map_or_else(wide, Number::from) + &self.rest
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_product_or_sum_overflows() {
        let (mut sum, mut expected) = (ProductSum::default(), Number::ZERO);
        for ticks in [i64::MAX, i64::MAX, 3, i64::MIN, -1] {
            for flow in [i128::MAX, i128::MAX, -1, 7, i128::MIN] {
                sum.add(flow, ticks);
                expected += Number::from(flow) * Number::from(ticks);
                assert_eq!(sum.value(), expected);
            }
        }
    }
}
