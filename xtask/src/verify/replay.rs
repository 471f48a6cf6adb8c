//! Saves a failing network, and reads it back.

use super::draft::{self, Draft, Due};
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
struct Lock(String, Number);

impl FromStr for Lock {
    type Err = Failure;

    fn from_str(text: &str) -> Result<Self, Failure> {
        let (id, duration) = text.rsplit_once('=').ok_or("expected ID=N")?;
        Ok(Self(id.to_owned(), duration.parse()?))
    }
}

/// A node's label, and its milestone. No file holds every kind of those.
#[derive(Debug, Clone)]
struct NamedDue(String, Due);

impl FromStr for NamedDue {
    type Err = Failure;

    fn from_str(text: &str) -> Result<Self, Failure> {
        let (label, due) = text
            .rsplit_once('=')
            .ok_or("expected ID=T or ID=T:PENALTY")?;
        let (time, penalty) = due
            .split_once(':')
            .map_or((due, None), |(time, rate)| (time, Some(rate)));
        let (time, penalty) = (time.parse()?, penalty.map(str::parse).transpose()?);
        Ok(Self(label.to_owned(), Due { time, penalty }))
    }
}

/// What a replay adds to its file.
#[derive(Debug, Clone, Default, clap::Args)]
pub(super) struct Additions {
    /// With --replay: fix an activity's duration
    #[arg(long, value_name = "ID=N", requires = "replay")]
    lock: Vec<Lock>,
    /// With --replay: a time for an activity or event to start by, and any late penalty
    #[arg(long, value_name = "ID=T[:PENALTY]", requires = "replay")]
    start_by: Vec<NamedDue>,
    /// With --replay: the same for a finish
    #[arg(long, value_name = "ID=T[:PENALTY]", requires = "replay")]
    finish_by: Vec<NamedDue>,
}

/// Writes a table, or JSON if no table can hold the network. Returns that text, and the options
/// that replay it.
pub(super) fn save(draft: &Draft, name: &str) -> Result<(String, String), Failure> {
    let project = draft.build_plain().ok_or("the network is not valid")?;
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
            .map(|(id, duration)| format!(" --lock {id}={}", duration.to_exact_string())),
    );
    let whole = draft.build().ok_or("the network is not valid")?;
    for milestone in whole.milestones() {
        let end = if milestone.is_start() {
            "start"
        } else {
            "finish"
        };
        let (label, time) = (
            whole.label(milestone.node()),
            milestone.time().to_exact_string(),
        );
        options += &format!(" --{end}-by {label}={time}");
        options.extend(
            milestone
                .late_penalty()
                .map(|rate| format!(":{}", rate.to_exact_string())),
        );
    }
    Ok((text, options))
}

pub(super) fn load(path: &Path, additions: &Additions) -> Result<Project, Failure> {
    let bytes = fs::read(path).map_err(|error| format!("{}: {error}", path.display()))?;
    let (mut project, _) = timecost_io::read(&bytes, &Options::new())?.into_parts();
    for Lock(id, duration) in &additions.lock {
        let activity = project
            .find(id)
            .ok_or(format!("there is no activity {id}"))?;
        project.lock(activity, duration)?;
    }
    for (all, is_start) in [(&additions.start_by, true), (&additions.finish_by, false)] {
        for NamedDue(label, due) in all {
            let node = draft::find(&project, label)
                .ok_or(format!("there is no activity or event {label}"))?;
            project.set_milestone(due.milestone(node, is_start))?;
        }
    }
    Ok(project)
}
