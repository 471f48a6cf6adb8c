//! Dates for plain tables. The footbridge takes 15 days, and March 1, 2027 is a Monday.

use crate::binary::{Run, run, run_on};
use std::fs;

fn plan(options: &str) -> Run {
    run(&format!(
        "plan fixtures/footbridge.csv --format json --start 2027-03-01 {options}"
    ))
}

#[test]
fn the_week_and_the_holidays_set_the_dates() {
    for (options, finish) in [
        ("", "2027-03-19T17:00"),
        ("--work-week mon-sat", "2027-03-17T17:00"),
        ("--days-per-week 7", "2027-03-15T17:00"),
        ("--work-week sun-thu", "2027-03-21T17:00"),
        (
            "--holidays 2027-03-02,2027-03-05..2027-03-08",
            "2027-03-24T17:00",
        ),
        ("--hours-per-day 10", "2027-03-19T18:00"),
        ("--time-unit weeks", "2027-06-11T17:00"),
    ] {
        let plan = plan(options).json();
        assert_eq!(plan["finish_date"], finish, "{options}");
        assert_eq!(plan["activities"][0]["start_date"], "2027-03-01T08:00");
    }
}

#[test]
fn holidays_may_come_from_a_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("holidays.csv");
    let options = format!("--holidays {}", path.display());
    fs::write(
        &path,
        "\u{feff}date,name\r\n2027/3/2,Fair\r\n\r\n# local\r\n2027-03-03 Feast\r\n",
    )
    .unwrap();
    assert_eq!(plan(&options).json()["finish_date"], "2027-03-23T17:00");
    fs::write(&path, "2027-03-02\n03/04/2027\n").unwrap();
    plan(&options).fails(2, "line 2: expected one date");
}

#[test]
fn a_date_means_the_end_of_that_day() {
    for (deadline, duration) in [
        ("2027-03-16", 12),
        ("2027-03-14", 10),
        ("2027年3月17日", 13),
        ("9999-12-31", 15),
    ] {
        assert_eq!(
            plan(&format!("--deadline {deadline}")).json()["duration"],
            duration,
            "{deadline}"
        );
    }
    assert_eq!(
        plan("--due 2027-03-16 --penalty 1500").json()["duration"],
        12
    );
    plan("--deadline 2027-03-11").fails(1, "the earliest finish is 2027-03-12 17:00");
    plan("--deadline 2020-01-01").fails(1, "shortest duration of 10 working days");
}

#[test]
fn what_does_not_fit_is_refused() {
    plan("--deadline 03/04/2027").fails(2, "expected a date such as");
    plan("--holidays 2027-02-30").fails(2, "expected a file, or dates");
    plan("--holidays 2027-01-01..9999-12-31").fails(2, "too little working time");
    plan("--project ROAD").fails(2, "--project is for Primavera");
    run("plan fixtures/schedules/fit-out.xml --start 2027-03-01").fails(2, "--start is for tables");
    run_on("plan - --holidays 2027-03-01", "").fails(2, "--start");
}
