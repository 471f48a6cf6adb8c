//! Results for programs. These types are the JSON and CSV formats: a field may be added, but
//! never renamed or removed.

mod activity;
mod check;
mod curve;
mod json;
mod message;
mod parts;
mod plan;
pub(crate) mod rows;
mod steps;

pub use message::write_message;

use std::io::{self, Write};

/// A result that can be written as the command's JSON and CSV.
///
/// Both are written as they are produced, in many small pieces, so `out` should be buffered. If a
/// solver fails meanwhile, the I/O error holds that [`Error`](crate::Error).
pub trait Wire {
    /// Writes one JSON document, with exact numbers.
    fn write_json(&self, out: &mut impl Write) -> io::Result<()>;

    /// Writes a row of headings, and the rows under it.
    fn write_csv(&self, out: &mut impl Write) -> io::Result<()>;
}
