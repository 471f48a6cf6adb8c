//! Why one activity has its duration, as JSON and CSV.

use super::json::{number, optional};
use super::rows::{Field, Rows};
use super::write_json;
use crate::reason::{self, Account, Reason};
use serde::Serialize;
use std::io::{self, Write};
use timecost_network::Number;

#[derive(Serialize)]
struct Document<'a> {
    id: &'a str,
    name: &'a str,
    reason: Reason,
    #[serde(serialize_with = "number")]
    project_duration: &'a Number,
    #[serde(serialize_with = "number")]
    duration: Number,
    #[serde(serialize_with = "number")]
    normal_duration: &'a Number,
    #[serde(serialize_with = "number")]
    total_float: Number,
    #[serde(serialize_with = "optional")]
    cost_slope: Option<Number>,
    #[serde(serialize_with = "optional")]
    flow: Option<Number>,
    history: Vec<Stretch<'a>>,
}

#[derive(Serialize)]
struct Stretch<'a> {
    change: &'static str,
    #[serde(serialize_with = "number")]
    from: &'a Number,
    #[serde(serialize_with = "number")]
    to: &'a Number,
    step: Option<usize>,
}

impl<'a> Document<'a> {
    fn new(account: &'a Account<'a>) -> Self {
        let activity = account.activity;
        let timing = account.schedule.timing(activity.index());
        let stretch = |stretch: &'a reason::Stretch| Stretch {
            change: stretch.verb(),
            from: &stretch.from,
            to: &stretch.to,
            step: stretch.step,
        };
        Self {
            id: activity.id(),
            name: activity.name(),
            reason: account.reason,
            project_duration: account.schedule.duration(),
            duration: timing.duration(),
            normal_duration: activity.normal_duration(),
            total_float: timing.total_float(),
            cost_slope: account.cost_slope.clone(),
            flow: account.flow(),
            history: account.history.iter().map(stretch).collect(),
        }
    }
}

pub(crate) fn json(out: &mut impl Write, account: &Account<'_>) -> io::Result<()> {
    write_json(out, &Document::new(account))
}

pub(crate) fn csv(out: &mut impl Write, account: &Account<'_>) -> io::Result<()> {
    let headings =
        "id,name,reason,project_duration,duration,normal_duration,total_float,cost_slope,flow";
    let document = Document::new(account);
    let reason = serde_json::to_value(document.reason)?;
    let mut rows = Rows::new(out, headings)?;
    rows.row([
        Field::Text(document.id),
        Field::Text(document.name),
        Field::Text(reason.as_str().unwrap_or_default()),
        Field::Figure(document.project_duration),
        Field::Figure(&document.duration),
        Field::Figure(document.normal_duration),
        Field::Figure(&document.total_float),
        Field::from(&document.cost_slope),
        Field::from(&document.flow),
    ])?;
    rows.finish()
}
