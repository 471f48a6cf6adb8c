//! Names the files that people bring in place of a table.

use crate::json::is_json;
use crate::{Error, ErrorKind};

pub(super) fn refuse_binary(bytes: &[u8]) -> Result<(), Error> {
    let start = &bytes[..bytes.len().min(512)];
    let count = |test: fn(&&u8) -> bool| start.iter().filter(test).count();
    let is_utf16 = matches!(start, [0xff, 0xfe, ..] | [0xfe, 0xff, ..])
        || count(|byte| **byte == 0) > start.len() / 4;
    let what = match start {
        [b'%', b'P', b'D', b'F', ..] => "a PDF document",
        [0x89, b'P', b'N', b'G', ..] | [0xff, 0xd8, 0xff, ..] => "a picture",
        [0x1f, 0x8b, ..] | [b'7', b'z', 0xbc, 0xaf, ..] | [b'R', b'a', b'r', b'!', 0x1a, ..] => {
            return Err(ErrorKind::archive("a compressed file").into());
        }
        _ if count(|byte| matches!(byte, 1..=8 | 14..=25)) > 16 && !is_utf16 => {
            "not a text file or a workbook"
        }
        _ if is_json(bytes) => "JSON",
        _ => return Ok(()),
    };
    Err(ErrorKind::other_format(what).into())
}

/// For a text in which no whole table was found.
pub(super) fn refuse_markup(text: &str) -> Result<(), Error> {
    let text = text.trim_start().to_ascii_lowercase();
    let has = |tag: &str| text.contains(tag);
    let mut fenced = text
        .split("```")
        .skip(1)
        .flat_map(|own| own.split_once('\n'));
    let trim = "keep only what stands between the outer braces";
    let export = "in GanttProject, use Project > Export, as CSV or as Microsoft Project XML";
    let save = "open it in a spreadsheet, and save the table as a plain xlsx workbook or as CSV";
    let (what, remedy) = match () {
        _ if has("<project") && has("<tasks") => ("a GanttProject file", export),
        _ if fenced.any(|own| is_json(own.1.as_bytes())) => ("JSON inside a Markdown fence", trim),
        _ if has("\"activities\"") && has("{") => ("JSON after a comment or other text", trim),
        _ if has("<workbook") => ("an Excel 2003 XML spreadsheet", save),
        _ if has("<html") || has("<table") || has("<!doctype html") => ("HTML", save),
        _ if text.starts_with('<') && has(">") => ("HTML or XML", save),
        _ => return Ok(()),
    };
    Err(ErrorKind::OtherFormat { what, remedy }.into())
}
