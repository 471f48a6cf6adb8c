//! The clean table.

use super::{WriteError, number, refuse_locks};
use crate::{Options, csv_text, read};
use timecost_network::{Activity, Link, LinkKind, Node, Project};

/// The project as a clean table: on nodes or on arrows, with a row for each cost point if some
/// activity has more than two.
///
/// # Errors
/// If the table would not read back as an equal project, as with the events of a schedule file.
pub fn to_csv(project: &Project) -> Result<String, WriteError> {
    refuse_locks(project)?;
    refuse_what_has_no_column(project)?;
    let form = Form::of(project);
    let mut text = String::new();
    push_row(&mut text, &form.headings());
    for activity in project.activities() {
        for row in form.rows(project, activity) {
            push_row(&mut text, &row);
        }
    }
    confirm(project, &text)?;
    Ok(text)
}

fn needs_json(what: &'static str, label: &str) -> WriteError {
    let label = label.to_owned();
    WriteError::NeedsJson { what, label }
}

fn refuse_what_has_no_column(project: &Project) -> Result<(), WriteError> {
    if let Some(event) = project
        .events()
        .next()
        .filter(|_| !project.is_arrow_diagram())
    {
        return Err(needs_json(
            "events outside an arrow diagram",
            project.label(event),
        ));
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
            let same = |activity: &Activity<'_>| {
                let twin = reading.project().activities().nth(activity.index().get());
                twin.is_some_and(|twin| {
                    (twin.id(), twin.name(), twin.arrow(), twin.predecessors())
                        == (
                            activity.id(),
                            activity.name(),
                            activity.arrow(),
                            activity.predecessors(),
                        )
                })
            };
            let changed = project.activities().find(|activity| !same(activity));
            changed
                .map_or("its events or numbers", Activity::id)
                .to_owned()
        }
        Err(errors) => errors.as_slice()[0].to_string(),
    };
    Err(needs_json("this project unchanged", &label))
}

/// Which columns the table needs.
struct Form {
    names: bool,
    arrows: bool,
    points: bool,
    starts: bool,
}

impl Form {
    fn of(project: &Project) -> Self {
        let any = |test: fn(Activity<'_>) -> bool| project.activities().any(test);
        Self {
            names: any(|activity| !activity.name().is_empty()),
            arrows: project.is_arrow_diagram(),
            points: any(|activity| activity.cost_points().len() > 2),
            starts: any(|activity| activity.earliest_start_ticks() != 0),
        }
    }

    fn headings(&self) -> Vec<&'static str> {
        let mut headings = vec!["id"];
        headings.extend(self.names.then_some("name"));
        headings.extend(if self.arrows {
            &["from", "to"][..]
        } else {
            &["predecessors"]
        });
        headings.extend(if self.points {
            &["duration", "cost"][..]
        } else {
            &[
                "normal_duration",
                "crash_duration",
                "normal_cost",
                "crash_cost",
            ]
        });
        headings.extend(self.starts.then_some("earliest_start"));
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
            for (row, point) in rows.iter_mut().zip(activity.cost_points()) {
                row.extend([point.duration(), point.cost()].map(number));
            }
        } else {
            rows[0].extend([activity.normal_duration(), activity.crash_duration()].map(number));
            rows[0].extend([activity.normal_cost(), activity.crash_cost()].map(number));
        }
        if self.starts {
            let mut start = Some(activity.earliest_start()).filter(|start| !start.is_zero());
            for row in &mut rows {
                row.push(start.take().as_ref().map(number).unwrap_or_default());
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
            lag if lag.is_zero() && kind == LinkKind::FinishToStart => id.to_owned(),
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
