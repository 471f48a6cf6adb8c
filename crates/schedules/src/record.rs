//! Reading typed values from a row or an element.

use crate::moment::{self, Order};
use crate::{Error, ErrorKind, limits};
use jiff::civil::DateTime;
use timecost_network::Number;

/// Something with named text fields, at a place in a file.
pub(crate) trait Record {
    /// A field's text, trimmed; `None` if it is absent or blank.
    fn text(&self, field: &str) -> Option<&str>;

    /// The line for an error about a field.
    fn line_of(&self, field: &str) -> usize;

    /// How the file orders the day and month of a date that does not begin with the year.
    fn date_order(&self) -> Option<Order> {
        None
    }

    /// A field as `read` understands it; `None` if it is blank.
    fn parsed<T>(
        &self,
        field: &'static str,
        expected: &'static str,
        read: impl FnOnce(&str) -> Option<T>,
    ) -> Result<Option<T>, Error> {
        let fault = |text| Error::value(field, text, expected).on(self.line_of(field));
        (self
            .text(field)
            .map(|text| read(text).ok_or_else(|| fault(text))))
        .transpose()
    }

    fn missing(&self, field: &'static str) -> Error {
        Error::from(ErrorKind::Missing(field)).on(self.line_of(field))
    }

    fn required(&self, field: &'static str) -> Result<&str, Error> {
        self.text(field).ok_or_else(|| self.missing(field))
    }

    /// Refuses an id that is missing, and an id or a name that is too long.
    fn check_labels(&self, id: &'static str, name: &'static str) -> Result<(), Error> {
        let name_bytes = self.text(name).map_or(0, str::len);
        limits::check(
            self.required(id)?.len(),
            timecost_io::limits::ID_BYTES,
            "bytes in an id",
        )
        .and(limits::check(
            name_bytes,
            limits::NAME_BYTES,
            "bytes in a name",
        ))
        .map_err(|error| error.on(self.line_of(id)))
    }

    fn date(&self, field: &'static str) -> Result<Option<DateTime>, Error> {
        let read = |text: &str| match text {
            "NA" => Some(None),
            _ => moment::date_time(text, self.date_order()).map(Some),
        };
        let date = self.parsed(
            field,
            "a date with its year first, such as 2027-03-01 08:00",
            read,
        )?;
        // The programs write the day before their first as "no date".
        Ok(date.flatten().filter(|date| date.year() >= 1900))
    }

    fn number(&self, field: &'static str) -> Result<Option<f64>, Error> {
        self.parsed(field, "a number", number)
    }

    /// To six decimals, which leaves out the noise of the programs' floating point.
    fn money(&self, field: &'static str) -> Result<Number, Error> {
        let amount = self.number(field)?.and_then(Number::from_f64);
        Ok(amount.unwrap_or_default().round(6))
    }
}

/// Neither format groups digits, so a comma is a decimal mark.
pub(crate) fn number(text: &str) -> Option<f64> {
    let number: f64 = text
        .parse()
        .or_else(|_| text.replace(',', ".").parse())
        .ok()?;
    (number.abs() < 1e18).then_some(number)
}
