//! Reads Primavera P6's XER files.

mod activities;
mod calendars;
mod extras;
mod links;
mod projects;
mod tables;

use crate::model::{Model, Node, Role, Rules};
use crate::note::Notes;
use crate::record::Record;
use crate::{Error, Errors, NoteKind, limits};
use calendars::Calendars;
use projects::Settings;
use std::collections::HashMap;
use tables::{Row, Tables};
use timecost_io::Encoding;

pub(crate) fn read(
    bytes: &[u8],
    encoding: Option<Encoding>,
    project: Option<&str>,
) -> Result<(Model, Encoding), Errors> {
    let (text, encoding) = tables::text(bytes, encoding)?;
    let tables = Tables::new(&text)?;
    limits::check(tables.count("TASK"), limits::ACTIVITIES, "activities")?;
    limits::check(tables.count("TASKPRED"), limits::LINKS, "links")?;
    limits::check(tables.count("PROJECT"), 5000, "projects")?;
    limits::check(tables.count("UDFTYPE"), limits::FIELDS, "custom fields")?;
    let project = projects::choose(&tables, project)?;
    let mut reader = Reader {
        tables: &tables,
        project: project.cell("proj_id"),
        calendars: Calendars::new(&tables)?,
        settings: HashMap::new(),
        nodes: Vec::new(),
        places: HashMap::new(),
        other_rows: Vec::new(),
        notes: Notes::default(),
    };
    let own = reader.settings_of(reader.project)?;
    reader.read_activities()?;
    reader.read_assignments()?;
    let links = reader.read_links()?;
    let begun = |node: &Node| node.role == Role::Activity && node.actual_start.is_some();
    let begun = reader.nodes.iter().any(begun);
    let latest_finish = project.date("plan_end_date")?;
    if latest_finish.is_some() {
        reader.notes.add_for_project(NoteKind::LatestFinish);
    }
    let model = Model {
        name: project.prose("proj_short_name"),
        fields: reader.read_fields(),
        calendars: reader.calendars.built,
        calendar: own.calendar,
        start: if begun { own.data_date } else { own.start },
        data_date: begun.then_some(own.data_date),
        latest_finish,
        rules: Rules::Primavera,
        nodes: reader.nodes,
        links,
        overtaken: Vec::new(),
        other_rows: reader.other_rows,
        notes: reader.notes,
    };
    Ok((model, encoding))
}

struct Reader<'a> {
    tables: &'a Tables<'a>,
    /// The `proj_id` of the chosen project.
    project: &'a str,
    calendars: Calendars<'a>,
    settings: HashMap<&'a str, Settings>,
    nodes: Vec<Node>,
    /// What became of each `task_id` that is of interest.
    places: HashMap<&'a str, Place>,
    other_rows: Vec<String>,
    notes: Notes,
}

#[derive(Debug, Clone, Copy)]
enum Place {
    Node {
        index: usize,
        settings: Settings,
        /// Whether it follows its resources' calendars.
        by_resources: bool,
    },
    /// A level-of-effort or WBS summary row, which drives nothing.
    LeftOut,
}

impl Reader<'_> {
    /// The node of the activity that a row names in this column.
    fn node_in(&self, row: &Row<'_>, column: &str) -> Option<usize> {
        match self.places.get(row.cell(column))? {
            Place::Node { index, .. } => Some(*index),
            Place::LeftOut => None,
        }
    }

    fn about(&self, node: usize) -> impl Fn(Error) -> Error + use<> {
        let id = self.nodes[node].id.clone();
        move |error| error.about(&id)
    }
}
