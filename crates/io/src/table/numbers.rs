//! Reads the times and costs of one table, in one unit of time and one of money.

use super::decimal_mark::Marks;
use super::scale::Body;
use crate::cell::{Term, is_date, is_nothing, is_nought, plain, terms, typed};
use crate::columns::{Field, Layout};
use crate::grid::{Grid, Kind, Row};
use crate::headings::Heading;
use crate::request::{Dates, Request};
use crate::vocabulary::{Currency, Sense, Words};
use crate::{
    DecimalMark, Error, ErrorKind, Meaning, Options, Source, TimeUnit, Units, WarningKind,
};
use std::cell::OnceCell;
use timecost_network::Number;

/// A number, and whether its cell says that it is a cost per unit of time.
type Amount = (Number, bool);

pub(super) struct Numbers<'a> {
    options: &'a Options,
    pub(super) marks: Marks<'a>,
    dates: Option<Dates<'a>>,
    /// The unit of a time for which neither its cell nor its heading names one.
    pub(super) bare_unit: Option<TimeUnit>,
    /// The project's unit of time.
    unit: Option<TimeUnit>,
    /// Once a time has been converted: whether some unit was not days.
    pub(super) left_days: std::cell::Cell<Option<bool>>,
    /// The project's multiple of money, and the first currency met.
    multiple: Words,
    currency: OnceCell<Currency>,
    /// The unit of money as a column of the table names it.
    label: Option<&'a str>,
    is_clean: bool,
}

impl<'a> Numbers<'a> {
    /// Also gives each field the factor that brings its bare numbers to the table's units.
    pub(super) fn new(
        grid: &'a Grid<'a>,
        top: usize,
        layout: &mut Layout,
        request: Request<'a>,
        source: &mut Source,
    ) -> Result<Self, Error> {
        let Request { options, dates, .. } = request;
        let body = Body { grid, top };
        let label = body.named_unit(layout.currency, Meaning::Currency, Some)?;
        let money = label.and_then(Words::of_money).unwrap_or_default();
        for field in layout.fields.iter_mut().filter(|own| own.meaning.is_cost()) {
            field.words = money.and(field.words);
        }
        let marks = Marks::new(grid, top, layout, options.decimal_mark, source.format);
        let bare_unit = body.bare_unit(layout, options, source)?;
        body.settle_multiples(layout, &marks, source);
        // A project is in the smallest multiple that its columns name. A crash table is multiplied out.
        let costs = layout.fields.iter().filter(|own| own.meaning.is_cost());
        let mut multiple = Words::default();
        let least = costs.map(|own| own.words.power).min();
        multiple.power = least.unwrap_or(money.power).filter(|_| request.is_project);
        let days = options.gives_days.then_some(TimeUnit::Days);
        let numbers = Self {
            options,
            marks,
            dates,
            bare_unit,
            unit: days.or(options.time_unit).or(bare_unit),
            left_days: None.into(),
            multiple,
            currency: OnceCell::new(),
            label: label.filter(|_| multiple.power == money.power),
            is_clean: layout.is_clean,
        };
        for field in &mut layout.fields {
            // A column in a second currency loses the fast path, and its cells report the clash.
            let is_foreign = numbers.note_currency(field, field.words).is_err();
            field.factor = numbers
                .bare_factor(field)
                .or(is_foreign.then_some(Number::ONE));
        }
        Ok(numbers)
    }

    /// The number in a row's cell; `None` if it is blank or says that there is none.
    #[inline(always)]
    pub(super) fn get(&self, row: Row<'_>, field: &Field) -> Result<Option<Number>, Error> {
        match self.amount(row, field)? {
            Some((_, true)) => Err(locate(ErrorKind::NotANumber.into(), row, field)),
            amount => Ok(amount.map(|(value, _)| value)),
        }
    }

    #[inline(always)]
    pub(super) fn amount(&self, row: Row<'_>, field: &Field) -> Result<Option<Amount>, Error> {
        let cell = field.cell(row);
        match (plain(cell.text), &field.factor) {
            (Some(whole), None) => Ok(Some((whole.into(), false))),
            _ if cell.text.is_empty() => Ok(None),
            _ => (self.written(cell.text, cell.kind, field)).map_err(|own| locate(own, row, field)),
        }
    }

    /// A time from a part of a cell, in the unit of `field` unless it names its own.
    pub(super) fn time(&self, text: &str, field: &Field) -> Result<Number, Error> {
        let amount = self.written(text, Kind::Text, field);
        Ok((amount.map_err(|error| error.finding(text))?).map_or(Number::ZERO, |own| own.0))
    }

    /// The field of lags that stand in a column of links.
    pub(super) fn inline_lags(&self, column: usize) -> Field {
        let field = Field::new(&Heading::new(column, ""), Meaning::Lag);
        Field {
            factor: self.bare_factor(&field),
            ..field
        }
    }

    #[inline(never)]
    fn written(&self, text: &str, kind: Kind, field: &Field) -> Result<Option<Amount>, Error> {
        let ends = [Meaning::EarliestStart, Meaning::FinishBy];
        if let Some(end) = ends.iter().position(|&own| own == field.meaning)
            && (kind == Kind::Date || is_date(text))
        {
            let days = self.dates.ok_or(ErrorKind::DateWithoutStart)?(text);
            let days = &days.ok_or(ErrorKind::NotADate)?[end];
            return Ok(Some((days * self.length_of(TimeUnit::Days), false)));
        }
        kind.fault().map_or(Ok(()), Err)?;
        let is_stored = kind == Kind::Number;
        let bare = match is_stored.then(|| typed(text)) {
            Some(Ok(value)) => value,
            _ => match terms(text).map(|terms| self.sum(&terms, is_stored, field)) {
                Some(Err(error)) if is_stored && *error.kind() == ErrorKind::NotANumber => {
                    return Err(ErrorKind::NumberFormat.into());
                }
                Some(sum) => return sum.map(Some),
                None if is_stored => return Err(ErrorKind::NumberFormat.into()),
                None if is_nothing(text) || text.eq_ignore_ascii_case("x") => return Ok(None),
                None if is_nought(text) => Number::ZERO,
                None => return Err(ErrorKind::NotANumber.into()),
            },
        };
        self.note_currency(field, field.words)?;
        let factor = field.factor.as_ref().unwrap_or(&Number::ONE);
        Ok(Some((bare * factor, false)))
    }

    fn sum(&self, terms: &[Term], is_stored: bool, field: &Field) -> Result<Amount, Error> {
        let is_cost = field.meaning.is_cost();
        let per = (terms.last().and_then(|last| last.words.unit)).filter(|_| is_cost);
        // In "1万5000円" the second term is in ones, whatever the heading says.
        let mut heading = field.words;
        heading.power = heading.power.filter(|_| terms[0].words.power.is_none());
        let mut value = Number::ZERO;
        for term @ Term { digits, words } in terms {
            let is_unsuited = match is_cost {
                true => words.has(Sense::Elapsed) || words.unit.is_some() != words.has(Sense::Per),
                false if words.has(Sense::Elapsed) => return Err(ErrorKind::ElapsedTime.into()),
                false => words.currency.is_some() || words.power.is_some() || words.has(Sense::Per),
            };
            if is_unsuited || digits.is_improper() && !self.is_clean {
                return Err(ErrorKind::NotANumber.into());
            }
            let mark = match is_stored {
                true => DecimalMark::Point,
                false => self.marks.of(term, field)?,
            };
            self.note_currency(field, heading.and(*words))?;
            value += digits.value(mark)?
                * match words.unit {
                    _ if is_cost => self.cost_factor(heading.and(*words), per, field),
                    Some(unit) => self.length_of(unit),
                    None => field.factor.clone().unwrap_or(Number::ONE),
                };
        }
        Ok((value, per.is_some() && !field.meaning.is_rate()))
    }

    fn note_currency(&self, field: &Field, words: Words) -> Result<(), Error> {
        let Some(own) = words.currency.filter(|_| field.meaning.is_cost()) else {
            return Ok(());
        };
        match [own, *self.currency.get_or_init(|| own)].map(Currency::sign) {
            [own, other] if own == other => Ok(()),
            [own, other] => Err(ErrorKind::MixedCurrencies {
                own: own.into(),
                other: other.into(),
            }
            .into()),
        }
    }

    fn bare_factor(&self, field: &Field) -> Option<Number> {
        let factor = match field.meaning.is_cost() {
            true => self.cost_factor(field.words, None, field),
            false => self.length_of(field.words.unit.or(self.bare_unit)?),
        };
        (factor != Number::ONE).then_some(factor)
    }

    /// Brings a cost to the project's multiple, and a slope also to its unit of time.
    fn cost_factor(&self, words: Words, per: Option<TimeUnit>, field: &Field) -> Number {
        let of_column = (field.words.unit.or(self.bare_unit)).filter(|_| field.meaning.is_rate());
        let time = per
            .or(of_column)
            .map_or(Number::ONE, |unit| self.length_of(unit));
        words.multiple() / self.multiple.multiple() / time
    }

    /// One of a unit, in the project's unit.
    pub(super) fn length_of(&self, unit: TimeUnit) -> Number {
        let own = self.unit.unwrap_or(TimeUnit::Days);
        let left_days = Some([unit, own] != [TimeUnit::Days; 2]);
        self.left_days.set(self.left_days.get().max(left_days));
        self.options.days_in(unit) / self.options.days_in(own)
    }

    /// Records the units, once every cell has been read.
    pub(super) fn report(&self, source: &mut Source) {
        let stray = self.left_days.get();
        if self.unit.is_none() && stray == Some(true) {
            source.warn(WarningKind::AssumedUnit(TimeUnit::Days).into());
        }
        let mut money = self.multiple;
        money.currency = self.currency.get().copied();
        let name = money.money_name();
        let time = self.unit.or(stray.and(Some(TimeUnit::Days)));
        source.units = Units::new(time, self.label.or(name.as_deref()));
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
