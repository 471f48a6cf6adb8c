//! An error or warning as one line of JSON.

use super::json::{number, write_line};
use super::parts::moment;
use serde::{Serialize, Serializer};
use std::io::{self, Write};
use timecost_answer::{Figure, Message};

#[derive(Serialize)]
struct Document<'a> {
    level: &'a str,
    kind: &'a str,
    place: Place<'a>,
    text: String,
    #[serde(serialize_with = "figures")]
    figures: &'a [(&'static str, Figure)],
}

#[derive(Serialize)]
struct Place<'a> {
    file: Option<&'a str>,
    line: Option<usize>,
    column: Option<usize>,
    id: Option<&'a str>,
    option: Option<&'a str>,
}

struct Value<'a>(&'a Figure);

impl Serialize for Value<'_> {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        match self.0 {
            Figure::Number(value) => number(value, to),
            Figure::Date(date) => moment(*date).serialize(to),
            Figure::Text(text) => text.serialize(to),
            Figure::List(texts) => texts.serialize(to),
            _ => to.serialize_none(),
        }
    }
}

fn figures<S: Serializer>(figures: &&[(&'static str, Figure)], to: S) -> Result<S::Ok, S::Error> {
    to.collect_map(figures.iter().map(|(name, figure)| (name, Value(figure))))
}

/// Writes a message as one line of JSON. `level` is `error` or `warning`.
///
/// # Errors
/// Those of `out`.
pub fn write_message(out: &mut impl Write, level: &str, message: &Message) -> io::Result<()> {
    let place = &message.place;
    let lines = std::iter::once(&message.text).chain(&message.details);
    let document = Document {
        level,
        kind: &message.kind,
        place: Place {
            file: place.file.as_deref(),
            line: place.line,
            column: place.column,
            id: place.id.as_deref(),
            option: place.option.as_deref(),
        },
        text: lines.map(String::as_str).collect::<Vec<_>>().join("\n"),
        figures: &message.figures,
    };
    write_line(out, &document)
}
