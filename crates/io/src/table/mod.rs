//! The clean tables.
use crate::*;
use timecost_network::{LinkKind, Number, Project};

type Row = (Place, std::collections::HashMap<Meaning, String>);

fn rows(bytes: &[u8], options: &Options) -> Result<(Vec<Row>, Source), Errors> {
    let (text, encoding) = decode(bytes, options.encoding)?;
    let mut source = Source::new(Format::Text(Separator::Comma), Some(encoding));
    let mut rows = Vec::new();
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());
    for (line, record) in reader.records().flatten().enumerate() {
        if line == 0 {
            source.columns = record
                .iter()
                .enumerate()
                .map(|(index, heading)| Column {
                    index,
                    heading: heading.into(),
                    meaning: heading.parse().unwrap_or(Meaning::Ignore),
                    unit: None,
                })
                .collect();
        } else {
            let cells = source
                .columns
                .iter()
                .zip(&record)
                .filter(|(_, text)| !text.is_empty());
            rows.push((
                Place::on_line(line + 1),
                cells
                    .map(|(column, text)| (column.meaning, safe::unguard(text).to_owned()))
                    .collect(),
            ));
        }
    }
    Ok((rows, source))
}

fn number(row: &Row, meaning: Meaning) -> Result<Option<Number>, Error> {
    row.1
        .get(&meaning)
        .map(|text| {
            text.parse()
                .map_err(|_| Error::from(ErrorKind::NotANumber).at(row.0).finding(text))
        })
        .transpose()
}

fn text(row: &Row, meaning: Meaning) -> &str {
    row.1.get(&meaning).map_or("", String::as_str)
}

pub(crate) fn read_project(bytes: &[u8], options: &Options) -> Result<Reading, Errors> {
    let (rows, source) = rows(bytes, options)?;
    let mut builder = Project::builder();
    builder.convex_hull(options.convex_hull);
    let mut places = Vec::new();
    let points = !source
        .columns
        .iter()
        .any(|column| column.meaning == Meaning::CrashDuration);
    for group in rows.chunk_by(|a, b| points && text(a, Meaning::Id) == text(b, Meaning::Id)) {
        let row = &group[0];
        places.push(row.0);
        let get = |row, meaning| number(row, meaning).map(Option::unwrap_or_default);
        let (duration, cost) = (
            get(row, Meaning::NormalDuration)?,
            get(row, Meaning::NormalCost)?,
        );
        let mut activity = builder
            .activity(text(row, Meaning::Id), &duration, &cost)
            .name(text(row, Meaning::Name))
            .earliest_start(get(row, Meaning::EarliestStart)?);
        if let Some(crash) = number(row, Meaning::CrashDuration)?.filter(|crash| *crash != duration)
        {
            let by_slope = cost + get(row, Meaning::CostSlope)? * (duration - &crash);
            activity = activity.crash(crash, number(row, Meaning::CrashCost)?.unwrap_or(by_slope));
        }
        for row in &group[1..] {
            activity = activity.crash(
                get(row, Meaning::NormalDuration)?,
                get(row, Meaning::NormalCost)?,
            );
        }
        if row.1.contains_key(&Meaning::From) {
            activity = activity.arrow(text(row, Meaning::From), text(row, Meaning::To));
        }
        let mut words = text(row, Meaning::Predecessors)
            .split([' ', ';', ','])
            .filter(|word| !word.is_empty())
            .peekable();
        while let Some(id) = words.next() {
            let kinds = [
                LinkKind::FinishToStart,
                LinkKind::StartToStart,
                LinkKind::FinishToFinish,
                LinkKind::StartToFinish,
            ];
            let kind = words.peek().and_then(|word| {
                kinds
                    .into_iter()
                    .find(|kind| word.starts_with(&kind.to_string()))
            });
            let lag = kind
                .and_then(|_| words.next())
                .and_then(|word| word[2..].parse::<Number>().ok());
            activity = activity.link(id, kind.unwrap_or_default(), lag.unwrap_or_default());
        }
    }
    let project = builder.build().map_err(|problems| {
        let mut errors = Errors::default();
        for problem in problems.as_slice() {
            let error = Error::from(ErrorKind::Project(problem.kind().clone()))
                .of(problem.id().unwrap_or(""));
            errors.push(match problem.activity() {
                Some(index) => error.at(places[index.get()]),
                None => error,
            });
        }
        errors
    })?;
    Ok(Reading { project, source })
}

pub(crate) fn read_crash_table(bytes: &[u8], options: &Options) -> Result<CrashTable, Errors> {
    let (rows, source) = rows(bytes, options)?;
    let row = |row: &Row| {
        Ok(CrashRow {
            id: text(row, Meaning::Id).into(),
            place: row.0,
            slope: number(row, Meaning::CrashDuration)?.zip(number(row, Meaning::CostSlope)?),
        })
    };
    Ok(CrashTable {
        rows: rows.iter().map(row).collect::<Result<_, Error>>()?,
        source,
    })
}
