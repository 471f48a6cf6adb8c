//! From the rows of a table to activities.
//!
//! `view` reads the cells of one row, with `numbers` for times and costs. `rows` and `outline` tell
//! which rows are activities; `activities` then adds them and `links` their links. `crash_rows` reads
//! crash data alone, and `options` what either kind of table says of all-or-nothing options.

pub(crate) mod activities;
pub(crate) mod crash_rows;
mod decimal_mark;
mod flat_summaries;
mod groups;
mod link_list;
mod links;
mod lookup;
mod numbers;
mod options;
pub(crate) mod other_cells;
mod outline;
mod points;
mod rows;
mod scale;
pub(crate) mod summary_links;
mod view;

pub(crate) use view::with_table;
