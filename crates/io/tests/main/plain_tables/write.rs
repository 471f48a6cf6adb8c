//! A drawn project as somebody would type it.

use super::draw::{Activity, Costs, Drawn};
use super::languages::LANGUAGES;
use rand::prelude::*;
use unicode_width::UnicodeWidthStr;

pub(super) struct File {
    pub(super) bytes: Vec<u8>,
    /// The file as text, for a failure's message.
    pub(super) shown: String,
}

#[derive(Clone, Copy, PartialEq, Debug)]
enum Form {
    Marked(&'static str),
    Markdown,
    Aligned,
    Spaced,
    Xlsx,
}

/// `unknown` takes the place of one heading.
pub(super) fn table(drawn: &Drawn, unknown: Option<&str>, rng: &mut impl Rng) -> File {
    use Form::*;
    let forms = [
        Marked(","),
        Marked(","),
        Marked(";"),
        Marked("\t"),
        Marked("|"),
        Markdown,
        Aligned,
        Xlsx,
        Spaced,
    ];
    // With single spaces, nothing shows where a name or an unknown heading ends.
    let form = *forms[..forms.len() - usize::from(drawn.has_names || unknown.is_some())]
        .choose(rng)
        .unwrap();
    let (code_page, none, headings) = LANGUAGES.choose(rng).unwrap();
    let is_sideways = matches!(form, Marked(_) | Xlsx) && unknown.is_none() && rng.random_bool(0.1);
    let nothing = *["", "", "-", none][2 * usize::from(form == Spaced)..]
        .choose(rng)
        .unwrap();
    let between = *[",", ", ", ";", " "].choose(rng).unwrap();

    let mut columns = vec![0, 2, 3];
    columns.extend(drawn.has_names.then_some(1));
    columns.extend(match drawn.costs {
        Costs::None => &[][..],
        Costs::Normal => &[6],
        Costs::Totals => &[4, 6, 7],
        Costs::Slopes => &[4, 8],
        Costs::Reductions => &[5, 8],
    });
    columns.sort_unstable();
    if rng.random() {
        columns.shuffle(rng);
    }
    let is_blank_if_fixed = form != Spaced && rng.random();
    let cell = |own: &Activity, column: usize| match column {
        0 => own.id.clone(),
        1 => own.name.to_owned(),
        2 if own.predecessors.is_empty() => nothing.to_owned(),
        2 => Vec::from_iter(
            own.predecessors
                .iter()
                .map(|&place| &*drawn.activities[place].id),
        )
        .join(between),
        3 => own.duration.to_string(),
        6 => own.cost.to_string(),
        _ if own.saved == 0 && is_blank_if_fixed => nothing.to_owned(),
        4 => (own.duration - own.saved).to_string(),
        5 => own.saved.to_string(),
        7 => (own.cost + own.saved * own.slope).to_string(),
        _ => own.slope.to_string(),
    };
    let heading = |&column: &usize| headings[column].split('|').choose(rng).unwrap().to_owned();
    let mut rows: Vec<Vec<String>> = vec![columns.iter().map(heading).collect()];
    if let Some(unknown) = unknown {
        // Beside an unknown column, names are as good ids as any.
        let others = (0..columns.len()).filter(|&place| !drawn.has_names || columns[place] != 0);
        rows[0][others.choose(rng).unwrap()] = unknown.to_owned();
    }
    rows.extend(
        drawn
            .activities
            .iter()
            .map(|own| columns.iter().map(|&column| cell(own, column)).collect()),
    );
    if is_sideways {
        rows = (0..columns.len())
            .map(|column| rows.iter().map(|row| row[column].clone()).collect())
            .collect();
    }
    let title = *[
        "",
        "",
        "",
        "Warehouse extension",
        "Time and cost of each activity",
    ]
    .choose(rng)
    .unwrap();
    let end = if rng.random() { "\n" } else { "\r\n" };
    let text = [
        title,
        if title.is_empty() { "" } else { end },
        &lines(&rows, form).join(end),
        end,
    ]
    .concat();
    let (legacy, _, is_lossy) = encoding_rs::Encoding::for_label(code_page.as_bytes())
        .unwrap()
        .encode(&text);
    assert!(!is_lossy);
    let bytes = match form {
        Xlsx => workbook(title, &rows),
        _ if rng.random_bool(0.25) => legacy.into_owned(),
        _ => text.clone().into_bytes(),
    };
    let encoding = if str::from_utf8(&bytes).is_ok() {
        "utf-8"
    } else {
        code_page
    };
    File {
        bytes,
        shown: format!("{form:?}, {encoding}\n{text}"),
    }
}

fn lines(rows: &[Vec<String>], form: Form) -> Vec<String> {
    let widest = |column: usize| rows.iter().map(|row| row[column].width()).max().unwrap();
    let cell = |(column, text): (usize, &String)| match form {
        Form::Marked(mark) if text.contains(mark) => format!("\"{text}\""),
        Form::Aligned => text.clone() + &" ".repeat(widest(column) - text.width()),
        _ => text.clone(),
    };
    let line = |row: &Vec<String>| {
        let cells: Vec<String> = row.iter().enumerate().map(cell).collect();
        match form {
            Form::Marked(mark) => cells.join(mark),
            Form::Markdown | Form::Xlsx => format!("| {} |", cells.join(" | ")),
            Form::Aligned => cells.join("  "),
            Form::Spaced => cells.join(" "),
        }
    };
    let mut lines: Vec<String> = rows.iter().map(line).collect();
    if form == Form::Markdown {
        lines.insert(1, "|---".repeat(rows[0].len()) + "|");
    }
    lines
}

fn workbook(title: &str, rows: &[Vec<String>]) -> Vec<u8> {
    let mut workbook = rust_xlsxwriter::Workbook::new();
    let sheet = workbook.add_worksheet();
    sheet.write(0, 0, title).unwrap();
    for (row, cells) in (u32::from(!title.is_empty())..).zip(rows) {
        for (column, text) in (0..).zip(cells) {
            match text.parse::<u32>() {
                Ok(number) => sheet.write(row, column, number),
                Err(_) => sheet.write(row, column, text),
            }
            .unwrap();
        }
    }
    workbook.save_to_buffer().unwrap()
}
