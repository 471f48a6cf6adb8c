//! Primavera's rules.

use crate::sketch::{breaches, calendar_data, dates, error, finish, notes, plain, read, xer};
use timecost_network::{Number, Schedule};
use timecost_schedules::{CrashData, NoteKind, ReadOptions, ScheduleFile};

#[test]
fn every_link_type_with_lags() {
    let file =
        xer("A 4\nB 2\nC 2\nD 2\nE 2\nF 1\nA>B FS 2\nA>C SS 1\nA>D FF 3\nA>E SF 5\nA>F FS -2");
    assert_eq!(
        dates(&file),
        "A 1/8-4/16, B 9/8-10/16, C 2/8-3/16, D 8/8-9/16, E 4/8-5/16, F 3/8-3/16"
    );
    let lags: Vec<_> = plain(&file)
        .0
        .links()
        .iter()
        .map(|link| link.lag().clone())
        .collect();
    assert_eq!(lags, [2, 1, 3, 5, -2].map(Number::from));
    assert_eq!(notes(&file), []);
}

#[test]
fn start_milestones_wait_for_work_and_finish_milestones_do_not() {
    let file = xer("A 5\nS 0 task_type=TT_Mile\nF 0 task_type=TT_FinMile\nA>S\nA>F");
    assert_eq!(dates(&file), "A 1/8-5/16, S 8/8-8/8, F 5/16-5/16");
}

#[test]
fn a_finish_held_until_a_day_off_moves_on_to_working_time() {
    let file = xer("A 6 clndr_id=7\nF 0 task_type=TT_FinMile\nB 2\nA>F\nA>B FF");
    assert_eq!(dates(&file), "A 1/8-6/16, F 8/8-8/8, B 4/8-8/8");
}

#[test]
fn levels_of_effort_drive_nothing() {
    let file = xer("A 1\nL 90 task_type=TT_LOE\nW 90 task_type=TT_WBS\nB 1\nA>L SS\nL>B");
    assert_eq!(dates(&file), "A 1/8-1/16, B 1/8-1/16");
    assert_eq!(notes(&file), [NoteKind::LevelOfEffort]);
}

#[test]
fn holidays_are_inherited_and_exceptions_can_add_work() {
    // Day 46448 is March 2, and 46452 the Saturday after.
    let base = calendar_data("23456", "08:00", "16:00", "(0||0(d|46448)())");
    let own = calendar_data(
        "23456",
        "08:00",
        "16:00",
        "(0||0(d|46452)((0||0(s|8:00|f|12:00)())))",
    );
    let rows = format!(
        "CALENDAR clndr_id=1 clndr_data={base}\nCALENDAR clndr_id=2 base_clndr_id=1 clndr_data={own}\nA 4.5 clndr_id=2"
    );
    let file = xer(&rows);
    assert_eq!(dates(&file), "A 1/8-6/12");
    assert!(
        plain(&file).1.is_exact(),
        "the only calendar in use is the axis"
    );
}

#[test]
fn a_day_is_the_hours_that_its_calendar_says() {
    let data = calendar_data("1234567", "00:00", "00:00", "");
    let file = xer(&format!(
        "CALENDAR clndr_id=24 day_hr_cnt=24 clndr_data={data}\nA 5\nB 6 clndr_id=24\nC 1\nA>B\nB>C"
    ));
    assert_eq!(dates(&file), "A 1/8-5/16, B 5/16-7/16, C 8/8-8/16");
    let (project, timeline) = plain(&file);
    assert_eq!(
        *project.activities().nth(1).unwrap().normal_duration(),
        2.into()
    );
    assert_eq!(*Schedule::normal(&project).duration(), 6.into());
    assert!(!timeline.is_exact());
}

#[test]
fn lags_run_on_the_calendar_that_the_options_name() {
    for (option, start) in [
        ("Predecessor", "8/8"),
        ("Successor", "10/8"),
        ("24Hour", "8/8"),
        ("ProjDefault", "10/8"),
    ] {
        let options = format!("SCHEDOPTIONS sched_calendar_on_relationship_lag=rcal_{option}");
        let found = dates(&xer(&format!("{options}\nA 5 clndr_id=7\nB 1\nA>B FS 2")));
        assert!(found.contains(&format!("B {start}")), "{option}: {found}");
    }
}

#[test]
fn constraints() {
    let with = |kind: &str, date: &str| {
        xer(&format!(
            "A 3\nB 2 cstr_type=CS_{kind} cstr_date=2027-03-{date}\nA>B"
        ))
    };
    for (kind, date, expected, broken) in [
        ("MSOA", "06~08:00", "B 8/8-9/16", 0),
        ("MEOA", "10~16:00", "B 9/8-10/16", 0),
        ("MSO", "09~08:00", "B 9/8-10/16", 0),
        ("MSO", "02~08:00", "B 4/8-5/16", 1),
        ("MEOB", "04~16:00", "B 4/8-5/16", 1),
        ("MANDSTART", "02~08:00", "B 2/8-3/16", 1),
        ("MANDFIN", "02~16:00", "B 1/8-2/16", 1),
    ] {
        assert_eq!(
            dates(&with(kind, date)),
            format!("A 1/8-3/16, {expected}"),
            "{kind}"
        );
        assert_eq!(breaches(&with(kind, date)).len(), broken, "{kind}");
    }
    let late = xer("PROJECT plan_end_date=2027-03-02~16:00\nA 3");
    assert_eq!(
        breaches(&late),
        ["the project must finish by 2027-03-02 16:00, but does so at 2027-03-03 16:00"]
    );
}

#[test]
fn as_late_as_possible_uses_up_free_float() {
    let file =
        xer("A 5\nL 1 cstr_type=CS_ALAP\nM 1 cstr_type=CS_ALAP\nB 1\nC 9\nA>B\nL>M\nM>B FS 1");
    assert_eq!(
        dates(&file),
        "A 1/8-5/16, L 3/8-3/16, M 4/8-4/16, B 8/8-8/16, C 1/8-11/16"
    );
}

const UPDATED: &str = "PROJECT last_recalc_date=2027-03-08~08:00";
const DONE: &str =
    "status_code=TK_Complete act_start_date=2027-03-01~08:00 act_end_date=2027-03-03~16:00";
const ACTIVE: &str = "status_code=TK_Active act_start_date=2027-03-04~08:00 target_drtn_hr_cnt=40";

#[test]
fn only_the_rest_of_durations_and_lags_follows_the_data_date() {
    let file = xer(&format!(
        "{UPDATED}\nA 0 {DONE}\nB 3 {ACTIVE}\nC 1\nD 1\nE 1\nF 1\nA>B\nA>C FS 3\nB>D SS 4\nB>E"
    ));
    assert_eq!(
        dates(&file),
        "A 1/8-3/16, B 4/8-10/16, C 9/8-9/16, D 10/8-10/16, E 11/8-11/16, F 8/8-8/16"
    );
    let (project, timeline) = plain(&file);
    assert_eq!(*Schedule::normal(&project).duration(), 4.into());
    assert!(timeline.is_exact());
}

#[test]
fn a_mandatory_date_puts_no_work_before_the_data_date() {
    let file = xer(&format!(
        "{UPDATED}\nA 0 {DONE}\nB 1 cstr_type=CS_MANDSTART cstr_date=2027-03-04~08:00"
    ));
    assert_eq!(dates(&file), "A 1/8-3/16, B 8/8-8/16");
    assert_eq!(breaches(&file).len(), 1);
}

#[test]
fn work_out_of_sequence_follows_the_options() {
    for (flags, expected) in [
        (
            "sched_retained_logic=Y",
            "B 4/8-12/16, C 1/8-3/16, D 10/8-10/16",
        ),
        (
            "sched_retained_logic=N sched_progress_override=Y",
            "B 4/8-10/16, C 1/8-3/16, D 8/8-8/16",
        ),
        (
            "sched_retained_logic=N sched_progress_override=N",
            "B 4/8-12/16, C 1/8-3/16, D 8/8-8/16",
        ),
    ] {
        let file = xer(&format!(
            "{UPDATED}\nSCHEDOPTIONS {flags}\nA 2\nB 3 {ACTIVE}\nC 0 {DONE}\nD 1\nA>B\nA>C\nC>D"
        ));
        assert_eq!(dates(&file), format!("A 8/8-9/16, {expected}"), "{flags}");
    }
}

#[test]
fn several_projects_need_a_choice_and_links_between_them_hold() {
    let file = xer(
        "PROJECT\nPROJECT proj_id=2 proj_short_name=ROAD\nA 3\nB 1 proj_id=2\nC 1 proj_id=2\nA>B\nX>C",
    );
    assert_eq!(
        error(&file),
        "choose one of the file's projects with --project: JOB (1), ROAD (2)"
    );
    let road = ScheduleFile::read(file.as_bytes(), &ReadOptions::new().project("road")).unwrap();
    let (project, timeline) = road.to_project(&CrashData::default()).unwrap();
    assert_eq!(
        crate::sketch::dates_of(&project, &timeline, &Schedule::normal(&project)),
        "B 4/8-4/16, C 1/8-1/16"
    );
    let kinds: Vec<_> = timeline.notes().iter().map(|note| note.kind()).collect();
    assert_eq!(kinds, [NoteKind::OutsideLinks, NoteKind::MissingLinks]);
}

#[test]
fn resource_dependent_activities_follow_their_labour() {
    let file = xer("A 5 task_type=TT_Rsrc\nRSRC rsrc_id=1 clndr_id=7 rsrc_type=RT_Labor\nRSRC rsrc_id=2 clndr_id=5 rsrc_type=RT_Equip
        TASKRSRC task_id=A rsrc_id=1 remain_qty=112 remain_qty_per_hr=2 target_cost=100,5
        TASKRSRC task_id=A rsrc_id=2 remain_qty=99 remain_qty_per_hr=1\nPROJCOST task_id=A target_cost=20");
    assert_eq!(dates(&file), "A 1/8-7/16");
    assert_eq!(plain(&file).0.normal_cost().to_string(), "120.5");
}

#[test]
fn names_survive_code_pages_and_broken_rows() {
    let file = xer("CURRTYPE curr_symbol=@\nA 1 task_name=#");
    let arabic = b"\xcd\xdd\xd1 \xc7\xe1\xc3\xd3\xc7\xd3\xc7\xca \xe6\xd5\xc8 \xc7\xe1\xce\xd1\xd3\xc7\xe4\xc9";
    let japanese = b"\x8a\xee\x91\x62\x82\xcc\x8c\x40\x8d\xed\x82\xc6\x83\x52\x83\x93\x83\x4e\x83\x8a\x81\x5b\x83\x67";
    let broken = b"Pipe 6\"\"\r\nnorth";
    for (bytes, name) in [
        (&arabic[..], "حفر الأساسات وصب الخرسانة"),
        (japanese, "基礎の掘削とコンクリート"),
        (broken, "Pipe 6\" north"),
    ] {
        let spell = |byte: &u8| match byte {
            b'#' => bytes.to_vec(),
            b'@' => vec![0x80, 0xff],
            _ => vec![*byte],
        };
        let (project, _) = plain(file.as_bytes().iter().flat_map(spell).collect::<Vec<_>>());
        assert_eq!(project.activities().next().unwrap().name(), name);
    }
    let wide: Vec<u8> = format!("\u{feff}{file}")
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    assert_eq!(read(wide).unwrap().name(), "JOB");
}

#[test]
fn stored_dates_are_compared_and_never_used() {
    let stored =
        |start, finish| format!("early_start_date=2027-03-{start} early_end_date=2027-03-{finish}");
    let file = xer(&format!(
        "A 1 {}\nB 1 {}\nC 1",
        stored("01~08:00", "02~08:00"),
        stored("09~08:00", "09~16:00")
    ));
    assert_eq!(dates(&file), "A 1/8-1/16, B 1/8-1/16, C 1/8-1/16");
    let comparison = read(&file).unwrap().compare();
    let different: Vec<_> = comparison
        .differences()
        .iter()
        .map(|difference| difference.id())
        .collect();
    assert_eq!(
        (comparison.equal(), comparison.undated(), different),
        (1, 1, vec!["B"])
    );
}

#[test]
fn a_finished_activity_hands_on_delay_through_ff_links_under_retained_logic_only() {
    for (flags, expected) in [("Y", "C 11/8-11/16"), ("N", "C 8/8-8/16")] {
        let file = xer(&format!(
            "{UPDATED}\nSCHEDOPTIONS sched_retained_logic={flags}\nA 3\nB 0 {DONE}\nC 1\nA>B FF\nB>C FF 3"
        ));
        assert!(dates(&file).ends_with(expected), "{}", dates(&file));
    }
}

#[test]
fn an_sf_successor_ends_a_minute_into_a_shift_but_not_within_one() {
    let last = |rows: &str| {
        let (project, timeline) = plain(xer(&format!("B 1\nC 1\nA>B\nB>C SF\n{rows}")));
        assert!(timeline.is_exact());
        let dates = timeline
            .dates(&project, &Schedule::normal(&project))
            .unwrap();
        let finish = |id| Some(dates.span(project.find(id)?).finish());
        finish("D")
            .or(finish("C"))
            .unwrap()
            .strftime("%-d %H:%M")
            .to_string()
    };
    assert_eq!(last("A 5"), "8 08:01");
    assert_eq!(last("A 5.5"), "8 12:00");
    assert_eq!(last("A 5\nD 1\nC>D SF"), "5 08:01");
}

#[test]
fn an_assignment_ends_after_its_lag_and_its_work() {
    let with = |assignment: &str| {
        let file = xer(&format!(
            "A 9 task_type=TT_Rsrc\nRSRC rsrc_id=1 clndr_id=7
             TASKRSRC task_id=A remain_qty=32 remain_qty_per_hr=1 {assignment}"
        ));
        finish(file).day()
    };
    assert_eq!(with("rsrc_id=1"), 4);
    assert_eq!(
        with("rsrc_id=1 relag_drtn_hr_cnt=16 target_lag_drtn_hr_cnt=40"),
        6
    );
    assert_eq!(with("role_id=3 target_lag_drtn_hr_cnt=16"), 8);
}

#[test]
fn text_in_another_code_page_leaves_the_rest_readable() {
    let japanese = b"\x8a\xee\x91\x62\x82\xcc\x8c\x40\x8d\xed\x82\xc6\x83\x52\x83\x93\x83\x4e\x83\x8a\x81\x5b\x83\x67".repeat(2);
    let file = |rows: &str| -> Vec<u8> {
        let spell = |byte: u8| match byte {
            b'#' => japanese.clone(),
            b'@' => b"Caf\xe9".to_vec(),
            _ => vec![byte],
        };
        xer(rows).bytes().flat_map(spell).collect()
    };
    let with_resource = file("RSRC rsrc_name=@\nA 1 task_name=#");
    let (project, _) = plain(&with_resource);
    assert!(
        project
            .activities()
            .next()
            .unwrap()
            .name()
            .starts_with("基礎の掘削")
    );
    assert_eq!(notes(&with_resource), [NoteKind::MixedEncodings]);

    let as_japanese = ReadOptions::new().encoding("shift_jis".parse().ok());
    assert!(ScheduleFile::read(&with_resource, &as_japanese).is_ok());
    let wrong = ScheduleFile::read(&file("A 1 task_name=@"), &as_japanese).unwrap_err();
    assert_eq!(wrong.as_slice()[0].line(), Some(13));
}
