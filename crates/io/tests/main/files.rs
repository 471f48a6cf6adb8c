//! The files in `fixtures/tables`, and text in every encoding.

use crate::workbooks::zipped;
use crate::{fixture, reading, refusal, rows};
use serde_json::Value;
use timecost_io::{CrashCost, Encoding, Options, decode, read, to_json};
use timecost_network::Project;

/// Durations and extra costs at the breakpoints.
fn curve(project: &Project) -> Value {
    let solution = timecost_cpm::solve(project).unwrap();
    let points = solution.curve().points().iter();
    points
        .map(|point| {
            Value::from(
                [point.duration(), point.extra_cost()].map(|number| number.to_i64().unwrap()),
            )
        })
        .collect()
}

#[test]
fn every_fixture_gives_its_expected_curve_or_error() {
    let expected: Value =
        serde_json::from_slice(&std::fs::read(fixture("expected.json")).unwrap()).unwrap();
    let expected = expected.as_object().unwrap();
    assert_eq!(
        expected.len() + 1,
        std::fs::read_dir(fixture("")).unwrap().count()
    );
    for (name, expected) in expected {
        let options = match expected["options"].as_str() {
            None => Options::new(),
            Some("--crash-cost rate") => Options::new().crash_cost(CrashCost::Rate),
            Some(other) => panic!("{name}: unknown options {other}"),
        };
        match read(&std::fs::read(fixture(name)).unwrap(), &options) {
            Ok(reading) => assert_eq!(curve(reading.project()), expected["extra_cost"], "{name}"),
            Err(errors) => {
                let words = expected["error_names"]
                    .as_array()
                    .unwrap_or_else(|| panic!("{name}: {errors}"));
                for word in words {
                    assert!(
                        errors.to_string().contains(word.as_str().unwrap()),
                        "{name}: {errors}"
                    );
                }
            }
        }
    }
}

fn encoded(text: &str, label: &str) -> Vec<u8> {
    let (bytes, _, lossy) = encoding_rs::Encoding::for_label(label.as_bytes())
        .unwrap()
        .encode(text);
    assert!(!lossy);
    bytes.into_owned()
}

#[test]
fn code_pages_are_found() {
    for (label, text) in [
        ("shift_jis", "作業,先行作業,所要日数\n掘削,なし,3\n"),
        ("euc-jp", "作業,先行作業,所要日数\n掘削,なし,3\n"),
        ("gbk", "工作,紧前工作,持续时间\n挖土,无,3\n"),
        ("big5", "作業,前置作業,工期\n開挖,無,3\n"),
        (
            "windows-1251",
            "Работа;Предшественники;Длительность\nКопать;;3\n",
        ),
        (
            "windows-1252",
            "Actividad;Antecesor;Duración\nExcavación;;3\n",
        ),
        ("macintosh", "Actividad;Antecesor;Duración\nExcavación;;3\n"),
        (
            "macintosh",
            "Actividad,Predecesoras,Duración normal,Duración límite,Coste normal,Coste límite\rA,-,6,4,12,15\r",
        ),
        ("windows-1252", "id,predecessors,duration,cost\nA,–,3,£5\n"),
        ("euc-kr", "작업,선행작업,소요일수\n굴착,없음,3\n"),
        ("gbk", "id,predecessors,duration\n挖土,无,3\n"),
        (
            "shift_jis",
            "id,predecessors,duration\n基礎の掘削,なし,３\n",
        ),
    ] {
        let found = reading(encoded(text, label));
        assert_eq!(found.project(), reading(text).project(), "{label}");
        assert_eq!(found.source().encoding(), label.parse().ok());
    }
}

#[test]
fn unicode_is_read_with_any_mark_and_line_end() {
    let lines = ["id\tpredecessors\tduration", "é\t\t3", "B\té\t2"];
    for end in ["\n", "\r\n", "\r", "\r\r\n"] {
        for mark in ["", "\u{feff}"] {
            let text = format!("{mark}{}", lines.join(end));
            let little: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
            let big: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
            for bytes in [text.into_bytes(), little, big] {
                assert_eq!(rows(bytes), ["é,,3,3,0,0", "B,é,2,2,0,0"]);
            }
        }
    }
    assert!(
        refusal("id,predecessors,duration\r\n\r\nA,,3\r\nB,,x3\r\n")
            .starts_with("line 4: activity B")
    );
}

#[test]
fn a_named_encoding_overrules_the_guess() {
    for page in ["cp1251", "1251", "Windows-1251"] {
        let encoding: Encoding = page.parse().unwrap();
        assert_eq!(decode(b"\xe4\xe0", Some(encoding)).unwrap().0, "да");
    }
    assert_eq!(decode(b"\xe4\xe0", "cp1256".parse().ok()).unwrap().0, "نà");
    assert_eq!("cp932".parse::<Encoding>(), "sjis".parse());
    assert!("klingon".parse::<Encoding>().is_err());
    let error = decode(b"a\nb\xff", "utf-8".parse().ok()).unwrap_err();
    assert_eq!(
        error.to_string(),
        "line 2: the text is not valid UTF-8; name its encoding with --encoding"
    );
}

#[test]
fn other_files_are_named() {
    for (bytes, what) in [
        (&b"%PDF-1.7"[..], "PDF"),
        (b"<html><table>", "HTML"),
        (
            b"<!DOCTYPE html>\n<body>\n<table>\n<tr><td>id</td> <td>duration</td></tr>\n",
            "this is HTML;",
        ),
        (
            b"<?xml version='1.0'?>\n<project name='Shed'>\n<tasks></tasks></project>",
            "GanttProject file",
        ),
        (
            b"Here it is:\n\n```json\n{\n  \"version\": 1,\n  \"activities\": []\n}\n```\n",
            "JSON inside a Markdown fence",
        ),
        (
            &zipped("works/airport.XER", b"ERMHDR"),
            "a zip archive with a schedule in it; unpack it",
        ),
        (&zipped("table.csv", b"id"), "a zip archive; unpack it"),
        (
            &zipped("META-INF/manifest.xml", b"<manifest:encryption-data/>"),
            "a workbook with a password",
        ),
        (b" \n,,\n", "empty"),
        (b"PK\x03\x04junk", "workbook cannot be read"),
    ] {
        assert!(refusal(bytes).contains(what), "{}", refusal(bytes));
    }
}

#[test]
fn messages_hold_no_control_characters() {
    let message = refusal("id,predecessors,duration\n\"A\x1b[2J\nB\",\u{202e}x\x07,3\n");
    assert!(
        message.contains("A\u{fffd}[2J B") && !message.contains(['\x1b', '\x07', '\u{202e}']),
        "{message}"
    );
}

/// The fields that the reader offers in place of an unknown one.
fn fields_read(json: &str) -> Vec<String> {
    let message = refusal(json);
    let mut fields: Vec<_> = message
        .split('`')
        .skip(3)
        .step_by(2)
        .map(str::to_owned)
        .collect();
    fields.sort();
    fields
}

#[test]
fn the_schema_has_the_fields_that_are_read() {
    let schema: Value =
        serde_json::from_slice(&std::fs::read(fixture("../../docs/project.schema.json")).unwrap())
            .unwrap();
    for (pointer, fields) in [
        ("", r#""?": 0"#),
        ("/$defs/activity", r#""activities": [{"?": 0}]"#),
        ("/$defs/event", r#""activities": [], "events": [{"?": 0}]"#),
        (
            "/$defs/link",
            r#""activities": [{"predecessors": [{"?": 0}]}]"#,
        ),
        (
            "/$defs/point",
            r#""activities": [{"crash_points": [{"?": 0}]}]"#,
        ),
    ] {
        let mut published: Vec<_> = schema.pointer(pointer).unwrap()["properties"]
            .as_object()
            .unwrap()
            .keys()
            .cloned()
            .collect();
        published.sort();
        assert_eq!(
            fields_read(&format!(r#"{{"version": 1, {fields}}}"#)),
            published
        );
    }
}

#[test]
fn a_locked_activity_is_not_written() {
    let (mut project, source) =
        reading("id,predecessors,duration,cost\nA,,3,0\nA,,1,4\n").into_parts();
    project.lock(project.find("A").unwrap(), 2).unwrap();
    assert!(
        to_json(&project, source.units())
            .unwrap_err()
            .to_string()
            .contains("A is locked")
    );
}

#[test]
fn json_is_version_1_unless_it_has_a_milestone() {
    let json = |table: &str| to_json(reading(table).project(), &Default::default()).unwrap();
    assert!(json("id,duration,finish_by\nA,3,\n").contains("\"version\": 1,"));
    assert!(json("id,duration,finish_by\nA,3,2\n").contains("\"version\": 2,"));
}
