//! The JSON project format, with one activity to a line.

use super::error::{WriteError, refuse_what_no_file_holds};
use super::options::is_listed;
use crate::Units;
use crate::json::FORMAT;
use serde_json::Value;
use timecost_network::{Activity, CostPoint, EventIndex, Link, Node, Number, Project};

/// The project in the JSON project format, which holds every project that can be read.
///
/// # Errors
/// If an activity is locked, or a milestone is not the finish of an activity.
pub fn to_json(project: &Project, units: &Units) -> Result<String, WriteError> {
    refuse_what_no_file_holds(project)?;
    let version =
        1 + u8::from(!project.milestones().is_empty() || project.activities().any(is_listed));
    let mut fields = vec![field("format", string(FORMAT)), field("version", version)];
    fields.extend((units.time()).map(|unit| field("time_unit", string(unit.name()))));
    fields.extend(units.currency().map(|name| field("currency", string(name))));
    if project.events().len() > 0 {
        let events = project.events().map(|index| event(project, index));
        fields.push(field("events", lines(events)));
    }
    let activities = project.activities().map(|own| activity(project, own));
    fields.push(field("activities", lines(activities)));
    Ok(format!("{{\n  {}\n}}\n", fields.join(",\n  ")))
}

fn field(name: &str, value: impl std::fmt::Display) -> String {
    format!("\"{name}\": {value}")
}

fn string(text: &str) -> String {
    Value::from(text).to_string()
}

/// A JSON number where a double holds it exactly, else a string such as `"1/3"`.
fn number(value: &Number) -> String {
    let text = crate::cell::exact_text(value);
    let is_exact = text.len() <= 15 && !text.contains('/');
    if is_exact { text } else { string(&text) }
}

fn object(fields: &[String]) -> String {
    format!("{{{}}}", fields.join(", "))
}

fn array(items: impl Iterator<Item = String>) -> String {
    format!("[{}]", items.collect::<Vec<_>>().join(", "))
}

fn lines(items: impl Iterator<Item = String>) -> String {
    format!("[\n    {}\n  ]", items.collect::<Vec<_>>().join(",\n    "))
}

fn event(project: &Project, event: EventIndex) -> String {
    let mut fields = vec![field("name", string(project.label(event)))];
    fields.extend(predecessors(project, project.links_into(event)));
    object(&fields)
}

fn activity(project: &Project, activity: Activity<'_>) -> String {
    let mut fields = vec![field("id", string(activity.id()))];
    if !activity.name().is_empty() {
        fields.push(field("name", string(activity.name())));
    }
    if let Some((from, to)) = activity.arrow() {
        fields.push(field("from", string(project.label(from))));
        fields.push(field("to", string(project.label(to))));
    }
    fields.extend(predecessors(project, activity.predecessors()));
    fields.push(field("normal_duration", number(activity.normal_duration())));
    fields.push(field("normal_cost", number(activity.normal_cost())));
    fields.extend(option(activity, activity.normal_duration()));
    fields.extend(activity.is_discrete().then(|| field("discrete", true)));
    let is_other = |point: &&CostPoint| point.duration() != activity.normal_duration();
    match &Vec::from_iter(activity.cost_points().iter().filter(is_other))[..] {
        [] => {}
        [only] if !is_listed(activity) => {
            fields.push(field("crash_duration", number(only.duration())));
            fields.push(field("crash_cost", number(only.cost())));
        }
        others => {
            let points = others.iter().map(|own| point(activity, own));
            fields.push(field("crash_points", array(points)));
        }
    }
    for (name, time) in [
        ("earliest_start", activity.earliest_start()),
        ("earliest_finish", activity.earliest_finish()),
    ] {
        fields.extend((!time.is_zero()).then(|| field(name, number(&time))));
    }
    fields.extend((activity.finish_by()).map(|time| field("finish_by", number(time))));
    fields.extend((activity.late_penalty()).map(|rate| field("late_penalty", number(rate))));
    object(&fields)
}

fn point(activity: Activity<'_>, point: &CostPoint) -> String {
    let mut fields = vec![
        field("duration", number(point.duration())),
        field("cost", number(point.cost())),
    ];
    fields.extend(option(activity, point.duration()));
    object(&fields)
}

fn option(activity: Activity<'_>, duration: &Number) -> Option<String> {
    (activity.option_name(duration)).map(|name| field("option", string(name)))
}

fn predecessors(project: &Project, links: &[Link]) -> Option<String> {
    let mut own = links.iter().filter(|link| !link.is_of_arrow()).peekable();
    own.peek()?;
    let links = array(own.map(|own| link(project, own)));
    Some(field("predecessors", links))
}

fn link(project: &Project, link: &Link) -> String {
    let label = string(project.label(link.predecessor()));
    let plain = link.is_plain();
    let mut fields = match link.predecessor() {
        Node::Activity(_) if plain => return label,
        Node::Activity(_) => vec![field("id", label)],
        Node::Event(_) => vec![field("event", label)],
    };
    if !plain {
        fields.push(field("type", string(&link.kind().to_string())));
        fields.push(field("lag", number(link.lag())));
    }
    object(&fields)
}
