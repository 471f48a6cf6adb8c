//! Telling schedule files from their first bytes.

use crate::{Error, ErrorKind};
use std::fmt;

/// The kinds of schedule file that are read.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Primavera P6's export.
    Xer,
    /// Microsoft Project's XML.
    ProjectXml,
}

impl fmt::Display for Format {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(match self {
            Self::Xer => "Primavera XER",
            Self::ProjectXml => "Microsoft Project XML",
        })
    }
}

const COMPOUND_FILE: &[u8] = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1";

impl Format {
    /// The format of a file; `None` if it is not a schedule, and so may be a table.
    ///
    /// # Errors
    /// If it is a schedule in a form that is not read. The message says how to convert it.
    pub fn of(bytes: &[u8]) -> Result<Option<Self>, Error> {
        if bytes.starts_with(COMPOUND_FILE) {
            // Old Excel workbooks share the container, and have a stream of this name.
            let has = |part: &[u8]| bytes.windows(part.len()).any(|window| window == part);
            let is_project = has(b"MSProject.") && !has(b"W\0o\0r\0k\0b\0o\0o\0k\0");
            return if is_project {
                Err(ErrorKind::BinaryProject.into())
            } else {
                Ok(None)
            };
        }
        // Dropping all but ASCII reads UTF-16 and passes over a byte-order mark.
        let ascii = bytes
            .iter()
            .take(16_384)
            .filter(|byte| (1..128).contains(*byte));
        let head: String = ascii.map(|&byte| char::from(byte)).collect();
        let head = head.trim_start();
        if head.starts_with("ERMHDR") || head.starts_with("%T\t") {
            return Ok(Some(Self::Xer));
        }
        match root(head) {
            Some("Project") => Ok(Some(Self::ProjectXml)),
            Some("APIBusinessObjects") => Err(ErrorKind::PrimaveraXml.into()),
            _ => Ok(None),
        }
    }
}

/// The name of an XML document's first element, or of its document type.
fn root(mut text: &str) -> Option<&str> {
    loop {
        let tag = text.trim_start().strip_prefix('<')?;
        text = match tag.as_bytes() {
            [b'?', ..] => tag.split_once("?>")?.1,
            [b'!', b'-', b'-', ..] => tag.split_once("-->")?.1,
            [b'!', ..] if text.contains("<Project") => return Some("Project"),
            _ => {
                let name = tag.strip_prefix("!DOCTYPE").unwrap_or(tag).trim_start();
                let name = name.split([' ', '\t', '\r', '\n', '>', '/', '[']).next()?;
                return name.rsplit(':').next();
            }
        };
    }
}
