//! Sorts and validates each activity's cost points.

use crate::problem::Faults;
use crate::project::Record;
use crate::{ActivityIndex, CostPoint, ProblemKind};

/// Leaves each activity's points sorted, distinct and convex, or adds a fault. Returns the
/// activities that were replaced by their hull.
pub(super) fn sort_and_validate(
    records: &mut [Record],
    points: &mut [CostPoint],
    convex_hull: bool,
    faults: &mut Faults,
) -> Vec<ActivityIndex> {
    let mut hulled = Vec::new();
    for (index, record) in (0..).map(ActivityIndex).zip(records) {
        let own = &mut points[record.points.start as usize..record.points.end as usize];
        own[1..].sort_by(|left, right| right.duration.cmp(&left.duration));
        let before = faults.len();
        faults.extend(
            misplaced(own)
                .into_iter()
                .flatten()
                .map(|fault| (Some(index), fault)),
        );
        if faults.len() > before {
            continue;
        }
        let (kept, above_hull) = lower_hull(own);
        record.points.end = record.points.start + kept as u32;
        match above_hull {
            Some(_) if convex_hull => hulled.push(index),
            Some(fault) => faults.push((Some(index), fault)),
            None => {}
        }
    }
    hulled
}

/// The first fault of each kind among a normal point followed by sorted crash points.
fn misplaced(points: &[CostPoint]) -> [Option<ProblemKind>; 4] {
    let normal = &points[0];
    let negative = points.iter().find(|point| point.duration.is_negative());
    let longer = points.iter().find(|point| point.duration > normal.duration);
    let cheaper =
        (points.iter()).find(|point| point.duration < normal.duration && point.cost < normal.cost);
    let twice = (points.windows(2))
        .find(|pair| pair[0].duration == pair[1].duration && pair[0].cost != pair[1].cost);
    [
        negative.map(|point| ProblemKind::NegativeDuration {
            duration: point.duration.clone(),
        }),
        longer.map(|point| ProblemKind::CrashAboveNormal {
            crash: point.duration.clone(),
            normal: normal.duration.clone(),
        }),
        cheaper.map(|point| ProblemKind::CheaperWhenShorter {
            duration: point.duration.clone(),
            cost: point.cost.clone(),
            normal_cost: normal.cost.clone(),
        }),
        twice.map(|pair| ProblemKind::TwoCosts {
            duration: pair[0].duration.clone(),
        }),
    ]
}

/// Moves the points on the lower hull to the front. Returns their number, and the first point
/// that lay above it.
fn lower_hull(points: &mut [CostPoint]) -> (usize, Option<ProblemKind>) {
    let mut kept = 1;
    let mut above_hull = None;
    for next in 1..points.len() {
        if points[next].duration == points[kept - 1].duration {
            continue;
        }
        while let [.., before, last] = &points[..kept] {
            let (slope_above, slope_below) = (before.slope_to(last), last.slope_to(&points[next]));
            if slope_above <= slope_below {
                break;
            }
            let duration = last.duration.clone();
            above_hull.get_or_insert(ProblemKind::NotConvex {
                duration,
                slope_above,
                slope_below,
            });
            kept -= 1;
        }
        points.swap(kept, next);
        kept += 1;
    }
    (kept, above_hull)
}
