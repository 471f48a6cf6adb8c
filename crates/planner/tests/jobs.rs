//! The library as a program uses it: from bytes, with options as text.

use std::sync::{Arc, Mutex};
use timecost_planner::answer::{Figure, Reason};
use timecost_planner::{Error, ErrorKind, Input, Job, Options, Progress, Question, Wire};

/// Its breakpoints are 11 days, 10 (+150), 8 (+550) and 7 (+1100).
const TABLE: &str = "id,predecessors,normal_duration,crash_duration,normal_cost,crash_cost
dig,,6,4,1200,1500
order,,5,3,100,900
pour,dig;order,5,3,900,1300";

fn open(options: &Options) -> Result<Job, Error> {
    Job::open(Input::bytes("site/foundations.csv", TABLE), options)
}

#[test]
fn one_job_answers_every_question_and_none_changes_it() {
    let job = open(&Options::new()).unwrap();
    let locked = job.plan(&Question::new().deadline(9).lock("pour")).unwrap();
    assert_eq!(locked.chosen.extra_cost, 700.into());
    let question = Question::new().deadline(9);
    let plan = job.plan(&question).unwrap();
    assert_eq!(
        (plan.baseline.duration, plan.chosen.extra_cost),
        (11.into(), 350.into())
    );
    assert_eq!(job.curve(&question).unwrap().points.len(), 4);
    assert_eq!(job.explain(&question).unwrap().steps().count(), 2);
    assert_eq!(
        job.explain_activity(&question, "POUR").unwrap().reason,
        Reason::ShortenedNext
    );
    let check = job.check(&question.clone().solver("kelley")).unwrap();
    assert!(check.proved && check.agrees_with == Some("kelley"));
    assert!(
        job.report(&question)
            .unwrap()
            .svg()
            .contains("<title>foundations</title>")
    );
}

#[test]
fn options_by_name_take_units_dates_and_files_as_bytes() {
    let options = (Options::new().set("time_unit", "weeks").unwrap())
        .set("start", "2027-03-01")
        .unwrap()
        .holiday_file(Input::bytes("days off", "2027-03-08..2027-03-12 Shutdown"));
    let job = open(&options).unwrap();
    for deadline in ["8", "40 days", "2027-04-30"] {
        let plan = job
            .plan(&Question::new().set("deadline", deadline).unwrap())
            .unwrap();
        let mut json = Vec::new();
        plan.write_json(&mut json).unwrap();
        let json: serde_json::Value = serde_json::from_slice(&json).unwrap();
        assert_eq!(json["extra_cost"], 550, "{deadline}");
        assert_eq!(json["finish_date"], "2027-04-30T17:00");
    }
}

#[test]
fn no_option_is_silently_ignored() {
    let job = open(&Options::new()).unwrap();
    for (error, option) in [
        (Options::new().set("shet", "1").unwrap_err(), "--shet"),
        (
            Options::new().set("convex-hull", "maybe").unwrap_err(),
            "--convex-hull",
        ),
        (
            open(&Options::new().holidays("2027-03-08")).unwrap_err(),
            "--holidays",
        ),
        (
            open(&Options::new().cost_slope_field("Cost1")).unwrap_err(),
            "--crash-duration-field",
        ),
        (
            open(&Options::new().separator("dots")).unwrap_err(),
            "--separator",
        ),
        (job.plan(&Question::new().bonus(5)).unwrap_err(), "--bonus"),
        (
            job.curve(&Question::new().solver("simplex")).unwrap_err(),
            "--solver",
        ),
    ] {
        assert_eq!(error.kind(), ErrorKind::Input);
        assert_eq!(
            error.messages()[0].place.option.as_deref(),
            Some(option),
            "{error}"
        );
    }
}

#[test]
fn a_refusal_has_its_figures() {
    let error = open(&Options::new())
        .unwrap()
        .plan(&Question::new().deadline(3))
        .unwrap_err();
    assert_eq!(error.kind(), ErrorKind::NoAnswer);
    assert_eq!(
        error.messages()[0].figure("shortest_duration"),
        Some(&Figure::Number(7.into()))
    );
}

#[test]
fn a_job_on_another_thread_reports_its_progress() {
    let seen = Arc::new(Mutex::new(Vec::new()));
    let log = Arc::clone(&seen);
    let job = open(&Options::new())
        .unwrap()
        .on_progress(move |progress| log.lock().unwrap().push(progress));
    let curve = std::thread::spawn(move || job.points(&Question::new()))
        .join()
        .unwrap();
    assert!(!curve.unwrap().has_changes());
    assert!(
        seen.lock()
            .unwrap()
            .ends_with(&[Progress::Solving(1.0), Progress::Done])
    );
}
