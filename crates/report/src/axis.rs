//! Linear axes with round ticks.

use timecost_answer::Formatter;
use timecost_network::Number;

/// A number for drawing, kept so far from infinity that sums stay finite.
pub(crate) fn float(number: &Number) -> f64 {
    number.to_f64().clamp(-1e300, 1e300)
}

/// A coordinate with no more digits than a drawing needs.
pub(crate) fn rounded(coordinate: f64) -> f64 {
    (coordinate * 100.0).round() / 100.0
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Axis {
    pub(crate) low: f64,
    pub(crate) high: f64,
    pub(crate) step: f64,
}

impl Axis {
    /// Has at most about `ticks` ticks, none closer than `finest`. A range too small to draw is widened.
    pub(crate) fn new(low: f64, high: f64, ticks: f64, finest: f64) -> Self {
        let (low, high) = if high - low > high.abs() * 1e-12 {
            (low, high)
        } else {
            let margin = (high.abs() / 100.0).max(1.0);
            (if low == 0.0 { low } else { low - margin }, high + margin)
        };
        let least = ((high - low) / ticks.max(1.0)).max(finest);
        let power = 10_f64.powf(least.log10().floor());
        let mut steps = [1.0, 2.0, 5.0].into_iter().map(|digit| digit * power);
        let step = steps
            .find(|step| *step >= least * 0.999)
            .unwrap_or(10.0 * power);
        Self { low, high, step }
    }

    /// Extends the axis to begin and end at ticks.
    pub(crate) fn between_ticks(self) -> Self {
        Self {
            low: (self.low / self.step).floor() * self.step,
            high: (self.high / self.step).ceil() * self.step,
            ..self
        }
    }

    /// Leaves a margin at both ends, as a share of the range.
    pub(crate) fn padded(self, share: f64) -> Self {
        let margin = (self.high - self.low) * share;
        Self {
            low: self.low - margin,
            high: self.high + margin,
            ..self
        }
    }

    /// How far along a value lies, from 0 to 1.
    pub(crate) fn share(&self, value: f64) -> f64 {
        (value - self.low) / (self.high - self.low)
    }

    /// Each tick's value and label.
    pub(crate) fn ticks(self, format: &Formatter) -> impl Iterator<Item = (f64, String)> {
        let first = (self.low / self.step - 1e-6).ceil() as i64;
        let last = (self.high / self.step + 1e-6).floor() as i64;
        let decimals = (-self.step.log10() - 1e-6).ceil().max(0.0) as usize;
        (first..=last).map(move |multiple| {
            let value = multiple as f64 * self.step;
            if value.abs() >= 1e15 || decimals > 12 {
                return (value, format!("{value:.4e}"));
            }
            (value, format.grouped(&format!("{value:.decimals$}")))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(axis: Axis) -> Vec<String> {
        let mut builder = timecost_network::Project::builder();
        builder.activity("A", 1, 0);
        let basis = timecost_answer::Basis::new(builder.build().unwrap().into());
        let format = Formatter::new(&basis).typeset(2, 2);
        axis.ticks(&format).map(|(_, label)| label).collect()
    }

    #[test]
    fn ticks_are_round_and_no_finer_than_asked() {
        assert_eq!(labels(Axis::new(7.0, 9.0, 10.0, 1.0)), ["7", "8", "9"]);
        assert_eq!(labels(Axis::new(0.1, 0.3, 2.0, 0.0)), ["0.1", "0.2", "0.3"]);
        let costs = Axis::new(-300.0, 1700.0, 2.0, 0.0).between_ticks();
        assert_eq!(labels(costs), ["−1,000", "0", "1,000", "2,000"]);
        assert_eq!(labels(Axis::new(0.0, 0.0, 4.0, 1.0)), ["0", "1"]);
    }
}
