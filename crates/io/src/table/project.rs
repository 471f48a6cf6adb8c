//! Adds a table's activities to a project.

use super::arrows::{Arrows, is_dummy};
use super::layout::Key;
use super::links::{self, Roster};
use super::rows::Sorter;
use super::{Table, outline};
use crate::costs::{Entry, Point, Rules};
use crate::draft::Draft;
use crate::figure::is_nothing;
use crate::grid::{Kind, Row};
use crate::{Error, ErrorKind, Errors, Format, Limit, Meaning, Source, Warning, WarningKind};
use std::borrow::Cow;
use std::collections::HashMap;
use timecost_network::Number;

pub(super) fn read(table: &Table<'_>, mut source: Source) -> Result<Draft, Errors> {
    if !table.layout.has_points() {
        Limit::Activities.check(
            table
                .body()
                .len()
                .saturating_sub(crate::limits::SKIPPED_ROWS),
        )?;
    }
    let sorter = Sorter::new(table);
    let mut rows = sorter.candidates(&mut source);
    let summaries = outline::summaries(table, &sorter, &rows, &mut source);
    let mut next_summary = summaries.iter().peekable();
    rows.retain(|&index| {
        let is_summary = next_summary
            .next_if(|summary| summary.row == index as usize)
            .is_some();
        !is_summary && !sorter.skips_as_note(index as usize, &mut source)
    });
    let later = if table.layout.has_points() {
        later_points(table, &mut rows)
    } else {
        HashMap::new()
    };
    Limit::Activities.check(rows.len())?;

    let mut adder = Adder {
        table,
        rules: table.rules(),
        draft: Draft::new(source),
        roster: Roster::new(table, rows, later, summaries),
        entries: Vec::new(),
        points: Vec::new(),
        repeats: HashMap::new(),
        free_to_zero: None,
        has_fixed: false,
    };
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

/// Leaves the first row of each id in `rows`, and gives the others under that row. A row without
/// an id goes with the one above, as under a merged cell.
fn later_points(table: &Table<'_>, rows: &mut Vec<u32>) -> HashMap<u32, Vec<u32>> {
    let mut firsts: HashMap<Cow<'_, str>, u32> = HashMap::new();
    let mut later: HashMap<u32, Vec<u32>> = HashMap::new();
    let mut above = None;
    rows.retain(|&index| {
        let row = table.grid.row(index as usize);
        let id = table.id(row);
        let first = match above {
            Some(above) if id.is_empty() && !table.is_linked(row) => above,
            _ if id.is_empty() || table.layout.arrows != Arrows::None && is_dummy(&id) => index,
            _ if firsts.len() > crate::limits::ACTIVITIES => index,
            _ => *firsts.entry(id).or_insert(index),
        };
        let head = table.grid.row(first as usize);
        let events = match table.layout.arrows {
            Arrows::Columns(from, to) => [Some(from), Some(to)],
            Arrows::Cell(column) => [Some(column), None],
            Arrows::None => [None, None],
        };
        let differs = |column: Option<usize>| {
            row.text(column) != head.text(column)
                && ![row, head].iter().any(|row| is_nothing(row.text(column)))
        };
        let is_point = first != index
            && !differs(table.layout.name)
            && !events
                .into_iter()
                .chain(table.layout.links.iter().map(|links| Some(links.column)))
                .any(differs);
        above = Some(if is_point { first } else { index });
        if is_point {
            later.entry(first).or_default().push(index);
        }
        !is_point
    });
    later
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
        let own_rows = || self.roster.rows_of(place);
        if let Some(name) = table.layout.name.and_then(|column| {
            own_rows()
                .map(|row| row.text(column))
                .find(|name| !name.is_empty())
        }) {
            activity = activity.name(name);
        }
        if let Some(field) = &table.layout.earliest_start {
            for start in own_rows()
                .filter_map(|row| table.figures.number(row, field).map_err(&mut keep).ok()?)
            {
                activity = activity.earliest_start(start);
            }
        }
        if table.layout.arrows != Arrows::None {
            let arrow = table
                .layout
                .arrows
                .of(own_rows().find(|&row| table.is_linked(row)).unwrap_or(row));
            if let Some(arrow) = arrow.map_err(&mut keep).ok().flatten() {
                activity = activity.arrow(&arrow.from, &arrow.to);
            }
        }
        self.roster.enter(activity.index(), &id);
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
        match layout
            .id_column()
            .map(|column| (row.cell(column).kind, column))
        {
            Some((Kind::Date, column)) => {
                return Err(Error::from(ErrorKind::DateCell)
                    .at(row.place_of(column))
                    .finding(id));
            }
            Some((Kind::Failed, column)) => {
                return Err(Error::from(ErrorKind::FailedFormula)
                    .at(row.place_of(column))
                    .finding(id));
            }
            Some((Kind::Number, _)) => self.draft.decimal_ids |= id.contains('.'),
            _ => {}
        }
        self.table.check_width(row, id, &mut self.draft.source)
    }

    /// The normal point of an activity that has one row. Its crash points are left in `self.points`.
    #[inline]
    fn costs(&mut self, row: Row<'a>, id: &str) -> Result<Point, Error> {
        let table = self.table;
        self.entries.clear();
        let (duration, cost) = (self.duration(row, id), table.normal_cost(row));
        let crash = table.push_entries(row, &mut self.entries);
        let (duration, cost) = match (duration, cost, crash) {
            (Ok(duration), Ok(cost), Ok(())) => (duration, cost),
            (duration, cost, crash) => {
                let mut errors: Vec<_> = [duration.err(), cost.err(), crash.err()]
                    .into_iter()
                    .flatten()
                    .collect();
                let last = errors.pop().unwrap_or_else(|| ErrorKind::NotANumber.into());
                errors
                    .into_iter()
                    .for_each(|error| self.draft.errors.push(error.at(row.place()).of(id)));
                return Err(last);
            }
        };
        let rules = Rules {
            lacks_normal_cost: cost.is_none() && self.lacks_normal_cost(row),
            ..self.rules
        };
        let cost = cost.unwrap_or_default();
        rules.resolve(&mut self.entries, (&duration, &cost), &mut self.points)?;
        let warning = |kind| Warning::from(kind).at(row.place()).of(id);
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

    /// A dash is the duration of a dummy or a milestone, and so is a blank if the row says "dummy".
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

impl Table<'_> {
    /// Refuses a row of a text whose cells have been pushed to the right.
    #[inline]
    pub(super) fn check_width(
        &self,
        row: Row<'_>,
        id: &str,
        source: &mut Source,
    ) -> Result<(), Error> {
        let layout = &self.layout;
        if row.width() == layout.width {
            return Ok(());
        }
        let runs_on = layout
            .links
            .iter()
            .any(|links| links.column + 1 >= row.reach());
        match source.format {
            Format::Text(separator)
                if row.reach() > layout.width && !runs_on && !self.head.is_empty() =>
            {
                return Err(Error::from(ErrorKind::TooManyCells(separator)).at(row.place()));
            }
            _ if layout.fields().any(|field| {
                field.column >= row.width() && field.meaning != Meaning::EarliestStart
            }) =>
            {
                source.warn(Warning::from(WarningKind::ShortRow).at(row.place()).of(id));
            }
            _ => {}
        }
        Ok(())
    }
}
