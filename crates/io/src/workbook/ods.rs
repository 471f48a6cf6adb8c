//! OpenDocument spreadsheets.

use super::{Archive, Book, damaged};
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
    text: String,
    /// Whether the text is what the cell shows, rather than a stored value.
    is_shown: bool,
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
    Some(
        found
            .normalized_value(XmlVersion::Implicit1_0)
            .ok()?
            .into_owned(),
    )
}

fn count(tag: &BytesStart<'_>, name: &str) -> u32 {
    attribute(tag, name)
        .and_then(|text| text.parse().ok())
        .unwrap_or(1)
}

impl Walk {
    fn open(&mut self, tag: &BytesStart<'_>, book: &mut Book) -> Result<(), Error> {
        self.depth += 1;
        if self.depth > DEEPEST {
            return Err(damaged("its XML is nested too deeply"));
        }
        match tag.local_name().as_ref() {
            _ if self.skipping.is_some() => {}
            "annotation" | "shapes" | "frame" | "dde-links" | "tracked-changes" => {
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
        let own = |name| attribute(tag, name);
        let (kind, stored) = match own("office:value-type").as_deref() {
            _ if own("calcext:value-type").as_deref() == Some("error") => (Kind::Failed, None),
            Some("float" | "currency" | "percentage") => (Kind::Number, own("office:value")),
            Some("date") => (Kind::Date, own("office:date-value")),
            Some("time") => (Kind::Date, None),
            _ => (
                Kind::Text,
                own("office:string-value").filter(|text| !text.is_empty()),
            ),
        };
        self.paragraphs = 0;
        self.cell = Some(OpenCell {
            column: self.column,
            repeats: count(tag, "table:number-columns-repeated"),
            kind,
            is_shown: stored.is_none(),
            text: stored.unwrap_or_default(),
        });
    }

    fn write(&mut self, text: &str) {
        if let Some(cell) = self.cell.as_mut().filter(|cell| cell.is_shown)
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
                let cell = self.cell.take().unwrap_or_default();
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
        let bytes: usize = cells
            .iter()
            .map(|cell| cell.repeats as usize * (cell.text.len() + 4))
            .sum();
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
