//! The three costs, and the panel that each is drawn in.

use super::style::{INK, LINE};
use crate::Document;
use crate::axis::{Axis, float, rounded};
use crate::document::costs;
use crate::words::{self, Phrase};
use timecost_answer::Point;

/// The room above each panel for its title.
const TITLE: f64 = 38.0;

/// One of the costs, in the order of [`costs`].
#[derive(Debug, Clone, Copy)]
pub(crate) struct Series {
    pub(crate) place: usize,
    pub(super) key: &'static str,
    pub(crate) title: Phrase,
    pub(crate) colour: &'static str,
    /// Its share of the height when all three are drawn.
    share: f64,
}

pub(crate) const DIRECT: Series = Series {
    place: 0,
    key: "direct",
    title: words::DIRECT_COST,
    colour: "#1f66b3",
    share: 0.3,
};
pub(crate) const INDIRECT: Series = Series {
    place: 1,
    key: "indirect",
    title: words::INDIRECT_COST,
    colour: "#6b7686",
    share: 0.2,
};
pub(crate) const TOTAL: Series = Series {
    place: 2,
    key: "total",
    title: words::TOTAL_COST,
    colour: INK,
    share: 0.5,
};

/// The three costs of a priced point, in the currency that is shown.
pub(crate) fn plotted(report: &Document, point: &Point) -> [f64; 3] {
    costs(point).map(|cost| float(&report.format.exchanged(&cost)))
}

pub(super) struct Panel {
    pub(super) series: Series,
    pub(super) axis: Axis,
    pub(super) title: f64,
    pub(super) top: f64,
    pub(super) bottom: f64,
}

impl Panel {
    pub(super) fn y(&self, costs: &[f64; 3]) -> f64 {
        self.level(costs[self.series.place])
    }

    pub(super) fn level(&self, cost: f64) -> f64 {
        rounded(self.bottom - self.axis.share(cost) * (self.bottom - self.top))
    }
}

/// Stacks the panels down to `bottom`, with room for `labels` lines above the first.
pub(super) fn panels(
    report: &Document,
    corners: &[(f64, [f64; 3])],
    labels: usize,
    bottom: f64,
) -> Vec<Panel> {
    let all = if report.has_total_cost() {
        vec![TOTAL, DIRECT, INDIRECT]
    } else {
        vec![Series {
            share: 1.0,
            ..DIRECT
        }]
    };
    let mut band = labels as f64 * LINE;
    let room = bottom - band - TITLE * all.len() as f64 + 14.0;
    let mut above = -14.0;
    let panel = |series: Series| {
        let costs = corners.iter().map(|(_, costs)| costs[series.place]);
        let (low, high) = (
            costs.clone().fold(f64::MAX, f64::min),
            costs.fold(f64::MIN, f64::max),
        );
        let height = room * series.share;
        let axis = Axis::new(low, high, (height / 22.0).clamp(2.0, 7.0), 0.0);
        let padded = Some(axis.padded(0.08)).filter(|axis| axis.ticks(&report.format).count() > 1);
        let axis = padded.unwrap_or(axis.between_ticks());
        let (title, top) = (
            above + TITLE - 11.0,
            above + TITLE + std::mem::take(&mut band),
        );
        above = top + height;
        Panel {
            series,
            axis,
            title: rounded(title),
            top: rounded(top),
            bottom: rounded(above),
        }
    };
    all.into_iter().map(panel).collect()
}
