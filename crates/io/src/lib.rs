#![doc = include_str!("../README.md")]

mod costs;
mod crash;
mod decode;
mod diagnostic;
mod draft;
mod figure;
mod grid;
mod headings;
mod ids;
mod json;
pub mod limits;
mod options;
mod reading;
mod safe;
mod table;
mod values;
mod workbook;
mod write;

pub use crash::{Costs, CrashRow, CrashTable};
pub use decode::{Encoding, decode};
pub use diagnostic::{Diagnostic, Error, ErrorKind, Errors, Place, Warning, WarningKind};
pub use ids::Ids;
pub use limits::Limit;
pub use options::Options;
pub use reading::{Column, Format, Reading, SkipReason, SkippedRow, Source, Units};
pub use safe::{csv_text, terminal_text};
pub use values::{
    ColumnMapping, CrashCost, CrashTime, DecimalMark, Meaning, ParseValueError, Separator, TimeUnit,
};
pub use write::{WriteError, to_csv, to_json};

/// Reads a project from a text table, a workbook or JSON. The content tells which it is.
///
/// # Errors
/// Everything that is wrong with the input, up to [`limits::ERRORS`].
pub fn read(bytes: &[u8], options: &Options) -> Result<Reading, Errors> {
    options.validate()?;
    Limit::FileBytes.check(bytes.len())?;
    let draft = match json::is_json(bytes) {
        true => json::read(bytes, options)?,
        false => table::read_project(bytes, options)?,
    };
    draft.build(options)
}

/// Reads crash durations and costs for activities that are defined elsewhere.
///
/// Times are converted to [`Options::time_unit`], and costs in thousands are multiplied out.
///
/// # Errors
/// Everything that is wrong with the table by itself, up to [`limits::ERRORS`].
pub fn read_crash_table(bytes: &[u8], options: &Options) -> Result<CrashTable, Errors> {
    options.validate()?;
    Limit::FileBytes.check(bytes.len())?;
    table::read_crash_table(bytes, options)
}
