//! The curve as a table.

use super::table::{Kind, Table};
use super::wording::by_direction;
use super::{Screen, Wording};
use std::io;
use timecost_planner::answer::Curve;

const APPROXIMATE: &str = "Optimality is not proven: durations are those on the project's \
    calendar, and finishes are the true ones. For a given date, `timecost plan` searches the true \
    calendars, and may find a plan that is cheaper or sooner than any here.";

/// A curve with more breakpoints shows only its ends.
const MOST_POINTS: usize = 300;
const POINTS_AT_EACH_END: usize = 15;

pub(crate) fn table(screen: &mut Screen<'_>, words: &Wording<'_>, curve: &Curve) -> io::Result<()> {
    let points = &curve.points;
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
    for (place, (point, changes)) in points.iter().zip(curve.changes()).enumerate() {
        if !hidden.contains(&place) {
            let [shortened, lengthened] = by_direction(&changes);
            let slope = (place > 0).then(|| words.format.amount(&point.cost_slope));
            table.row([
                words.format.time(&point.duration),
                (point.finish_date.map(|finish| words.format.day(finish))).unwrap_or_default(),
                words.format.amount(&point.direct_cost),
                words.format.amount(&point.extra_cost),
                slope.unwrap_or_default(),
                words.changes(&shortened, !hidden.is_empty()),
                words.changes(&lengthened, !hidden.is_empty()),
            ]);
        } else if place == hidden.start {
            table.row([":".to_owned()]);
        }
    }
    screen.paragraph(&summary(words, curve))?;
    if !words.basis.proven {
        screen.section(APPROXIMATE)?;
    }
    screen.blank()?;
    screen.table(&table)?;
    if !hidden.is_empty() {
        screen.section(&words.left_out(hidden.len(), "breakpoint is", "breakpoints are"))?;
    }
    Ok(())
}

fn summary(words: &Wording<'_>, curve: &Curve) -> String {
    let normal = format!(
        "The normal duration is {}",
        words.format.span(&curve.longest().duration)
    );
    match &curve.points[..] {
        [first, .., last] => {
            let extra = last.extra_and_late_cost() - first.extra_and_late_cost();
            format!(
                "{normal}. The shortest is {}, for {} more. The curve has {}.",
                words.format.span(&last.duration),
                words.format.money(&extra),
                words.count(curve.points.len(), "breakpoint", "breakpoints"),
            )
        }
        _ => format!("{normal}, and the project cannot be shortened."),
    }
}
