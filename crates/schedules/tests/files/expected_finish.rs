//! Primavera's expected finish dates.

use crate::sketch::{breaches, cheapest, crashed, dates, dates_of, every_plan, noted, xer};
use timecost_network::Schedule;
use timecost_schedules::NoteKind;

const EXPECTED: &str = "expect_end_date=2027-03-10~16:00";

#[test]
fn the_date_sets_the_remaining_duration() {
    for (days, expected) in [
        (2, "B 3/8-10/16, C 11/8-11/16"),
        (7, "B 10/8-10/16, C 11/8-11/16"),
        (9, "B 12/8-12/8, C 12/8-12/16"),
    ] {
        let found = dates(&xer(&format!("A {days}\nB 3 {EXPECTED}\nC 1\nA>B\nB>C")));
        assert!(found.ends_with(expected), "{found}");
    }
    let on_sunday = xer("A 1 expect_end_date=2027-03-07~00:00");
    assert_eq!(dates(&on_sunday), "A 1/8-5/16");
}

#[test]
fn an_earlier_start_moves_what_follows_the_start_and_not_the_finish() {
    let file = xer(&format!("A 5\nB 3 {EXPECTED}\nC 1\nD 9\nA>B\nB>C\nB>D SS"));
    let (project, timeline) = crashed(&file, "A,1,10\n").unwrap();
    let plan = Schedule::new(&project, &[2, 3, 1, 9].map(Into::into)).unwrap();
    assert_eq!(
        dates_of(&project, &timeline, &plan),
        "A 1/8-2/16, B 3/8-10/16, C 11/8-11/16, D 3/8-15/16"
    );
    assert_eq!(cheapest(&project, &timeline, 12), Some(40.into()));
}

#[test]
fn the_one_axis_has_the_true_finish_of_every_plan() {
    let starts = [
        "",
        "cstr_type=CS_MSOA cstr_date=2027-03-05~08:00",
        "status_code=TK_Active act_start_date=2027-02-22~08:00",
    ];
    for (days, start) in [3, 8, 10]
        .into_iter()
        .flat_map(|days| starts.map(|start| (days, start)))
    {
        for [into, out] in [
            ["FS", "FS"],
            ["FS", "SS 2"],
            ["SS 1", "FF 1"],
            ["FF", "SF 9"],
        ] {
            let file = xer(&format!(
                "A {days}\nB 3 {EXPECTED} {start}\nC 6\nA>B {into}\nB>C {out}"
            ));
            let (project, timeline) = crashed(&file, "A,1,10\nC,4,20\n").unwrap();
            assert!(timeline.is_exact());
            for plan in every_plan(&project) {
                let finish = timeline.finish(&project, &plan).unwrap();
                assert_eq!(timeline.time_at(finish), *plan.duration(), "{file}");
            }
        }
    }
}

#[test]
fn the_activity_itself_is_not_shortened() {
    let file = xer(&format!("B 8 {EXPECTED}"));
    let (project, timeline) = crashed(&file, "B,2,10\n").unwrap();
    assert_eq!(cheapest(&project, &timeline, 9), None);
    let note = timeline.notes().last().unwrap();
    assert_eq!(note.kind(), NoteKind::CrashOfExpectedFinish);
}

#[test]
fn constraints_on_the_start_still_count() {
    let with = |kind| {
        xer(&format!(
            "A 3\nB 1 {EXPECTED} cstr_type=CS_{kind} cstr_date=2027-03-02~08:00\nA>B"
        ))
    };
    assert_eq!(dates(&with("MANDSTART")), "A 1/8-3/16, B 2/8-10/16");
    assert_eq!(
        breaches(&with("MSOB")),
        ["activity B must start by 2027-03-02 08:00, but does so at 2027-03-04 08:00"]
    );
}

#[test]
fn the_date_is_not_applied_where_primavera_does_not() {
    let off = format!("SCHEDOPTIONS sched_use_expect_end_flag=N\nA 2 {EXPECTED}");
    assert_eq!(dates(&xer(&off)), "A 1/8-2/16");
    let milestone = format!("A 0 task_type=TT_Mile {EXPECTED}");
    assert_eq!(dates(&xer(&milestone)), "A 1/8-1/8");
    let past = xer(
        "A 2 expect_end_date=2027-02-10~16:00 early_start_date=2027-03-01~08:00 early_end_date=2027-03-02~16:00",
    );
    assert_eq!(dates(&past), "A 1/8-2/16");
    assert_eq!(noted(&past, NoteKind::UnusedExpectedFinishes), ["A"]);
}
