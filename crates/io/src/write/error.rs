//! What a file cannot hold.

use crate::terminal_text;
use timecost_network::{Milestone, Project};

/// A project has something that the format cannot hold.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum WriteError {
    /// An activity is [locked](Project::lock), which no file records.
    #[error("activity {} is locked, which a file cannot hold", terminal_text(id))]
    #[non_exhaustive]
    Locked {
        /// The activity.
        id: String,
    },
    /// The clean table has no place for something that JSON holds.
    #[error(
        "a CSV table cannot hold {what} ({}); write JSON instead",
        terminal_text(label)
    )]
    #[non_exhaustive]
    NeedsJson {
        /// What it is.
        what: &'static str,
        /// The activity or event that has it.
        label: String,
    },
    /// A milestone is on an event or on a start, which no file records.
    #[error("a file cannot hold the milestone of {}", terminal_text(.0))]
    Milestone(String),
}

pub(super) fn refuse_what_no_file_holds(project: &Project) -> Result<(), WriteError> {
    let is_odd = |own: &&Milestone| own.is_start() || own.node().activity().is_none();
    if let Some(odd) = project.milestones().iter().find(is_odd) {
        return Err(WriteError::Milestone(project.label(odd.node()).to_owned()));
    }
    match project.activities().find(|activity| activity.is_locked()) {
        Some(locked) => Err(WriteError::Locked {
            id: locked.id().to_owned(),
        }),
        None => Ok(()),
    }
}
