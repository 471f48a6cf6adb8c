//! Excel 97-2003 workbooks: the cell records of BIFF8, as [MS-XLS] describes them.

use super::book::{Book, damaged};
use super::number_format::NumberFormat;
use crate::grid::Kind;
use crate::{Error, ErrorKind, Limit, limits};
use std::borrow::Cow;
use std::collections::HashMap;
use std::io::{Cursor, Read};

const FORMULA: u16 = 0x0006;
const END: u16 = 0x000a;
const DATE_MODE: u16 = 0x0022;
const PASSWORD: u16 = 0x002f;
const CONTINUE: u16 = 0x003c;
const SHEET: u16 = 0x0085;
const PACKED_NUMBERS: u16 = 0x00bd;
const CELL_FORMAT: u16 = 0x00e0;
const MERGED_CELLS: u16 = 0x00e5;
const SHARED_TEXTS: u16 = 0x00fc;
const SHARED_TEXT: u16 = 0x00fd;
const NUMBER: u16 = 0x0203;
const LABEL: u16 = 0x0204;
const TRUTH_OR_ERROR: u16 = 0x0205;
const FORMULA_TEXT: u16 = 0x0207;
const PACKED_NUMBER: u16 = 0x027e;
const NUMBER_FORMAT: u16 = 0x041e;
const BEGIN: u16 = 0x0809;
const BIFF8: u16 = 0x0600;

fn other_format(what: &'static str) -> Error {
    ErrorKind::other_format(what).into()
}

pub(super) fn read(bytes: &[u8], book: &mut Book) -> Result<(), Error> {
    let stream = workbook_stream(bytes)?;
    let globals = Globals::read(&stream)?;
    book.from_1904 = globals.from_1904;
    let mut visited = 0;
    for (offset, name, hidden) in &globals.sheets {
        if !book.begin(name, *hidden)? {
            continue;
        }
        let mut records = Records::new(stream.get(*offset..).unwrap_or_default());
        let mut cells = globals.cells(&mut records, book)?;
        visited += stream.len() - offset - records.rest.len();
        Limit::UnpackedBytes.check(visited)?;
        cells.sort_by_key(|(position, _)| *position);
        for (position, value) in cells {
            match value {
                Value::Number(value, format) => {
                    book.push_number(position, value, &globals.format(format))
                }
                Value::Shared(index) => {
                    let text =
                        (globals.texts.get(index)).ok_or_else(|| damaged("a text is missing"))?;
                    book.push(position, text, Kind::Text)
                }
                Value::Text(text) => book.push(position, &text, Kind::Text),
                Value::Failed => book.push(position, "#ERROR", Kind::Failed),
            }?;
        }
    }
    Ok(())
}

fn workbook_stream(bytes: &[u8]) -> Result<Vec<u8>, Error> {
    let mut file = cfb::CompoundFile::open(Cursor::new(bytes)).map_err(damaged)?;
    if !file.is_stream("Workbook") {
        return Err(other_format(match () {
            _ if file.is_stream("EncryptedPackage") => "a workbook with a password",
            _ if file.is_stream("Book") => "an Excel 95 workbook",
            _ => "an Office document but not a workbook",
        }));
    }
    let mut stream = Vec::new();
    let part = file.open_stream("Workbook").map_err(damaged)?;
    part.take(bytes.len() as u64)
        .read_to_end(&mut stream)
        .map_err(damaged)?;
    Ok(stream)
}

/// A cursor over records, each a type, a length and data that may go on in further records.
struct Records<'a> {
    data: &'a [u8],
    rest: &'a [u8],
}

fn cut_short() -> Error {
    damaged("a record is cut short")
}

impl<'a> Records<'a> {
    fn new(rest: &'a [u8]) -> Self {
        Self { data: &[], rest }
    }

    /// Moves to the next record and gives its type.
    fn advance(&mut self) -> Result<u16, Error> {
        let (head, rest) = self.rest.split_first_chunk::<4>().ok_or_else(cut_short)?;
        let length = u16::from_le_bytes([head[2], head[3]]);
        (self.data, self.rest) = rest.split_at_checked(length.into()).ok_or_else(cut_short)?;
        Ok(u16::from_le_bytes([head[0], head[1]]))
    }

    fn go_on(&mut self) -> Result<(), Error> {
        while self.data.is_empty() {
            if self.advance()? != CONTINUE {
                return Err(cut_short());
            }
        }
        Ok(())
    }

    fn bytes<const N: usize>(&mut self) -> Result<[u8; N], Error> {
        self.go_on()?;
        let (bytes, rest) = self.data.split_first_chunk().ok_or_else(cut_short)?;
        self.data = rest;
        Ok(*bytes)
    }

    fn byte(&mut self) -> Result<u8, Error> {
        self.bytes().map(u8::from_le_bytes)
    }

    fn short(&mut self) -> Result<u16, Error> {
        self.bytes().map(u16::from_le_bytes)
    }

    fn long(&mut self) -> Result<u32, Error> {
        self.bytes().map(u32::from_le_bytes)
    }

    fn text(&mut self) -> Result<String, Error> {
        let length = self.short()?;
        self.text_of(length)
    }

    /// A text of so many characters. Wherever it goes on in another record, a byte says anew
    /// whether they take one byte or two.
    fn text_of(&mut self, length: u16) -> Result<String, Error> {
        let mut flags = self.byte()?;
        let runs = if flags & 8 == 0 { 0 } else { self.short()? };
        let phonetics = if flags & 4 == 0 { 0 } else { self.long()? };
        let mut units = Vec::new();
        for _ in 0..length {
            if self.data.is_empty() {
                flags = self.byte()?;
            }
            units.push(if flags & 1 == 0 {
                self.byte()?.into()
            } else {
                self.short()?
            });
        }
        for _ in 0..4 * u64::from(runs) + u64::from(phonetics) {
            self.byte()?;
        }
        Ok(String::from_utf16_lossy(&units))
    }

    fn packed_number(&mut self) -> Result<Value, Error> {
        let (format, bits) = (self.short()?, self.long()?);
        let value = match bits & 2 {
            0 => f64::from_bits(u64::from(bits & !3) << 32),
            _ => f64::from(bits.cast_signed() >> 2),
        };
        let value = if bits & 1 == 0 { value } else { value / 100.0 };
        Ok(Value::Number(value, format))
    }
}

enum Value {
    /// With the index of its cell format.
    Number(f64, u16),
    Shared(usize),
    Text(String),
    Failed,
}

type Cells = Vec<((u32, u32), Value)>;

/// What the sheets share.
#[derive(Default)]
struct Globals {
    /// Where each begins, its name, and whether it is hidden.
    sheets: Vec<(usize, String, bool)>,
    texts: Vec<String>,
    /// The number format of each cell format.
    formats: Vec<u16>,
    /// The number formats that the workbook defines itself.
    own_formats: HashMap<u16, NumberFormat>,
    from_1904: bool,
}

impl Globals {
    fn read(stream: &[u8]) -> Result<Self, Error> {
        let mut globals = Self::default();
        let mut records = Records::new(stream);
        if records.advance()? != BEGIN || records.short()? != BIFF8 {
            return Err(other_format("a workbook older than Excel 97"));
        }
        loop {
            match records.advance()? {
                END => return Ok(globals),
                PASSWORD => return Err(other_format("a workbook with a password")),
                DATE_MODE => globals.from_1904 = records.short()? == 1,
                CELL_FORMAT => globals.formats.push((records.long()? >> 16) as u16),
                NUMBER_FORMAT => {
                    let id = records.short()?;
                    let format = NumberFormat::of_excel(id.into(), Some(&records.text()?));
                    globals.own_formats.insert(id, format);
                }
                SHEET => {
                    let (offset, [state, kind, length]) = (records.long()?, records.bytes()?);
                    let name = records.text_of(length.into())?;
                    let sheet = (offset as usize, name, state & 3 != 0);
                    globals.sheets.extend((kind == 0).then_some(sheet));
                }
                SHARED_TEXTS => {
                    records.long()?;
                    for _ in 0..records.long()? {
                        Limit::Cells.check(globals.texts.len() * 2)?;
                        globals.texts.push(records.text()?);
                    }
                }
                _ => {}
            }
        }
    }

    fn format(&self, cell_format: u16) -> Cow<'_, NumberFormat> {
        let id = *self.formats.get(usize::from(cell_format)).unwrap_or(&0);
        let built_in = || Cow::Owned(NumberFormat::of_excel(id.into(), None));
        (self.own_formats.get(&id)).map_or_else(built_in, Cow::Borrowed)
    }

    /// The cells of the sheet at which the cursor stands, without those of charts inside it.
    fn cells(&self, records: &mut Records<'_>, book: &mut Book) -> Result<Cells, Error> {
        let mut cells = Cells::new();
        let mut depth = 0;
        loop {
            match records.advance()? {
                BEGIN => depth += 1,
                END if depth <= 1 => return Ok(cells),
                END => depth -= 1,
                MERGED_CELLS if depth == 1 => {
                    for _ in 0..records.short()? {
                        let (first, last) = (records.short()?.into(), records.short()?.into());
                        book.merge((first, records.long()? & 0xffff), last);
                    }
                }
                kind if depth == 1 => push_cells(kind, records, &mut cells)?,
                _ => {}
            }
            Limit::Cells.check(cells.len() * (limits::CELLS / limits::ROWS))?;
        }
    }
}

fn push_cells(kind: u16, records: &mut Records<'_>, cells: &mut Cells) -> Result<(), Error> {
    if let (FORMULA_TEXT, Some((_, value))) = (kind, cells.last_mut()) {
        *value = Value::Text(records.text()?);
    }
    if !matches!(
        kind,
        FORMULA | PACKED_NUMBERS | SHARED_TEXT | NUMBER | LABEL | TRUTH_OR_ERROR | PACKED_NUMBER
    ) {
        return Ok(());
    }
    let (row, column) = (u32::from(records.short()?), u32::from(records.short()?));
    if matches!(kind, PACKED_NUMBER | PACKED_NUMBERS) {
        for step in 0..records.data.len() as u32 / 6 {
            cells.push(((row, column + step), records.packed_number()?));
        }
        return Ok(());
    }
    let format = records.short()?;
    let truth = |byte: u8| Value::Text((byte != 0).to_string());
    let value = match kind {
        SHARED_TEXT => Value::Shared(records.long()? as usize),
        LABEL => Value::Text(records.text()?),
        TRUTH_OR_ERROR => match records.bytes()? {
            [byte, 0] => truth(byte),
            _ => Value::Failed,
        },
        _ => match records.bytes::<8>()? {
            [0 | 3, .., 0xff, 0xff] => Value::Text(String::new()),
            [1, _, byte, .., 0xff, 0xff] => truth(byte),
            [.., 0xff, 0xff] => Value::Failed,
            bytes => Value::Number(f64::from_le_bytes(bytes), format),
        },
    };
    cells.push(((row, column), value));
    Ok(())
}
