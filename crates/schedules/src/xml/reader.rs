//! What has been read of a Project file so far.

use super::behaviour::Behaviour;
use super::calendars::Calendars;
use super::outline::{self, Row};
use super::tree::Element;
use crate::note::Notes;
use crate::record::Record;
use crate::{Error, Errors, NoteKind};
use jiff::civil::DateTime;
use timecost_dated::model::{Link, Node, Role};

pub(super) struct Reader<'a> {
    pub(super) calendars: Calendars<'a>,
    /// The project's own calendar.
    pub(super) calendar: usize,
    pub(super) start: DateTime,
    pub(super) behaviour: Behaviour,
    pub(super) rows: Vec<Row<'a>>,
    pub(super) nodes: Vec<Node>,
    pub(super) links: Vec<Link>,
    pub(super) overtaken: Vec<Link>,
    pub(super) notes: Notes,
}

impl<'a> Reader<'a> {
    pub(super) fn new(project: Element<'a>, behaviour: Behaviour) -> Result<Self, Errors> {
        let (mut calendars, mut notes) = (Calendars::new(project)?, Notes::default());
        let first = project
            .items("Calendars", "Calendar")
            .next()
            .map_or("", |calendar| calendar.value("UID"));
        let calendar = match calendars.find(
            project
                .text("CalendarUID")
                .map_or(first, |_| project.value("CalendarUID")),
        )? {
            Some(calendar) => calendar,
            None => {
                notes.add_for_project(NoteKind::NoProjectCalendar);
                calendars.add_default()
            }
        };
        Ok(Self {
            start: start(project)?,
            behaviour,
            rows: outline::rows(project)?,
            nodes: Vec::new(),
            links: Vec::new(),
            overtaken: Vec::new(),
            calendars,
            calendar,
            notes,
        })
    }

    /// The model's start and data date. Project moves no work to its status date unless told to,
    /// so that date counts only once work has begun, and then as a limit on shortening.
    pub(super) fn data_date(
        &self,
        project: Element<'a>,
    ) -> Result<(DateTime, Option<DateTime>), Error> {
        let activities = self.nodes.iter().filter(|node| node.role == Role::Activity);
        let progress = |node: &Node| {
            node.actual_finish
                .or(node.actual_start.and(node.earliest[0]))
        };
        let Some(latest_progress) = activities.filter_map(progress).max() else {
            return Ok((self.start, None));
        };
        let status = project
            .date("StatusDate")?
            .filter(|&status| status >= self.start);
        Ok((status.unwrap_or(latest_progress), status))
    }
}

/// Some programs leave out the project's start and give only those of its tasks.
fn start(project: Element<'_>) -> Result<DateTime, Errors> {
    if let Some(start) = project.date("StartDate")? {
        return Ok(start);
    }
    let starts = Errors::gather(
        project
            .items("Tasks", "Task")
            .map(|task| task.date("Start")),
    )?;
    Ok(starts
        .into_iter()
        .flatten()
        .min()
        .ok_or_else(|| project.missing("StartDate"))?)
}
