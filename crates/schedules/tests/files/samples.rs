//! The files in `fixtures/schedules/faults`, each of which was once misread.

use crate::sketch::{cheapest, finish, noted, plain, read, with_table};
use timecost_schedules::{LatestKind, NoteKind};

fn sample(name: &str) -> Vec<u8> {
    let folder = concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/../../fixtures/schedules/faults"
    );
    std::fs::read(format!("{folder}/{name}")).unwrap()
}

#[test]
fn each_finishes_on_the_right_day() {
    for (name, expected) in [
        ("ff-through-finished.xer", "2027-03-19"),
        ("inactive-bridge.xml", "2027-03-19"),
        ("assignment-lag.xer", "2027-03-15"),
        ("role-assignment.xer", "2027-03-15"),
    ] {
        assert_eq!(finish(sample(name)).date().to_string(), expected, "{name}");
    }
}

#[test]
fn each_has_its_stored_dates() {
    for (name, equal) in [
        ("expected-finish.xer", 3),
        ("ff-through-finished.xer", 3),
        ("sf-minute.xer", 3),
        ("manual-summary-link.xml", 3),
        ("honor-constraints.xml", 3),
        ("inactive-bridge.xml", 2),
    ] {
        let comparison = read(sample(name)).unwrap().compare();
        assert_eq!(comparison.differences(), [], "{name}");
        assert_eq!(comparison.equal(), equal, "{name}");
    }
}

#[test]
fn each_costs_what_its_program_would_keep() {
    for (name, kind, day, cost) in [
        ("expected-finish", "xer", 24, 1800),
        ("honor-constraints", "xml", 23, 0),
    ] {
        let [file, table] = [kind, "csv"].map(|kind| sample(&format!("{name}.{kind}")));
        let (project, timeline) = with_table(file, table).unwrap();
        assert_eq!(
            cheapest(&project, &timeline, day),
            Some(cost.into()),
            "{name}"
        );
    }
}

#[test]
fn each_has_its_note() {
    for (name, kind, ids) in [
        (
            "expected-finish.xer",
            NoteKind::ExpectedFinishes,
            &["B"][..],
        ),
        (
            "manual-summary-link.xml",
            NoteKind::LinksIntoManualSummaries,
            &["2"],
        ),
        (
            "inactive-bridge.xml",
            NoteKind::LinksAcrossInactiveTasks,
            &["2"],
        ),
    ] {
        assert_eq!(noted(sample(name), kind), ids, "{name}");
    }
}

#[test]
fn an_external_late_finish_is_a_latest_date() {
    let file = sample("external-late.xer");
    let [latest] = &read(&file).unwrap().latest_dates()[..] else {
        panic!("there is one latest date");
    };
    assert_eq!(latest.kind(), LatestKind::ExternalLateFinish);
    assert_eq!(latest.date().to_string(), "2027-03-05T17:00:00");
    let (project, _) = plain(&file);
    assert_eq!(latest.node(&project), project.find("A1").map(Into::into));
}
