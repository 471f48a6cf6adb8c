//! Excel workbooks since 2007.

use super::book::{Book, damaged};
use super::number_format::NumberFormat;
use crate::grid::Kind;
use crate::{Error, Limit};
use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx};
use std::collections::HashMap;
use std::io::Cursor;

pub(super) fn read(bytes: &[u8], book: &mut Book) -> Result<(), Error> {
    // calamine may panic on a damaged file; nothing that it has touched is used afterwards.
    let attempt = std::panic::AssertUnwindSafe(|| read_sheets(bytes, book));
    std::panic::catch_unwind(attempt).unwrap_or_else(|_| Err(damaged("its parts make no sense")))
}

fn read_sheets(bytes: &[u8], book: &mut Book) -> Result<(), Error> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    book.from_1904 = workbook.has_1904_epoch();
    let (mut visited, mut formats) = (0, Vec::new());
    for sheet in workbook.sheets_metadata().to_vec() {
        let is_wanted = book.begin(&sheet.name, sheet.visible != SheetVisible::Visible)?;
        if !is_wanted || sheet.typ != SheetType::WorkSheet {
            continue;
        }
        let merges = workbook.merge_cells_by_sheet_name(&sheet.name);
        for merged in merges.map_err(damaged)? {
            book.merge(merged.start, merged.end.0);
        }
        // calamine gives a cell's style and its formula in separate passes.
        let mut cells = workbook
            .worksheet_cells_reader(&sheet.name)
            .map_err(damaged)?;
        formats.extend(cells.styles().iter().skip(formats.len()).map(|style| {
            match &style.number_format {
                Some(own) => {
                    NumberFormat::of_excel(own.format_id.unwrap_or(0), Some(&own.format_code))
                }
                None => NumberFormat::Plain,
            }
        }));
        let mut styles = HashMap::new();
        let is_needed = formats.iter().any(|own| *own != NumberFormat::Plain);
        while is_needed
            && let Some((row, column, style)) = cells.next_style_id().map_err(damaged)?
        {
            if formats[style] != NumberFormat::Plain {
                Limit::Cells.check(styles.len())?;
                styles.insert((row, column), style as u32);
            }
        }
        drop(cells);
        let plain = &NumberFormat::Plain;
        let format = |at| styles.get(&at).map_or(plain, |&own| &formats[own as usize]);
        let mut cells = workbook
            .worksheet_cells_reader(&sheet.name)
            .map_err(damaged)?;
        while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(damaged)? {
            // Many sheets can point at one part, so blank cells count towards the size as well.
            visited += "<c/>".len();
            Limit::UnpackedBytes.check(visited)?;
            match cell.value {
                DataRef::Empty if cell.formula.is_some() => {
                    book.push(cell.pos, "=...", Kind::Failed)
                }
                DataRef::Empty => Ok(()),
                DataRef::Int(whole) => book.push(cell.pos, &whole.to_string(), Kind::Number),
                DataRef::Float(value) => book.push_number(cell.pos, value, format(cell.pos)),
                DataRef::String(text) => book.push(cell.pos, &text, Kind::Text),
                DataRef::SharedString(text) => book.push(cell.pos, text, Kind::Text),
                DataRef::Bool(truth) => book.push(cell.pos, &truth.to_string(), Kind::Text),
                DataRef::DateTime(moment) => match format(cell.pos) {
                    NumberFormat::Plain => {
                        book.push_number(cell.pos, moment.as_f64(), &NumberFormat::Date)
                    }
                    format => book.push_number(cell.pos, moment.as_f64(), format),
                },
                DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
                    book.push(cell.pos, &text, Kind::Date)
                }
                DataRef::Error(error) => book.push(cell.pos, &error.to_string(), Kind::Failed),
            }?;
        }
    }
    Ok(())
}
