#![doc = include_str!("../README.md")]

mod builder;
mod calendar;
mod week;

pub use builder::CalendarBuilder;
pub use calendar::Calendar;
pub use week::{Day, Week};
