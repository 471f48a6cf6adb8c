//! Adds a table's activities to a project.

use super::arrows::{Arrows, is_dummy};
use super::layout::Key;
use super::links::{self, Roster};
use super::rows::Sorter;
use super::{Table, outline, points};
use crate::costs::{Entry, Point, Rules};
use crate::draft::Draft;
use crate::figure::is_nothing;
use crate::grid::{Kind, Row};
use crate::{Error, ErrorKind, Errors, Limit, Meaning, Source, Warning, WarningKind, limits};
use std::borrow::Cow;
use std::collections::HashMap;
use timecost_network::{ActivityBuilder, Number};

/// Finds the rows of the activities, and the summaries among them.
fn roster<'a>(table: &'a Table<'a>, source: &mut Source) -> Result<Roster<'a>, Error> {
    if !table.layout.has_points() {
        let least = table.body().len().saturating_sub(limits::SKIPPED_ROWS);
        Limit::Activities.check(least)?;
    }
    let sorter = Sorter::new(table);
    let (mut rows, unusual) = sorter.candidates(source);
    let summaries = outline::summaries(table, &sorter, &rows, &unusual, source);
    let (mut next_summary, mut next_unusual) =
        (summaries.iter().peekable(), unusual.iter().peekable());
    rows.retain(|&index| {
        let is_unusual = next_unusual.next_if_eq(&&index).is_some();
        let is_summary = next_summary
            .next_if(|own| own.row == index as usize)
            .is_some();
        !(is_summary || is_unusual && sorter.skips_as_note(index as usize, source))
    });
    let later = points::gather(table, &mut rows);
    Limit::Activities.check(rows.len())?;
    Ok(Roster::new(table, rows, later, summaries))
}

pub(super) fn read(table: &Table<'_>, mut source: Source) -> Result<Draft, Errors> {
    let roster = roster(table, &mut source)?;
    let mut adder = Adder {
        table,
        rules: table.rules(),
        draft: Draft::new(source),
        roster,
        entries: Vec::new(),
        points: Vec::new(),
        repeats: HashMap::new(),
        free_to_zero: None,
        has_fixed: false,
    };
    adder.draft.places.reserve_exact(adder.roster.rows.len());
    for place in 0..adder.roster.rows.len() {
        adder.add(place);
    }
    let Adder {
        mut draft,
        roster,
        free_to_zero,
        has_fixed,
        ..
    } = adder;
    if let Some(warning) = free_to_zero
        .filter(|_| !(has_fixed && table.layout.is_clean) && table.options.crash_time.is_none())
    {
        draft.source.warn(warning);
    }
    links::add(&roster, &mut draft)?;
    table.figures.report(&mut draft.source);
    Ok(draft)
}

/// Gives an activity its name, earliest start and arrow, from whichever of its rows has them.
#[inline]
fn describe(
    mut activity: ActivityBuilder<'_>,
    roster: &Roster<'_>,
    place: usize,
    mut keep: impl FnMut(Error),
) {
    let (table, rows) = (roster.table, || roster.rows_of(place));
    if let Some(column) = table.layout.name {
        let mut names = rows().map(|row| row.text(column));
        activity = activity.name(names.find(|name| !name.is_empty()).unwrap_or_default());
    }
    if let Some(field) = &table.layout.earliest_start {
        let starts =
            rows().filter_map(|row| table.figures.number(row, field).map_err(&mut keep).ok()?);
        activity = starts.fold(activity, ActivityBuilder::earliest_start);
    }
    if table.layout.arrows != Arrows::None {
        let row = rows().find(|&row| roster.later(place).is_empty() || table.is_linked(row));
        match table.layout.arrows.of(row.unwrap_or(roster.row(place))) {
            Ok(Some(arrow)) => _ = activity.arrow(&arrow.from, &arrow.to),
            Ok(None) => {}
            Err(error) => keep(error),
        }
    }
}

struct Adder<'a> {
    table: &'a Table<'a>,
    rules: Rules,
    draft: Draft,
    roster: Roster<'a>,
    entries: Vec<Entry>,
    /// The crash points of the activity in hand.
    points: Vec<Point>,
    /// How often each made-up id has been used, for parallel arrows.
    repeats: HashMap<String, usize>,
    /// The first activity that can vanish for nothing, and whether any has its normal duration as its crash duration.
    free_to_zero: Option<Warning>,
    has_fixed: bool,
}

impl<'a> Adder<'a> {
    /// Adds an activity even if its row is faulty, so that links to it raise no further errors.
    #[inline]
    fn add(&mut self, place: usize) {
        let table = self.table;
        let row = table.grid.row(self.roster.rows[place] as usize);
        let id = self.id(row);
        let normal = self
            .check_cells(row, &id)
            .and_then(|()| match self.roster.later(place) {
                [] => self.costs(row, &id),
                _ => self.cost_points(place),
            });
        let mut keep = |error: Error| self.draft.errors.push(error.at(row.place()).of(&id));
        let (duration, cost) = normal.unwrap_or_else(|error| {
            keep(error);
            self.points.clear();
            Point::default()
        });
        let mut activity = self.draft.builder.activity(&id, duration, cost);
        for (duration, cost) in self.points.drain(..) {
            activity = activity.crash(duration, cost);
        }
        let index = activity.index();
        describe(activity, &self.roster, place, keep);
        self.roster.enter(index, &id);
        self.draft.places.push(row.place());
    }

    /// A row's id. Arrows that have none, or that are all called "dummy", are named by their events.
    #[inline]
    fn id(&mut self, row: Row<'a>) -> Cow<'a, str> {
        let (id, layout) = (self.table.id(row), &self.table.layout);
        if layout.arrows == Arrows::None {
            return id;
        }
        let is_taken = || self.draft.builder.find(&id).is_some();
        if layout.key != Key::Events && !(id.is_empty() || id == "-" || is_taken() && is_dummy(&id))
        {
            return id;
        }
        let label = Some(layout.arrows.label(row))
            .filter(|label| !label.is_empty())
            .unwrap_or_else(|| "?".to_owned());
        let uses = self.repeats.entry(label.clone()).or_default();
        *uses += 1;
        if *uses == 1 {
            label.into()
        } else {
            format!("{label} ({uses})").into()
        }
    }

    #[inline]
    fn check_cells(&mut self, row: Row<'_>, id: &str) -> Result<(), Error> {
        let layout = &self.table.layout;
        Limit::IdBytes.check(id.len())?;
        if let Some(column) = layout.id_column() {
            let kind = row.cell(column).kind;
            if let Some(fault) = kind.fault() {
                return Err(Error::from(fault).at(row.place_of(column)).finding(id));
            }
            self.draft.decimal_ids |= kind == Kind::Number && id.contains('.');
        }
        self.table.check_width(row, id, &mut self.draft.source)
    }

    /// The normal point of an activity that has one row. Its crash points are left in `self.points`.
    #[inline]
    fn costs(&mut self, row: Row<'a>, id: &str) -> Result<Point, Error> {
        let table = self.table;
        self.entries.clear();
        let figures = (
            self.duration(row, id),
            table.normal_cost(row),
            table.push_entries(row, &mut self.entries),
        );
        let (duration, cost) = match figures {
            (Ok(duration), Ok(cost), Ok(())) => (duration, cost),
            (duration, cost, crash) => {
                for error in [duration.err(), cost.err(), crash.err()]
                    .into_iter()
                    .flatten()
                {
                    self.draft.errors.push(error.at(row.place()).of(id));
                }
                return Ok(Point::default());
            }
        };
        let rules = Rules {
            lacks_normal_cost: cost.is_none() && self.lacks_normal_cost(row),
            ..self.rules
        };
        let cost = cost.unwrap_or_default();
        rules.resolve(&mut self.entries, (&duration, &cost), &mut self.points)?;
        let warning = |kind| Warning::from(kind).at(row.place()).of(id);
        if let Some(unit) = table.doubtful_unit(row) {
            self.draft
                .source
                .warn(warning(WarningKind::AssumedUnit(unit)));
        }
        match (&self.points[..], &self.entries[..]) {
            ([(crash, price)], [entry])
                if crash.is_zero() && *price == cost && entry.reduction.is_none() =>
            {
                self.free_to_zero
                    .get_or_insert_with(|| warning(WarningKind::FreeCrashToZero));
            }
            ([], [entry]) if entry.has_time() => self.has_fixed |= !duration.is_zero(),
            ([], [entry]) if entry.has_price(&cost) => {
                self.draft.source.warn(warning(WarningKind::UnusedCost))
            }
            _ => {}
        }
        Ok((duration, cost))
    }

    /// Whether the normal cost is blank here, although other rows have one.
    fn lacks_normal_cost(&self, row: Row<'_>) -> bool {
        (self.table.layout.cost.as_ref()).is_some_and(|field| {
            self.table.layout.has_normal_costs && field.cell(row).text.is_empty()
        })
    }

    /// A dash is the duration of a dummy or a milestone, and so is a blank if the row says that it is one.
    #[inline]
    fn duration(&self, row: Row<'a>, id: &str) -> Result<Number, Error> {
        let table = self.table;
        let missing = || Error::from(ErrorKind::Missing(Meaning::NormalDuration));
        let field = table.layout.duration.as_ref().ok_or_else(missing)?;
        if let Some(duration) = table.figures.number(row, field)? {
            return Ok(duration);
        }
        let text = table.duration_text(row);
        let is_named_dummy = [id, table.id(row).as_ref(), row.text(table.layout.name)]
            .iter()
            .any(|label| !is_nothing(label) && is_dummy(label));
        match is_named_dummy || !text.is_empty() && !text.contains(char::is_alphabetic) {
            true => Ok(Number::ZERO),
            false if text.is_empty() => Err(missing().at(row.place_of(field.column))),
            false => Err(Error::from(ErrorKind::NotANumber)
                .at(row.place_of(field.column))
                .finding(text)),
        }
    }

    /// The longest of an activity's cost points. The others are left in `self.points`.
    fn cost_points(&mut self, place: usize) -> Result<Point, Error> {
        self.points.clear();
        for row in self.roster.rows_of(place) {
            self.table.check_width(row, "", &mut self.draft.source)?;
            self.points.push(self.table.point(row)?);
        }
        self.points.sort();
        Ok(self.points.pop().unwrap_or_default())
    }
}
