//! Microsoft Project's rules.

use crate::sketch::{breaches, dates, noted, notes, plain, read, xml};
use timecost_network::Schedule;
use timecost_schedules::{LatestKind, NoteKind};

fn period(first: &str, last: &str) -> String {
    format!("TimePeriod{{ FromDate={first}T00:00:00 ToDate={last}T23:59:00 }}")
}

fn calendars(first: &str, others: &str) -> String {
    format!("CalendarUID=1 Calendars{{ Calendar{{ UID=1 {first} }} {others} }}")
}

const MORNING: &str =
    "DayWorking=1 WorkingTimes{ WorkingTime{ FromTime=08:00:00 ToTime=12:00:00 } }";

#[test]
fn every_link_type_with_lags() {
    let file = xml(
        "",
        "1 4\n2 2 <1,1,9600\n3 2 <1,3,4800\n4 2 <1,0,14400\n5 2 <2,2\n6 1 <1,1,-9600\n7 0 <1",
    );
    assert_eq!(
        dates(&file),
        "1 1/8-4/17, 2 9/8-10/17, 3 2/8-3/17, 4 8/8-9/17, 5 5/8-9/8, 6 3/8-3/17, 7 4/17-4/17"
    );
    assert!(plain(&file).1.is_exact());
}

#[test]
fn elapsed_and_percentage_lags_and_elapsed_durations() {
    let file = xml(
        "",
        "1 4\n2 1 <1,1,43200,8\n3 1 <1,3,50,19\n4 9 DurationFormat=40 <1",
    );
    assert_eq!(
        dates(&file),
        "1 1/8-4/17, 2 8/8-8/17, 3 3/8-3/17, 4 4/17-7/17"
    );
    assert_eq!(
        notes(&file)[..3],
        [
            NoteKind::OtherCalendars,
            NoteKind::ElapsedLags,
            NoteKind::PercentageLags
        ]
    );
}

#[test]
fn links_and_constraints_on_summaries_bind_their_children() {
    let file = xml(
        "",
        "1 2\n2 0 <1\n.3 1\n.4 0\n..5 3\n6 1 <2\n7 1 <2,3,4800\n8 0 ConstraintType=4 ConstraintDate=2027-03-10T08:00:00\n.9 1",
    );
    assert_eq!(
        dates(&file),
        "1 1/8-2/17, 3 3/8-3/17, 5 3/8-5/17, 6 8/8-8/17, 7 4/8-4/17, 9 10/8-10/17"
    );
    assert!(notes(&file).contains(&NoteKind::SummaryStarts));
    let chain = xml("", "1 0\n.2 1\n.3 1 <2\n4 1 <1,3");
    assert!(
        plain(chain).1.is_exact(),
        "the first of a chain stays first"
    );
}

#[test]
fn blank_and_inactive_rows_are_left_out() {
    let file = xml("", "1 1\n2 1 IsNull=1\n3 9 Active=0\n4 1 <3,1,4800");
    assert_eq!(dates(&file), "1 1/8-1/17, 4 1/8-1/17");
    assert!(notes(&file).contains(&NoteKind::InactiveTasks));
}

#[test]
fn manual_tasks_stay_put_even_on_a_day_off_or_before_the_start() {
    let file = xml(
        "",
        "1 5\n2 2 Manual=1 ManualStart=2027-03-02T08:00:00 <1\n3 2 Manual=1 ManualStart=2027-02-21T08:00:00\n4 1 <2",
    );
    assert_eq!(
        dates(&file),
        "1 1/8-5/17, 2 2/8-3/17, 3 21/8-22/17, 4 4/8-4/17"
    );
}

#[test]
fn constraints_overrule_links_only_when_they_are_honoured() {
    let tasks = "1 3\n2 2 ConstraintType=2 ConstraintDate=2027-03-02T08:00:00 <1\n3 1 ConstraintType=6 ConstraintDate=2027-03-09T17:00:00 Deadline=2027-03-08T17:00:00";
    let (honoured, not) = (
        xml("HonorConstraints=1", tasks),
        xml("HonorConstraints=0", tasks),
    );
    assert_eq!(dates(&honoured), "1 1/8-3/17, 2 2/8-3/17, 3 9/8-9/17");
    assert_eq!(dates(&not), "1 1/8-3/17, 2 4/8-5/17, 3 9/8-9/17");
    assert_eq!(
        breaches(&honoured),
        [
            "activity 2 is held to start by 2027-03-02 08:00, but its links allow no sooner than 2027-03-04 08:00",
            "activity 3 must finish by 2027-03-08 17:00, but does so at 2027-03-09 17:00",
        ]
    );
}

#[test]
fn as_late_as_possible_pushes_successors() {
    assert_eq!(
        dates(&xml("", "1 5\n2 1 ConstraintType=1\n3 1 <2")),
        "1 1/8-5/17, 2 1/8-1/17, 3 5/8-5/17"
    );
}

#[test]
fn levelling_delays_are_elapsed_time() {
    assert_eq!(
        dates(&xml("", "1 1\n2 1 LevelingDelay=57600 <1")),
        "1 1/8-1/17, 2 8/8-8/17"
    );
}

#[test]
fn exceptions_recur_and_outrank_work_weeks() {
    let yearly = format!(
        "Exception{{ {} Type=3 Month=2 MonthPosition=0 MonthItem=5 DayWorking=0 }}",
        period("2020-01-01", "9999-12-31")
    );
    let single = format!(
        "Exception{{ {} Type=1 DayWorking=0 }}",
        period("2027-03-09", "2027-03-10")
    );
    let week = format!(
        "WorkWeek{{ {} WeekDays{{ WeekDay{{ DayType=7 {MORNING} }} }} }}",
        period("2027-03-01", "2027-03-10")
    );
    let project = calendars(
        &format!("Exceptions{{ {yearly} {single} }} WorkWeeks{{ {week} }}"),
        "",
    );
    assert_eq!(
        dates(&xml(&project, "1 4.5\n2 2 <1\n3 2 <2")),
        "1 1/8-6/12, 2 8/8-11/17, 3 12/8-15/17"
    );
}

#[test]
fn tasks_work_when_their_calendar_and_a_resource_do() {
    let holiday = format!(
        "WeekDays{{ WeekDay{{ DayType=0 DayWorking=0 {} }} }}",
        period("2027-03-02", "2027-03-02")
    );
    let others = format!(
        "Calendar{{ UID=2 BaseCalendarUID=1 {holiday} }} Calendar{{ UID=3 WeekDays{{ WeekDay{{ DayType=2 {MORNING} }} }} }}"
    );
    let assigned: String = (1..=4)
        .map(|task| format!("Assignment{{ TaskUID=10{task} ResourceUID=1 }} "))
        .collect();
    let project = format!(
        "{} Resources{{ Resource{{ UID=1 Type=1 CalendarUID=2 }} }} Assignments{{ {assigned} }}",
        calendars("", &others)
    );
    let tasks = "1 2\n2 2 Type=1\n3 2 CalendarUID=3\n4 2 CalendarUID=3 IgnoreResourceCalendar=1";
    assert_eq!(
        dates(&xml(&project, tasks)),
        "1 1/8-3/17, 2 1/8-2/17, 3 1/8-4/12, 4 1/8-3/12"
    );
}

#[test]
fn remaining_work_resumes_where_the_file_says() {
    let file = xml(
        "StatusDate=2027-03-05T17:00:00",
        "1 2 ActualStart=2027-03-01T08:00:00 ActualFinish=2027-03-02T17:00:00
         2 5 ActualStart=2027-03-03T08:00:00 RemainingDuration=PT24H0M0S Resume=2027-03-08T08:00:00 <1
         3 1 <2\n4 1 <2,3,19200\n5 1 <1,1,19200",
    );
    assert_eq!(
        dates(&file),
        "1 1/8-2/17, 2 3/8-10/17, 3 11/8-11/17, 4 9/8-9/17, 5 9/8-9/17"
    );
    assert_eq!(*Schedule::normal(&plain(&file).0).duration(), 4.into());
}

#[test]
fn text_is_unescaped_and_decoded_as_declared() {
    let file = xml("", "1 1 Name=a&amp;b&#x20;<![CDATA[<c>]]>@")
        .replace("\"1.0\"", "\"1.0\" encoding=\"windows-1251\"");
    let bytes: Vec<u8> = file
        .bytes()
        .map(|byte| if byte == b'@' { 0xdf } else { byte })
        .collect();
    assert_eq!(
        plain(bytes).0.activities().next().unwrap().name(),
        "a&b <c>Я"
    );
}

#[test]
fn links_into_started_tasks_are_noted_unless_they_are_met() {
    let begun = "ActualStart=2027-03-03T08:00:00 RemainingDuration=PT24H0M0S";
    let done = "ActualStart=2027-03-01T08:00:00 ActualFinish=2027-03-02T17:00:00";
    let file = xml(
        "",
        &format!(
            "1 2 {done}\n2 4 {begun} <1\n3 4 {begun} <2,3\n4 4 {begun} <2,0\n5 4 {begun} <1,0,48000
             6 2\n7 4 {begun} <6\n8 0 <6\n.9 4 {begun}\n10 0 <1\n.11 4 {begun}\n12 2 {done} <6"
        ),
    );
    assert_eq!(
        noted(&file, NoteKind::LinksIntoStartedTasks),
        ["4", "5", "7", "9"]
    );
}

#[test]
fn splits_are_noted_in_work_that_remains() {
    let week = "Start=2027-03-01T08:00:00 Finish=2027-03-05T17:00:00";
    let begun = "ActualStart=2027-03-01T08:00:00 RemainingDuration=PT16H0M0S";
    let file = xml(
        "",
        &format!(
            "1 5 {week}\n2 3 {week}\n3 3 {week} {begun} Resume=2027-03-04T08:00:00
             4 3 {week} {begun} Resume=2027-03-02T08:00:00\n5 3 {week} Manual=1"
        ),
    );
    assert_eq!(noted(&file, NoteKind::SplitTasks), ["2", "4"]);
}

#[test]
fn assignment_delays_are_noted() {
    let file = xml(
        "Assignments{ Assignment{ TaskUID=101 Delay=0 } Assignment{ TaskUID=102 Delay=4800 }
         Assignment{ TaskUID=103 LevelingDelay=4800 } }",
        "1 2\n2 2\n3 2",
    );
    assert_eq!(noted(&file, NoteKind::AssignmentDelays), ["2", "3"]);
}

#[test]
fn the_finish_of_a_manual_summary_is_noted() {
    let finish = "Finish=2027-03-12T17:00:00";
    let file = xml(
        "",
        &format!("1 0 Manual=1 {finish}\n.2 2\n3 0 {finish} <1\n.4 2"),
    );
    assert_eq!(noted(&file, NoteKind::ManualSummaries), ["1"]);
}

#[test]
fn stored_dates_tell_what_becomes_of_an_inactive_tasks_links() {
    let with = |project: &str, stored: &str| {
        let tasks = format!("1 2\n2 5 Active=0 <1,1,4800\n3 5 Active=0 <2\n4 1 <3 {stored}");
        dates(&xml(project, &tasks))
    };
    assert_eq!(with("", ""), "1 1/8-2/17, 4 4/8-4/17");
    assert_eq!(
        with("BuildNumber=14.0.4751.1000", ""),
        "1 1/8-2/17, 4 1/8-1/17"
    );
    for day in [4, 3, 1] {
        let stored = format!("Start=2027-03-0{day}T08:00:00 Finish=2027-03-0{day}T17:00:00");
        assert_eq!(with("", &stored), format!("1 1/8-2/17, 4 {day}/8-{day}/17"));
    }
    let looped = xml("", "1 1 <2\n2 1 Active=0 <1");
    assert_eq!(dates(&looped), "1 1/8-1/17");
}

#[test]
fn stored_dates_tell_whether_constraints_are_honoured() {
    for (flag, day) in [(0, 2), (0, 4), (1, 2), (1, 4)] {
        let stored = format!("Start=2027-03-0{day}T08:00:00 Finish=2027-03-0{day}T17:00:00");
        let tasks =
            format!("1 3\n2 1 ConstraintType=5 ConstraintDate=2027-03-02T08:00:00 <1 {stored}");
        let file = xml(&format!("HonorConstraints={flag}"), &tasks);
        assert_eq!(dates(&file), format!("1 1/8-3/17, 2 {day}/8-{day}/17"));
    }
}

#[test]
fn links_into_a_manual_summary_push_nothing_unless_it_has_no_start() {
    let with = |start: &str| {
        dates(&xml(
            "",
            &format!("1 4\n2 0 Manual=1 <1 <1,0,4800{start}\n.3 0\n..4 1"),
        ))
    };
    assert_eq!(
        with(" ManualStart=2027-03-02T08:00:00"),
        "1 1/8-4/17, 4 2/8-2/17"
    );
    assert_eq!(with(""), "1 1/8-4/17, 4 5/8-5/17");
}

#[test]
fn latest_dates_name_their_activity_or_event() {
    let file = xml(
        "HonorConstraints=1",
        "1 0 Deadline=2027-03-09T17:00:00\n.2 1 ConstraintType=5 ConstraintDate=2027-03-02T08:00:00
         .3 1 Deadline=2027-03-01T17:00:00 ActualFinish=2027-03-01T17:00:00",
    );
    let (project, latest) = (plain(&file).0, read(&file).unwrap().latest_dates());
    let found = latest.iter().map(|latest| {
        let label = project.label(latest.node(&project).unwrap());
        (
            label,
            latest.kind(),
            latest.is_finish(),
            latest.overrules_links(),
        )
    });
    assert_eq!(
        found.collect::<Vec<_>>(),
        [
            ("2", LatestKind::Constraint, false, true),
            ("finish of 1", LatestKind::Deadline, true, false)
        ]
    );
}

#[test]
fn a_remaining_duration_outranks_the_whole_unless_it_was_never_updated() {
    let with = |progress: &str| {
        dates(&xml(
            "",
            &format!("1 4 ActualStart=2027-03-01T08:00:00 {progress}"),
        ))
    };
    assert_eq!(
        with("RemainingDuration=PT32H0M0S ActualDuration=PT8H0M0S"),
        "1 1/8-5/17"
    );
    assert_eq!(
        with("RemainingDuration=PT40H0M0S ActualDuration=PT8H0M0S"),
        "1 1/8-8/17"
    );
    assert_eq!(
        with("RemainingDuration=PT32H0M0S PercentComplete=50"),
        "1 1/8-4/17"
    );
}

#[test]
fn each_summarys_own_cost_is_counted_once() {
    let file = xml(
        "Assignments{ Assignment{ TaskUID=105 Cost=700 } }",
        "1 0 Cost=100000\n.2 0 FixedCost=20000\n..3 1 Cost=30000\n..4 1 Cost=999 Active=0\n5 0\n.6 1\n7 0 Cost=500\n.8 1 Cost=499",
    );
    let (_, timeline) = plain(file);
    let note = timeline.notes().last().unwrap();
    assert_eq!(note.ids(), ["1", "2", "5"]);
    assert_eq!(note.amount(), Some(&707.into()));
}

#[test]
fn an_exception_without_dates_is_noted() {
    let project = calendars("Name=Site Exceptions{ Exception{ DayWorking=0 } }", "");
    assert_eq!(
        noted(xml(&project, "1 1"), NoteKind::UndatedExceptions),
        ["Site"]
    );
}
