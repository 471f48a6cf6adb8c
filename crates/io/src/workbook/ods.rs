//! OpenDocument spreadsheets.

use super::book::{Archive, Book, damaged};
use super::number_format::NumberFormat;
use crate::grid::Kind;
use crate::{Error, Limit};
use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};
use std::io::Read;

const DEEPEST: usize = 256;

pub(super) fn read(archive: &mut Archive<'_>, book: &mut Book) -> Result<(), Error> {
    let mut content = String::new();
    let mut part = archive.by_name("content.xml").map_err(damaged)?;
    part.read_to_string(&mut content).map_err(damaged)?;
    let mut reader = Reader::from_str(&content);
    reader.config_mut().expand_empty_elements = true;
    let mut walk = Walk::default();
    loop {
        match reader.read_event().map_err(damaged)? {
            Event::Start(tag) => walk.open(&tag, book)?,
            Event::End(tag) => walk.close(tag.local_name().as_ref(), book)?,
            Event::Text(text) => walk.write(&text.xml10_content()),
            Event::GeneralRef(entity) => match entity.resolve_char_ref().map_err(damaged)? {
                Some(letter) => walk.write(letter.encode_utf8(&mut [0; 4])),
                None => {
                    walk.write(resolve_predefined_entity(&entity.xml10_content()).unwrap_or(""))
                }
            },
            Event::Eof if walk.depth == 0 => return Ok(()),
            Event::Eof => return Err(damaged("it ends early")),
            _ => {}
        }
    }
}

#[derive(Debug, Default)]
struct OpenCell {
    column: u32,
    repeats: u32,
    kind: Kind,
    /// What it shows.
    text: String,
    /// Its `office:value-type`, and the value that is stored beside what it shows.
    stored: (String, Option<String>),
    has_formula: bool,
    depth: usize,
}

impl OpenCell {
    /// Puts the stored value in place of the shown one, which may be rounded, and keeps its unit.
    fn settle(&mut self, is_computed: bool) {
        let (kind, stored) = (self.stored.0.as_str(), self.stored.1.take());
        let number = stored.as_ref().and_then(|text| text.parse().ok());
        let (kind, text) = match kind {
            "error" => (Kind::Failed, None),
            "" if self.has_formula && !is_computed => (Kind::Failed, Some("=...".to_owned())),
            "date" => (Kind::Date, stored),
            "time" => match stored.and_then(|period| hours_shown(&period, &self.text)) {
                Some(hours) => (Kind::Number, NumberFormat::Elapsed.show(hours / 24.0)),
                None => (Kind::Date, None),
            },
            "float" | "currency" | "percentage" => {
                let format = |value| NumberFormat::of_shown(&self.text, value, kind);
                let text = number.and_then(|value| format(value).show(value));
                (Kind::Number, text.or(stored))
            }
            _ => (Kind::Text, stored.filter(|text| !text.is_empty())),
        };
        (self.kind, self.text) = (kind, text.unwrap_or_else(|| std::mem::take(&mut self.text)));
    }
}

/// The hours of a period such as `PT48H30M00S`, unless it is shown as a time of day.
fn hours_shown(period: &str, shown: &str) -> Option<f64> {
    let parts = period.strip_prefix("PT")?.split_terminator(['H', 'M', 'S']);
    let parts: Vec<f64> = parts.map(|part| part.parse().ok()).collect::<Option<_>>()?;
    let &[hours, minutes, seconds] = &parts[..] else {
        return None;
    };
    let first = shown.split([':', ' ']).next()?;
    let is_elapsed = shown.is_empty() || first.parse() == Ok(hours) && !shown.ends_with('M');
    is_elapsed.then_some(hours + minutes / 60.0 + seconds / 3600.0)
}

/// Where the walk through the document stands.
#[derive(Debug, Default)]
struct Walk {
    depth: usize,
    /// The depth of an element whose content is passed over.
    skipping: Option<usize>,
    style: String,
    hidden_styles: std::collections::HashSet<String>,
    row: u32,
    row_repeats: u32,
    column: u32,
    cells: Vec<OpenCell>,
    cell: Option<OpenCell>,
    paragraphs: usize,
    /// The bytes that repeats and runs of spaces have stood for.
    expanded: usize,
}

fn attribute(tag: &BytesStart<'_>, name: &str) -> Option<String> {
    let mut attributes = tag.attributes();
    let found = (attributes.with_checks(false).map_while(Result::ok))
        .find(|own| own.key.as_ref() == name)?;
    let value = found.normalized_value(XmlVersion::Implicit1_0);
    value.ok().map(String::from)
}

fn count(tag: &BytesStart<'_>, name: &str) -> u32 {
    attribute(tag, name).map_or(1, |text| text.parse().unwrap_or(1))
}

impl Walk {
    fn open(&mut self, tag: &BytesStart<'_>, book: &mut Book) -> Result<(), Error> {
        self.depth += 1;
        if self.depth > DEEPEST {
            return Err(damaged("its XML is nested too deeply"));
        }
        let is_in_cell = (self.cell.as_ref()).is_some_and(|cell| cell.depth + 1 == self.depth);
        match tag.local_name().as_ref() {
            _ if self.skipping.is_some() => {}
            // Besides its paragraphs, a cell holds the comments and drawings that are anchored to it.
            name if name != "p" && is_in_cell => self.skipping = Some(self.depth),
            "shapes" | "dde-links" | "tracked-changes" | "annotation" | "frame" => {
                self.skipping = Some(self.depth)
            }
            "style" => self.style = attribute(tag, "style:name").unwrap_or_default(),
            "table-properties" if attribute(tag, "table:display").as_deref() == Some("false") => {
                self.hidden_styles.insert(std::mem::take(&mut self.style));
            }
            "table" => {
                let hidden = attribute(tag, "table:style-name")
                    .is_some_and(|style| self.hidden_styles.contains(&style));
                let is_wanted =
                    book.begin(&attribute(tag, "table:name").unwrap_or_default(), hidden)?;
                (self.row, self.skipping) = (0, (!is_wanted).then_some(self.depth));
            }
            "table-row" => {
                (self.column, self.row_repeats) = (0, count(tag, "table:number-rows-repeated"))
            }
            "table-cell" | "covered-table-cell" => {
                let below = count(tag, "table:number-rows-spanned").saturating_sub(1);
                book.merge((self.row, self.column), self.row.saturating_add(below));
                self.open_cell(tag);
            }
            "p" => {
                self.paragraphs += 1;
                self.write(if self.paragraphs > 1 { "\n" } else { "" });
            }
            "s" => {
                let spaces = count(tag, "text:c").min(255) as usize;
                self.expand(spaces)?;
                self.write(&" ".repeat(spaces));
            }
            "tab" => self.write("\t"),
            "line-break" => self.write("\n"),
            _ => {}
        }
        Ok(())
    }

    fn open_cell(&mut self, tag: &BytesStart<'_>) {
        let own = |name: &str| attribute(tag, name);
        let error = own("calcext:value-type").filter(|kind| kind == "error");
        let kind = error.or(own("office:value-type")).unwrap_or_default();
        let stored = match kind.as_str() {
            "float" | "currency" | "percentage" => own("office:value"),
            kind => own(&format!("office:{kind}-value")).filter(|_| kind != "boolean"),
        };
        self.paragraphs = 0;
        self.cell = Some(OpenCell {
            column: self.column,
            repeats: count(tag, "table:number-columns-repeated"),
            stored: (kind, stored),
            has_formula: own("table:formula").is_some(),
            depth: self.depth,
            ..OpenCell::default()
        });
    }

    fn write(&mut self, text: &str) {
        if let Some(cell) = &mut self.cell
            && self.skipping.is_none()
            && self.paragraphs > 0
        {
            cell.text.push_str(text);
        }
    }

    fn expand(&mut self, bytes: usize) -> Result<(), Error> {
        self.expanded = self.expanded.saturating_add(bytes);
        Limit::UnpackedBytes.check(self.expanded)
    }

    fn close(&mut self, name: &str, book: &mut Book) -> Result<(), Error> {
        match name {
            _ if self.skipping == Some(self.depth) => self.skipping = None,
            _ if self.skipping.is_some() => {}
            "table-cell" | "covered-table-cell" => {
                let mut cell = self.cell.take().unwrap_or_default();
                cell.settle(self.paragraphs > 0);
                self.column = self.column.saturating_add(cell.repeats);
                if cell.repeats > 0 && !cell.text.trim().is_empty() {
                    Limit::Columns.check(self.column as usize)?;
                    self.cells.push(cell);
                }
            }
            "table-row" => self.close_row(book)?,
            _ => {}
        }
        self.depth = self.depth.saturating_sub(1);
        Ok(())
    }

    fn close_row(&mut self, book: &mut Book) -> Result<(), Error> {
        let rows = self.row..self.row.saturating_add(self.row_repeats);
        self.row = rows.end;
        let cells = std::mem::take(&mut self.cells);
        let width: usize = cells.iter().map(|cell| cell.repeats as usize).sum();
        let size = |cell: &OpenCell| cell.repeats as usize * (cell.text.len() + 4);
        let bytes: usize = cells.iter().map(size).sum();
        Limit::Cells.check(width.saturating_mul(rows.len()))?;
        self.expand(bytes.saturating_mul(rows.len()))?;
        for row in rows.take_while(|_| width > 0) {
            for cell in &cells {
                for column in cell.column..cell.column + cell.repeats {
                    book.push((row, column), &cell.text, cell.kind)?;
                }
            }
        }
        Ok(())
    }
}
