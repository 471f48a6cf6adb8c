//! The units of a project, and amounts of money in them.

use crate::cell::terms;
use crate::vocabulary::{Sense, Words};
use crate::{DecimalMark, Error, ErrorKind, TimeUnit};
use timecost_network::Number;

/// The units of a project's numbers, where they are known.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Units {
    time: Option<TimeUnit>,
    currency: Option<String>,
}

impl Units {
    /// Units by name.
    pub fn new(time: Option<TimeUnit>, currency: Option<&str>) -> Self {
        let currency = currency.map(str::to_owned);
        Self { time, currency }
    }

    /// The unit of time.
    pub fn time(&self) -> Option<TimeUnit> {
        self.time
    }

    /// The unit of cost, with its multiple if it has one: `$`, `千円`, `thousand €`.
    pub fn currency(&self) -> Option<&str> {
        self.currency.as_deref()
    }

    /// What costs are multiplied by to be in `currency`, if that is a multiple of the same currency.
    ///
    /// ```
    /// let units = timecost_io::Units::new(None, Some("千円"));
    /// assert_eq!(units.conversion_to("万円"), "0.1".parse().ok());
    /// assert_eq!(units.conversion_to("$"), None);
    /// ```
    pub fn conversion_to(&self, currency: &str) -> Option<Number> {
        let own = Words::of_money(self.currency()?)?;
        let other = Words::of_money(currency)?;
        (same_currency(own, other).ok()).map(|()| own.multiple() / other.multiple())
    }

    /// An amount of money as a cell would hold it, in this unit of cost, and the unit of time that
    /// it is for if it names one. It takes a decimal point. A bare number is in this unit already.
    ///
    /// ```
    /// let units = timecost_io::Units::new(None, Some("千円"));
    /// assert_eq!(units.amount("15万円")?, (150.into(), None));
    /// assert_eq!(units.amount("¥2,000/day")?, (2.into(), "days".parse().ok()));
    /// # Ok::<(), timecost_io::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the text is not an amount, or names another currency.
    pub fn amount(&self, text: &str) -> Result<(Number, Option<TimeUnit>), Error> {
        let own = self.money();
        let (mut sum, mut all) = (Number::ZERO, Words::default());
        for term in terms(text).ok_or(ErrorKind::NotANumber)? {
            sum += term.digits.value(DecimalMark::Point)? * term.words.multiple();
            all = all.and(term.words);
        }
        if all.has(Sense::Elapsed) || all.unit.is_some() != all.has(Sense::Per) {
            return Err(ErrorKind::NotANumber.into());
        }
        same_currency(all, own)?;
        let is_bare = all.currency.is_none() && all.power.is_none();
        Ok((if is_bare { sum } else { sum / own.multiple() }, all.unit))
    }

    pub(crate) fn money(&self) -> Words {
        (self.currency().and_then(Words::of_money)).unwrap_or_default()
    }
}

/// Refuses two units of money that name different currencies.
pub(crate) fn same_currency(own: Words, other: Words) -> Result<(), Error> {
    match own.currency.zip(other.currency) {
        Some((own, other)) if !own.may_be(other) => {
            let [own, other] = [own, other].map(|currency| currency.shown().into());
            Err(ErrorKind::MixedCurrencies { own, other }.into())
        }
        _ => Ok(()),
    }
}
