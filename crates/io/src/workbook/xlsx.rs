//! Excel workbooks since 2007.

use super::{Archive, Book, damaged};
use crate::grid::Kind;
use crate::{Error, ErrorKind, Limit};
use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx};
use std::io::Cursor;

pub(super) fn read(bytes: &[u8], archive: &Archive<'_>, book: &mut Book) -> Result<(), Error> {
    let has = |part| archive.index_for_name(part).is_some();
    for (part, what) in [
        ("xl/workbook.bin", "a binary xlsb workbook"),
        ("word/document.xml", "a Word document"),
        ("Index/Document.iwa", "a Numbers document"),
    ] {
        if has(part) {
            return Err(ErrorKind::OtherFormat { what }.into());
        }
    }
    // calamine may panic on a damaged file; nothing that it has touched is used afterwards.
    let attempt = std::panic::AssertUnwindSafe(|| read_sheets(bytes, book));
    std::panic::catch_unwind(attempt).unwrap_or_else(|_| Err(damaged("its parts make no sense")))
}

fn read_sheets(bytes: &[u8], book: &mut Book) -> Result<(), Error> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let from_1904 = workbook.has_1904_epoch();
    let mut visited = 0;
    for sheet in workbook.sheets_metadata().to_vec() {
        let is_wanted = book.begin(&sheet.name, sheet.visible != SheetVisible::Visible)?;
        if !is_wanted || sheet.typ != SheetType::WorkSheet {
            continue;
        }
        for merged in workbook
            .merge_cells_by_sheet_name(&sheet.name)
            .map_err(damaged)?
        {
            book.merge(merged.start, merged.end.0);
        }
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
                DataRef::Float(value) => book.push_number(cell.pos, value),
                DataRef::String(text) => book.push(cell.pos, &text, Kind::Text),
                DataRef::SharedString(text) => book.push(cell.pos, text, Kind::Text),
                DataRef::Bool(truth) => book.push(cell.pos, &truth.to_string(), Kind::Text),
                DataRef::DateTime(moment) => book.push_date(cell.pos, moment.as_f64(), from_1904),
                DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
                    book.push(cell.pos, &text, Kind::Date)
                }
                DataRef::Error(error) => book.push(cell.pos, &error.to_string(), Kind::Failed),
            }?;
        }
    }
    Ok(())
}
