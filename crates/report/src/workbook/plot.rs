//! The native charts beside the curve's table.

use crate::axis::{Axis, float};
use crate::chart::{DIRECT, INDIRECT, Series, TOTAL, plotted};
use crate::{Document, words};
use rust_xlsxwriter::{
    Chart, ChartAxis, ChartFormat, ChartLegendPosition, ChartLine, ChartLineDashType, ChartMarker,
    ChartMarkerType, ChartSolidFill, ChartType,
};

/// The rows that one chart takes, with the gap below it.
pub(super) const ROWS: u32 = 19;
/// More markers than this would hide the line.
const MOST_MARKERS: usize = 60;

/// All the costs together, and the total alone on a scale that shows its least.
pub(super) fn charts(report: &Document) -> Vec<Chart> {
    let groups: &[&[Series]] = if report.has_total_cost() {
        &[&[TOTAL, DIRECT, INDIRECT], &[TOTAL]]
    } else {
        &[&[DIRECT]]
    };
    groups.iter().map(|group| chart(report, group)).collect()
}

fn chart(report: &Document, group: &[Series]) -> Chart {
    let (corners, stepwise) = (&report.corners, report.curve().stepwise);
    let last = corners.len() as u32;
    let mut chart = Chart::new(ChartType::ScatterStraight);
    for series in group {
        let marker = (stepwise || corners.len() <= MOST_MARKERS).then_some(ChartMarkerType::Circle);
        plot(&mut chart, report, *series, (1, last), marker);
    }
    let chosen = (corners.iter())
        .take_while(|corner| !report.is_chosen(corner))
        .count() as u32
        + 1;
    plot(
        &mut chart,
        report,
        group[0],
        (chosen, chosen),
        Some(ChartMarkerType::Diamond),
    );

    let title = if let [only] = group {
        only.title
    } else {
        words::TIME_COST_CURVE
    };
    chart.title().set_name(report.word(title));
    chart.legend().set_position(ChartLegendPosition::Bottom);
    let times = corners.iter().map(|corner| float(&corner.duration));
    scale(
        chart.x_axis(),
        &report.time_heading(words::PROJECT_DURATION),
        times.collect(),
    );
    let costs = corners.iter().map(|corner| plotted(report, corner));
    let costs = costs.flat_map(|costs| group.iter().map(move |series| costs[series.place]));
    scale(
        chart.y_axis(),
        &report.cost_heading(words::COST),
        costs.collect(),
    );
    chart.set_width(680).set_height(360);
    chart
}

/// Adds a series from these rows. A diamond marks the recommended duration.
fn plot(
    chart: &mut Chart,
    report: &Document,
    series: Series,
    (first, last): (u32, u32),
    marker: Option<ChartMarkerType>,
) {
    let (sheet, column) = (report.word(words::CURVE), series.place as u16 + 1);
    let (name, colour, size) = match marker {
        Some(ChartMarkerType::Diamond) => (words::RECOMMENDED, "#b45309", 12),
        _ => (series.title, series.colour, 5),
    };
    let dashes = [
        ChartLineDashType::Dash,
        ChartLineDashType::RoundDot,
        ChartLineDashType::Solid,
    ];
    let dash = if report.has_total_cost() {
        dashes[series.place]
    } else {
        ChartLineDashType::Solid
    };
    let added = (chart.add_series().set_name(report.word(name)))
        .set_categories((sheet, first, 0, last, 0))
        .set_values((sheet, first, column, last, column))
        .set_format(
            ChartLine::new()
                .set_color(colour)
                .set_width(2)
                .set_dash_type(dash)
                // A line would suggest plans between the points.
                .set_hidden(report.curve().stepwise),
        );
    if let Some(marker) = marker {
        let mut paint = ChartFormat::new();
        paint
            .set_solid_fill(ChartSolidFill::new().set_color(colour))
            .set_no_border();
        added.set_marker(
            ChartMarker::new()
                .set_type(marker)
                .set_size(size)
                .set_format(&mut paint),
        );
    }
}

fn scale(axis: &mut ChartAxis, name: &str, values: Vec<f64>) {
    let low = values.iter().copied().fold(f64::MAX, f64::min);
    let high = values.iter().copied().fold(f64::MIN, f64::max);
    let range = Axis::new(low, high, 7.0, 0.0).between_ticks();
    // The library takes a name with an exclamation mark for a reference to cells.
    (axis.set_name(name.replace('!', "").as_str()))
        .set_min(range.low)
        .set_max(range.high)
        .set_major_unit(range.step)
        .set_num_format(if range.step < 1.0 { "General" } else { "#,##0" })
        .set_major_gridlines(true)
        .set_major_gridlines_line(ChartLine::new().set_color("#e1e6ed"));
}
