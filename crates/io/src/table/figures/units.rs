//! Chooses a table's unit of time and of money, and converts to them.

use super::{Field, Figures, Marks};
use crate::figure::{plain, terms};
use crate::grid::Grid;
use crate::headings::Words;
use crate::table::Purpose;
use crate::table::layout::Layout;
use crate::{DecimalMark, Meaning, Options, Source, TimeUnit, Units, Warning, WarningKind};
use std::ops::Range;
use timecost_network::Number;

impl<'a> Figures<'a> {
    /// Also gives each field the factor that brings its bare numbers to the table's units.
    pub(in crate::table) fn settle(
        grid: &'a Grid<'a>,
        body: Range<usize>,
        layout: &mut Layout,
        options: &'a Options,
        purpose: Purpose,
        source: &mut Source,
    ) -> Self {
        let mut figures = Self {
            grid,
            body,
            options,
            marks: Marks::new(layout.fields().cloned().collect(), source.format),
            bare_unit: None,
            unit: None,
            assumed_days: None.into(),
            power: 0,
            currency: Default::default(),
            is_clean: layout.is_clean,
        };
        figures.bare_unit = figures.find_bare_unit(layout, source);
        figures.unit = options.time_unit.or(figures.bare_unit);
        figures.settle_multiples(layout, source);
        let powers = layout
            .fields()
            .filter(|field| field.meaning.is_cost())
            .map(|field| field.words.power.unwrap_or(0));
        figures.power = powers
            .min()
            .filter(|_| purpose == Purpose::Project)
            .unwrap_or(0);
        for field in layout.fields_mut() {
            // A column in a second currency loses the fast path, and its cells report the clash.
            let is_foreign = field.meaning.is_cost()
                && figures
                    .note_currency(field.words.currency, &field.heading)
                    .is_err();
            field.factor = figures
                .bare_factor(field)
                .or(is_foreign.then_some(Number::ONE));
        }
        figures
    }

    fn find_bare_unit(&self, layout: &Layout, source: &mut Source) -> Option<TimeUnit> {
        let normal = layout.duration.as_ref();
        let is_timed =
            |field: &&Field| field.meaning.is_time() || field.meaning == Meaning::CostSlope;
        (normal.and_then(|field| field.words.unit))
            .or(self.options.time_unit)
            .or_else(|| self.unit_of_cells(normal?, source))
            .or_else(|| {
                let mut others = layout
                    .fields()
                    .filter(is_timed)
                    .filter(|field| field.meaning != Meaning::Lag)
                    .skip(usize::from(normal.is_some()));
                others.find_map(|field| field.words.unit.or_else(|| self.first_unit(field)))
            })
    }

    fn first_unit(&self, field: &Field) -> Option<TimeUnit> {
        let mut rows = self.grid.rows(self.body.clone()).take(200);
        rows.find_map(|row| {
            Some(field.cell(row).text)
                .filter(|text| plain(text).is_none())
                .and_then(terms)?
                .last()?
                .words
                .unit
        })
    }

    /// Days if any cell says so, else the smallest unit named. Bare numbers among them are in the
    /// unit of the first row if that has one, as in textbooks, and otherwise in days.
    fn unit_of_cells(&self, field: &Field, source: &mut Source) -> Option<TimeUnit> {
        let (mut first, mut least, mut has_bare) = (None, None, false);
        for row in self.grid.rows(self.body.clone()) {
            let text = field.cell(row).text;
            let unit = match plain(text) {
                Some(0) => continue,
                Some(_) => None,
                None if !text.contains(char::is_alphabetic) => None,
                None => match terms(text).and_then(|mut terms| terms.pop()) {
                    Some(term) if term.words.currency.is_none() => term.words.unit,
                    _ => continue,
                },
            };
            if unit == Some(TimeUnit::Days) {
                return unit;
            }
            if unit.is_some() || text.contains(char::is_numeric) {
                first.get_or_insert(unit);
                has_bare |= unit.is_none();
                least = [least, unit].into_iter().flatten().min();
            }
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
    fn settle_multiples(&self, layout: &mut Layout, source: &mut Source) {
        let duration = layout
            .duration
            .as_ref()
            .and_then(|field| self.magnitude(field))
            .unwrap_or(0.0);
        let size = |field: &Field| {
            let allowance = match field.meaning {
                Meaning::CostSlope => duration,
                Meaning::ExtraCost => 0.5,
                _ => 0.0,
            };
            Some(self.magnitude(field)? + allowance)
        };
        let scaled = |field: &Field| {
            Some((
                field.words.power.filter(|_| field.meaning.is_cost())?,
                size(field)?,
            ))
        };
        let Some((power, known)) = layout.fields().find_map(scaled) else {
            return;
        };
        let is_open = |field: &&mut Field| {
            field.meaning.is_cost() && field.words.power.is_none() && field.words.currency.is_none()
        };
        for field in layout.fields_mut().filter(is_open) {
            let is_same = size(field).is_none_or(|own| own - known < f64::from(power) / 2.0);
            field.words.power = is_same.then_some(power);
            let multiple = 10_u64.pow(field.words.power.unwrap_or(0).into());
            source.warn(
                Warning::from(WarningKind::AssumedMultiple(multiple)).finding(&field.heading),
            );
        }
    }

    /// The median power of ten of a column's first figures.
    fn magnitude(&self, field: &Field) -> Option<f64> {
        let size = |row| {
            let term = terms(field.cell(row).text)?.swap_remove(0);
            let mark = self
                .marks
                .of(&term, field, self)
                .unwrap_or(DecimalMark::Point);
            Some(term.digits.value(mark).ok()?.to_f64().log10()).filter(|size| size.is_finite())
        };
        let mut sizes: Vec<f64> = self
            .grid
            .rows(self.body.clone())
            .take(200)
            .filter_map(size)
            .take(15)
            .collect();
        sizes.sort_by(f64::total_cmp);
        sizes.get(sizes.len() / 2).copied()
    }

    pub(super) fn bare_factor(&self, field: &Field) -> Option<Number> {
        let factor = match field.meaning.is_cost() {
            true => self.multiple(&field.words) / self.slope_unit(None, field),
            false => self.length_of(field.words.unit.or(self.bare_unit)?),
        };
        (factor != Number::ONE).then_some(factor)
    }

    /// One of a unit, in the project's unit.
    pub(in crate::table) fn length_of(&self, unit: TimeUnit) -> Number {
        if self.unit.is_none()
            && self
                .assumed_days
                .get()
                .is_none_or(|seen| seen == TimeUnit::Days)
        {
            self.assumed_days.set(Some(unit));
        }
        self.options.days_in(unit) / self.options.days_in(self.unit.unwrap_or(TimeUnit::Days))
    }

    /// The time that a cost is for, in the project's unit; 1 unless it is a slope.
    pub(super) fn slope_unit(&self, of_cell: Option<TimeUnit>, field: &Field) -> Number {
        let of_column = field
            .words
            .unit
            .or(self.bare_unit)
            .filter(|_| field.meaning == Meaning::CostSlope);
        of_cell
            .or(of_column)
            .map_or(Number::ONE, |unit| self.length_of(unit))
    }

    pub(super) fn multiple(&self, words: &Words) -> Number {
        let ten_to = |power: u8| Number::from(10_u64.pow(power.into()));
        ten_to(words.power.unwrap_or(0)) / ten_to(self.power)
    }

    /// Records the units, once every cell has been read.
    pub(in crate::table) fn report(&self, source: &mut Source) {
        let assumed = self.assumed_days.get();
        if assumed.is_some_and(|seen| seen != TimeUnit::Days) {
            source.warn(WarningKind::AssumedUnit(TimeUnit::Days).into());
        }
        let currency = money_name(
            self.currency.get().map(|(_, written)| written.as_str()),
            self.power,
        );
        source.units = Units::new(
            self.unit.or(assumed.map(|_| TimeUnit::Days)),
            currency.as_deref(),
        );
    }
}

/// A currency as a text writes it, where the vocabulary has one name for several.
pub(super) fn currency_name(currency: &str, text: &str) -> String {
    let names = [
        "円", "元", "US$", "R$", "USD", "AUD", "CAD", "NZD", "SGD", "HKD", "MXN", "BRL", "JPY",
        "CNY", "₹",
    ];
    names
        .into_iter()
        .find(|name| text.contains(name))
        .unwrap_or(currency)
        .to_owned()
}

fn money_name(currency: Option<&str>, power: u8) -> Option<String> {
    let (english, chinese) = match power {
        0 => return currency.map(str::to_owned),
        2 => ("hundred", "百"),
        3 => ("thousand", "千"),
        4 => ("ten thousand", "万"),
        5 => ("lakh", "十万"),
        6 => ("million", "百万"),
        7 => ("crore", "千万"),
        8 => ("hundred million", "億"),
        _ => ("billion", "十億"),
    };
    Some(match currency {
        Some(sign @ ("円" | "元")) => format!("{chinese}{sign}"),
        Some(sign) => format!("{english} {sign}"),
        None => english.to_owned(),
    })
}

/// The unit that a heading names.
pub(in crate::table) fn unit_name(
    words: &Words,
    heading: &str,
    meaning: Meaning,
) -> Option<String> {
    let currency = words
        .currency
        .map(|currency| currency_name(currency, heading));
    let money = money_name(currency.as_deref(), words.power.unwrap_or(0));
    match (meaning, words.unit) {
        (Meaning::CostSlope, Some(unit)) => {
            let per = format!(
                "{} per {}",
                money.unwrap_or_default(),
                unit.name().trim_end_matches('s')
            );
            Some(per.trim_start().to_owned())
        }
        _ if meaning.is_cost() => money,
        (_, unit) => unit
            .filter(|_| meaning.is_time())
            .map(|unit| unit.to_string()),
    }
}
