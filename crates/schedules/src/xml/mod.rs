//! Reads Microsoft Project's XML files.

mod calendars;
mod fields;
mod links;
mod outline;
mod recurrence;
mod tasks;
mod tree;
mod unmodelled;

use crate::model::{Link, Model, Node, Role, Rules};
use crate::note::Notes;
use crate::record::Record;
use crate::{Error, ErrorKind, Errors, NoteKind, limits};
use calendars::Calendars;
use jiff::civil::DateTime;
use outline::Row;
use std::borrow::Cow;
use timecost_io::{Encoding, decode};
use tree::{Element, Tree};

struct Reader<'a> {
    calendars: Calendars<'a>,
    /// The project's own calendar.
    calendar: usize,
    start: DateTime,
    /// Whether constraints overrule links.
    honours_constraints: bool,
    rows: Vec<Row<'a>>,
    nodes: Vec<Node>,
    links: Vec<Link>,
    overtaken: Vec<Link>,
    notes: Notes,
}

pub(crate) fn read(bytes: &[u8], encoding: Option<Encoding>) -> Result<(Model, Encoding), Errors> {
    let (text, encoding) = text(bytes, encoding)?;
    let tree = Tree::parse(&text)?;
    let project = tree.root();
    if project.name() != "Project" {
        return Err(ErrorKind::NotASchedule.into());
    }
    limits::check(
        project.items("Tasks", "Task").count(),
        limits::ACTIVITIES,
        "activities",
    )?;
    let mut reader = Reader::new(project)?;
    reader.read_tasks(project)?;
    reader.note_unmodelled(project)?;
    reader.read_links()?;
    let (start, data_date) = reader.data_date(project)?;
    let other_rows = reader.rows.iter().filter(|row| row.node.is_none());
    let model = Model {
        name: project
            .text("Title")
            .unwrap_or(project.value("Name"))
            .to_owned(),
        fields: reader.read_fields(project)?,
        other_rows: other_rows.map(|row| row.id.to_owned()).collect(),
        calendars: reader.calendars.built,
        calendar: reader.calendar,
        start,
        data_date,
        latest_finish: None,
        rules: Rules::Microsoft,
        nodes: reader.nodes,
        links: reader.links,
        overtaken: reader.overtaken,
        notes: reader.notes,
    };
    Ok((model, encoding))
}

/// An editor that saves in another encoding leaves the declaration as it was, so that is believed
/// only for bytes that are not UTF-8, and only if they fit it.
fn text(bytes: &[u8], encoding: Option<Encoding>) -> Result<(Cow<'_, str>, Encoding), Error> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(200)]);
    let declared = head
        .split_once("encoding=")
        .and_then(|(_, rest)| rest.split(['"', '\'']).nth(1));
    let declared = declared.filter(|name| !name.to_ascii_lowercase().starts_with("utf"));
    let declared = declared.filter(|_| encoding.is_none() && str::from_utf8(bytes).is_err());
    let by_declaration = declared.and_then(|name| decode(bytes, name.parse().ok()).ok());
    Ok(by_declaration.map_or_else(|| decode(bytes, encoding), Ok)?)
}

impl<'a> Reader<'a> {
    fn new(project: Element<'a>) -> Result<Self, Errors> {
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
            honours_constraints: project.is("HonorConstraints")?,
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
    fn data_date(&self, project: Element<'a>) -> Result<(DateTime, Option<DateTime>), Error> {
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
