//! The flow method as a textbook's worked example.

use super::figures::{money, time};
use super::table::{Kind, Table};
use super::words::{and, left_out, link, text};
use super::{Page, Words, decision, refusal};
use crate::engine::Answer;
use crate::question::Question;
use crate::wire::Move;
use crate::wire::steps::{Critical, Limit, Step};
use std::collections::HashSet;
use std::io;
use timecost_cpm::Decision;
use timecost_network::{Number, Schedule};

/// A project of more activities shows only its first [`BRIEF_STEPS`].
const MOST_ACTIVITIES: usize = 100;
const BRIEF_STEPS: usize = 10;
/// A step with more critical activities shows only those in the cut.
const MOST_ROWS: usize = 40;

/// Shows the steps, then the plan that they lead to or else why there are no more.
pub(crate) fn table<'a>(
    page: &mut Page<'_>,
    words: &Words<'_>,
    steps: impl Iterator<Item = Step<'a>>,
    plan: Option<(&Question, &Answer)>,
) -> io::Result<()> {
    let normal = Schedule::normal(words.project);
    page.paragraph(&format!(
        "Without crashing, the project takes {} at a direct cost of {}.",
        words.span(normal.duration()),
        words.money(normal.direct_cost()),
    ))?;
    let brief = !words.all && words.project.activities().len() > MOST_ACTIVITIES;
    for step in steps {
        if step.step == 1 {
            page.section(&method(words))?;
        }
        if brief && step.step > BRIEF_STEPS {
            let from = words.span(&step.from);
            page.section(&format!(
                "The steps below {from} are left out; --all shows everything."
            ))?;
            break;
        }
        one_step(
            page,
            words,
            &step,
            plan.map(|(_, answer)| answer.decision()),
        )?;
    }
    page.section(&match plan {
        Some((question, answer)) => {
            decision::paragraph(words, question, answer, normal.duration(), None)
        }
        None => {
            let shortest = words.project.shortest();
            format!(
                "At {} a critical path has no upper bound on its flow, so there is no cut: this is \
                 the shortest duration. {}",
                words.span(shortest.duration()),
                refusal::chain(words, &shortest)
            )
        }
    })
}

fn method(words: &Words<'_>) -> String {
    format!(
        "Each step sends the most flow that it can from start to end through the critical \
         activities. An activity carries at most what it costs to shorten by one {unit}, and once \
         shortened at least what it saves by being one {unit} longer. Labels then spread from the \
         start, forwards where flow can rise and backwards where it can fall. The activities \
         between labeled and unlabeled form the cheapest cut.",
        unit = words.unit()
    )
}

fn one_step(
    page: &mut Page<'_>,
    words: &Words<'_>,
    step: &Step<'_>,
    decision: Option<&Decision>,
) -> io::Result<()> {
    let (from, to) = (time(&step.from), words.span(&step.to));
    page.section(&format!("Step {}: from {from} to {to}", step.step))?;
    page.blank()?;
    critical(page, words, step)?;
    page.blank()?;
    page.item(
        "  Flow     ",
        &format!("The maximum flow is {}.", money(&step.cost_slope)),
    )?;
    page.item("  Labeled  ", &labeled(words, step))?;
    page.item("  Cut      ", &cut(words, step))?;
    let length = &step.from - &step.to;
    let until = limits(words, &step.limits);
    page.item(
        "  Length   ",
        &format!("{}, until {until}.", words.span(&length)),
    )?;
    let cost = format!(
        "{} x {} = {}, which brings the direct cost to {}.",
        time(&length),
        money(&step.cost_slope),
        money(&(&length * &step.cost_slope)),
        words.money(&step.direct_cost),
    );
    page.item("  Cost     ", &cost)?;
    match decision.filter(|decision| *decision.duration() > step.to) {
        Some(decision) => {
            let taken = words.span(&(&step.from - decision.duration()));
            let cost = words.money(decision.direct_cost());
            let stop =
                format!("The plan takes only {taken} of this step, at a direct cost of {cost}.");
            page.item("  Stop     ", &stop)
        }
        None => Ok(()),
    }
}

fn critical(page: &mut Page<'_>, words: &Words<'_>, step: &Step<'_>) -> io::Result<()> {
    let [_, arrow, name] = words.naming_columns();
    let mut table = Table::new(&[
        ("Critical", Kind::Wrapped),
        arrow,
        name,
        ("Duration", Kind::Figure),
        ("Flow", Kind::Figure),
        ("Bounds", Kind::Wrapped),
        ("Change", Kind::Wrapped),
    ])
    .indented();
    let whole = words.all || step.critical.len() <= MOST_ROWS;
    let rows = (step.critical.iter()).filter(|row| whole || row.after != row.duration);
    let mut shown = 0;
    for row in rows.take(if whole { usize::MAX } else { MOST_ROWS }) {
        let change = (row.after != row.duration).then(|| format!("to {}", time(&row.after)));
        let figures = [
            time(&row.duration),
            money(&row.flow),
            bounds(row),
            change.unwrap_or_default(),
        ];
        table.row(words.naming_cells(row.activity).into_iter().chain(figures));
        shown += 1;
    }
    page.table(&table)?;
    match step.critical.len() - shown {
        0 => Ok(()),
        rest => page.item(
            "  ",
            &left_out(rest, "critical activity is", "critical activities are"),
        ),
    }
}

fn bounds(row: &Critical<'_>) -> String {
    match [&row.least_flow, &row.most_flow].map(|bound| bound.as_ref().map(money)) {
        [Some(least), Some(most)] if least == most => format!("just {most}"),
        [Some(least), Some(most)] => format!("{least} to {most}"),
        [Some(least), None] => format!("{least} or more"),
        [None, Some(most)] => format!("up to {most}"),
        [None, None] => "none".to_owned(),
    }
}

/// Event numbers in their order, and other names after them.
fn sorted<'a>(events: impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    let mut events: Vec<_> = events.collect();
    events.sort_by_key(|event| event.parse::<u64>().unwrap_or(u64::MAX));
    events
}

fn labeled(words: &Words<'_>, step: &Step<'_>) -> String {
    let (project, labeled) = (words.project, &step.labeled);
    let set = |labels: &[_]| labels.iter().copied().collect::<HashSet<&str>>();
    if project.is_arrow_diagram() {
        let reached = set(&labeled.events);
        let events = sorted(project.events().map(|event| project.label(event)));
        let (near, far): (Vec<_>, Vec<_>) =
            events.iter().partition(|event| reached.contains(*event));
        let noun = if near.len() == 1 { "Event" } else { "Events" };
        return format!("{noun} {}; not {}.", words.list(&near), words.list(&far));
    }
    let (starts, finishes) = (set(&labeled.starts), set(&labeled.finishes));
    let (both, start): (Vec<_>, Vec<_>) =
        labeled.starts.iter().partition(|id| finishes.contains(*id));
    let mut finish = labeled.finishes.clone();
    finish.retain(|id| !starts.contains(id));
    let groups = [
        ("both ends of", both),
        ("the start of", start),
        ("the finish of", finish),
    ];
    let groups = (groups.iter().filter(|(_, ids)| !ids.is_empty()))
        .map(|(ends, ids)| format!("; {ends} {}", words.list(ids)));
    format!("The project's start{}.", groups.collect::<String>())
}

fn cut(words: &Words<'_>, step: &Step<'_>) -> String {
    let ids =
        |moves: &[Move<'_>]| words.list(&moves.iter().map(|change| change.id).collect::<Vec<_>>());
    let mut action = format!("Shorten {}", ids(&step.moves.shortened));
    if !step.moves.lengthened.is_empty() {
        let lengthened = ids(&step.moves.lengthened);
        action =
            format!("{action}; lengthen {lengthened} again, as the cut crosses backwards there");
    }
    // The flow through an activity in the cut is at one of its bounds, and so is its cost slope.
    let flows = |shortened: bool| -> Vec<&Number> {
        let moved = |row: &&Critical<'_>| {
            row.after != row.duration && (row.after < row.duration) == shortened
        };
        step.critical
            .iter()
            .filter(moved)
            .map(|row| &row.flow)
            .collect()
    };
    let (paid, saved) = (flows(true), flows(false));
    let rate = words.rate(&step.cost_slope);
    if !(2..=MOST_ROWS).contains(&(paid.len() + saved.len())) {
        return format!("{action}: {rate}.");
    }
    let paid: Vec<_> = paid.into_iter().map(money).collect();
    let terms: Vec<_> = [paid.join(" + ")]
        .into_iter()
        .chain(saved.into_iter().map(money))
        .collect();
    format!("{action}: {} = {rate}.", terms.join(" - "))
}

/// What happens as a step ends, with the activities that share a fate named together.
fn limits(words: &Words<'_>, limits: &[Limit<'_>]) -> String {
    let fates: Vec<_> = limits.iter().map(fate).collect();
    let groups = fates
        .chunk_by(|left, right| left.1 == right.1)
        .map(|group| {
            let subjects = and(words.some(group.iter().map(|(subject, _)| subject.clone())));
            format!("{subjects} {}", group[0].1[usize::from(group.len() > 1)])
        });
    match groups.collect::<Vec<_>>() {
        groups if groups.is_empty() => "the cut changes".to_owned(),
        groups => groups.join(", and "),
    }
}

/// The subject of a limit, and what befalls it in the singular and the plural.
fn fate(limit: &Limit<'_>) -> (String, [&'static str; 2]) {
    let (id, verbs) = match limit {
        Limit::CrashDuration { id } => (
            id,
            ["reaches its crash duration", "reach their crash durations"],
        ),
        Limit::NormalDuration { id } => (
            id,
            [
                "is back at its normal duration",
                "are back at their normal durations",
            ],
        ),
        Limit::CostPoint { id } => (
            id,
            [
                "reaches a change of cost slope",
                "reach a change of cost slope",
            ],
        ),
        Limit::BecomesCritical { id } => (id, ["becomes critical", "become critical"]),
        Limit::EarliestTime { id } => (id, ["can move no earlier"; 2]),
        Limit::End { id } => (id, ["finishes with the project", "finish with the project"]),
        Limit::Link(tight) => {
            return (
                format!("the link {}", link(tight)),
                ["has no slack left", "have no slack left"],
            );
        }
    };
    (text(id), verbs)
}
