//! What `check` says of a schedule file's calendar, dates and modelling.

use super::table::{Kind, Table};
use super::wording::text;
use super::{Screen, Wording};
use std::io;
use timecost_planner::ScheduleCheck;

const MOST_DIFFERENCES: usize = 30;

pub(super) fn check(
    screen: &mut Screen<'_>,
    words: &Wording<'_>,
    file: &ScheduleCheck,
) -> io::Result<()> {
    let moment = |moment| words.format.moment(moment);
    let origin = words.basis.origin.map(moment).unwrap_or_default();
    let data_date = file
        .data_date
        .map(|date| format!("; the data date is {}", moment(date)));
    let calendar = format!(
        "\"{}\", {} hours a day, from {origin}{}",
        text(&file.calendar),
        words.format.time(&file.hours_per_day),
        data_date.unwrap_or_default(),
    );
    screen.item("Calendar  ", &calendar)?;
    screen.item("Dates     ", &agreement(words, file))?;
    differences(screen, words, file)?;
    if !words.basis.notes.is_empty() {
        screen.section("Approximated or not modelled:")?;
    }
    for note in &words.basis.notes {
        let ids = words
            .format
            .some(note.ids.iter().map(|id| text(id)))
            .join(", ");
        let ids = if ids.is_empty() {
            ids
        } else {
            format!(" ({ids})")
        };
        screen.item("- ", &format!("{}: {}{ids}", note.subject, note.treatment))?;
    }
    screen.section("Resource limits are never modelled, and no plan is levelled.")
}

fn agreement(words: &Wording<'_>, file: &ScheduleCheck) -> String {
    let comparison = &file.comparison;
    let compared = comparison.equal() + comparison.differences().len();
    let undated = (comparison.undated() > 0)
        .then(|| format!("; it stores none for {} more", comparison.undated()));
    match compared {
        0 => "the file stores no dates of unfinished activities to compare with".to_owned(),
        _ => format!(
            "{} of {} have the dates stored in the file{}",
            comparison.equal(),
            words.count(compared, "unfinished activity", "unfinished activities"),
            undated.unwrap_or_default(),
        ),
    }
}

fn differences(
    screen: &mut Screen<'_>,
    words: &Wording<'_>,
    file: &ScheduleCheck,
) -> io::Result<()> {
    let all = file.comparison.differences();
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
                words.format.moment(span.start()),
                words.format.moment(span.finish()),
            ]);
        }
    }
    screen.section("These differ; the first may be the cause of those after it:")?;
    screen.table(&table)?;
    match all.len() - shown {
        0 => Ok(()),
        rest => screen.item("  ", &words.left_out(rest, "more is", "more are")),
    }
}
