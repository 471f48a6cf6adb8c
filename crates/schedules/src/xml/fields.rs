//! Custom fields. Their names are translated, so the English ones are worked out from their ids.

use super::reader::Reader;
use super::tasks::is_elapsed;
use super::tree::{self, Element};
use crate::field::{Field, Value};
use crate::{Error, limits, record};
use std::collections::HashMap;
use timecost_dated::model::{ELAPSED, Role};
use timecost_network::Number;

/// The id of the first of a task's fields.
const TASK_FIELDS: i64 = 188_743_680;

/// Runs of fields: their kind, first number, count, first id and step between ids.
const RUNS: [(&str, i64, i64, i64, i64); 9] = [
    ("Text", 1, 6, 51, 3),
    ("Text", 7, 4, 67, 1),
    ("Text", 11, 20, 317, 1),
    ("Number", 1, 5, 87, 1),
    ("Number", 6, 15, 302, 1),
    ("Duration", 1, 3, 103, 1),
    ("Duration", 4, 7, 275, 1),
    ("Cost", 1, 3, 106, 1),
    ("Cost", 4, 7, 258, 1),
];

fn english_name(id: &str) -> Option<String> {
    let id = id.parse::<i64>().ok()?.checked_sub(TASK_FIELDS)?;
    RUNS.iter().find_map(|&(kind, number, count, first, step)| {
        let place = (0..count).find(|place| first + place * step == id)?;
        Some(format!("{kind}{}", number + place))
    })
}

/// A field, and whether it holds money.
fn field(id: &str, definition: Option<&Element<'_>>) -> (Field, bool) {
    let defined = |name| {
        definition
            .map_or("", |definition| definition.value(name))
            .to_owned()
    };
    let english = english_name(id).unwrap_or_default();
    let is_money = english.starts_with("Cost") || defined("CFType") == "0";
    let names = vec![
        defined("Alias"),
        english,
        defined("FieldName"),
        id.to_owned(),
    ];
    (
        Field {
            names,
            values: Vec::new(),
        },
        is_money,
    )
}

impl<'a> Reader<'a> {
    pub(super) fn read_fields(&self, project: Element<'a>) -> Result<Vec<Field>, Error> {
        let definitions = project.items("ExtendedAttributes", "ExtendedAttribute");
        let definitions: HashMap<_, _> = definitions
            .map(|definition| (definition.value("FieldID"), definition))
            .collect();
        let (mut fields, mut places) = (Vec::new(), HashMap::new());
        let rows = self
            .rows
            .iter()
            .filter_map(|row| Some((row.node?, row.task)));
        for (node, task) in rows.filter(|(node, _)| self.nodes[*node].role == Role::Activity) {
            for attribute in task.children("ExtendedAttribute") {
                let (id, text) = (attribute.value("FieldID"), attribute.value("Value"));
                let place = *places.entry(id).or_insert_with(|| {
                    fields.push(field(id, definitions.get(id)));
                    fields.len() - 1
                });
                limits::check(fields.len(), limits::FIELDS, "custom fields")?;
                let (field, is_money) = &mut fields[place];
                let value = match tree::duration(text) {
                    Some(seconds) => self.duration_value(node, seconds, attribute),
                    None if *is_money => Value::Text(whole_units(text).unwrap_or(text.to_owned())),
                    None => Value::Text(text.to_owned()),
                };
                field.values.push((node, value));
            }
        }
        Ok(fields.into_iter().map(|(field, _)| field).collect())
    }

    /// The file has hours, and the format tells what was typed. Someone who types "5 days" beside
    /// a task of 7 elapsed days means neither 40 elapsed hours nor, for certain, 120.
    fn duration_value(&self, node: usize, seconds: i64, attribute: Element<'a>) -> Value {
        if seconds == 0 {
            return Value::Text("0".to_owned());
        }
        let calendar = self.nodes[node].calendar;
        let format = attribute.value("DurationFormat").parse::<i32>().ok();
        let is_days_or_longer = format.is_some_and(|format| (7..=12).contains(&(format % 32)));
        let is_elapsed = is_elapsed(format);
        if is_days_or_longer && is_elapsed != (calendar == ELAPSED) {
            return Value::OtherKindOfTime { is_elapsed };
        }
        let days = self.calendars.built[calendar].days(seconds);
        Value::Text(format!("{} days", days.to_exact_string()))
    }
}

/// Project stores money in hundredths.
fn whole_units(hundredths: &str) -> Option<String> {
    let hundredths = Number::from_f64(record::number(hundredths)?)?;
    Some((hundredths.round(4) / Number::from(100)).to_exact_string())
}
