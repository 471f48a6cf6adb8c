//! Arithmetic and order: machine integers where they do, big ratios otherwise.

use super::{Number, Repr};
use std::cmp::Ordering;
use std::iter::Sum;
use std::ops::{Add, AddAssign, Div, Mul, Neg, Sub, SubAssign};

#[inline]
fn exact_quotient(dividend: i64, divisor: i64) -> Option<i64> {
    // Whole-day data is divided by a tick of 1 all the time.
    if divisor == 1 {
        return Some(dividend);
    }
    (dividend.checked_rem(divisor)? == 0).then(|| dividend / divisor)
}

macro_rules! operator {
    ($name:ident, $method:ident, $on_whole:path) => {
        impl $name<&Number> for &Number {
            type Output = Number;
            #[inline]
            fn $method(self, other: &Number) -> Number {
                if let (Repr::Whole(left), Repr::Whole(right)) = (&self.0, &other.0)
                    && let Some(result) = $on_whole(*left, *right)
                {
                    return Number(Repr::Whole(result));
                }
                Number::from_ratio((&*self.ratio()).$method(&*other.ratio()))
            }
        }
        operator!($name, $method, Number, Number);
        operator!($name, $method, Number, &Number);
        operator!($name, $method, &Number, Number);
    };
    ($name:ident, $method:ident, $left:ty, $right:ty) => {
        impl $name<$right> for $left {
            type Output = Number;
            #[inline]
            fn $method(self, other: $right) -> Number {
                <&Number as $name<&Number>>::$method(&self, &other)
            }
        }
    };
}
operator!(Add, add, i64::checked_add);
operator!(Sub, sub, i64::checked_sub);
operator!(Mul, mul, i64::checked_mul);
operator!(Div, div, exact_quotient);

impl<T: Into<Number>> AddAssign<T> for Number {
    fn add_assign(&mut self, other: T) {
        *self = &*self + other.into();
    }
}

impl<T: Into<Number>> SubAssign<T> for Number {
    fn sub_assign(&mut self, other: T) {
        *self = &*self - other.into();
    }
}

impl Neg for &Number {
    type Output = Number;
    fn neg(self) -> Number {
        Number::ZERO - self
    }
}

impl Neg for Number {
    type Output = Number;
    fn neg(self) -> Number {
        -&self
    }
}

/// Fractions are added in pairs, so that only a few sums have the full common denominator.
impl<T: Into<Number>> Sum<T> for Number {
    fn sum<I: Iterator<Item = T>>(terms: I) -> Self {
        let mut wholes = Number::ZERO;
        let mut fractions = Vec::new();
        for term in terms.map(Into::into) {
            if term.is_whole() {
                wholes += term;
            } else {
                fractions.push(term);
            }
        }
        while fractions.len() > 1 {
            let add = |pair: &[Number]| pair.iter().fold(Number::ZERO, |sum, term| sum + term);
            fractions = fractions.chunks(2).map(add).collect();
        }
        wholes + fractions.pop().unwrap_or_default()
    }
}

impl Ord for Number {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (&self.0, &other.0) {
            (Repr::Whole(left), Repr::Whole(right)) => left.cmp(right),
            _ => self.ratio().cmp(&other.ratio()),
        }
    }
}

impl PartialOrd for Number {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
