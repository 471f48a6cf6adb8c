//! Reads the sheets of a workbook into grids.
//!
//! calamine streams the cells of xlsx. It reads xls and ods into dense arrays with a copy of the
//! text for each cell, which lets a small file take gigabytes, so those two are streamed here.

mod ods;
mod xls;
mod xlsx;

use crate::grid::{Grid, Kind};
use crate::ids::fold;
use crate::{Error, ErrorKind, Format, Limit};
use std::io::{Cursor, Read};
use zip::ZipArchive;

const ZIP: &[u8] = b"PK\x03\x04";
const COMPOUND_FILE: &[u8] = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1";

type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

#[derive(Debug)]
pub(crate) struct Sheet {
    pub(crate) name: String,
    pub(crate) hidden: bool,
    pub(crate) grid: Grid<'static>,
}

/// The sheets of a workbook. Those that the user did not ask for stay empty.
#[derive(Debug, Default)]
pub(crate) struct Book {
    pub(crate) sheets: Vec<Sheet>,
    wanted: Option<String>,
    /// The cells and bytes of all sheets before the last.
    earlier: (usize, usize),
    last_cell: Option<(u32, u32)>,
}

pub(crate) fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(ZIP) || bytes.starts_with(COMPOUND_FILE)
}

/// Every sheet, or only the one that is wanted.
pub(crate) fn read(bytes: &[u8], wanted: Option<&str>) -> Result<(Format, Vec<Sheet>), Error> {
    let mut book = Book {
        wanted: wanted.map(fold),
        ..Book::default()
    };
    let format = if bytes.starts_with(COMPOUND_FILE) {
        xls::read(bytes, &mut book)?;
        Format::Xls
    } else {
        let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
        check_size(&mut archive)?;
        if archive.index_for_name("content.xml").is_some() {
            ods::read(&mut archive, &mut book)?;
            Format::Ods
        } else {
            xlsx::read(bytes, &archive, &mut book)?;
            Format::Xlsx
        }
    };
    Ok((format, book.into_wanted(wanted)?))
}

fn damaged(cause: impl std::fmt::Display) -> Error {
    let cause = crate::diagnostic::excerpt(&cause.to_string());
    ErrorKind::DamagedWorkbook { cause }.into()
}

/// Unpacks every part once without keeping it, since the sizes that an archive declares may lie.
/// Tags are counted too: an element that is kept in memory takes far more room than its text.
fn check_size(archive: &mut Archive<'_>) -> Result<(), Error> {
    const MOST_STYLE_TAGS: usize = 1 << 20;
    const MOST_KEPT_TAGS: usize = 1 << 23;
    let declared = archive.decompressed_size().unwrap_or(0);
    Limit::UnpackedBytes.check(declared.try_into().unwrap_or(usize::MAX))?;
    let (mut total, mut kept_tags) = (0, 0);
    let mut buffer = vec![0; 1 << 16];
    for index in 0..archive.len() {
        let mut part = archive.by_index(index).map_err(damaged)?;
        let name = String::from_utf8_lossy(part.name_raw()).to_lowercase();
        let weight = match () {
            _ if name.contains("worksheets/") && !name.ends_with(".rels")
                || name == "content.xml" =>
            {
                0
            }
            _ if name.ends_with("styles.xml") => MOST_KEPT_TAGS / MOST_STYLE_TAGS,
            _ => 1,
        };
        while let length @ 1.. = part.read(&mut buffer).map_err(damaged)? {
            total += length;
            kept_tags += weight
                * buffer[..length]
                    .iter()
                    .filter(|&&byte| byte == b'<')
                    .count();
            Limit::UnpackedBytes.check(total)?;
            if kept_tags > MOST_KEPT_TAGS {
                return Err(damaged("it has millions of styles or texts"));
            }
        }
    }
    Ok(())
}

impl Book {
    /// Begins the next sheet, and says whether its cells are needed.
    fn begin(&mut self, name: &str, hidden: bool) -> Result<bool, Error> {
        const MOST_SHEETS: usize = 1000;
        if self.sheets.len() == MOST_SHEETS {
            return Err(damaged(format!("it has more than {MOST_SHEETS} sheets")));
        }
        self.earlier = self.size();
        self.last_cell = None;
        self.sheets.push(Sheet {
            name: crate::diagnostic::excerpt(name),
            hidden,
            grid: Grid::of_sheet(),
        });
        let is_this =
            |wanted: &String| *wanted == fold(name) || wanted.parse() == Ok(self.sheets.len());
        Ok(self.wanted.as_ref().is_none_or(is_this))
    }

    fn size(&self) -> (usize, usize) {
        let (cells, bytes) = self.sheets.last().map_or((0, 0), |sheet| sheet.grid.size());
        (self.earlier.0 + cells, self.earlier.1 + bytes)
    }

    /// Adds a cell to the last sheet. Rows and columns count from 0.
    fn push(&mut self, (row, column): (u32, u32), text: &str, kind: Kind) -> Result<(), Error> {
        if self.last_cell.replace((row, column)) >= Some((row, column)) || row == u32::MAX {
            return Err(damaged("its cells are out of order"));
        }
        let (cells, bytes) = self.size();
        Limit::Cells.check(cells + 1)?;
        Limit::UnpackedBytes.check(bytes + text.len())?;
        (self.sheets.last_mut()).map_or(Ok(()), |sheet| {
            sheet.grid.push(row + 1, column as usize, text, kind)
        })
    }

    /// Records a merged cell of the last sheet that reaches down to the row `last`.
    fn merge(&mut self, (row, column): (u32, u32), last: u32) {
        if let Some(sheet) = self.sheets.last_mut() {
            sheet.grid.merge(
                column as usize,
                row.saturating_add(1),
                last.saturating_add(1),
            );
        }
    }

    fn push_number(&mut self, position: (u32, u32), value: f64) -> Result<(), Error> {
        let is_ordinary = value == 0.0 || (1e-9..1e21).contains(&value.abs());
        let text = if is_ordinary {
            format!("{value}")
        } else {
            format!("{value:e}")
        };
        self.push(position, &text, Kind::Number)
    }

    /// Adds a date, given in days as Excel counts them.
    fn push_date(&mut self, position: (u32, u32), days: f64, from_1904: bool) -> Result<(), Error> {
        let days = if days.is_finite() {
            days.clamp(0.0, 2e6)
        } else {
            0.0
        };
        let moment =
            calamine::ExcelDateTime::new(days, calamine::ExcelDateTimeType::DateTime, from_1904);
        let (year, month, day, hour, minute, ..) = moment.to_ymd_hms_milli();
        let text = match days < 1.0 {
            true => format!("{hour}:{minute:02}"),
            false => format!("{year}-{month:02}-{day:02}"),
        };
        self.push(position, &text, Kind::Date)
    }

    fn into_wanted(mut self, wanted: Option<&str>) -> Result<Vec<Sheet>, Error> {
        let Some(wanted) = wanted else {
            return Ok(self.sheets);
        };
        let named = self
            .sheets
            .iter()
            .position(|sheet| fold(&sheet.name) == fold(wanted));
        let numbered = || (0..self.sheets.len()).find(|index| wanted.parse() == Ok(index + 1));
        match named.or_else(numbered) {
            Some(index) => Ok(vec![self.sheets.swap_remove(index)]),
            None => {
                let sheets = self.sheets.into_iter().map(|sheet| sheet.name).collect();
                Err(Error::from(ErrorKind::UnknownSheet { sheets }).finding(wanted))
            }
        }
    }
}
