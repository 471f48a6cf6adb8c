//! The curve as JSON and CSV.

use super::json::{Stream, number};
use super::rows::{Field, Rows};
use super::{Basis, Moves, dates, write_json};
use crate::engine::Traced;
use crate::load::Loaded;
use jiff::civil::DateTime;
use serde::Serialize;
use std::io::{self, Write};
use timecost_network::{Curve, CurvePoint, Number, Project};

const HEADINGS: &str = "duration,direct_cost,extra_cost,cost_slope";

#[derive(Serialize)]
struct Document<'a> {
    #[serde(serialize_with = "number")]
    normal_duration: &'a Number,
    #[serde(serialize_with = "number")]
    shortest_duration: &'a Number,
    #[serde(flatten)]
    basis: Basis<'a>,
    #[serde(serialize_with = "number")]
    relative_error: &'a Number,
    points: Stream<'a, Point<'a>>,
}

#[derive(Serialize)]
struct Point<'a> {
    #[serde(serialize_with = "number")]
    duration: &'a Number,
    #[serde(serialize_with = "number")]
    direct_cost: &'a Number,
    #[serde(serialize_with = "number")]
    extra_cost: &'a Number,
    #[serde(serialize_with = "number")]
    cost_slope: &'a Number,
    #[serde(skip_serializing_if = "Option::is_none")]
    finish_date: Option<String>,
    #[serde(flatten)]
    moves: Moves<'a>,
}

pub(crate) fn json(
    out: &mut impl Write,
    loaded: &Loaded,
    traced: &Traced<'_>,
    finishes: &[Option<DateTime>],
) -> io::Result<()> {
    let curve = traced.curve();
    let points = (curve.points().iter().zip(traced.changes()).enumerate()).map(
        |(place, (point, changes))| Point {
            duration: point.duration(),
            direct_cost: point.direct_cost(),
            extra_cost: point.extra_cost(),
            cost_slope: point.cost_slope(),
            finish_date: finishes.get(place).copied().flatten().map(dates::moment),
            moves: Moves::new(&loaded.project, &changes),
        },
    );
    let document = Document {
        normal_duration: curve.normal_duration(),
        shortest_duration: curve.shortest_duration(),
        basis: Basis::new(loaded),
        relative_error: curve.relative_error(),
        points: Stream::new(points),
    };
    write_json(out, &document)
}

fn figures(point: &CurvePoint) -> [Field<'_>; 4] {
    [
        point.duration(),
        point.direct_cost(),
        point.extra_cost(),
        point.cost_slope(),
    ]
    .map(Field::Figure)
}

pub(crate) fn csv(out: &mut impl Write, curve: &Curve) -> io::Result<()> {
    let mut rows = Rows::new(out, HEADINGS)?;
    (curve.points().iter()).try_for_each(|point| rows.row(figures(point)))?;
    rows.finish()
}

/// With the changes if they are asked for, and the finishes if there are any.
pub(crate) fn csv_in_full(
    out: &mut impl Write,
    project: &Project,
    traced: &Traced<'_>,
    finishes: &[Option<DateTime>],
    with_changes: bool,
) -> io::Result<()> {
    let changed = if with_changes {
        ",shortened,lengthened"
    } else {
        ""
    };
    let dated = if finishes.is_empty() {
        ""
    } else {
        ",finish_date"
    };
    let mut rows = Rows::new(out, &format!("{HEADINGS}{changed}{dated}"))?;
    for (place, (point, changes)) in traced
        .curve()
        .points()
        .iter()
        .zip(traced.changes())
        .enumerate()
    {
        let moves = with_changes.then(|| Moves::new(project, &changes).cells());
        let finish = finishes
            .get(place)
            .map(|finish| finish.map(dates::moment).unwrap_or_default());
        let cells = moves
            .iter()
            .flatten()
            .chain(&finish)
            .map(|cell| Field::Text(cell));
        rows.row(figures(point).into_iter().chain(cells))?;
    }
    rows.finish()
}
