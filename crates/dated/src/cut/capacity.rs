//! The integers that capacities are counted in. The narrowest that holds a graph's flows is used.

use timecost_network::Number;

/// A whole amount of flow, or no limit at all.
pub(crate) trait Capacity: Clone + Ord {
    const ZERO: Self;
    /// More than any flow, and still so when a flow is added or taken away.
    const UNBOUNDED: Self;

    /// The caller has seen that the number [fits](Width::for_total).
    fn from_number(number: &Number) -> Self;
    fn to_number(&self) -> Number;
    fn add(&mut self, other: &Self);
    fn subtract(&mut self, other: &Self);
    fn times(&self, factor: i64) -> Self;
}

/// Which [`Capacity`] a graph needs.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Width {
    Single,
    Double,
    Any,
}

impl Width {
    /// `total` is at least the sum of all finite capacities. An eighth of a type's range leaves
    /// room for an unbounded arc's residual capacity, which is half the range and a flow.
    pub(crate) fn for_total(total: &Number) -> Self {
        match total.to_i128() {
            Some(total) if total < i128::from(i64::MAX / 8) => Self::Single,
            Some(total) if total < i128::MAX / 8 => Self::Double,
            _ => Self::Any,
        }
    }

    /// How many arcs of the narrowest kind take the memory of one of these.
    pub(crate) fn weight(self) -> usize {
        match self {
            Self::Single => 1,
            Self::Double => 2,
            Self::Any => 12,
        }
    }
}

macro_rules! capacity {
    ($($integer:ty: $convert:ident),*) => {$(
        impl Capacity for $integer {
            const ZERO: Self = 0;
            const UNBOUNDED: Self = <$integer>::MAX / 2;

            fn from_number(number: &Number) -> Self {
                number.$convert().expect("the width was chosen to hold every price")
            }
            fn to_number(&self) -> Number {
                Number::from(*self)
            }
            fn add(&mut self, other: &Self) {
                *self += other;
            }
            fn subtract(&mut self, other: &Self) {
                *self -= other;
            }
            fn times(&self, factor: i64) -> Self {
                self * Self::from(factor)
            }
        }
    )*};
}
capacity!(i64: to_i64, i128: to_i128);

/// A capacity of any size. The order of the variants puts the unbounded one above all others.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Wide {
    Finite(Number),
    Unbounded,
}

impl Capacity for Wide {
    const ZERO: Self = Self::Finite(Number::ZERO);
    const UNBOUNDED: Self = Self::Unbounded;

    fn from_number(number: &Number) -> Self {
        Self::Finite(number.clone())
    }

    fn to_number(&self) -> Number {
        match self {
            Self::Finite(number) => number.clone(),
            Self::Unbounded => unreachable!("flows and weights are finite"),
        }
    }

    fn add(&mut self, other: &Self) {
        if let (Self::Finite(own), Self::Finite(other)) = (self, other) {
            *own += other;
        }
    }

    fn subtract(&mut self, other: &Self) {
        if let (Self::Finite(own), Self::Finite(other)) = (self, other) {
            *own -= other;
        }
    }

    fn times(&self, factor: i64) -> Self {
        match self {
            Self::Finite(number) => Self::Finite(number * Number::from(factor)),
            Self::Unbounded => Self::Unbounded,
        }
    }
}
