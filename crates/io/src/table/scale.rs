//! Chooses a table's unit of time and of money.

use super::decimal_mark::Marks;
use crate::cell::{is_date, is_nothing, plain, terms};
use crate::columns::{Field, Layout};
use crate::grid::{Cell, Grid};
use crate::ids::fold;
use crate::{
    DecimalMark, Error, ErrorKind, Meaning, Options, Source, TimeUnit, Warning, WarningKind,
};

/// The rows of a table from `top` down.
#[derive(Clone, Copy)]
pub(super) struct Body<'a> {
    pub(super) grid: &'a Grid<'a>,
    pub(super) top: usize,
}

impl<'a> Body<'a> {
    fn cells(self, field: &Field) -> impl Iterator<Item = Cell<'a>> {
        (self.grid.rows(self.top..self.grid.len())).map(|row| field.cell(row))
    }

    /// The unit that a column names for the whole table, as `parse` reads it.
    pub(super) fn named_unit<T>(
        self,
        column: Option<usize>,
        meaning: Meaning,
        parse: impl Fn(&'a str) -> Option<T>,
    ) -> Result<Option<T>, Error> {
        let Some(column) = column else {
            return Ok(None);
        };
        let is_heading = |text| (self.grid.rows(0..self.top)).any(|row| row.text(column) == text);
        let mut first: Option<&str> = None;
        for row in self.grid.rows(self.top..self.grid.len()) {
            let text = row.text(column);
            let is_new = Some(text) != first && !is_nothing(text) && !is_heading(text);
            if is_new && (parse(text).is_none() || fold(first.get_or_insert(text)) != fold(text)) {
                return Err(Error::from(ErrorKind::OtherUnit(meaning))
                    .at(row.place_of(column))
                    .finding(text));
            }
        }
        Ok(first.and_then(parse))
    }

    /// The unit of a time for which neither its cell nor its heading names one: that of the normal
    /// durations' heading, of a `time_unit` column, of `--time-unit`, of the normal durations' cells,
    /// or of any other times.
    pub(super) fn bare_unit(
        self,
        layout: &Layout,
        options: &Options,
        source: &mut Source,
    ) -> Result<Option<TimeUnit>, Error> {
        let named = self.named_unit(layout.time_unit, Meaning::TimeUnit, |text| {
            crate::cell::affix(text)?.unit
        })?;
        let normal = layout.field(Meaning::NormalDuration);
        let is_timed = |own: &&Field| match own.meaning {
            Meaning::Lag | Meaning::NormalDuration => false,
            meaning => meaning.is_time() || meaning == Meaning::CostSlope,
        };
        let of_field = |field: &Field| {
            let mut texts = self.cells(field).take(200).map(|cell| cell.text);
            let unit = |text| terms(text).filter(|_| !is_date(text))?.last()?.words.unit;
            field.words.unit.or_else(|| texts.find_map(unit))
        };
        let named = normal.and_then(|field| field.words.unit).or(named);
        let unit = (named.or(options.time_unit)).or_else(|| self.unit_of_cells(normal?, source));
        Ok(unit.or_else(|| layout.fields.iter().filter(is_timed).find_map(of_field)))
    }

    /// Days if any cell says so, else the smallest unit named. Bare numbers among them are in the
    /// unit of the first row if that has one, as in textbooks, and otherwise in days.
    fn unit_of_cells(self, field: &Field, source: &mut Source) -> Option<TimeUnit> {
        let (mut first, mut least, mut has_bare) = (None, None, false);
        for Cell { text, .. } in self.cells(field) {
            let unit = match plain(text) {
                Some(0) => continue,
                _ if !text.contains(char::is_numeric) => continue,
                _ if !text.contains(char::is_alphabetic) => None,
                _ => match terms(text).and_then(|mut terms| terms.pop()) {
                    Some(term) if term.words.unit == Some(TimeUnit::Days) => {
                        return term.words.unit;
                    }
                    Some(term) if term.words.currency.is_none() => term.words.unit,
                    _ => continue,
                },
            };
            first.get_or_insert(unit);
            has_bare |= unit.is_none();
            least = [least, unit].into_iter().flatten().min();
        }
        if !has_bare || least.is_none() {
            return least;
        }
        let assumed = first.flatten().unwrap_or(TimeUnit::Days);
        source.warn(WarningKind::AssumedUnit(assumed).into());
        Some(assumed)
    }

    /// Where one heading says "thousands" and another names no unit at all, the second is in
    /// thousands or in ones, whichever brings its figures nearer to the first's.
    pub(super) fn settle_multiples(
        self,
        layout: &mut Layout,
        marks: &Marks<'_>,
        source: &mut Source,
    ) {
        // The median power of ten of a column's first figures.
        let magnitude = |field: &Field| {
            let size = |cell: Cell<'_>| {
                let term = terms(cell.text)?.swap_remove(0);
                let mark = marks.of(&term, field).unwrap_or(DecimalMark::Point);
                Some(term.digits.value(mark).ok()?.to_f64().log10()).filter(|size| size.is_finite())
            };
            let mut sizes = Vec::from_iter(self.cells(field).take(200).filter_map(size).take(15));
            sizes.sort_by(f64::total_cmp);
            sizes.get(sizes.len() / 2).copied()
        };
        let mut costs = layout.fields.iter().filter(|field| field.meaning.is_cost());
        let model = costs.find(|own| own.words.power.is_some() && magnitude(own).is_some());
        let Some(model) = model.cloned() else {
            return;
        };
        // A slope is smaller than a cost by about the duration, and an extra cost by about a third.
        let duration = layout.field(Meaning::NormalDuration).and_then(magnitude);
        let size = |field: &Field| match field.meaning {
            meaning if meaning.is_rate() => Some(magnitude(field)? + duration.unwrap_or(0.0)),
            Meaning::ExtraCost => Some(magnitude(field)? + 0.5),
            _ => magnitude(field),
        };
        let halfway = size(&model).unwrap_or(0.0) + f64::from(model.words.power.unwrap_or(0)) / 2.0;
        let is_open = |own: &&mut Field| {
            own.meaning.is_cost() && own.words.power.is_none() && own.words.currency.is_none()
        };
        for field in layout.fields.iter_mut().filter(is_open) {
            let is_alike = size(field).is_none_or(|own| own < halfway);
            field.words.power = model.words.power.filter(|_| is_alike);
            let multiple = 10_u64.pow(field.words.power.unwrap_or(0).into());
            source.warn(
                Warning::from(WarningKind::AssumedMultiple(multiple)).finding(&field.heading),
            );
        }
    }
}
