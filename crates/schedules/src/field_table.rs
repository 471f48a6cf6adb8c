//! Crash data from a schedule's custom fields.

use crate::error::excerpt;
use crate::field::Value;
use crate::{CrashData, Error, ErrorKind, Errors, ScheduleFile};
use std::collections::BTreeMap;
use timecost_io::{DecimalMark, Meaning, Options, Separator, read_crash_table};

impl CrashData {
    /// From a file's custom fields, each named by its label or alias, its name (`Duration1`) or its
    /// number. They are read as the columns of a side table would be, under `options`. An activity
    /// for which they are all blank or 0 cannot be crashed.
    ///
    /// # Errors
    /// If the file has no such field, or a value cannot be read.
    pub fn from_fields(
        file: &ScheduleFile,
        fields: &[(Meaning, &str)],
        options: &Options,
    ) -> Result<Self, Errors> {
        let model = file.reading.network.model();
        let mut rows: BTreeMap<usize, Vec<&str>> = BTreeMap::new();
        for (column, (_, name)) in fields.iter().enumerate() {
            Errors::gather(field_values(file, name)?.iter().map(|(node, value)| {
                let cells = rows.entry(*node).or_insert_with(|| vec![""; fields.len()]);
                cells[column] =
                    text_of(value, name).map_err(|error| error.about(&model.nodes[*node].id))?;
                Ok(())
            }))?;
        }
        rows.retain(|_, cells| cells.iter().any(|cell| !matches!(*cell, "" | "0")));
        let headings: Vec<_> = fields.iter().map(|(meaning, _)| meaning.name()).collect();
        let lines = rows
            .iter()
            .map(|(node, cells)| line(&model.nodes[*node].id, cells));
        let text: String = [line("id", &headings)].into_iter().chain(lines).collect();
        let options = options
            .clone()
            .encoding(None)
            .separator(Separator::Tab)
            .decimal_mark(DecimalMark::Point);
        let table = read_crash_table(text.as_bytes(), &options)
            .map_err(|errors| Errors::from(errors).without_lines())?;
        Ok(Self::from_field_table(table))
    }
}

fn text_of<'a>(value: &'a Value, field: &str) -> Result<&'a str, Error> {
    match *value {
        Value::Text(ref text) => Ok(text),
        Value::OtherKindOfTime { is_elapsed } => {
            let field = excerpt(field);
            Err(ErrorKind::OtherKindOfTime { field, is_elapsed }.into())
        }
    }
}

fn line(first: &str, others: &[&str]) -> String {
    let quoted = |cell: &&str| format!("\"{}\"", cell.replace('"', "\"\""));
    let cells: Vec<_> = [first].iter().chain(others).map(quoted).collect();
    cells.join("\t") + "\n"
}

fn field_values<'a>(file: &'a ScheduleFile, name: &str) -> Result<&'a [(usize, Value)], Error> {
    let fold = |name: &str| name.to_lowercase().replace([' ', '_'], "");
    let filled = file
        .reading
        .fields
        .iter()
        .filter(|field| !field.values.is_empty());
    let wanted = fold(name);
    let found = filled.clone().find(|field| {
        field
            .names
            .iter()
            .any(|own| !own.is_empty() && fold(own) == wanted)
    });
    found.map(|field| &field.values[..]).ok_or_else(|| {
        let known = filled.filter_map(|field| field.names.iter().find(|name| !name.is_empty()));
        let known = known.take(40).map(|name| excerpt(name)).collect();
        ErrorKind::UnknownField {
            name: excerpt(name),
            known,
        }
        .into()
    })
}
