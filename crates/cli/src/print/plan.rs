//! A plan for people: the decision first, then the schedule.

use super::dates::Columns;
use super::figures::{count, money, time};
use super::table::{Kind, Table};
use super::words::{and, left_out, link};
use super::{Page, Words, decision};
use crate::engine::Answer;
use crate::question::Question;
use crate::wire::plan::driving_links;
use std::io;
use timecost_cpm::Decision;
use timecost_network::{Activity, Number, Schedule, Timing};
use timecost_schedules::Dates;

/// A list of more activities than this is cut down to [`BRIEF_ROWS`].
const MOST_ROWS: usize = 200;
const BRIEF_ROWS: usize = 30;

pub(crate) fn table(
    page: &mut Page<'_>,
    words: &Words<'_>,
    question: &Question,
    answer: &Answer,
    normal: &Number,
    dates: Option<&Dates>,
) -> io::Result<()> {
    let (decision, schedule) = (answer.decision(), answer.schedule());
    page.paragraph(&decision::paragraph(
        words,
        question,
        answer,
        normal,
        dates.map(Dates::finish),
    ))?;
    changes(page, words, schedule)?;
    costs(page, words, question, decision)?;
    times(page, words, schedule, dates)?;
    let mut links: Vec<_> = driving_links(words.project, schedule).collect();
    // On an approximate axis, lags are not the file's own.
    let no_lag = Number::ZERO;
    if !words.exact {
        links.iter_mut().for_each(|link| link.lag = &no_lag);
    }
    if !links.is_empty() {
        let links = words.some(links.iter().map(link));
        page.section(&format!("Driving links: {}.", and(links)))?;
    }
    Ok(())
}

fn changes(page: &mut Page<'_>, words: &Words<'_>, schedule: &Schedule) -> io::Result<()> {
    let duration = |activity: &Activity<'_>| schedule.timing(activity.index()).duration();
    let extra = |activity: &Activity<'_>| schedule.cost(activity.index()) - activity.normal_cost();
    let mut changed: Vec<_> = (words.project.activities())
        .filter(|activity| duration(activity) != *activity.normal_duration())
        .collect();
    let (total, shown) = (
        changed.len(),
        words.shown(changed.len(), MOST_ROWS, BRIEF_ROWS),
    );
    let mut title = format!("Shorten {}", count(total, "activity", "activities"));
    if shown < total {
        changed.sort_by_cached_key(|activity| -extra(activity));
        title.push_str(", the dearest first");
    }
    let figures = ["By", "From", "To", "Extra cost"].map(|heading| (heading, Kind::Figure));
    let mut table = Table::new(&[&words.naming_columns()[..], &figures].concat()).indented();
    for activity in &changed[..shown] {
        let (from, to) = (activity.normal_duration(), duration(activity));
        let figures = [
            time(&(from - &to)),
            time(from),
            time(&to),
            money(&extra(activity)),
        ];
        table.row(words.naming_cells(*activity).into_iter().chain(figures));
    }
    if total > 0 {
        page.section(&format!("{title}:"))?;
        page.table(&table)?;
    }
    if shown < total {
        page.item("  ", &left_out(total - shown, "more is", "more are"))?;
    }
    let locked: Vec<_> = (words
        .project
        .activities()
        .filter(|activity| activity.is_locked()))
    .map(|activity| activity.index())
    .collect();
    if !locked.is_empty() {
        page.section(&format!("Locked: {}.", words.ids(locked.into_iter())))?;
    }
    Ok(())
}

fn costs(
    page: &mut Page<'_>,
    words: &Words<'_>,
    question: &Question,
    decision: &Decision,
) -> io::Result<()> {
    let overhead = question.goal.overhead(decision.duration());
    let late = decision.indirect_cost() - &overhead;
    let parts: [(&str, &Number); 4] = [
        ("Normal cost", words.project.normal_cost()),
        ("Extra cost", decision.extra_cost()),
        ("Overhead", &overhead),
        (
            if late.is_negative() {
                "Bonus"
            } else {
                "Penalty"
            },
            &late,
        ),
    ];
    let mut table = Table::new(&[("", Kind::Wrapped), ("", Kind::Figure)]).indented();
    let mut parts: Vec<_> = parts.into_iter().filter(|part| !part.1.is_zero()).collect();
    if parts.is_empty() {
        return Ok(());
    }
    let total = decision.total_cost();
    parts.push(("Total cost", &total));
    for (label, amount) in parts {
        table.row([label.to_owned(), money(amount)]);
    }
    page.section("Costs:")?;
    page.table(&table)
}

const TIME_HEADINGS: [&str; 7] = [
    "Time",
    "Early\nstart",
    "Early\nfinish",
    "Late\nstart",
    "Late\nfinish",
    "Total\nfloat",
    "Free\nfloat",
];

fn time_cells(timing: Timing<'_>) -> Vec<String> {
    let figures = [
        timing.duration(),
        timing.start(),
        timing.finish(),
        timing.late_start(),
        timing.late_finish(),
        timing.total_float(),
        timing.free_float(),
    ];
    figures.iter().map(time).collect()
}

fn times(
    page: &mut Page<'_>,
    words: &Words<'_>,
    schedule: &Schedule,
    dates: Option<&Dates>,
) -> io::Result<()> {
    let timing = |activity: &Activity<'_>| schedule.timing(activity.index());
    let mut activities: Vec<_> = words.project.activities().collect();
    let total = activities.len();
    let shown = words.shown(total, MOST_ROWS, BRIEF_ROWS);
    let critical = (activities
        .iter()
        .filter(|activity| timing(activity).is_critical()))
    .count();
    let mut title = format!(
        "Schedule, with {} marked *",
        count(critical, "critical activity", "critical activities")
    );
    if shown < total {
        activities.retain(|activity| timing(activity).is_critical());
        activities.sort_by_cached_key(|activity| timing(activity).start());
        activities.truncate(shown);
        title.push_str("; here are the first of those");
    }
    let dated = dates.map(|dates| Columns::new(words.project, schedule, dates));
    let headings = if dated.is_some() {
        &Columns::HEADINGS[..]
    } else {
        &TIME_HEADINGS
    };
    let figures: Vec<_> = headings
        .iter()
        .map(|&heading| (heading, Kind::Figure))
        .collect();
    let mark = [("", Kind::Wrapped)];
    let mut table = Table::new(&[&mark[..], &words.naming_columns(), &figures].concat());
    for activity in &activities {
        let timing = timing(activity);
        let cells = dated
            .as_ref()
            .map_or_else(|| time_cells(timing), |dated| dated.cells(activity.index()));
        let mark = String::from(if timing.is_critical() { "*" } else { "" });
        let names = [mark].into_iter().chain(words.naming_cells(*activity));
        table.row(names.chain(cells));
    }
    page.section(&format!("{title}:"))?;
    page.table(&table)?;
    match total - activities.len() {
        0 => Ok(()),
        rest => page.item("  ", &left_out(rest, "activity is", "activities are")),
    }
}
