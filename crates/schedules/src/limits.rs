//! The most that the readers take, besides [`timecost_io::limits::FILE_BYTES`].

use crate::{Error, ErrorKind};

/// Activities and summaries in a file.
pub const ACTIVITIES: usize = 200_000;
/// Links in a file.
pub const LINKS: usize = 1_000_000;
/// Rows of an XER file's tables that are read, or elements of an XML file.
pub const ENTRIES: usize = 4_000_000;
/// Bytes in those of an XER file's tables that are read.
pub const TABLE_BYTES: usize = 128 << 20;
/// Bytes in an activity's name.
pub const NAME_BYTES: usize = 1024;
/// Custom fields.
pub const FIELDS: usize = 10_000;
/// Levels of XML elements.
pub const XML_DEPTH: usize = 64;
/// Shifts in a day.
pub const SHIFTS: usize = 48;
/// Days and periods with their own hours, in all the calendars that are used together.
pub const CALENDAR_EXCEPTIONS: usize = 500_000;
/// Years in a duration or lag.
pub const YEARS: usize = 1000;

pub(crate) fn check(count: usize, most: usize, what: &'static str) -> Result<(), Error> {
    if count <= most {
        Ok(())
    } else {
        Err(ErrorKind::PastLimit { most, what }.into())
    }
}

/// Whole seconds, if they are within [`YEARS`].
pub(crate) fn seconds(seconds: f64) -> Option<i64> {
    (seconds.abs() <= YEARS as f64 * 366.0 * 86_400.0).then(|| seconds.round() as i64)
}

/// Counts calendar exceptions before memory or time is spent on them.
#[derive(Debug, Default)]
pub(crate) struct Exceptions(usize);

impl Exceptions {
    pub(crate) fn count(&mut self, count: usize) -> Result<(), Error> {
        self.0 += count;
        check(self.0, CALENDAR_EXCEPTIONS, "calendar exceptions")
    }
}
