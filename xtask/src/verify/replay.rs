//! Saves a failing network, and reads it back.

use super::draft::Draft;
use crate::workspace::{Failure, root};
use std::fs;
use std::path::Path;
use std::str::FromStr;
use timecost_io::{Options, Units};
use timecost_network::{Number, Project};

/// Where failing networks are saved, below the repository's root.
const FOLDER: &str = "target/verify";

/// An activity's id and its fixed duration. A file does not hold locks.
#[derive(Debug, Clone)]
pub(super) struct Lock(String, Number);

impl FromStr for Lock {
    type Err = Failure;

    fn from_str(text: &str) -> Result<Self, Failure> {
        let (id, duration) = text.rsplit_once('=').ok_or("expected ID=N")?;
        Ok(Self(id.to_owned(), duration.parse()?))
    }
}

/// Writes a table, or JSON if no table can hold the network. Returns that text, and the options
/// that replay it.
pub(super) fn save(draft: &Draft, name: &str) -> Result<(String, String), Failure> {
    let project = draft.build_unlocked().ok_or("the network is not valid")?;
    let (text, extension) = match timecost_io::to_csv(&project) {
        Ok(table) => (table, "csv"),
        Err(_) => (
            timecost_io::to_json(&project, &Units::new(None, None))?,
            "json",
        ),
    };
    let path = format!("{FOLDER}/{name}.{extension}");
    fs::create_dir_all(root().join(FOLDER))?;
    fs::write(root().join(&path), &text)?;
    let mut options = format!("--replay {path}");
    options.extend(
        draft
            .locks()
            .map(|(id, duration)| format!(" --lock {id}={duration}")),
    );
    Ok((text, options))
}

pub(super) fn load(path: &Path, locks: &[Lock]) -> Result<Project, Failure> {
    let bytes = fs::read(path).map_err(|error| format!("{}: {error}", path.display()))?;
    let (mut project, _) = timecost_io::read(&bytes, &Options::new())?.into_parts();
    for Lock(id, duration) in locks {
        let activity = project
            .find(id)
            .ok_or(format!("there is no activity {id}"))?;
        project.lock(activity, duration)?;
    }
    Ok(project)
}
