//! Hours, weeks and months in crash data.

use crate::sketch::{calendar_data, read, xer};
use timecost_io::{Options, TimeUnit, read_crash_table};
use timecost_schedules::CrashData;

/// Activities on a five-day, a seven-day and a four-day calendar, the last of 10 hours a day.
fn file() -> String {
    let long_days = calendar_data("2345", "07:00", "17:00", "(0||0(d|46448)())");
    xer(&format!(
        "CALENDAR clndr_id=4 day_hr_cnt=10 clndr_data={long_days}\nA 60\nB 60 clndr_id=7\nC 75 clndr_id=4"
    ))
}

/// Each activity's crash duration and cost slope, when all have the same cells.
fn converted(headings: &str, cells: &str, options: &Options) -> String {
    let table = format!("id,{headings}\nA,{cells}\nB,{cells}\nC,{cells}\n");
    let crash = CrashData::from_table(read_crash_table(table.as_bytes(), options).unwrap());
    let (project, _) = read(file()).unwrap().to_project(&crash).unwrap();
    let shown = project.activities().map(|activity| {
        let slope = activity.cost_slopes().next().unwrap();
        format!("{} at {slope}", activity.crash_duration())
    });
    shown.collect::<Vec<_>>().join(", ")
}

const PLAIN: &str = "crash_duration,cost_slope";

#[test]
fn a_week_is_that_of_the_activitys_calendar_however_it_is_written() {
    let (unset, in_days) = (Options::new(), Options::new().time_unit(TimeUnit::Days));
    for (headings, cells, options) in [
        (
            "crash_duration (weeks),cost_slope per week",
            "5,140",
            &unset,
        ),
        (
            "crash_duration (weeks),cost_slope per week",
            "5,140",
            &in_days,
        ),
        (PLAIN, "5 weeks,140/week", &unset),
        (PLAIN, "5 weeks,140/week", &in_days),
        (PLAIN, "5,140", &Options::new().time_unit(TimeUnit::Weeks)),
    ] {
        let found = converted(headings, cells, options);
        assert_eq!(found, "25 at 28, 35 at 20, 20 at 35", "{headings} {cells}");
    }
}

#[test]
fn hours_and_months_follow_the_calendar_too() {
    let options = Options::new().time_unit(TimeUnit::Days);
    let found = |cells| converted(PLAIN, cells, &options);
    assert_eq!(found("40h,1"), "5 at 1, 5 at 1, 4 at 1");
    assert_eq!(found("1 month,1"), "20 at 1, 28 at 1, 16 at 1");
    assert_eq!(found("1w 2d,1"), "7 at 1, 9 at 1, 6 at 1");
}

#[test]
fn lengths_that_the_user_sets_hold_for_every_calendar() {
    let options = Options::new()
        .time_unit(TimeUnit::Days)
        .days_per_week(5)
        .hours_per_day(8);
    assert_eq!(
        converted(PLAIN, "5 weeks,1", &options),
        "25 at 1, 25 at 1, 25 at 1"
    );
    assert_eq!(
        converted(PLAIN, "40h,1", &options),
        "5 at 1, 5 at 1, 5 at 1"
    );
}

#[test]
fn options_get_the_week_of_the_project_or_of_an_activity() {
    let file = read(xer("PROJECT clndr_id=7\nA 5\nB 9 clndr_id=7")).unwrap();
    let (project, _) = file.to_project(&CrashData::default()).unwrap();
    let week = |options: Options| options.days_in(TimeUnit::Weeks);
    let first = project.find("A").unwrap();
    assert_eq!(file.days_per_week(), 7.into());
    assert_eq!(week(file.project_units(&Options::new())), 7.into());
    assert_eq!(week(file.activity_units(first, &Options::new())), 5.into());
    assert_eq!(
        week(file.project_units(&Options::new().days_per_week(6))),
        6.into()
    );
}
