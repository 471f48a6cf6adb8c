//! The task list as an outline.

use super::tree::Element;
use crate::record::Record;
use crate::{Error, Errors};

/// A task that is not a blank line. A parent comes before its children.
pub(super) struct Row<'a> {
    pub(super) task: Element<'a>,
    pub(super) id: &'a str,
    pub(super) parent: Option<usize>,
    pub(super) is_active: bool,
    /// Whether it has active children, or stands for the whole project.
    pub(super) is_summary: bool,
    /// Its node, if it is an active task.
    pub(super) node: Option<usize>,
    /// The calendar of the lags into it.
    pub(super) calendar: usize,
}

pub(super) fn rows(project: Element<'_>) -> Result<Vec<Row<'_>>, Errors> {
    let mut rows = Vec::new();
    let mut ancestors = Vec::new();
    let tasks = project.items("Tasks", "Task");
    Errors::gather(tasks.map(|task| {
        add(task, &mut rows, &mut ancestors).map_err(|error| error.about(task.value("ID")))
    }))?;
    Ok(rows)
}

/// `ancestors` holds the level and place of the last row and of each row above it.
fn add<'a>(
    task: Element<'a>,
    rows: &mut Vec<Row<'a>>,
    ancestors: &mut Vec<(i32, usize)>,
) -> Result<(), Error> {
    let blank = ["Name", "Duration", "Start", "RemainingDuration"]
        .iter()
        .all(|name| task.text(name).is_none());
    let is_project = task.value("UID") == "0"
        && (task.is("Summary")?
            || ["ID", "OutlineLevel"]
                .iter()
                .any(|name| task.value(name) == "0"));
    if task.is("IsNull")? || (blank && !is_project && task.child("PredecessorLink").is_none()) {
        return Ok(());
    }
    let id = if task.text("ID").is_some() {
        "ID"
    } else {
        "UID"
    };
    task.check_labels(id, "Name")?;
    let depth = 1 + task.value("OutlineNumber").matches('.').count().min(1000) as i32;
    let level = if is_project {
        -1
    } else {
        task.integer("OutlineLevel")?.unwrap_or(depth)
    };
    while ancestors.pop_if(|above| above.0 >= level).is_some() {}
    let parent = ancestors.last().map(|above| above.1);
    let is_active = task.flag("Active")? != Some(false) || is_project;
    if let Some(parent) = parent.filter(|_| is_active) {
        rows[parent].is_summary = true;
    }
    if !task.is("ExternalTask")? {
        ancestors.push((level, rows.len()));
    }
    rows.push(Row {
        task,
        id: task.value(id),
        parent,
        is_active,
        is_summary: is_project,
        node: None,
        calendar: 0,
    });
    Ok(())
}
