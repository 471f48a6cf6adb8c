//! What was read, and how.

use crate::diagnostic::column_letters;
use crate::grid::Row;
use crate::{Encoding, Meaning, Place, Separator, TimeUnit, Warning, WarningKind, limits};
use std::fmt;
use timecost_network::Project;

/// A project, and the account of how it was read.
#[derive(Debug, Clone)]
pub struct Reading {
    pub(crate) project: Project,
    pub(crate) source: Source,
}

impl Reading {
    /// The project.
    pub fn project(&self) -> &Project {
        &self.project
    }

    /// How it was read, with the warnings.
    pub fn source(&self) -> &Source {
        &self.source
    }

    /// Both, by value.
    pub fn into_parts(self) -> (Project, Source) {
        (self.project, self.source)
    }
}

/// How an input was read.
#[derive(Debug, Clone)]
pub struct Source {
    pub(crate) format: Format,
    pub(crate) encoding: Option<Encoding>,
    pub(crate) sheet: Option<String>,
    pub(crate) columns: Vec<Column>,
    pub(crate) skipped: Vec<SkippedRow>,
    pub(crate) units: Units,
    pub(crate) warnings: Vec<Warning>,
}

impl Source {
    pub(crate) fn new(format: Format, encoding: Option<Encoding>) -> Self {
        Self {
            format,
            encoding,
            sheet: None,
            columns: Vec::new(),
            skipped: Vec::new(),
            units: Units::default(),
            warnings: Vec::new(),
        }
    }

    pub(crate) fn warn(&mut self, warning: Warning) {
        if self.warnings.len() < limits::ERRORS {
            return self.warnings.push(warning);
        }
        let before = match self
            .warnings
            .split_off(limits::ERRORS)
            .first()
            .map(Warning::kind)
        {
            Some(WarningKind::More(count)) => *count,
            _ => 0,
        };
        self.warnings.push(WarningKind::More(before + 1).into());
    }

    pub(crate) fn skip(&mut self, row: Row<'_>, reason: SkipReason) {
        if self.skipped.len() < limits::SKIPPED_ROWS {
            let (place, text) = (row.place(), row.excerpt());
            let after = self
                .skipped
                .partition_point(|skipped| skipped.place <= place);
            self.skipped.insert(
                after,
                SkippedRow {
                    place,
                    reason,
                    text,
                },
            );
        }
    }

    /// Skips a row, with a warning unless it is plain that it is no activity.
    pub(crate) fn skip_or_warn(&mut self, row: Row<'_>, reason: SkipReason, is_plain: bool) {
        self.skip(row, reason);
        if is_plain {
            return;
        }
        let warning = Warning::from(WarningKind::SkippedRow(reason));
        self.warn(warning.at(row.place()).finding(&row.excerpt()));
    }

    /// The kind of file.
    pub fn format(&self) -> Format {
        self.format
    }

    /// The encoding, unless the file is a workbook.
    pub fn encoding(&self) -> Option<Encoding> {
        self.encoding
    }

    /// The sheet that was read, if the file is a workbook.
    pub fn sheet(&self) -> Option<&str> {
        self.sheet.as_deref()
    }

    /// The table's columns from left to right, ignored ones too. A column of paired cells is
    /// listed once for each meaning.
    pub fn columns(&self) -> &[Column] {
        &self.columns
    }

    /// The rows that hold something but were not read as activities, up to
    /// [`limits::SKIPPED_ROWS`].
    pub fn skipped_rows(&self) -> &[SkippedRow] {
        &self.skipped
    }

    /// The units of the times and costs that were read.
    pub fn units(&self) -> &Units {
        &self.units
    }

    /// What the user should know although the input was read.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }
}

/// The units of a project's numbers, where they are known.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Units {
    time: Option<TimeUnit>,
    currency: Option<String>,
}

impl Units {
    /// Units by name.
    pub fn new(time: Option<TimeUnit>, currency: Option<&str>) -> Self {
        let currency = currency.map(str::to_owned);
        Self { time, currency }
    }

    /// The unit of time.
    pub fn time(&self) -> Option<TimeUnit> {
        self.time
    }

    /// The unit of cost, with its multiple if it has one: `$`, `千円`, `thousand €`.
    pub fn currency(&self) -> Option<&str> {
        self.currency.as_deref()
    }
}

/// A kind of file.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A table as text.
    Text(Separator),
    /// An Excel workbook.
    Xlsx,
    /// An Excel 97-2003 workbook.
    Xls,
    /// An OpenDocument spreadsheet.
    Ods,
    /// The JSON project format.
    Json,
}

impl fmt::Display for Format {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Text(Separator::Aligned) => out.write_str("text in aligned columns"),
            Self::Text(separator) => write!(out, "{separator}-separated text"),
            Self::Xlsx => out.write_str("xlsx workbook"),
            Self::Xls => out.write_str("xls workbook"),
            Self::Ods => out.write_str("ods workbook"),
            Self::Json => out.write_str("JSON project"),
        }
    }
}

/// How one column was read.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Column {
    pub(crate) index: usize,
    pub(crate) heading: String,
    pub(crate) meaning: Meaning,
    pub(crate) unit: Option<String>,
}

impl Column {
    /// The column's letter in a spreadsheet: `A` for the first.
    pub fn letter(&self) -> String {
        column_letters(self.index)
    }

    /// The heading as written, with the rows of a tall one joined by spaces.
    pub fn heading(&self) -> &str {
        &self.heading
    }

    /// What it was read as.
    pub fn meaning(&self) -> Meaning {
        self.meaning
    }

    /// The unit that its heading names: `weeks`, `$ per day`.
    pub fn unit(&self) -> Option<&str> {
        self.unit.as_deref()
    }
}

/// A row that was not read as an activity.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct SkippedRow {
    pub(crate) place: Place,
    pub(crate) reason: SkipReason,
    pub(crate) text: String,
}

impl SkippedRow {
    /// Where it is.
    pub fn place(&self) -> &Place {
        &self.place
    }

    /// Why it was skipped.
    pub fn reason(&self) -> SkipReason {
        self.reason
    }

    /// How it begins.
    pub fn text(&self) -> &str {
        &self.text
    }
}

/// Why a row was skipped.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum SkipReason {
    /// It stands above the headings.
    Title,
    /// It repeats the headings.
    Headings,
    /// It adds up other rows.
    Total,
    /// It stands for the activities under it in an outline.
    Summary,
    /// It is a remark, or the title of a section.
    Note,
    /// It belongs to another table further down.
    OtherTable,
}

impl fmt::Display for SkipReason {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(match self {
            Self::Title => "above the headings",
            Self::Headings => "repeated headings",
            Self::Total => "a total",
            Self::Summary => "a summary of the rows under it",
            Self::Note => "a note or section title",
            Self::OtherTable => "part of another table",
        })
    }
}
