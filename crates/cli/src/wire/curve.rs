//! The curve as JSON and CSV.

use super::json::{Stream, number};
use super::rows::{Field, Rows};
use super::{Basis, Moves, write_json};
use crate::engine::Traced;
use crate::load::Loaded;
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
    #[serde(flatten)]
    moves: Moves<'a>,
}

pub(crate) fn json(out: &mut impl Write, loaded: &Loaded, traced: &Traced<'_>) -> io::Result<()> {
    let curve = traced.curve();
    let points = (curve.points().iter().zip(traced.changes())).map(|(point, changes)| Point {
        duration: point.duration(),
        direct_cost: point.direct_cost(),
        extra_cost: point.extra_cost(),
        cost_slope: point.cost_slope(),
        moves: Moves::new(&loaded.project, &changes),
    });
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

pub(crate) fn csv_with_changes(
    out: &mut impl Write,
    project: &Project,
    traced: &Traced<'_>,
) -> io::Result<()> {
    let mut rows = Rows::new(out, &format!("{HEADINGS},shortened,lengthened"))?;
    for (point, changes) in traced.curve().points().iter().zip(traced.changes()) {
        let cells = Moves::new(project, &changes).cells();
        let cells = cells.iter().map(|cell| Field::Text(cell));
        rows.row(figures(point).into_iter().chain(cells))?;
    }
    rows.finish()
}
