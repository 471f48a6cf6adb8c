#![doc = include_str!("../README.md")]

mod axis;
mod chart;
mod dates;
mod error;
mod language;
mod page;
mod report;
mod summary;
mod text;
mod voice;
mod words;
mod workbook;

pub use dates::Dates;
pub use error::Error;
pub use language::{Language, ParseLanguageError};
pub use report::Report;
