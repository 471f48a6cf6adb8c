//! Workbooks: their sheets, and what spreadsheets make of what is typed into them.

use crate::{fixture, reading, refusal, rows};
use rust_xlsxwriter::{ExcelDateTime, Format, Formula, Workbook, Worksheet};
use std::io::{Cursor, Write};
use timecost_io::{Options, read};

const HEADINGS: &str = "ID|Predecessors|Duration";

/// A sheet whose cells are typed as in a spreadsheet, with bars between them. An apostrophe keeps
/// text text, and `=FORMULA>RESULT` is a formula.
fn sheet(name: &str, lines: &[&str]) -> Worksheet {
    let mut sheet = Worksheet::new();
    sheet.set_name(name).unwrap();
    for (row, line) in (0..).zip(lines) {
        for (column, text) in (0..).zip(line.split('|')) {
            match (text.parse::<f64>(), text.split_once('>')) {
                (Ok(number), _) => sheet.write(row, column, number),
                (_, Some((formula, result))) => {
                    sheet.write(row, column, Formula::new(formula).set_result(result))
                }
                _ if text == "DATE" => {
                    let date = ExcelDateTime::from_ymd(2027, 1, 2).unwrap();
                    sheet.write_with_format(
                        row,
                        column,
                        &date,
                        &Format::new().set_num_format("d-mmm"),
                    )
                }
                _ => sheet.write(row, column, text.trim_start_matches('\'')),
            }
            .unwrap();
        }
    }
    sheet
}

fn book(sheets: impl IntoIterator<Item = Worksheet>) -> Vec<u8> {
    let mut workbook = Workbook::new();
    sheets
        .into_iter()
        .for_each(|sheet| workbook.push_worksheet(sheet));
    workbook.save_to_buffer().unwrap()
}

fn table(lines: &[&str]) -> Vec<u8> {
    book([sheet("Plan", lines)])
}

pub(crate) fn zipped(name: &str, content: &[u8]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let stored =
        zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    archive.start_file(name, stored).unwrap();
    archive.write_all(content).unwrap();
    archive.finish().unwrap().into_inner()
}

#[test]
fn xls_and_ods_give_the_same_texts_and_figures() {
    for name in ["merged_headings.xls", "merged_headings.ods"] {
        let bytes = std::fs::read(fixture(name)).unwrap();
        assert_eq!(
            rows(&bytes)[3],
            "D,作業  D & <co>,\"A;B\",5,3,9500.25,11500.25"
        );
        assert_eq!(reading(&bytes).source().sheet(), Some("Works"));
        let dates = Options::new().column("earliest_start=Start".parse().unwrap());
        let message = read(&bytes, &dates).unwrap_err().to_string();
        assert!(
            message.starts_with("cell E6: activity A: \"2027-03-01\" is a date, which needs"),
            "{message}"
        );
    }
}

#[test]
fn a_shared_text_of_xls_may_go_on_in_another_record() {
    let record = |kind: u16, data: &[u8]| {
        [
            &kind.to_le_bytes(),
            &(data.len() as u16).to_le_bytes(),
            data,
        ]
        .concat()
    };
    let begin = record(0x809, &[0, 6]);
    let texts = [
        record(0xfc, b"\0\0\0\0\x03\0\0\0\x02\0\0id\x08\0\0dura"),
        record(0x3c, b"\x01t\0i\0o\0n\0\x01\0\x08\x01\0A..").to_vec(),
        record(0x3c, b".."),
    ];
    let globals = |offset: u8| {
        [
            begin.clone(),
            record(0x85, &[offset, 0, 0, 0, 0, 0, 1, 0, b'S']),
            texts.concat(),
            record(0xa, &[]),
        ]
        .concat()
    };
    let text = |row, column, index| record(0xfd, &[row, 0, column, 0, 0, 0, index, 0, 0, 0]);
    // 250 hundredths, as a packed whole number.
    let number = record(0x27e, &[1, 0, 1, 0, 0, 0, 0xeb, 3, 0, 0]);
    let stream = [
        globals(globals(0).len() as u8),
        begin.clone(),
        text(0, 0, 0),
        text(0, 1, 1),
        text(1, 0, 2),
        number,
        record(0xa, &[]),
    ];
    let mut file = cfb::CompoundFile::create(Cursor::new(Vec::new())).unwrap();
    file.create_stream("Workbook")
        .unwrap()
        .write_all(&stream.concat())
        .unwrap();
    assert_eq!(rows(file.into_inner().into_inner()), ["A,,2.5,2.5,0,0"]);
}

#[test]
fn of_two_equal_sheets_the_user_chooses() {
    let sheets = || {
        [
            sheet("Old", &[HEADINGS, "A||3"]),
            sheet("New", &[HEADINGS, "A||4"]),
        ]
    };
    let bytes = book(sheets());
    assert_eq!(
        refusal(&bytes),
        "several sheets hold a table of activities (Old, New); choose one with --sheet"
    );
    for name in ["new", "2"] {
        assert_eq!(
            read(&bytes, &Options::new().sheet(name))
                .unwrap()
                .source()
                .sheet(),
            Some("New")
        );
    }
    let message = read(&bytes, &Options::new().sheet("Newer"))
        .unwrap_err()
        .to_string();
    assert_eq!(
        message,
        "\"Newer\" is not a sheet; --sheet takes one of: Old, New"
    );

    let [mut old, mut new] = sheets();
    new.set_active(true);
    old.set_hidden(true);
    assert_eq!(rows(book([old, new])), ["A,,4,4,0,0"]);
}

#[test]
fn the_sheet_with_crash_data_is_preferred() {
    let full = sheet(
        "Crash",
        &["ID|Predecessors|Duration|Crash time|Cost slope", "A||4|3|7"],
    );
    let found = reading(book([sheet("Logic", &[HEADINGS, "A||4"]), full]));
    assert_eq!(found.source().sheet(), Some("Crash"));
    assert_eq!(found.source().warnings()[0].found(), Some("Logic"));
}

#[test]
fn a_cell_in_the_far_corner_costs_nothing() {
    let mut far = sheet("Plan", &[HEADINGS, "A||3"]);
    far.write(1_048_575, 16_383, "stray").unwrap();
    assert_eq!(rows(book([far])), ["A,,3,3,0,0"]);
}

#[test]
fn lists_that_became_numbers_are_read_as_lists() {
    assert_eq!(
        rows(table(&[HEADINGS, "1||1", "2||1", "3|1.2|1"]))[2],
        "3,\"1;2\",1,1,0,0"
    );
    assert_eq!(
        rows(table(&[HEADINGS, "1||1", "10||1", "3|1.1|1"]))[2],
        "3,\"1;10\",1,1,0,0"
    );
    assert_eq!(
        rows(table(&[HEADINGS, "101||1", "102||1", "103|101102|1"]))[2],
        "103,\"101;102\",1,1,0,0"
    );
    let message = refusal(table(&[HEADINGS, "1||1", "2||1", "20||1", "3|1.2|1"]));
    assert!(
        message.starts_with("cell B5: activity 3: \"1.2\" can be read as more than one list"),
        "{message}"
    );
}

#[test]
fn outline_numbers_that_lost_a_zero_are_not_confused() {
    assert!(refusal(table(&[HEADINGS, "1.1||1", "1.10|1.1|1"])).contains("stores 1.10 as 1.1"));
    assert!(
        refusal(table(&[HEADINGS, "'1.1||1", "'1.10||1", "'1.11|1.10|1"]))
            .contains("more than one list")
    );
    assert_eq!(
        rows(table(&[HEADINGS, "1.9||1", "1.10||1", "1.11|1.9, 1.10|1"]))[2],
        "1.11,\"1.9;1.1\",1,1,0,0"
    );
}

#[test]
fn arrows_that_became_dates_are_refused() {
    let message = refusal(table(&["Activity|Duration", "DATE|3", "12-13|4"]));
    assert!(
        message.starts_with("cell A2") && message.contains("stored as a date"),
        "{message}"
    );
}

#[test]
fn formulas_count_by_their_results() {
    let bytes = table(&[
        "ID|Predecessors|Duration|Crash time|Cost slope",
        "A||=0.1*30>3.0000000000000004|2|1.005",
        "B|A|3|3|=1/0>#DIV/0!",
    ]);
    assert_eq!(rows(bytes), ["A,,3,2,0,1.005", "B,A,3,3,0,0"]);
    assert!(
        refusal(table(&[HEADINGS, "A||=1/0>#DIV/0!"]))
            .starts_with("cell C2: activity A: \"#DIV/0!\" is a formula")
    );
}

#[test]
fn repeats_in_ods_are_expanded_only_where_they_hold_something() {
    let cell = |text: &str, repeats: u32| {
        format!(
            r#"<table:table-cell table:number-columns-repeated="{repeats}"><text:p>{text}</text:p></table:table-cell>"#
        )
    };
    let row = |cells: String, repeats: u32| {
        format!(
            r#"<table:table-row table:number-rows-repeated="{repeats}">{cells}</table:table-row>"#
        )
    };
    let ods = |rows: String| {
        zipped(
            "content.xml",
            format!("<table:table>{rows}</table:table>").as_bytes(),
        )
    };
    let blank = row(cell("", 16_384), 1_000_000);
    assert_eq!(
        rows(ods(row(cell("id", 1) + &cell("duration", 1), 1)
            + &blank
            + &row(cell("7", 2), 1))),
        ["7,,7,7,0,0"]
    );
    assert!(
        refusal(ods(row(cell("7", 16_384), 1_000_000))).contains("limit of 16000000 filled cells")
    );
}

#[test]
fn damaged_workbooks_are_refused() {
    for name in [
        "merged_headings.xls",
        "merged_headings.ods",
        "second_sheet.xlsx",
    ] {
        let bytes = std::fs::read(fixture(name)).unwrap();
        assert!(
            refusal(&bytes[..bytes.len() / 2]).starts_with("the workbook cannot be read"),
            "{name}"
        );
    }
}

#[test]
fn a_predecessor_merged_over_several_rows_holds_for_each() {
    let mut merged = sheet("Plan", &[HEADINGS, "A||1", "B||1", "C||1", "D||1"]);
    merged.merge_range(2, 1, 3, 1, "A", &Format::new()).unwrap();
    assert_eq!(
        rows(book([merged]))[1..],
        ["B,A,1,1,0,0", "C,A,1,1,0,0", "D,,1,1,0,0"]
    );
}

/// B, after A of 10 days, in a workbook whose one other cell has a value and a number format.
fn formatted(heading: &str, value: f64, code: &str) -> Result<String, String> {
    let (headings, first) = match heading {
        "Duration" => ("ID|Predecessors|Duration".to_owned(), "A||10 days"),
        _ => (format!("ID|Predecessors|{heading}|Duration"), "A|||10 days"),
    };
    let mut sheet = sheet(
        "Plan",
        &[
            &headings,
            first,
            if heading == "Duration" {
                "B|A"
            } else {
                "B|A||1"
            },
        ],
    );
    let format = Format::new().set_num_format(code);
    sheet.write_with_format(2, 2, value, &format).unwrap();
    let found = read(&book([sheet]), &Options::new()).map_err(|errors| errors.to_string())?;
    let table = timecost_io::to_csv_with_units(found.project(), found.source().units()).unwrap();
    Ok(table.lines().last().unwrap().to_owned())
}

#[test]
fn a_number_means_what_its_format_shows() {
    for (heading, value, code, row) in [
        ("Lag", 0.5, "0%", "B,A FS+5,1,1,0,0,days"),
        ("Lag", -0.07, "0.0%;[Red]-0.0%", "B,A FS-0.7,1,1,0,0,days"),
        ("Lag", 2.0, "+0\" wk\";-0\" wk\"", "B,A FS+10,1,1,0,0,days"),
        ("Duration", 2.0, "[h]", "B,A,6,6,0,0,days"),
        ("Duration", 0.5, "[h]:mm:ss", "B,A,1.5,1.5,0,0,days"),
        ("Duration", 0.25, "[mm]", "B,A,0.75,0.75,0,0,days"),
        ("Duration", 2.5, "0\" weeks\"", "B,A,12.5,12.5,0,0,days"),
        ("Duration", 2.0, "General\\ \\w\\k", "B,A,10,10,0,0,days"),
        ("Duration", 2.0, "#,##0\"週間\"", "B,A,10,10,0,0,days"),
        ("Duration", 2.125, "0.0_);(0.0)", "B,A,2.125,2.125,0,0,days"),
        ("Duration", 2.5, "# ?/?", "B,A,2.5,2.5,0,0,days"),
        ("Cost", 1200.0, "0.00E+00", "B,A,1,1,1200,1200,days"),
        (
            "Cost",
            1200.0,
            "#,##0.00\\ [$€-407]",
            "B,A,1,1,1200,1200,days,€",
        ),
        (
            "Cost",
            1200.0,
            "_-[$kn-41A]* #,##0_-",
            "B,A,1,1,1200,1200,days",
        ),
        ("Cost", 12.0, "#,##0\"千円\"", "B,A,1,1,12000,12000,days,円"),
        ("Cost", 12345.0, "0.0,\"k\"", "B,A,1,1,12345,12345,days"),
        (
            "Cost",
            12000.0,
            "0\".\"0,\"万円\"",
            "B,A,1,1,12000,12000,days,¥",
        ),
        ("費用（千円）", 12000.0, "#,##0,", "B,A,1,1,12,12,days,千円"),
    ] {
        assert_eq!(
            formatted(heading, value, code).as_deref(),
            Ok(row),
            "{code}"
        );
    }
    for code in ["0%", "0\" fortnights\"", "\"$\"0"] {
        let message = formatted("Duration", 2.0, code).unwrap_err();
        assert!(
            message.starts_with("cell C3") && message.contains("number format"),
            "{message}"
        );
    }
}

#[test]
fn an_id_is_what_its_format_shows() {
    let mut sheet = sheet("Plan", &[HEADINGS, "||3", "B|A007|4"]);
    sheet
        .write_with_format(1, 0, 7, &Format::new().set_num_format("\"A\"000"))
        .unwrap();
    assert_eq!(rows(book([sheet])), ["A007,,3,3,0,0", "B,A007,4,4,0,0"]);
}

#[test]
fn an_ods_cell_means_what_it_shows() {
    let row_with = |heading: &str, attributes: &str, inside: &str| {
        let cells = |texts: &[&str]| {
            String::from_iter(
                texts
                    .iter()
                    .map(|text| format!("<table-cell><p>{text}</p></table-cell>")),
            )
        };
        let rows = [
            cells(&["id", "predecessors", "duration", heading]),
            cells(&["A", "", "10 days"]),
            cells(&["B", "A", "1"]) + &format!("<table-cell {attributes}>{inside}</table-cell>"),
        ];
        let rows = String::from_iter(rows.map(|row| format!("<table-row>{row}</table-row>")));
        let bytes = zipped("content.xml", format!("<table>{rows}</table>").as_bytes());
        let table = read(&bytes, &Options::new())
            .map(|found| timecost_io::to_csv(found.project()).unwrap());
        table.map_or_else(
            |errors| errors.to_string(),
            |table| table.lines().last().unwrap().to_owned(),
        )
    };
    let number =
        |kind: &str, value: &str| format!(r#"office:value-type="{kind}" office:value="{value}""#);
    let time = r#"office:value-type="time" office:time-value="PT36H00M00S""#.to_owned();
    let formula = r#"table:formula="of:=[.A2]""#.to_owned();
    for (heading, attributes, inside, expected) in [
        (
            "lag",
            number("percentage", "0.255"),
            "<p>26 %</p>",
            "B,A FS+2.55,1,1,0,0",
        ),
        (
            "lag",
            number("float", "2.5"),
            "<p>3 weeks</p>",
            "B,A FS+12.5,1,1,0,0",
        ),
        ("lag", time.clone(), "<p>36:00</p>", "B,A FS+4.5,1,1,0,0"),
        ("lag", time, "<p>12:00</p>", "is stored as a date"),
        (
            "cost",
            number("currency", "1234.5"),
            "<p>1.234,50 €</p>",
            "B,A,1,1,1234.5,1234.5",
        ),
        (
            "cost",
            number("float", "12345"),
            "<p>12k</p>",
            "B,A,1,1,12345,12345",
        ),
        (
            "cost",
            number("float", "12"),
            "<p>12k</p>",
            "B,A,1,1,12000,12000",
        ),
        (
            "lag",
            String::new(),
            "<draw:g><draw:rect><p>7</p></draw:rect></draw:g>",
            "B,A,1,1,0,0",
        ),
        ("lag", formula.clone(), "", "is a formula without a value"),
        ("lag", formula, "<p/>", "B,A,1,1,0,0"),
    ] {
        let found = row_with(heading, &attributes, inside);
        assert!(found.contains(expected), "{inside}: {found}");
    }
}
