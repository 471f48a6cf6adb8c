#![doc = include_str!("../README.md")]

mod axis;
mod compare;
mod crash;
mod dates;
mod deadline;
mod easing;
mod error;
mod file;
mod flatten;
mod format;
pub mod limits;
mod model;
mod moment;
mod note;
mod pass;
mod record;
mod table_calendar;
mod template;
mod timeline;
mod week;
mod xer;
mod xml;

pub use compare::{Comparison, Difference};
pub use crash::CrashData;
pub use dates::{Breach, Dates, Status};
pub use deadline::Outcome;
pub use error::{Error, ErrorKind, Errors};
pub use file::{ReadOptions, ScheduleFile};
pub use format::Format;
pub use model::Span;
pub use moment::parse_date;
pub use note::{Note, NoteKind};
pub use table_calendar::TableCalendar;
pub use template::{TEMPLATE_DECIMALS, template_rows};
pub use timeline::Timeline;
