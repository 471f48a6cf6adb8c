//! Reads the times and costs of one table, in one unit of time and one of money.

mod marks;
mod units;

pub(super) use units::unit_name;

use crate::figure::{self, Term, is_nothing, is_nought, plain};
use crate::grid::{Cell, Grid, Kind, Row};
use crate::headings::{Heading, Sense, Words};
use crate::{Error, ErrorKind, Meaning, Options, TimeUnit};
use marks::Marks;
use std::cell::{Cell as Flag, OnceCell};
use std::ops::Range;
use timecost_network::Number;

/// A column of times or costs.
#[derive(Debug, Clone)]
pub(super) struct Field {
    pub(super) column: usize,
    pub(super) meaning: Meaning,
    heading: String,
    pub(super) words: Words,
    pub(super) is_mapped: bool,
    /// If cells are pairs: what splits them, and whether this is the second half.
    half: Option<(&'static str, bool)>,
    /// What a bare number is multiplied by, unless that is 1.
    factor: Option<Number>,
}

impl Field {
    pub(super) fn new(heading: &Heading, meaning: Meaning) -> Self {
        Self {
            column: heading.column,
            meaning,
            heading: heading.text.clone(),
            words: heading.words,
            is_mapped: heading.is_mapped(),
            half: None,
            factor: None,
        }
    }

    pub(super) fn half(self, stroke: &'static str, is_second: bool) -> Self {
        Self {
            half: Some((stroke, is_second)),
            ..self
        }
    }

    #[inline(always)]
    pub(super) fn cell<'a>(&self, row: Row<'a>) -> Cell<'a> {
        let cell = row.cell(self.column);
        match self.half {
            None => cell,
            Some((stroke, is_second)) => Cell {
                text: half_of(cell.text, stroke, is_second),
                ..cell
            },
        }
    }
}

fn half_of<'a>(text: &'a str, stroke: &str, is_second: bool) -> &'a str {
    let (first, second) = (text.split_once(stroke))
        .or_else(|| text.split_once('('))
        .unwrap_or((text, ""));
    if is_second { second } else { first }.trim_matches([' ', '(', ')'])
}

/// A number in the table's units.
#[derive(Debug)]
pub(super) struct Amount {
    pub(super) value: Number,
    /// Whether the cell itself says that it is a cost per unit of time.
    pub(super) is_rate: bool,
}

pub(super) struct Figures<'a> {
    grid: &'a Grid<'a>,
    body: Range<usize>,
    options: &'a Options,
    marks: Marks,
    /// The unit of a time for which neither its cell nor its heading names one.
    bare_unit: Option<TimeUnit>,
    /// The project's unit of time.
    unit: Option<TimeUnit>,
    /// Whether some cell had a unit when the table had none, so that days were assumed.
    assumed_days: Flag<Option<TimeUnit>>,
    /// The power of ten of the project's unit of money.
    power: u8,
    /// The first currency met: its name in the vocabulary, and as it was written.
    currency: OnceCell<(&'static str, String)>,
    is_clean: bool,
}

impl Figures<'_> {
    /// The number in a row's cell; `None` if it is blank or says that there is none.
    #[inline(always)]
    pub(super) fn number(&self, row: Row<'_>, field: &Field) -> Result<Option<Number>, Error> {
        match self.amount(row, field)? {
            Some(amount) if amount.is_rate => Err(locate(ErrorKind::NotANumber.into(), row, field)),
            amount => Ok(amount.map(|amount| amount.value)),
        }
    }

    #[inline(always)]
    pub(super) fn amount(&self, row: Row<'_>, field: &Field) -> Result<Option<Amount>, Error> {
        let cell = field.cell(row);
        match (plain(cell.text), &field.factor) {
            (Some(whole), None) => Ok(Some(Amount {
                value: whole.into(),
                is_rate: false,
            })),
            _ if cell.text.is_empty() => Ok(None),
            _ => self.written_in(row, field),
        }
    }

    #[inline(never)]
    fn written_in(&self, row: Row<'_>, field: &Field) -> Result<Option<Amount>, Error> {
        self.written(field.cell(row), field)
            .map_err(|error| locate(error, row, field))
    }

    /// A time from a part of a cell, in the unit of `field` unless it names its own.
    pub(super) fn time(&self, text: &str, field: &Field) -> Result<Number, Error> {
        let cell = Cell {
            text,
            ..Cell::default()
        };
        let amount = self
            .written(cell, field)
            .map_err(|error| error.finding(text))?;
        Ok(amount.map(|amount| amount.value).unwrap_or_default())
    }

    /// The field of lags that stand in a column of links.
    pub(super) fn inline_lags(&self, column: usize) -> Field {
        let mut field = Field::new(&Heading::new(column, "", Words::default()), Meaning::Lag);
        field.factor = self.bare_factor(&field);
        field
    }

    /// The unit of bare numbers, if a time names another.
    pub(super) fn unit_unlike(&self, time: &str) -> Option<TimeUnit> {
        let own = figure::terms(time)?.last()?.words.unit?;
        self.bare_unit.filter(|&bare| bare != own)
    }

    /// Whether the table is known to write decimals with a comma.
    pub(super) fn has_decimal_comma(&self) -> bool {
        self.marks.has_decimal_comma(self)
    }

    fn written(&self, cell: Cell<'_>, field: &Field) -> Result<Option<Amount>, Error> {
        let value = match cell.kind {
            Kind::Date => return Err(ErrorKind::DateCell.into()),
            Kind::Failed => return Err(ErrorKind::FailedFormula.into()),
            Kind::Number => {
                self.note_currency(field.words.currency.filter(|_| field.meaning.is_cost()), "")?;
                figure::typed(cell.text)?
            }
            Kind::Text => match figure::terms(cell.text) {
                Some(terms) => return self.sum(&terms, cell.text, field).map(Some),
                None if is_nothing(cell.text) || cell.text.eq_ignore_ascii_case("x") => {
                    return Ok(None);
                }
                None if is_nought(cell.text) => Number::ZERO,
                None => return Err(ErrorKind::NotANumber.into()),
            },
        };
        let value = field
            .factor
            .iter()
            .fold(value, |value, factor| value * factor);
        Ok(Some(Amount {
            value,
            is_rate: false,
        }))
    }

    fn sum(&self, terms: &[Term], text: &str, field: &Field) -> Result<Amount, Error> {
        let per = terms
            .last()
            .and_then(|last| last.words.unit)
            .filter(|_| field.meaning.is_cost());
        let mut value = Number::ZERO;
        for term in terms {
            if term.digits.is_improper() && !self.is_clean {
                return Err(ErrorKind::NotANumber.into());
            }
            let mark = self.marks.of(term, field, self)?;
            let factor = match field.meaning.is_cost() {
                true => {
                    self.note_currency(term.words.currency.or(field.words.currency), text)?;
                    self.cost_factor(&term.words, per, field)?
                }
                false => self.time_factor(&term.words, field)?,
            };
            value += term.digits.value(mark)? * factor;
        }
        Ok(Amount {
            value,
            is_rate: per.is_some() && field.meaning != Meaning::CostSlope,
        })
    }

    fn time_factor(&self, words: &Words, field: &Field) -> Result<Number, Error> {
        match words.unit {
            _ if words.has(Sense::Elapsed) => Err(ErrorKind::ElapsedTime.into()),
            _ if words.currency.is_some() || words.power.is_some() || words.has(Sense::Per) => {
                Err(ErrorKind::NotANumber.into())
            }
            Some(unit) => Ok(self.length_of(unit)),
            None => Ok(field.factor.clone().unwrap_or(Number::ONE)),
        }
    }

    fn cost_factor(
        &self,
        words: &Words,
        per: Option<TimeUnit>,
        field: &Field,
    ) -> Result<Number, Error> {
        if words.has(Sense::Elapsed) || words.unit.is_some() != words.has(Sense::Per) {
            return Err(ErrorKind::NotANumber.into());
        }
        Ok(self.multiple(&field.words.and(*words)) / self.slope_unit(per, field))
    }

    fn note_currency(&self, currency: Option<&'static str>, written: &str) -> Result<(), Error> {
        let Some(own) = currency else { return Ok(()) };
        let (first, _) = self
            .currency
            .get_or_init(|| (own, units::currency_name(own, written)));
        match own == *first {
            true => Ok(()),
            false => Err(ErrorKind::MixedCurrencies {
                own: own.into(),
                other: (*first).into(),
            }
            .into()),
        }
    }
}

#[cold]
fn locate(error: Error, row: Row<'_>, field: &Field) -> Error {
    let error = error.at(row.place_of(field.column));
    match error.kind() {
        ErrorKind::PastLimit(_) => error,
        _ => error.finding(row.text(field.column)),
    }
}
