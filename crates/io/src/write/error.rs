//! What a file cannot hold.

use crate::terminal_text;
use timecost_network::Project;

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
}

pub(super) fn refuse_locks(project: &Project) -> Result<(), WriteError> {
    match project.activities().find(|activity| activity.is_locked()) {
        Some(locked) => Err(WriteError::Locked {
            id: locked.id().to_owned(),
        }),
        None => Ok(()),
    }
}
