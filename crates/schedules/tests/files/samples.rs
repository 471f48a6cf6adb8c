//! The files in `fixtures/schedules/faults`, each of which was once misread.

use crate::sketch::{cheapest, finish, noted, notes, plain, read, with_table};
use timecost_io::{Meaning, Options};
use timecost_network::Schedule;
use timecost_schedules::{CrashData, LatestKind, NoteKind};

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
        ("remaining-ignored.xml", "2027-03-05"),
        ("mixed-code-pages.xer", "2027-03-10"),
        ("dateless-exception.xer", "2027-03-05"),
        ("workweek-bare.xml", "2027-03-06"),
        ("cost-resource.xml", "2027-03-07"),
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
        ("remaining-ignored.xml", 2),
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
        (
            "dateless-exception.xer",
            NoteKind::UndatedExceptions,
            &["Calendar 1"],
        ),
        (
            "empty-calendar.xer",
            NoteKind::EmptyCalendars,
            &["Calendar 2"],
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

#[test]
fn a_project_scheduled_from_its_finish_is_noted() {
    assert!(notes(sample("from-finish.xml")).contains(&NoteKind::ScheduledFromFinish));
    assert!(!notes(sample("inactive-bridge.xml")).contains(&NoteKind::ScheduledFromFinish));
}

#[test]
fn costs_that_are_left_out_are_noted_with_their_amount() {
    for (name, normal, id) in [
        ("summary-cost.xml", 3000, "1"),
        ("loe-cost.xer", 1000, "A2"),
    ] {
        let (project, timeline) = plain(sample(name));
        assert_eq!(*project.normal_cost(), normal.into());
        let note = timeline.notes().last().unwrap();
        assert_eq!(note.kind(), NoteKind::SummaryCosts);
        assert_eq!(note.ids(), [id]);
        assert!(
            note.to_string().contains(": 5000 in all, left out"),
            "{note}"
        );
    }
}

#[test]
fn one_foreign_label_does_not_garble_the_names() {
    let (project, _) = plain(sample("mixed-code-pages.xer"));
    let name = project.activity(project.find("K20").unwrap()).name();
    assert_eq!(name, "Test the liner ( • Seams)");
}

#[test]
fn working_days_in_a_field_of_an_elapsed_task_are_refused() {
    let fields = [
        (Meaning::CrashDuration, "Duration1"),
        (Meaning::CostSlope, "Cost1"),
    ];
    let crash_duration = |text: &str| {
        let file = read(text)?;
        let (project, _) =
            file.to_project(&CrashData::from_fields(&file, &fields, &Options::new())?)?;
        let duration = project.activities().next().unwrap().crash_duration();
        Ok::<_, timecost_schedules::Errors>(duration.to_exact_string())
    };
    let text = String::from_utf8(sample("field-days-on-elapsed.xml")).unwrap();
    let message = crash_duration(&text).unwrap_err().to_string();
    assert!(message.starts_with("activity 1: the field \"Duration1\" is in working days, but the task's duration is in elapsed days"), "{message}");
    let with_formats = |task: u8, field: u8| {
        text.replace("Format>8<", &format!("Format> {task}<"))
            .replace("Format>7<", &format!("Format>{field}<"))
    };
    assert!(
        crash_duration(&with_formats(7, 8))
            .unwrap_err()
            .to_string()
            .contains("is in elapsed days, but")
    );
    assert_eq!(crash_duration(&with_formats(7, 7)).unwrap(), "5");
    assert_eq!(crash_duration(&with_formats(8, 8)).unwrap(), "5/3");
}

#[test]
fn the_template_puts_what_is_late_for_a_milestone_first() {
    let file = read(sample("float-to-milestone.xer")).unwrap();
    let (project, timeline) = file.to_project(&CrashData::default()).unwrap();
    let rows = file.template(&project, &timeline).unwrap();
    let rows = rows
        .iter()
        .map(|row| (row.activity().id(), row.total_float().clone()));
    assert_eq!(
        rows.collect::<Vec<_>>(),
        [("A", (-2).into()), ("B", 0.into())]
    );
}

#[test]
fn an_open_end_is_not_critical_whatever_the_options_say() {
    let (project, _) = plain(sample("open-ends.xer"));
    let float = Schedule::normal(&project)
        .timing(project.find("A2").unwrap())
        .total_float();
    assert_eq!(float, 8.into());
}
