//! Joining crash data.

use crate::sketch::{crashed, read, xer, xml};
use timecost_io::{Meaning, Options, read_crash_table};
use timecost_network::{Project, Schedule};
use timecost_schedules::{CrashData, NoteKind, template_rows};

/// Each activity's shortest duration and the extra cost of it.
fn limits(project: &Project) -> Vec<String> {
    let limit = project.activities().map(|activity| {
        format!(
            "{} {}",
            activity.crash_duration(),
            activity.crash_cost() - activity.normal_cost()
        )
    });
    limit.collect()
}

#[test]
fn faulty_rows_are_errors_at_their_lines() {
    let file = xer("Dig 5\nPour 2\nSite 9 task_type=TT_LOE");
    let message = crashed(&file, "Digg,3,10\nSite,1,10\n")
        .unwrap_err()
        .to_string();
    assert!(
        message.contains("line 2") && message.contains("did you mean \"Dig\""),
        "{message}"
    );
    assert!(
        message.contains("line 3: activity Site: this row is a summary"),
        "{message}"
    );
    let message = crashed(&file, "Dig,3,10\nPour,4,10\n")
        .unwrap_err()
        .to_string();
    assert!(message.starts_with("line 3: activity Pour"), "{message}");
}

#[test]
fn a_normal_duration_copied_from_the_template_saves_nothing() {
    let file = xml("MinutesPerDay=540", "1 1\n2 5");
    let (project, _) = crashed(&file, "1,0.888889,10\n2,4.444444,10\n").unwrap();
    assert!(
        project
            .activities()
            .all(|activity| activity.cost_points().len() == 1)
    );
}

#[test]
fn only_remaining_work_is_shortened() {
    let active = "status_code=TK_Active act_start_date=2027-03-01~08:00 target_drtn_hr_cnt=80";
    let file = xer(&format!(
        "PROJECT last_recalc_date=2027-03-08~08:00\nA 5 {active}\nB 5 {active}\nC 0 {active} status_code=TK_Complete"
    ));
    let (project, timeline) = crashed(&file, "A,3,10\nB,7,10\nC,2,10\n").unwrap();
    assert_eq!(limits(&project), ["3 20", "5 0", "0 0"]);
    assert_eq!(timeline.notes()[0].kind(), NoteKind::CrashOfPastWork);
    assert_eq!(timeline.notes()[0].ids(), ["B", "C"]);
}

#[test]
fn work_that_project_leaves_before_the_status_date_is_not_shortened() {
    let file = xml(
        "StatusDate=2027-03-05T17:00:00",
        "1 10 ActualStart=2027-03-01T08:00:00 RemainingDuration=PT64H0M0S",
    );
    assert_eq!(limits(&crashed(&file, "1,1,10\n").unwrap().0), ["3 50"]);
}

#[test]
fn custom_fields_are_found_by_any_of_their_names() {
    let values = "ExtendedAttribute{ FieldID=188743783 Value=PT24H0M0S } ExtendedAttribute{ FieldID=188743786 Value=150050 }";
    let defined = "ExtendedAttributes{ ExtendedAttribute{ FieldID=188743783 FieldName=Duur1 Alias=Kortste } }";
    let project = xml(defined, &format!("1 5 Cost=100000 {values}\n2 5"));
    let primavera = xer("A 5\nB 5\nPROJCOST task_id=A target_cost=1000
        UDFTYPE udf_type_id=1 table_name=TASK udf_type_label=Crash~Days\nUDFVALUE udf_type_id=1 fk_id=A udf_number=3.00
        UDFTYPE udf_type_id=2 table_name=TASK udf_type_name=user_field_2\nUDFVALUE udf_type_id=2 fk_id=A udf_number=1500,5");
    for (text, duration, cost) in [
        (&project, "Duration1", "cost 1"),
        (&project, "kortste", "188743786"),
        (&primavera, "Crash Days", "user_field_2"),
    ] {
        let file = read(text).unwrap();
        let fields = [
            (Meaning::CrashDuration, duration),
            (Meaning::CrashCost, cost),
        ];
        let crash = CrashData::from_fields(&file, &fields, &Options::new()).unwrap();
        assert_eq!(
            limits(&file.to_project(&crash).unwrap().0),
            ["3 500.5", "5 0"]
        );
    }
    let unknown = CrashData::from_fields(
        &read(&project).unwrap(),
        &[(Meaning::CostSlope, "Rate")],
        &Options::new(),
    );
    assert!(
        unknown
            .unwrap_err()
            .to_string()
            .ends_with("it has Kortste, Cost1")
    );
}

#[test]
fn the_template_has_the_least_float_first_and_no_milestones() {
    let (project, _) = crate::sketch::plain(xer("A 1\nB 2\nM 0\nC 3\nD 4\nC>B"));
    let rows = template_rows(&project, &Schedule::normal(&project));
    assert_eq!(
        rows.iter()
            .map(|activity| activity.id())
            .collect::<Vec<_>>(),
        ["C", "B", "D", "A"]
    );
}

#[test]
fn normal_durations_that_are_not_the_schedules_are_noted() {
    let begun = "ActualStart=2027-03-01T08:00:00 RemainingDuration=PT36H0M0S";
    let tasks = format!("1 1\n2 9\n3 9\n4 9\n5 9 {begun}\n6 9 {begun}\n7 9 {begun}");
    let table = "id,normal_duration,crash_duration,cost_slope
        1,0.888889,0.5,1\n2,7,5,1\n3,9,,\n4,,5,1\n5,4,3,1\n6,8,3,1\n7,8,,";
    let crash = CrashData::from_table(read_crash_table(table.as_bytes(), &Options::new()).unwrap());
    let file = read(xml("MinutesPerDay=540", &tasks)).unwrap();
    let (_, timeline) = file.to_project(&crash).unwrap();
    let note = timeline.notes().last().unwrap();
    assert_eq!(note.kind(), NoteKind::StaleDurations);
    assert_eq!(note.ids(), ["2", "3", "6"]);
}

#[test]
fn the_template_counts_float_to_every_kind_of_latest_date() {
    let floats = |text: String| {
        let file = read(text).unwrap();
        let (project, timeline) = file.to_project(&CrashData::default()).unwrap();
        let rows = file.template(&project, &timeline).unwrap();
        let rows = rows
            .iter()
            .map(|row| format!("{} {}", row.activity().id(), row.total_float()));
        rows.collect::<Vec<_>>().join(", ")
    };
    let with = |rows: &str| xer(&format!("Z 20\nA 3\nB 1\nA>C\nB>C\n{rows}"));
    assert_eq!(floats(with("C 2")), "Z 0, A 15, C 15, B 17");
    assert_eq!(
        floats(with("C 2 cstr_type=CS_MSOB cstr_date=2027-03-03~08:00")),
        "A -1, C -1, Z 0, B 1"
    );
    assert_eq!(
        floats(with("C 2 external_late_end_date=2027-03-08~16:00")),
        "Z 0, A 1, C 1, B 3"
    );
    assert_eq!(
        floats(with("C 2\nPROJECT plan_end_date=2027-03-24~16:00")),
        "Z -2, A 13, C 13, B 15"
    );
    let mandatory = "C 0 task_type=TT_FinMile cstr_type=CS_MANDFIN cstr_date=2027-03-02~16:00";
    assert_eq!(floats(with(mandatory)), "A -1, Z 0, B 1");
    let summary = xml("", "1 9\n2 0 Deadline=2027-03-02T17:00:00\n.3 1\n.4 3");
    assert_eq!(floats(summary), "4 -1, 1 0, 3 1");
}
