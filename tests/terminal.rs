//! What people read: layout, help, and text that must stay text.

use crate::binary::{run, run_on};
use unicode_width::UnicodeWidthStr;

const HEADINGS: &str = "id,name,predecessors,normal_duration,crash_duration,normal_cost,crash_cost";

#[test]
fn layouts() {
    for (name, line) in [
        ("curve", "curve fixtures/bridge.csv"),
        (
            "plan_arrows",
            "plan fixtures/tunnel_arrows.csv --indirect 100 --due 170 --penalty 50",
        ),
        (
            "plan_links",
            "plan fixtures/pipeline_links.csv --deadline 30 --lock TES",
        ),
        ("explain", "explain fixtures/footbridge.csv"),
        (
            "explain_arrows",
            "explain fixtures/tunnel_arrows.csv --deadline 174",
        ),
        (
            "explain_activity",
            "explain fixtures/footbridge.csv --deadline 13 --activity B",
        ),
        ("check", "check fixtures/fitout_points.csv --solver kelley"),
    ] {
        let shown = format!("$ timecost {line}\n{}", run(line).text());
        insta::assert_snapshot!(name, shown);
    }
}

#[test]
fn long_ids_and_names_fit_80_columns() {
    let (id, name) = ("foundation-".repeat(9), "坑口付けと仮設備の設置".repeat(9));
    let table =
        format!("{HEADINGS}\n{id},{name},,120,80,1000000,2000000\nB,{name},{id},7,4,0,1000\n");
    for line in [
        "curve",
        "plan --budget 9e9",
        "explain",
        "explain --activity B",
        "check",
    ] {
        for all in ["", "--all"] {
            let text = run_on(&format!("{line} - {all}"), &table).text();
            assert!(text.lines().all(|line| line.width() <= 80), "{text}");
        }
    }
}

#[test]
fn users_text_stays_text() {
    let table = format!("{HEADINGS}\n@A\u{1b}c,=1+1\u{1b}[2J\u{9b},,3,1,0,2\n");
    for line in ["curve --changes", "plan --deadline 1", "explain", "check"] {
        for format in ["table", "json", "csv"] {
            let text = run_on(&format!("{line} - --format {format}"), &table).text();
            assert!(
                !text.contains(|letter: char| letter.is_control() && letter != '\n'),
                "{text:?}"
            );
            let mut cells = text.split([',', '\n']).filter(|_| format == "csv");
            assert!(!cells.any(|cell| cell.starts_with(['=', '@'])), "{text}");
        }
    }
    let refused = run_on("plan - --deadline 0", &table);
    refused.fails(1, "@A");
    assert!(!refused.stderr.contains('\u{1b}'));
}

#[test]
fn every_command_has_an_example_and_completions() {
    let script = run("completions bash").text();
    for name in [
        "curve",
        "plan",
        "explain",
        "check",
        "report",
        "convert",
        "completions",
    ] {
        let help = run(&format!("{name} --help")).text();
        assert!(help.contains(&format!("\n  timecost {name} ")), "{help}");
        assert!(help.lines().all(|line| line.width() <= 80), "{help}");
        assert!(script.contains(&format!("timecost,{name})")));
    }
}
