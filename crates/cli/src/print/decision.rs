//! The sentences that state a decision.

use super::Words;
use super::dates;
use super::figures::time;
use super::words::{and, glued, text};
use crate::engine::Answer;
use crate::question::Question;
use jiff::civil::DateTime;
use timecost_cpm::Decision;
use timecost_network::Number;

/// `Finish in 8 days, ...`. `normal` is the duration without crashing.
fn headline(
    words: &Words<'_>,
    decision: &Decision,
    normal: &Number,
    finish: Option<DateTime>,
) -> String {
    let on = finish.map(|finish| format!(" on {},", glued(&dates::moment(finish))));
    let start = format!(
        "Finish{} in {}",
        on.unwrap_or_default(),
        words.span(decision.duration())
    );
    let saved = normal - decision.duration();
    let extra = words.money(decision.extra_cost());
    match (saved.is_zero(), decision.extra_cost().is_zero()) {
        (true, true) => format!("{start}, the normal duration, at no extra cost."),
        (true, false) => format!("{start}, for an extra cost of {extra}."),
        (false, _) => format!(
            "{start} instead of {}, for an extra cost of {extra}.",
            time(normal)
        ),
    }
}

/// Why this duration was chosen, unless nothing was asked.
pub(super) fn grounds(
    words: &Words<'_>,
    question: &Question,
    decision: &Decision,
) -> Option<String> {
    let date = question
        .deadline_text
        .as_deref()
        .filter(|_| question.by_date)
        .map(text);
    let deadline =
        date.or_else(|| (question.deadline.as_ref()).map(|deadline| words.span(deadline)));
    let found = if words.exact { "" } else { " found" };
    let total = words.money(&decision.total_cost());
    Some(match (&question.budget, question.values_time, deadline) {
        (Some(budget), ..) => format!(
            "That is the shortest duration{found} within the budget of {}.",
            words.money(budget)
        ),
        (None, true, None) => format!("That gives the least total cost{found}, {total}."),
        (None, true, Some(deadline)) => {
            format!(
                "That gives the least total cost{found} within the deadline of {deadline}, {total}."
            )
        }
        (None, false, Some(deadline)) => {
            format!("That is the cheapest way{found} to meet the deadline of {deadline}.")
        }
        (None, false, None) => return None,
    })
}

/// The other durations of the same total cost, if there are any.
fn ties(words: &Words<'_>, decision: &Decision) -> Option<String> {
    let ranges = decision.ties().iter().map(|range| {
        if range.start() == range.end() {
            words.span(range.end())
        } else {
            let (longest, shortest) = (time(range.end()), words.span(range.start()));
            format!("every duration from {longest} down to {shortest}")
        }
    });
    let ranges = and(ranges.collect());
    (!ranges.is_empty()).then(|| format!("There is a tie: the total cost is the same at {ranges}."))
}

/// What one more unit of time would cost.
pub(super) fn next(
    words: &Words<'_>,
    question: &Question,
    decision: &Decision,
    next: Option<&Decision>,
) -> String {
    let Some(next) = next else {
        return "The project can be no shorter.".to_owned();
    };
    let saved = decision.duration() - next.duration();
    let what = if saved == Number::ONE {
        format!("One more {}", words.unit())
    } else if saved > Number::ONE {
        format!("Another {}", words.span(&saved))
    } else {
        format!("The last {}", words.span(&saved))
    };
    let cost = words.money(&(next.extra_cost() - decision.extra_cost()));
    let start = format!(
        "{what}, down to {}, would cost {cost} more",
        time(next.duration())
    );
    if question.values_time {
        let saving = words.money(&(decision.indirect_cost() - next.indirect_cost()));
        format!("{start} and save {saving} of indirect cost.")
    } else {
        format!("{start}.")
    }
}

/// All of the above as one paragraph.
pub(super) fn paragraph(
    words: &Words<'_>,
    question: &Question,
    answer: &Answer,
    normal: &Number,
    finish: Option<DateTime>,
) -> String {
    let decision = answer.decision();
    let sentences = [
        Some(headline(words, decision, normal, finish)),
        grounds(words, question, decision),
        ties(words, decision),
        Some(next(words, question, decision, answer.next())),
        (!words.exact && finish.is_some()).then(|| dates::NOT_PROVEN.to_owned()),
    ];
    sentences
        .into_iter()
        .flatten()
        .collect::<Vec<_>>()
        .join(" ")
}
