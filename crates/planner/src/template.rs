//! The table in which to fill in a schedule's crash data, as CSV and as a workbook.

use crate::input::read_schedule;
use crate::wire::rows::{Field, Rows};
use crate::{Error, Input, Options};
use rust_xlsxwriter::{
    DataValidation, DataValidationRule, Format, FormatBorder, Formula, Workbook, XlsxError,
};
use std::io::{self, Write};
use timecost_answer::Message;
use timecost_network::Number;
use timecost_schedules::{TEMPLATE_DECIMALS, TemplateRow};

/// Each column's heading and width. The last [`BLANKS`] are left to fill in.
const COLUMNS: [(&str, u16); 7] = [
    ("id", 16),
    ("name", 48),
    ("total_float", 13),
    ("normal_duration", 18),
    ("normal_cost", 15),
    ("crash_duration", 17),
    ("cost_slope", 14),
];
const BLANKS: u16 = 2;
const FILLED: u16 = COLUMNS.len() as u16 - BLANKS;

/// The forms in which a crash table can be written.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum TemplateFormat {
    /// Comma-separated text.
    Csv,
    /// A workbook.
    Xlsx,
}

/// A table in which to fill in the crash data of a Primavera or Project file, least float first.
/// Of the options, only the project and the encoding count.
///
/// # Errors
/// If the input is not such a file, or cannot be read.
pub fn template(
    schedule: impl Into<Input>,
    options: &Options,
    format: TemplateFormat,
) -> Result<Vec<u8>, Error> {
    let (file, project, timeline) = read_schedule(&schedule.into(), options)?;
    let rows: Vec<Row<'_>> = file
        .template(&project, &timeline)?
        .iter()
        .map(row)
        .collect();
    let content = match format {
        TemplateFormat::Csv => {
            let mut text = Vec::new();
            (csv(&mut text, &rows).map(|()| text)).map_err(|cause| cause.to_string())
        }
        TemplateFormat::Xlsx => workbook(&rows).map_err(|cause| cause.to_string()),
    };
    content
        .map_err(|cause| Message::new("template", format!("cannot make the table: {cause}")).into())
}

/// The texts and the figures that are filled in.
type Row<'a> = ([&'a str; 2], [Number; 3]);

fn row<'a>(row: &TemplateRow<'a>) -> Row<'a> {
    let activity = row.activity();
    let figures = [
        row.total_float().round(2),
        activity.normal_duration().round(TEMPLATE_DECIMALS),
        activity.normal_cost().clone(),
    ];
    ([activity.id(), activity.name()], figures)
}

fn csv(out: &mut impl Write, rows: &[Row<'_>]) -> io::Result<()> {
    let mut table = Rows::new(out, &COLUMNS.map(|(heading, _)| heading).join(","))?;
    for (texts, figures) in rows {
        let filled = texts
            .map(Field::Text)
            .into_iter()
            .chain(figures.iter().map(Field::Figure));
        table.row(filled.chain([Field::Text(""); BLANKS as usize]))?;
    }
    table.finish()
}

fn workbook(rows: &[Row<'_>]) -> Result<Vec<u8>, XlsxError> {
    let mut workbook = Workbook::new();
    let sheet = workbook.add_worksheet().set_name("Crash data")?;
    let heading = Format::new()
        .set_bold()
        .set_border_bottom(FormatBorder::Thin);
    let blank = Format::new()
        .set_background_color("FFF8DC")
        .set_border(FormatBorder::Hair);
    for (column, (title, width)) in (0..).zip(COLUMNS) {
        sheet
            .set_column_width(column, width)?
            .write_string_with_format(0, column, title, &heading)?;
    }
    for (row, (texts, figures)) in (1..).zip(rows) {
        for (column, text) in (0..).zip(texts) {
            sheet.write_string(row, column, *text)?;
        }
        for (column, figure) in (texts.len() as u16..).zip(figures) {
            sheet.write_number(row, column, figure.to_f64())?;
        }
        for column in FILLED..FILLED + BLANKS {
            sheet.write_blank(row, column, &blank)?;
        }
    }
    let last = rows.len().max(1) as u32;
    let within_normal = DataValidationRule::Between(Formula::new("0"), Formula::new("=D2"));
    let duration = DataValidation::new().allow_decimal_number_formula(within_normal);
    let slope =
        DataValidation::new().allow_decimal_number(DataValidationRule::GreaterThanOrEqualTo(0.0));
    let hints = [
        duration.set_input_message("The fewest days that the remaining work can take. Leave it blank if it cannot be shortened.")?,
        slope.set_input_message("The extra cost of each day saved.")?,
    ];
    for (column, hint) in (FILLED..).zip(&hints) {
        sheet.add_data_validation(1, column, last, column, hint)?;
    }
    sheet
        .set_freeze_panes(1, 1)?
        .autofilter(0, 0, last, FILLED + BLANKS - 1)?;
    workbook.save_to_buffer()
}
