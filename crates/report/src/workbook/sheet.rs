//! Writes rows of typed cells under a row of headings.

use crate::axis::float;
use crate::{Document, chart, text};
use jiff::civil::{Date, DateTime};
use rust_xlsxwriter::{ExcelDateTime, Format, FormatAlign, Worksheet, XlsxError};
use timecost_answer::text::document_text;
use timecost_network::Number;

/// The width of the summary's columns.
pub(super) const SUMMARY_COLUMN: f64 = 20.0;
/// The most UTF-16 units that a cell holds.
const CELL_UNITS: usize = 32_767;
/// The pixels in one unit of a column's width.
const COLUMN_UNIT: f64 = 7.0;
/// The default font's size in pixels.
const FONT: f64 = 14.0;

#[derive(Debug)]
pub(super) enum Cell {
    Empty,
    Text(String),
    Time(Number),
    Cost(Number),
    /// A date, and whether it is only approximate.
    Date(Date, bool),
    Moment(DateTime),
}

impl From<&str> for Cell {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}

pub(super) struct Sheet<'a> {
    report: &'a Document,
    pub(super) sheet: Worksheet,
    /// The next row to write.
    pub(super) row: u32,
    widths: Vec<f64>,
    text: Format,
    /// For whole numbers and for others.
    times: [Format; 2],
    costs: [Format; 2],
}

impl<'a> Sheet<'a> {
    pub(super) fn new(name: &str, report: &'a Document) -> Result<Self, XlsxError> {
        let mut sheet = Worksheet::new();
        sheet
            .set_name(name)?
            .set_landscape()
            .set_paper_size(9)
            .set_print_fit_to_pages(1, 0);
        let formats = |decimals: String| {
            ["#,##0".to_owned(), format!("#,##0.{decimals}")]
                .map(|format| Format::new().set_num_format(format))
        };
        Ok(Self {
            report,
            sheet,
            row: 0,
            widths: Vec::new(),
            // The prefix keeps text from becoming a formula when its cell is edited.
            text: Format::new().set_quote_prefix().set_indent(1),
            times: formats(format!(
                "0{}",
                "#".repeat(report.time_decimals.saturating_sub(1).into())
            )),
            costs: formats("0".repeat(report.cost_decimals.into())),
        })
    }

    pub(super) fn headings(
        &mut self,
        headings: impl IntoIterator<Item = String>,
    ) -> Result<(), XlsxError> {
        let format = (Format::new().set_bold().set_text_wrap().set_quote_prefix())
            .set_font_color("#ffffff")
            .set_background_color(chart::INK)
            .set_align(FormatAlign::Center)
            .set_align(FormatAlign::VerticalCenter);
        for (column, heading) in (0..).zip(headings) {
            // The unit goes on a second line, where the filter's button also is.
            let lines = heading
                .split(['(', '（'])
                .map(|line| text::width(line, FONT) + 8.0);
            self.widen(column, lines.fold(56.0, f64::max));
            self.text(column, &heading, &format)?;
        }
        self.sheet.set_row_height(self.row, 33)?;
        self.row += 1;
        Ok(())
    }

    pub(super) fn push(&mut self, cells: impl IntoIterator<Item = Cell>) -> Result<(), XlsxError> {
        for (column, cell) in (0..).zip(cells) {
            let width = self.cell(column, cell)?;
            self.widen(column, width);
        }
        self.row += 1;
        Ok(())
    }

    /// A row of text across several columns, as tall as it needs to be.
    pub(super) fn paragraph(
        &mut self,
        words: &str,
        points: f64,
        columns: u16,
        bold: bool,
    ) -> Result<(), XlsxError> {
        let format = (Format::new().set_quote_prefix().set_text_wrap())
            .set_font_size(points)
            .set_align(FormatAlign::Top);
        let format = if bold { format.set_bold() } else { format };
        let room = f64::from(columns) * SUMMARY_COLUMN * COLUMN_UNIT;
        let lines = text::wrap(words, points * 1.4, room, 20).len().max(1);
        self.sheet
            .merge_range(self.row, 0, self.row, columns - 1, "", &format)?;
        self.sheet
            .set_row_height(self.row, (lines as f64 * points * 1.45 + 6.0).min(409.0))?;
        self.text(0, words, &format)?;
        self.row += 1;
        Ok(())
    }

    /// Finishes a sheet that is one table.
    pub(super) fn into_table(mut self) -> Result<Worksheet, XlsxError> {
        self.sheet.set_freeze_panes(1, 0)?.set_repeat_rows(0, 0)?;
        for (column, width) in (0..).zip(&self.widths) {
            self.sheet
                .set_column_width(column, (width / COLUMN_UNIT + 2.0).clamp(8.0, 80.0))?;
        }
        Ok(self.sheet)
    }

    pub(super) fn columns(&self) -> u16 {
        self.widths.len() as u16
    }

    /// Lets the reader sort and filter the rows so far.
    pub(super) fn filter(&mut self) -> Result<(), XlsxError> {
        self.sheet
            .autofilter(0, 0, self.row - 1, self.columns() - 1)
            .map(drop)
    }

    fn widen(&mut self, column: u16, width: f64) {
        let column = usize::from(column);
        self.widths.resize(self.widths.len().max(column + 1), 0.0);
        self.widths[column] = self.widths[column].max(width);
    }

    /// Returns the width in pixels that the cell needs.
    fn cell(&mut self, column: u16, cell: Cell) -> Result<f64, XlsxError> {
        let (number, formats) = match cell {
            Cell::Empty => return Ok(0.0),
            Cell::Text(words) => {
                self.text(column, &words, &self.text.clone())?;
                return Ok(text::width(&words, FONT) + 8.0);
            }
            Cell::Date(date, false) => return self.date(column, date.into(), "yyyy-mm-dd"),
            Cell::Date(date, true) => return self.date(column, date.into(), "\"≈\"yyyy-mm-dd"),
            Cell::Moment(moment) => return self.date(column, moment, "yyyy-mm-dd hh:mm"),
            Cell::Time(time) => (time, &self.times),
            Cell::Cost(cost) => (self.report.format.exchanged(&cost), &self.costs),
        };
        let (value, whole) = (float(&number), number.is_whole());
        self.sheet.write_number_with_format(
            self.row,
            column,
            value,
            &formats[usize::from(!whole)],
        )?;
        Ok(value.abs().max(1.0).log10() * 10.0 + if whole { 16.0 } else { 56.0 })
    }

    pub(super) fn text(
        &mut self,
        column: u16,
        words: &str,
        format: &Format,
    ) -> Result<(), XlsxError> {
        let mut units = 0;
        let words: String = (document_text(words).chars())
            .take_while(|letter| {
                units += letter.len_utf16();
                units < CELL_UNITS
            })
            .collect();
        self.sheet
            .write_string_with_format(self.row, column, words, format)
            .map(drop)
    }

    /// Workbooks have no dates before 1900, so those are written as text.
    fn date(&mut self, column: u16, moment: DateTime, pattern: &str) -> Result<f64, XlsxError> {
        let day = ExcelDateTime::from_ymd(
            moment.year().max(0) as u16,
            moment.month() as u8,
            moment.day() as u8,
        );
        let Ok(day) = day else {
            return self.cell(column, Cell::Text(moment.to_string()));
        };
        let moment = day.and_hms(moment.hour() as u16, moment.minute() as u8, moment.second())?;
        let format = Format::new().set_num_format(pattern);
        self.sheet
            .write_datetime_with_format(self.row, column, moment, &format)?;
        Ok(pattern.len() as f64 * 8.0)
    }
}
