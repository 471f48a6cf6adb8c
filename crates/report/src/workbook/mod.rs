//! The workbook: the summary, the curve, the steps and the schedule.

mod plot;
mod sheet;

use crate::{Report, voice, words};
use rust_xlsxwriter::{Format, Workbook, Worksheet, XlsxError};
use sheet::{Cell, Sheet};
use timecost_cpm::{Change, Segment};
use timecost_network::{Activity, Number};

/// The most rows of steps. A large project has millions, which no spreadsheet opens.
const MOST_STEP_ROWS: usize = 100_000;
const SUMMARY_COLUMN: f64 = 20.0;

pub(crate) fn write(report: &Report<'_>) -> Result<Vec<u8>, XlsxError> {
    let mut workbook = Workbook::new();
    for sheet in [summary, curve, steps, schedule] {
        workbook.push_worksheet(sheet(report)?);
    }
    workbook.save_to_buffer()
}

/// The headings of [`costs`].
fn cost_headings(report: &Report<'_>) -> Vec<String> {
    let voice = &report.voice;
    let costs = [
        words::DIRECT_COST,
        words::INDIRECT_COST,
        words::TOTAL_COST,
        words::EXTRA_COST,
    ];
    let mut headings = vec![voice.time_heading(words::PROJECT_DURATION)];
    headings.extend(costs.map(|phrase| voice.cost_heading(phrase)));
    headings.extend(
        report
            .dates
            .iter()
            .map(|_| voice.say(words::FINISH_DATE, &[])),
    );
    headings
}

/// A duration with its costs, and its date if there are dates.
fn costs(report: &Report<'_>, duration: &Number) -> Vec<Cell> {
    let mut cells = vec![Cell::Time(duration.clone())];
    cells.extend(report.costs_at(duration).map(Cell::Cost));
    cells.extend(report.curve().extra_cost_at(duration).map(Cell::Cost));
    if report.dates.is_some() {
        let date = report.finish_date(duration);
        cells.push(date.map_or(Cell::Empty, |(date, rough)| Cell::Date(date, rough)));
    }
    cells
}

fn summary(report: &Report<'_>) -> Result<Worksheet, XlsxError> {
    let (voice, curve) = (&report.voice, report.curve());
    let mut sheet = Sheet::new(voice.word(words::SUMMARY), voice)?;
    let headings = cost_headings(report);
    let columns = headings.len() as u16 + 1;
    sheet.paragraph(report.heading(), 18.0, columns, true)?;
    sheet.paragraph(&report.recommendation(), 13.0, columns, true)?;
    sheet.paragraph(&report.reasons(), 11.0, columns, false)?;
    sheet.row += 1;
    sheet.headings([String::new()].into_iter().chain(headings))?;
    let best = (words::LEAST_TOTAL, report.best.duration());
    let rows = [
        Some((words::RECOMMENDED, report.chosen())),
        report.has_indirect_cost().then_some(best),
        Some((words::NORMAL_DURATION, curve.normal_duration())),
        Some((words::SHORTEST_DURATION, curve.shortest_duration())),
    ];
    for (label, duration) in rows.into_iter().flatten() {
        sheet.push(
            [voice.word(label).into()]
                .into_iter()
                .chain(costs(report, duration)),
        )?;
    }
    sheet.row += 1;
    for note in report.terms().iter().chain(&report.all_notes()) {
        sheet.paragraph(note, 11.0, columns, false)?;
    }
    let mut sheet = sheet.sheet;
    sheet
        .set_screen_gridlines(false)
        .set_column_range_width(0, columns - 1, SUMMARY_COLUMN)?;
    Ok(sheet)
}

fn curve(report: &Report<'_>) -> Result<Worksheet, XlsxError> {
    let (voice, points) = (&report.voice, report.curve().points());
    let mut sheet = Sheet::new(voice.word(words::CURVE), voice)?;
    sheet.headings(
        cost_headings(report)
            .into_iter()
            .chain([voice.cost_heading(words::COST_SLOPE)]),
    )?;
    let corners = report.corners();
    for &duration in &corners {
        let next = points.partition_point(|point| point.duration() > duration);
        let slope = (next > 0).then(|| Cell::Cost(points[next].cost_slope().clone()));
        sheet.push(costs(report, duration).into_iter().chain(slope))?;
    }
    let beside = sheet.columns() + 1;
    for (place, chart) in (0..).zip(plot::charts(report, &corners)) {
        sheet
            .sheet
            .insert_chart(1 + place * plot::ROWS, beside, &chart)?;
    }
    sheet.into_table()
}

fn steps(report: &Report<'_>) -> Result<Worksheet, XlsxError> {
    let voice = &report.voice;
    let mut sheet = Sheet::new(voice.word(words::STEPS), voice)?;
    let plain = |phrase| voice.say(phrase, &[]);
    sheet.headings([
        plain(words::STEP),
        voice.time_heading(words::FROM),
        voice.time_heading(words::TO),
        voice.cost_heading(words::COST_SLOPE),
        plain(words::ID),
        plain(words::NAME),
        plain(words::CHANGE),
        voice.time_heading(words::BEFORE),
        voice.time_heading(words::AFTER),
    ])?;
    let segments = report.solution.segments();
    let mut left_out = segments.len();
    for (step, segment) in (1..).zip(segments) {
        if sheet.row as usize + segment.changes().len() > MOST_STEP_ROWS {
            break;
        }
        for change in segment.changes() {
            sheet.push(step_row(report, step, &segment, change))?;
        }
        left_out -= 1;
    }
    sheet.filter()?;
    if left_out > 0 {
        sheet.row += 1;
        let note = voice.say(words::STEPS_LEFT_OUT, &[&voice::count(left_out)]);
        sheet.text(0, &note, &Format::new().set_bold())?;
    }
    sheet.into_table()
}

fn step_row(report: &Report<'_>, step: u32, segment: &Segment<'_>, change: &Change) -> [Cell; 9] {
    let activity = report.project().activity(change.activity());
    let verb = if change.is_shortening() {
        words::SHORTEN
    } else {
        words::LENGTHEN
    };
    [
        Cell::Time(step.into()),
        Cell::Time(segment.from().duration().clone()),
        Cell::Time(segment.to().duration().clone()),
        Cell::Cost(segment.to().cost_slope().clone()),
        activity.id().into(),
        activity.name().into(),
        report.voice.word(verb).into(),
        Cell::Time(change.before().clone()),
        Cell::Time(change.after().clone()),
    ]
}

fn schedule(report: &Report<'_>) -> Result<Worksheet, XlsxError> {
    use words::*;
    let voice = &report.voice;
    let mut sheet = Sheet::new(voice.word(SCHEDULE), voice)?;
    let dated = report.dates.iter().flat_map(|_| [START_DATE, FINISH_DATE]);
    let plain = [ID, NAME].into_iter().chain(dated).chain([CRITICAL]);
    let times = [
        DURATION,
        NORMAL,
        CRASH,
        SAVED,
        START,
        FINISH,
        LATE_START,
        LATE_FINISH,
        TOTAL_FLOAT,
        FREE_FLOAT,
    ];
    sheet.headings(
        (plain.map(|phrase| voice.say(phrase, &[])))
            .chain(times.map(|phrase| voice.time_heading(phrase)))
            .chain([COST, EXTRA_COST].map(|phrase| voice.cost_heading(phrase))),
    )?;
    for activity in report.project().activities() {
        sheet.push(schedule_row(report, activity))?;
    }
    sheet.filter()?;
    sheet.into_table()
}

fn schedule_row(report: &Report<'_>, activity: Activity<'_>) -> Vec<Cell> {
    let (schedule, index) = (report.plan.schedule(), activity.index());
    let (timing, cost) = (schedule.timing(index), schedule.cost(index));
    let mut cells = vec![activity.id().into(), activity.name().into()];
    if let Some(dates) = &report.dates {
        cells.extend(<[_; 2]>::from(dates.of(index)).map(Cell::Moment));
    }
    let critical = timing.is_critical().then(|| report.voice.word(words::YES));
    cells.push(critical.map_or(Cell::Empty, Cell::from));
    let times = [
        timing.duration(),
        activity.normal_duration().clone(),
        activity.crash_duration().clone(),
        activity.normal_duration() - timing.duration(),
        timing.start(),
        timing.finish(),
        timing.late_start(),
        timing.late_finish(),
        timing.total_float(),
        timing.free_float(),
    ];
    cells.extend(times.map(Cell::Time));
    cells.extend([cost.clone(), cost - activity.normal_cost()].map(Cell::Cost));
    cells
}
