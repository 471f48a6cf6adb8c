//! The curve as a table.

use super::figures::{count, money, time};
use super::table::{Kind, Table};
use super::words::left_out;
use super::{Page, Words, dates};
use crate::engine::Traced;
use crate::wire::Moves;
use jiff::civil::DateTime;
use std::io;
use timecost_network::{Curve, Number};

/// A curve with more breakpoints shows only its ends.
const MOST_POINTS: usize = 300;
const POINTS_AT_EACH_END: usize = 15;

pub(crate) fn table(
    page: &mut Page<'_>,
    words: &Words<'_>,
    traced: &Traced<'_>,
    finishes: &[Option<DateTime>],
) -> io::Result<()> {
    let points = traced.curve().points();
    let shown = words.shown(points.len(), MOST_POINTS, 2 * POINTS_AT_EACH_END);
    let hidden = POINTS_AT_EACH_END..POINTS_AT_EACH_END + points.len() - shown;
    let mut table = Table::new(&[
        ("Duration", Kind::Figure),
        ("Finish", Kind::Figure),
        ("Direct\ncost", Kind::Figure),
        ("Extra\ncost", Kind::Figure),
        ("Cost\nslope", Kind::Figure),
        ("Shortened", Kind::Wrapped),
        ("Lengthened", Kind::Wrapped),
    ]);
    for (place, (point, changes)) in points.iter().zip(traced.changes()).enumerate() {
        if !hidden.contains(&place) {
            let moves = Moves::new(words.project, &changes);
            let slope = (place > 0).then(|| money(point.cost_slope()));
            table.row([
                time(point.duration()),
                finishes
                    .get(place)
                    .copied()
                    .flatten()
                    .map(|finish| dates::day(finish, false))
                    .unwrap_or_default(),
                money(point.direct_cost()),
                money(point.extra_cost()),
                slope.unwrap_or_default(),
                words.moves(&moves.shortened, !hidden.is_empty()),
                words.moves(&moves.lengthened, !hidden.is_empty()),
            ]);
        } else if place == hidden.start {
            table.row([":".to_owned()]);
        }
    }
    page.paragraph(&summary(words, traced.curve()))?;
    if !words.exact {
        page.section(dates::APPROXIMATE_CURVE)?;
    }
    page.blank()?;
    page.table(&table)?;
    if !hidden.is_empty() {
        page.section(&left_out(hidden.len(), "breakpoint is", "breakpoints are"))?;
    }
    Ok(())
}

fn summary(words: &Words<'_>, curve: &Curve) -> String {
    let normal = format!(
        "The normal duration is {}",
        words.span(curve.normal_duration())
    );
    match curve.points() {
        [first, .., last] => {
            let extra: Number = last.extra_cost() - first.extra_cost();
            format!(
                "{normal}. The shortest is {}, for {} more. The curve has {}.",
                words.span(last.duration()),
                words.money(&extra),
                count(curve.points().len(), "breakpoint", "breakpoints"),
            )
        }
        _ => format!("{normal}, and the project cannot be shortened."),
    }
}
