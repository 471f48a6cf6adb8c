//! Exact numbers for times and costs.

mod ops;
pub(crate) mod text;

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;
use std::borrow::Cow;

/// An exact rational number of any size: every time and cost in timecost.
///
/// Arithmetic never rounds and never overflows. As with integers, `/` panics on a zero divisor.
///
/// ```
/// use timecost_network::Number;
///
/// let sum = "0.1".parse::<Number>()? + "0.2".parse::<Number>()?;
/// assert_eq!(sum.to_string(), "0.3");
/// assert_eq!(Number::from(1) / Number::from(3) * Number::from(3), Number::ONE);
/// # Ok::<(), timecost_network::ParseNumberError>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Number(Repr);

/// `Ratio` never holds a value that fits `Whole`, so each value has one form.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Repr {
    Whole(i64),
    Ratio(Box<RBig>),
}

impl Number {
    /// The number 0.
    pub const ZERO: Self = Self(Repr::Whole(0));
    /// The number 1.
    pub const ONE: Self = Self(Repr::Whole(1));

    fn from_ratio(ratio: RBig) -> Self {
        match i64::try_from(ratio.numerator()) {
            Ok(whole) if ratio.is_int() => Self(Repr::Whole(whole)),
            _ => Self(Repr::Ratio(Box::new(ratio))),
        }
    }

    fn ratio(&self) -> Cow<'_, RBig> {
        match &self.0 {
            Repr::Whole(whole) => Cow::Owned(RBig::from(*whole)),
            Repr::Ratio(ratio) => Cow::Borrowed(ratio),
        }
    }

    fn to_whole(&self, convert: impl FnOnce(&RBig) -> IBig) -> Self {
        match &self.0 {
            Repr::Whole(_) => self.clone(),
            Repr::Ratio(ratio) => Self::from_ratio(convert(ratio).into()),
        }
    }

    /// The shortest decimal that reads back as `value`: `0.1` is one tenth. `None` unless finite.
    pub fn from_f64(value: f64) -> Option<Self> {
        format!("{value:e}").parse().ok()
    }

    /// The nearest `f64`.
    pub fn to_f64(&self) -> f64 {
        match &self.0 {
            Repr::Whole(whole) => *whole as f64,
            Repr::Ratio(ratio) => ratio.to_f64().value(),
        }
    }

    /// The value, if it is whole and fits.
    pub fn to_i64(&self) -> Option<i64> {
        match self.0 {
            Repr::Whole(whole) => Some(whole),
            Repr::Ratio(_) => None,
        }
    }

    /// The value, if it is whole and fits.
    pub fn to_i128(&self) -> Option<i128> {
        match &self.0 {
            Repr::Whole(whole) => Some(i128::from(*whole)),
            Repr::Ratio(ratio) if ratio.is_int() => ratio.numerator().try_into().ok(),
            Repr::Ratio(_) => None,
        }
    }

    /// The least positive whole number whose product with this one is whole.
    pub fn denominator(&self) -> Self {
        match &self.0 {
            Repr::Whole(_) => Self::ONE,
            Repr::Ratio(ratio) => Self::from_ratio(ratio.denominator().clone().into()),
        }
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        matches!(self.0, Repr::Whole(0))
    }

    /// Whether this is below 0.
    pub fn is_negative(&self) -> bool {
        *self < Self::ZERO
    }

    /// Whether this has no fractional part.
    pub fn is_whole(&self) -> bool {
        match &self.0 {
            Repr::Whole(_) => true,
            Repr::Ratio(ratio) => ratio.is_int(),
        }
    }

    /// The distance from 0.
    #[must_use]
    pub fn abs(&self) -> Self {
        if self.is_negative() {
            -self
        } else {
            self.clone()
        }
    }

    /// The greatest whole number that is not above this one.
    #[must_use]
    pub fn floor(&self) -> Self {
        self.to_whole(RBig::floor)
    }

    /// The least whole number that is not below this one.
    #[must_use]
    pub fn ceil(&self) -> Self {
        self.to_whole(RBig::ceil)
    }

    /// The nearest number with so many decimals; halves go away from 0.
    #[must_use]
    pub fn round(&self, decimals: u8) -> Self {
        if decimals == 0 || self.is_whole() {
            return self.to_whole(RBig::round);
        }
        let scale = Self::power_of_ten(decimals.into());
        (self * &scale).to_whole(RBig::round) / scale
    }

    /// How many decimals write this number exactly. `None` if 30 are not enough, as for 1/3.
    pub fn decimals(&self) -> Option<u8> {
        let denominator = self.denominator().to_i128()?;
        (0..=30).find(|&decimals| 10_i128.pow(decimals.into()) % denominator == 0)
    }

    pub(crate) fn power_of_ten(exponent: usize) -> Self {
        Self::from_ratio(UBig::from(10_u8).pow(exponent).into())
    }

    /// The least multiple of the whole number `scale` whose product with this number is whole.
    pub(crate) fn refine(&self, scale: Self) -> Self {
        if self.is_whole() {
            return scale;
        }
        (self * &scale).denominator() * scale
    }
}

impl Default for Number {
    fn default() -> Self {
        Self::ZERO
    }
}

impl From<&Number> for Number {
    fn from(number: &Number) -> Self {
        number.clone()
    }
}

macro_rules! from_integer {
    ($($integer:ty),*) => {$(
        impl From<$integer> for Number {
            #[inline]
            fn from(value: $integer) -> Self {
                match i64::try_from(value) {
                    Ok(whole) => Self(Repr::Whole(whole)),
                    Err(_) => Self::from_ratio(RBig::from(value)),
                }
            }
        }
    )*};
}
from_integer!(i32, i64, i128, u32, u64, usize);
