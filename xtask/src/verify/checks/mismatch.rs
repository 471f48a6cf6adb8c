//! How a check fails.

use std::fmt;

/// A rule that a network breaks.
#[derive(Debug)]
pub(crate) struct Mismatch {
    pub(super) rule: &'static str,
    pub(super) detail: String,
}

impl fmt::Display for Mismatch {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "expected that {}\n  {:.2000}", self.rule, self.detail)
    }
}

impl std::error::Error for Mismatch {}

impl From<timecost_cpm::Error> for Mismatch {
    fn from(error: timecost_cpm::Error) -> Self {
        let rule = match error {
            timecost_cpm::Error::Proof(_) => "the certificates prove the curve",
            _ => "the flow solver gives an answer",
        };
        let detail = error.to_string();
        Self { rule, detail }
    }
}

pub(super) type Checked<T = ()> = Result<T, Mismatch>;

/// Returns a [`Mismatch`] unless a condition holds.
macro_rules! ensure {
    ($condition:expr, $rule:literal, $($detail:tt)+) => {
        let holds: bool = $condition;
        if !holds {
            return Err($crate::verify::checks::mismatch::Mismatch {
                rule: $rule,
                detail: format!($($detail)+),
            });
        }
    };
}
pub(super) use ensure;
