//! What dates add to the output for people.

use super::figures::{count, time};
use super::table::{Kind, Table};
use super::words::{left_out, text};
use super::{Page, Words, refusal};
use crate::load::Loaded;
use crate::question::Question;
use jiff::civil::{DateTime, Time};
use std::io;
use timecost_network::{ActivityIndex, Project, Schedule};
use timecost_schedules::{Comparison, Dates, ScheduleFile, Status};

const MOST_DIFFERENCES: usize = 30;

pub(super) const NOT_PROVEN: &str = "Optimality is not proven: durations were chosen on the project's \
    calendar, then rescheduled on the true calendars. The dates are the true ones.";

pub(super) const APPROXIMATE_CURVE: &str = "Optimality is not proven: durations are those on the \
    project's calendar, and finishes are the true ones. For a given date, `timecost plan` searches \
    the true calendars, and may find a plan that is cheaper or sooner than any here.";

/// `2027-03-01 08:00`.
pub(super) fn moment(moment: DateTime) -> String {
    moment.strftime("%Y-%m-%d %H:%M").to_string()
}

/// The date, with the time if `timed` or if it is midnight, which ends one day and begins another.
pub(super) fn day(date: DateTime, timed: bool) -> String {
    if timed || date.time() == Time::midnight() {
        moment(date)
    } else {
        date.date().to_string()
    }
}

/// The columns of a schedule that has dates.
pub(super) struct Columns<'a> {
    dates: &'a Dates,
    schedule: &'a Schedule,
    timed: bool,
}

impl<'a> Columns<'a> {
    pub(super) const HEADINGS: [&'static str; 5] =
        ["Time", "Start", "Finish", "Total\nfloat", "Free\nfloat"];

    pub(super) fn new(project: &Project, schedule: &'a Schedule, dates: &'a Dates) -> Self {
        let timed = project
            .activities()
            .any(|activity| !schedule.timing(activity.index()).duration().is_whole());
        Self {
            dates,
            schedule,
            timed,
        }
    }

    pub(super) fn cells(&self, activity: ActivityIndex) -> Vec<String> {
        let (timing, span) = (self.schedule.timing(activity), self.dates.span(activity));
        let [start, finish] = [span.start(), span.finish()].map(|date| day(date, self.timed));
        match self.dates.status(activity) {
            Status::Finished => vec!["done".to_owned(), start, finish],
            _ => vec![
                time(&timing.duration()),
                start,
                finish,
                time(&timing.total_float()),
                time(&timing.free_float()),
            ],
        }
    }
}

/// Why nothing meets a deadline. `finish` is the earliest there can be.
pub(crate) fn refusal(
    words: &Words<'_>,
    loaded: &Loaded,
    question: &Question,
    finish: DateTime,
) -> String {
    let headline = format!(
        "the project cannot finish by {}: the earliest finish is {}, a shortest duration of {}",
        question
            .deadline_text
            .as_deref()
            .map(text)
            .unwrap_or_default(),
        moment(finish),
        words.span(&loaded.true_duration(finish)),
    );
    let mut detail = refusal::chain(words, &words.project.shortest());
    if loaded.schedule.is_some()
        && words
            .project
            .activities()
            .all(|activity| activity.cost_points().len() == 1)
    {
        detail.push_str("\nNo activity can be shortened. `timecost template` writes a table to fill in and give with --crash.");
    }
    refusal::indented(&headline, &detail)
}

/// What `check` says of a schedule file's time axis and dates.
pub(super) fn check(
    page: &mut Page<'_>,
    words: &Words<'_>,
    loaded: &Loaded,
    file: &ScheduleFile,
) -> io::Result<()> {
    let origin = loaded
        .timeline
        .as_ref()
        .map(|timeline| moment(timeline.origin()))
        .unwrap_or_default();
    let data_date = file
        .data_date()
        .map(|date| format!("; the data date is {}", moment(date)));
    let calendar = format!(
        "\"{}\", {} hours a day, from {origin}{}",
        text(file.calendar_name()),
        time(&file.hours_per_day()),
        data_date.unwrap_or_default(),
    );
    page.item("Calendar  ", &calendar)?;
    let comparison = file.compare();
    page.item("Dates     ", &agreement(&comparison))?;
    differences(page, words, &comparison)?;
    if !loaded.notes().is_empty() {
        page.section("Approximated or not modelled:")?;
    }
    for note in loaded.notes() {
        let ids = words.some(note.ids().iter().map(|id| text(id))).join(", ");
        let ids = if ids.is_empty() {
            ids
        } else {
            format!(" ({ids})")
        };
        page.item(
            "- ",
            &format!(
                "{}: {}{ids}",
                note.kind().subject(),
                note.kind().treatment()
            ),
        )?;
    }
    page.section("Resource limits are never modelled, and no plan is levelled.")
}

fn agreement(comparison: &Comparison) -> String {
    let compared = comparison.equal() + comparison.differences().len();
    let undated = (comparison.undated() > 0)
        .then(|| format!("; it stores none for {} more", comparison.undated()));
    match compared {
        0 => "the file stores no dates of unfinished activities to compare with".to_owned(),
        _ => format!(
            "{} of {} have the dates stored in the file{}",
            comparison.equal(),
            count(compared, "unfinished activity", "unfinished activities"),
            undated.unwrap_or_default(),
        ),
    }
}

fn differences(page: &mut Page<'_>, words: &Words<'_>, comparison: &Comparison) -> io::Result<()> {
    let all = comparison.differences();
    if all.is_empty() {
        return Ok(());
    }
    let shown = words.shown(all.len(), MOST_DIFFERENCES, MOST_DIFFERENCES);
    let columns = [
        ("Id", Kind::Wrapped),
        ("", Kind::Wrapped),
        ("Start", Kind::Figure),
        ("Finish", Kind::Figure),
    ];
    let mut table = Table::new(&columns).indented();
    for difference in &all[..shown] {
        for (id, whose, span) in [
            (difference.id(), "stored", difference.stored()),
            ("", "computed", difference.computed()),
        ] {
            table.row([
                text(id),
                whose.to_owned(),
                moment(span.start()),
                moment(span.finish()),
            ]);
        }
    }
    page.section("These differ; the first may be the cause of those after it:")?;
    page.table(&table)?;
    match all.len() - shown {
        0 => Ok(()),
        rest => page.item("  ", &left_out(rest, "more is", "more are")),
    }
}
