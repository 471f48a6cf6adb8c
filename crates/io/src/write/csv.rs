//! The clean table.

use super::error::{WriteError, refuse_what_no_file_holds};
use super::options::{has_names, is_listed};
use crate::cell::exact_text as number;
use crate::table::summary_links::is_summary_event;
use crate::{Options, Units, csv_text, limits, read};
use timecost_network::{Activity, Link, Node, Number, Project};

/// The project as a clean table: on nodes or on arrows, with a row for each cost point if some
/// activity has more than two, or has options. Links that go through the event of a table's large summary
/// are multiplied out.
///
/// # Errors
/// If the table would not read back as an equal project, as with the events of a schedule file.
pub fn to_csv(project: &Project) -> Result<String, WriteError> {
    to_csv_with_units(project, &Units::default())
}

/// As [`to_csv`], with the columns `time_unit` and `currency` for the units that are known.
///
/// # Errors
/// As for [`to_csv`].
pub fn to_csv_with_units(project: &Project, units: &Units) -> Result<String, WriteError> {
    refuse_what_no_file_holds(project)?;
    let multiplied = without_summary_events(project);
    let project = multiplied.as_ref().unwrap_or(project);
    refuse_what_has_no_column(project)?;
    let units = [
        ("time_unit", units.time().map(|unit| unit.name())),
        ("currency", units.currency()),
    ];
    let named = units
        .into_iter()
        .filter_map(|(heading, unit)| Some((heading, csv_text(unit?).into_owned())));
    let (headings, units): (Vec<_>, Vec<_>) = named.unzip();
    let (form, mut text) = (Form::of(project), String::new());
    push_row(&mut text, &[form.headings(), headings].concat());
    for mut row in project.activities().flat_map(|own| form.rows(project, own)) {
        row.extend_from_slice(&units);
        push_row(&mut text, &row);
    }
    confirm(project, &text)?;
    Ok(text)
}

/// Any other event is the user's own, and is not dropped.
fn without_summary_events(project: &Project) -> Option<Project> {
    let mut names = project.events().map(|event| project.label(event));
    (names.len() > 0 && names.all(is_summary_event))
        .then(|| project.multiplied_out(limits::LINKS))?
}

fn needs_json(what: &'static str, label: &str) -> WriteError {
    let label = label.to_owned();
    WriteError::NeedsJson { what, label }
}

fn refuse_what_has_no_column(project: &Project) -> Result<(), WriteError> {
    if let Some(event) = project.events().find(|_| !project.is_arrow_diagram()) {
        let what = "events outside an arrow diagram";
        return Err(needs_json(what, project.label(event)));
    }
    match (project.activities()).find(|activity| activity.earliest_finish_ticks() != 0) {
        Some(activity) => Err(needs_json("an earliest finish", activity.id())),
        None => Ok(()),
    }
}

/// Reads the table back, since an id can be any text, even one that reads as a list of others.
fn confirm(project: &Project, text: &str) -> Result<(), WriteError> {
    let label = match read(text.as_bytes(), &Options::new()) {
        Ok(reading) if reading.project() == project => return Ok(()),
        Ok(reading) => {
            let facts = |own: Activity<'_>| {
                let (id, name) = (own.id().to_owned(), own.name().to_owned());
                (id, name, own.arrow(), own.predecessors().to_vec())
            };
            let mut twins = reading.project().activities().map(facts);
            let changed = project
                .activities()
                .find(|&own| twins.next() != Some(facts(own)));
            (changed.map_or("its events or numbers", Activity::id)).to_owned()
        }
        Err(errors) => errors.as_slice()[0].to_string(),
    };
    Err(needs_json("this project unchanged", &label))
}

/// A column that is written only if some activity has a value for it.
type Constraint = (&'static str, fn(Activity<'_>) -> Option<Number>);

const CONSTRAINTS: [Constraint; 3] = [
    ("earliest_start", |own| {
        Some(own.earliest_start()).filter(|time| !time.is_zero())
    }),
    ("finish_by", |own| own.finish_by().cloned()),
    ("late_penalty", |own| own.late_penalty().cloned()),
];

/// Which columns the table needs.
struct Form {
    names: bool,
    arrows: bool,
    points: bool,
    /// Whether there is a `discrete` column. Names need it too, to be read without a doubt.
    discrete: bool,
    option_names: bool,
    constraints: Vec<Constraint>,
}

impl Form {
    fn of(project: &Project) -> Self {
        let any = |test: fn(Activity<'_>) -> bool| project.activities().any(test);
        let is_used = |own: &Constraint| project.activities().find_map(own.1).is_some();
        Self {
            names: any(|activity| !activity.name().is_empty()),
            arrows: project.is_arrow_diagram(),
            points: any(|activity| activity.cost_points().len() > 2 || is_listed(activity)),
            discrete: any(is_listed),
            option_names: any(has_names),
            constraints: CONSTRAINTS.into_iter().filter(is_used).collect(),
        }
    }

    fn headings(&self) -> Vec<&'static str> {
        let mut headings = vec!["id"];
        headings.extend(self.names.then_some("name"));
        let links = if self.arrows {
            "from,to"
        } else {
            "predecessors"
        };
        let figures = match self.points {
            true => "duration,cost",
            false => "normal_duration,crash_duration,normal_cost,crash_cost",
        };
        headings.extend(links.split(',').chain(figures.split(',')));
        headings.extend(self.discrete.then_some("discrete"));
        headings.extend(self.option_names.then_some("option"));
        headings.extend(self.constraints.iter().map(|own| own.0));
        headings
    }

    fn rows(&self, project: &Project, activity: Activity<'_>) -> Vec<Vec<String>> {
        let text = |text: &str| csv_text(text).into_owned();
        let mut first = vec![text(activity.id())];
        first.extend(self.names.then(|| text(activity.name())));
        match activity.arrow() {
            Some((from, to)) => first.extend([from, to].map(|event| text(project.label(event)))),
            None => first.push(text(&predecessors(project, activity.predecessors()))),
        }
        let mut later = vec![String::new(); first.len()];
        later[0] = text(activity.id());
        let mut rows = vec![first];
        if self.points {
            rows.resize(activity.cost_points().len(), later);
            let mut answer = if activity.is_discrete() { "yes" } else { "no" };
            for (row, point) in rows.iter_mut().zip(activity.cost_points()) {
                row.extend([point.duration(), point.cost()].map(number));
                row.extend(
                    self.discrete
                        .then(|| std::mem::take(&mut answer).to_owned()),
                );
                let name = activity.option_name(point.duration()).unwrap_or_default();
                row.extend(self.option_names.then(|| text(name)));
            }
        } else {
            rows[0].extend([activity.normal_duration(), activity.crash_duration()].map(number));
            rows[0].extend([activity.normal_cost(), activity.crash_cost()].map(number));
        }
        for (_, value_of) in &self.constraints {
            let mut value = value_of(activity);
            for row in &mut rows {
                row.push(value.take().as_ref().map(number).unwrap_or_default());
            }
        }
        rows
    }
}

fn predecessors(project: &Project, links: &[Link]) -> String {
    let item = |link: &Link| {
        let (id, kind): (Node, _) = (link.predecessor(), link.kind());
        let id = project.label(id);
        match link.lag() {
            _ if link.is_plain() => id.to_owned(),
            lag if lag.is_negative() => format!("{id} {kind}{}", number(lag)),
            lag => format!("{id} {kind}+{}", number(lag)),
        }
    };
    links.iter().map(item).collect::<Vec<_>>().join(";")
}

/// Quotes a cell that holds any usual separator, so that no spreadsheet splits a formula out of it.
fn push_row(text: &mut String, cells: &[impl AsRef<str>]) {
    for (column, cell) in cells.iter().map(AsRef::as_ref).enumerate() {
        if column > 0 {
            text.push(',');
        }
        if cell.contains([',', ';', '\t', '"', '\n', '\r']) {
            text.extend(["\"", &cell.replace('"', "\"\""), "\""]);
        } else {
            text.push_str(cell);
        }
    }
    text.push('\n');
}
