//! The sentences that state a decision.

use super::Words;
use super::figures::time;
use super::words::and;
use crate::question::Question;
use timecost_cpm::Decision;
use timecost_network::Number;

/// `Finish in 8 days, ...`. `normal` is the duration without crashing.
fn headline(words: &Words<'_>, decision: &Decision, normal: &Number) -> String {
    let duration = words.span(decision.duration());
    let saved = normal - decision.duration();
    let extra = words.money(decision.extra_cost());
    match (saved.is_zero(), decision.extra_cost().is_zero()) {
        (true, true) => format!("Finish in {duration}, the normal duration, at no extra cost."),
        (true, false) => format!("Finish in {duration}, for an extra cost of {extra}."),
        (false, _) => format!(
            "Finish in {duration} instead of {}, for an extra cost of {extra}.",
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
    let deadline = (question.deadline.as_ref()).map(|deadline| words.span(deadline));
    let total = words.money(&decision.total_cost());
    Some(match (&question.budget, question.values_time, deadline) {
        (Some(budget), ..) => format!(
            "That is the shortest duration within the budget of {}.",
            words.money(budget)
        ),
        (None, true, None) => format!("That gives the least total cost, {total}."),
        (None, true, Some(deadline)) => {
            format!("That gives the least total cost within the deadline of {deadline}, {total}.")
        }
        (None, false, Some(deadline)) => {
            format!("That is the cheapest way to meet the deadline of {deadline}.")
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
pub(super) fn next(words: &Words<'_>, question: &Question, decision: &Decision) -> String {
    let Some(next) = decision.next() else {
        return "The project can be no shorter.".to_owned();
    };
    let saved = decision.duration() - next.duration();
    let what = if saved == Number::ONE {
        format!("One more {}", words.unit())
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
    decision: &Decision,
    normal: &Number,
) -> String {
    let sentences = [
        Some(headline(words, decision, normal)),
        grounds(words, question, decision),
        ties(words, decision),
        Some(next(words, question, decision)),
    ];
    sentences
        .into_iter()
        .flatten()
        .collect::<Vec<_>>()
        .join(" ")
}
