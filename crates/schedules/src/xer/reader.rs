//! What has been read of an XER file so far.

use super::calendars::Calendars;
use super::settings::Settings;
use super::tables::{Row, Tables};
use crate::Error;
use crate::note::Notes;
use jiff::civil::DateTime;
use std::collections::HashMap;
use timecost_dated::model::Node;

pub(super) struct Reader<'a> {
    pub(super) tables: &'a Tables<'a>,
    /// The `proj_id` of the chosen project.
    pub(super) project: &'a str,
    pub(super) calendars: Calendars<'a>,
    pub(super) settings: HashMap<&'a str, Settings>,
    pub(super) nodes: Vec<Node>,
    /// What became of each `task_id` that is of interest.
    pub(super) tasks: HashMap<&'a str, Task>,
    pub(super) other_rows: Vec<String>,
    /// The expected finish dates that apply, by node.
    pub(super) expected_finishes: Vec<(usize, DateTime)>,
    pub(super) notes: Notes,
}

/// What a row of the TASK table has become.
#[derive(Debug, Clone, Copy)]
pub(super) enum Task {
    Node {
        index: usize,
        settings: Settings,
        /// Whether it follows its resources' calendars.
        is_resource_dependent: bool,
    },
    /// A level-of-effort or WBS summary row, which drives nothing.
    LevelOfEffort {
        /// Its place in `other_rows`, unless it is another project's.
        row: Option<usize>,
    },
}

impl Reader<'_> {
    /// The node of the activity that a row names in this column.
    pub(super) fn node_in(&self, row: &Row<'_>, column: &str) -> Option<usize> {
        match self.tasks.get(row.cell(column))? {
            Task::Node { index, .. } => Some(*index),
            Task::LevelOfEffort { .. } => None,
        }
    }

    pub(super) fn about(&self, node: usize) -> impl Fn(Error) -> Error + use<> {
        let id = self.nodes[node].id.clone();
        move |error| error.about(&id)
    }
}
