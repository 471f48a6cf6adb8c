//! Reads the JSON project format.

mod form;
mod outline;

use crate::costs::{Entry, Rules};
use crate::draft::Draft;
use crate::{Error, ErrorKind, Errors, Format, Ids, Limit, Options, Place, Source, Units, decode};
use form::{ActivityForm, Exact, Head, LinkForm, ProjectForm};
use outline::Outline;
use serde::de::DeserializeOwned;
use std::cell::LazyCell;
use timecost_network::{ActivityIndex, Node, Number};

/// The value of the `format` field.
pub(crate) const FORMAT: &str = "timecost-project";
/// The version that is written, and the only one so far.
pub(crate) const VERSION: u64 = 1;

/// Whether a file begins like a JSON object or a list of them, in any Unicode encoding.
pub(crate) fn is_json(bytes: &[u8]) -> bool {
    let mut signs = bytes
        .iter()
        .take(4096)
        .filter(|byte| byte.is_ascii_graphic());
    matches!(
        (signs.next(), signs.next()),
        (Some(b'{'), Some(b'"' | b'}') | None) | (Some(b'['), Some(b'{' | b'[' | b']'))
    )
}

pub(crate) fn read(bytes: &[u8], options: &Options) -> Result<Draft, Errors> {
    let (text, encoding) = decode(bytes, options.encoding)?;
    let outline = Outline::scan(&text)?;
    check_head(&text)?;
    let form: ProjectForm = parse(&text)?;
    drop(text);
    let mut draft = Draft::new(Source::new(Format::Json, Some(encoding)));
    let unit = form
        .time_unit
        .map(|unit| {
            unit.parse()
                .map_err(|error| invalid(format!("time_unit: {error}")))
        })
        .transpose()?;
    draft.source.units = Units::new(unit, form.currency.as_deref());
    let place = |lines: &[u32], index: usize| {
        Place::on_line(lines.get(index).map_or(1, |&line| line as usize))
    };

    let mut owners: Vec<(Node, Place, &str, &[LinkForm])> = Vec::new();
    for (index, event) in form.events.iter().enumerate() {
        owners.push((
            draft.builder.event(&event.name).into(),
            place(&outline.events, index),
            "",
            &event.predecessors,
        ));
    }
    let mut indexes = Vec::new();
    for (index, activity) in form.activities.iter().enumerate() {
        let place = place(&outline.activities, index);
        indexes.push(add_activity(&mut draft, activity, place));
        owners.push((
            indexes[index].into(),
            place,
            &activity.id.0,
            &activity.predecessors,
        ));
    }
    let ids = LazyCell::new(|| Ids::new(form.activities.iter().map(|activity| &*activity.id.0)));
    for (successor, place, id, links) in owners {
        for link in links {
            let predecessor = match (&link.id, &link.event) {
                (Some(name), None) => (draft.builder.find(&name.0))
                    .or_else(|| Some(indexes[ids.find(&name.0)?]))
                    .map(Node::from)
                    .ok_or(&*name.0),
                (None, Some(name)) => Ok(draft.builder.event(name).into()),
                _ => {
                    draft.errors.push(
                        invalid("a link needs either an id or an event")
                            .at(place)
                            .of(id),
                    );
                    continue;
                }
            };
            match predecessor {
                Ok(predecessor) => drop(draft.builder.link(
                    predecessor,
                    successor,
                    link.kind.into(),
                    &link.lag.0,
                )),
                Err(name) => {
                    let error = Error::from(ErrorKind::UnknownId)
                        .at(place)
                        .of(id)
                        .finding(name);
                    draft.errors.push_unknown(error, || ids.suggest(name));
                }
            }
        }
    }
    Ok(draft)
}

fn invalid(cause: impl Into<String>) -> Error {
    ErrorKind::Json {
        cause: cause.into(),
    }
    .into()
}

fn parse<Form: DeserializeOwned>(text: &str) -> Result<Form, Error> {
    serde_json::from_str(text).map_err(|error| {
        let message = error.to_string();
        let cause = message
            .rsplit_once(" at line ")
            .map_or(&*message, |(cause, _)| cause);
        invalid(&cause[..cause.floor_char_boundary(400)]).at(Place::on_line(error.line()))
    })
}

/// The version is read first, so that a later one is named as such whatever its fields are.
fn check_head(text: &str) -> Result<(), Error> {
    let foreign = || {
        invalid(format!(
            "this JSON is not a project, which begins {{\"format\": \"{FORMAT}\", \"version\": {VERSION}"
        ))
    };
    if !text.trim_start().starts_with('{') {
        return Err(foreign());
    }
    let head: Head = parse(text)?;
    match head.version {
        _ if head.format.is_some_and(|format| format != FORMAT) => Err(foreign()),
        Some(VERSION) => Ok(()),
        Some(other) => Err(ErrorKind::UnknownVersion(other).into()),
        None => Err(foreign()),
    }
}

fn add_activity(draft: &mut Draft, form: &ActivityForm, place: Place) -> ActivityIndex {
    let own = |exact: &Option<Exact>| exact.as_ref().map(|exact| exact.0.clone());
    let (id, normal) = (&form.id.0, (&form.normal_duration.0, &form.normal_cost.0));
    let mut keep = |error: Error| draft.errors.push(error.at(place).of(id));
    Limit::IdBytes.check(id.len()).unwrap_or_else(&mut keep);
    let entry = Entry {
        duration: own(&form.crash_duration),
        total: own(&form.crash_cost),
        slope: own(&form.cost_slope),
        ..Entry::default()
    };
    if !entry.has_time() && entry.has_price(normal.1) {
        keep(ErrorKind::Missing(crate::Meaning::CrashDuration).into());
    }
    let mut points = Vec::new();
    let rules = Rules {
        points: true,
        ..Rules::default()
    };
    rules
        .resolve(&mut [entry], normal, &mut points)
        .unwrap_or_else(&mut keep);
    points.extend(
        form.crash_points
            .iter()
            .map(|point| (point.duration.0.clone(), point.cost.0.clone())),
    );

    let mut activity = (draft.builder.activity(id, normal.0, normal.1))
        .name(&form.name)
        .earliest_start(own(&form.earliest_start).unwrap_or(Number::ZERO))
        .earliest_finish(own(&form.earliest_finish).unwrap_or(Number::ZERO));
    for (duration, cost) in points {
        activity = activity.crash(duration, cost);
    }
    match (&form.from, &form.to) {
        (Some(from), Some(to)) => activity = activity.arrow(&from.0, &to.0),
        (None, None) => {}
        _ => keep(invalid("an arrow needs both \"from\" and \"to\"")),
    }
    draft.places.push(place);
    activity.index()
}
