//! The workbook: the summary, the curve, the steps and the schedule.

mod plot;
mod sheet;

use crate::{Document, Error, document, words};
use rust_xlsxwriter::{Format, Workbook, Worksheet, XlsxError};
use sheet::{Cell, SUMMARY_COLUMN, Sheet};
use timecost_answer::{Change, Point};
use timecost_network::Activity;

/// The most rows of steps. A large project has millions, which no spreadsheet opens.
const MOST_STEP_ROWS: usize = 100_000;

impl Document {
    /// An `.xlsx` workbook: the summary, the curve with a chart, the steps and the schedule.
    ///
    /// # Errors
    /// If there are more activities or breakpoints than a sheet has rows.
    pub fn workbook(&self) -> Result<Vec<u8>, Error> {
        write(self).map_err(|cause| Error::Workbook(cause.into()))
    }
}

fn write(report: &Document) -> Result<Vec<u8>, XlsxError> {
    let mut workbook = Workbook::new();
    for sheet in [summary, curve, steps, schedule] {
        workbook.push_worksheet(sheet(report)?);
    }
    workbook.save_to_buffer()
}

/// The headings of [`costs`].
fn cost_headings(report: &Document) -> Vec<String> {
    let costs = [
        words::DIRECT_COST,
        words::INDIRECT_COST,
        words::TOTAL_COST,
        words::EXTRA_COST,
    ];
    let mut headings = vec![report.time_heading(words::PROJECT_DURATION)];
    headings.extend(costs.map(|phrase| report.cost_heading(phrase)));
    headings.extend(
        report
            .has_dates()
            .then(|| report.say(words::FINISH_DATE, &[])),
    );
    headings.extend(
        report
            .has_late_cost
            .then(|| report.cost_heading(words::LATE_COST)),
    );
    headings
}

/// A duration with its costs, and its date if there are dates.
fn costs(report: &Document, point: &Point) -> Vec<Cell> {
    let mut cells = vec![Cell::Time(point.duration.clone())];
    cells.extend(document::costs(&report.priced(point)).map(Cell::Cost));
    cells.push(Cell::Cost(point.extra_cost.clone()));
    if report.has_dates() {
        let date = report.finish_day(point);
        cells.push(date.map_or(Cell::Empty, |(date, rough)| Cell::Date(date, rough)));
    }
    cells.extend(
        report
            .has_late_cost
            .then(|| Cell::Cost(point.late_cost.clone())),
    );
    cells
}

fn summary(report: &Document) -> Result<Worksheet, XlsxError> {
    let mut sheet = Sheet::new(report.word(words::SUMMARY), report)?;
    let headings = cost_headings(report);
    let columns = headings.len() as u16 + 1;
    sheet.paragraph(report.heading(), 18.0, columns, true)?;
    sheet.paragraph(&report.recommendation(), 13.0, columns, true)?;
    sheet.paragraph(&report.reasons(), 11.0, columns, false)?;
    sheet.row += 1;
    sheet.headings([String::new()].into_iter().chain(headings))?;
    let best = (words::LEAST_TOTAL, &report.answer.least_total);
    let rows = [
        Some((words::RECOMMENDED, report.chosen())),
        report.has_total_cost().then_some(best),
        Some((words::NORMAL_DURATION, &report.plan().baseline)),
        Some((words::SHORTEST_DURATION, report.curve().shortest())),
    ];
    for (label, point) in rows.into_iter().flatten() {
        sheet.push(
            [report.word(label).into()]
                .into_iter()
                .chain(costs(report, point)),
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

fn curve(report: &Document) -> Result<Worksheet, XlsxError> {
    let mut sheet = Sheet::new(report.word(words::CURVE), report)?;
    sheet.headings(
        cost_headings(report)
            .into_iter()
            .chain([report.cost_heading(words::COST_SLOPE)]),
    )?;
    for (place, point) in report.corners.iter().enumerate() {
        let slope = (place > 0).then(|| Cell::Cost(point.cost_slope.clone()));
        sheet.push(costs(report, point).into_iter().chain(slope))?;
    }
    let beside = sheet.columns() + 1;
    for (place, chart) in (0..).zip(plot::charts(report)) {
        sheet
            .sheet
            .insert_chart(1 + place * plot::ROWS, beside, &chart)?;
    }
    sheet.into_table()
}

fn steps(report: &Document) -> Result<Worksheet, XlsxError> {
    let mut sheet = Sheet::new(report.word(words::STEPS), report)?;
    let plain = |phrase| report.say(phrase, &[]);
    sheet.headings([
        plain(words::STEP),
        report.time_heading(words::FROM),
        report.time_heading(words::TO),
        report.cost_heading(words::COST_SLOPE),
        plain(words::ID),
        plain(words::NAME),
        plain(words::CHANGE),
        report.time_heading(words::BEFORE),
        report.time_heading(words::AFTER),
    ])?;
    let points = &report.curve().points;
    // Step 0 leads from the baseline to the cheapest plan that keeps the milestones.
    let ends = [&report.plan().baseline]
        .into_iter()
        .chain(points)
        .zip(points);
    let mut left_out = points.len();
    for (step, (ends, changes)) in (0..).zip(ends.zip(report.curve().changes())) {
        if sheet.row as usize + changes.len() > MOST_STEP_ROWS {
            break;
        }
        for change in &changes {
            sheet.push(step_row(report, step, ends, change))?;
        }
        left_out -= 1;
    }
    sheet.filter()?;
    if left_out > 0 {
        sheet.row += 1;
        let note = report.say(words::STEPS_LEFT_OUT, &[&report.format.count(left_out)]);
        sheet.text(0, &note, &Format::new().set_bold())?;
    }
    sheet.into_table()
}

fn step_row(
    report: &Document,
    step: u32,
    (from, to): (&Point, &Point),
    change: &Change,
) -> [Cell; 9] {
    let activity = report.project().activity(change.activity);
    let verb = if change.is_shortening() {
        words::SHORTEN
    } else {
        words::LENGTHEN
    };
    [
        Cell::Time(step.into()),
        Cell::Time(from.duration.clone()),
        Cell::Time(to.duration.clone()),
        Cell::Cost(to.cost_slope.clone()),
        activity.id().into(),
        activity.name().into(),
        report.word(verb).into(),
        Cell::Time(change.from.clone()),
        Cell::Time(change.to.clone()),
    ]
}

fn schedule(report: &Document) -> Result<Worksheet, XlsxError> {
    use words::*;
    let mut sheet = Sheet::new(report.word(SCHEDULE), report)?;
    let dated = [START_DATE, FINISH_DATE]
        .into_iter()
        .filter(|_| report.has_dates());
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
        (plain.map(|phrase| report.say(phrase, &[])))
            .chain(times.map(|phrase| report.time_heading(phrase)))
            .chain([COST, EXTRA_COST].map(|phrase| report.cost_heading(phrase))),
    )?;
    for activity in report.project().activities() {
        sheet.push(schedule_row(report, activity))?;
    }
    sheet.filter()?;
    sheet.into_table()
}

fn schedule_row(report: &Document, activity: Activity<'_>) -> Vec<Cell> {
    let (schedule, index) = (report.schedule(), activity.index());
    let timing = schedule.timing(index);
    let mut cells = vec![activity.id().into(), activity.name().into()];
    if let Some(period) = schedule.period(index) {
        cells.extend([period.start, period.finish].map(Cell::Moment));
    }
    let critical = timing.critical.then(|| report.word(words::YES));
    cells.push(critical.map_or(Cell::Empty, Cell::from));
    let times = [
        timing.duration.clone(),
        activity.normal_duration().clone(),
        activity.crash_duration().clone(),
        activity.normal_duration() - &timing.duration,
        timing.start.clone(),
        timing.finish.clone(),
        timing.late_start.clone(),
        timing.late_finish.clone(),
        timing.total_float.clone(),
        timing.free_float.clone(),
    ];
    cells.extend(times.map(Cell::Time));
    cells.extend([timing.cost.clone(), &timing.cost - activity.normal_cost()].map(Cell::Cost));
    cells
}
