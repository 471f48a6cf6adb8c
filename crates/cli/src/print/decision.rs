//! The sentences that state a decision.

use super::Wording;
use super::wording::text;
use timecost_planner::answer::Plan;
use timecost_planner::answer::network::Number;

const NOT_PROVEN: &str = "Optimality is not proven: durations were chosen on the project's \
    calendar, then rescheduled on the true calendars. The dates are the true ones.";

/// `Finish in 8 days, ...`.
fn headline(words: &Wording<'_>, plan: &Plan) -> String {
    let (format, chosen, normal) = (&words.format, &plan.chosen, &plan.baseline.duration);
    let on = (chosen.finish_date)
        .map(|finish| format!(" on {},", format.unbroken(&format.moment(finish))));
    let start = format!(
        "Finish{} in {}",
        on.unwrap_or_default(),
        format.span(&chosen.duration)
    );
    let extra = format.money(&chosen.extra_cost);
    match (*normal == chosen.duration, chosen.extra_cost.is_zero()) {
        (true, true) => format!("{start}, the normal duration, at no extra cost."),
        (true, false) => format!("{start}, for an extra cost of {extra}."),
        (false, _) => format!(
            "{start} instead of {}, for an extra cost of {extra}.",
            format.time(normal)
        ),
    }
}

/// Why this duration was chosen, unless nothing was asked.
pub(super) fn why_chosen(words: &Wording<'_>, plan: &Plan) -> Option<String> {
    let (format, goal) = (&words.format, &plan.goal);
    let deadline = (goal.deadline_date.as_deref().map(text))
        .or_else(|| (goal.deadline.as_ref()).map(|deadline| format.span(deadline)));
    let found = if plan.basis.proven { "" } else { " found" };
    let total = format.money(&plan.chosen.total_cost());
    Some(match (&goal.budget, goal.values_time(), deadline) {
        (Some(budget), ..) => format!(
            "That is the shortest duration{found} within the budget of {}.",
            format.money(budget)
        ),
        (None, true, None) => format!("That gives the least total cost{found}, {total}."),
        (None, true, Some(deadline)) => format!(
            "That gives the least total cost{found} within the deadline of {deadline}, {total}."
        ),
        (None, false, Some(deadline)) => {
            format!("That is the cheapest way{found} to meet the deadline of {deadline}.")
        }
        (None, false, None) => return None,
    })
}

/// The other durations of the same total cost, if there are any.
fn ties(words: &Wording<'_>, plan: &Plan) -> Option<String> {
    let format = &words.format;
    let ranges = format.list(plan.ties.iter().map(|range| {
        if range.start() == range.end() {
            format.span(range.end())
        } else {
            let (longest, shortest) = (format.time(range.end()), format.span(range.start()));
            format!("every duration from {longest} down to {shortest}")
        }
    }));
    (!ranges.is_empty()).then(|| format!("There is a tie: the total cost is the same at {ranges}."))
}

/// What finishing sooner still would cost.
fn next(words: &Wording<'_>, plan: &Plan) -> String {
    let (format, chosen) = (&words.format, &plan.chosen);
    let Some(next) = &plan.next else {
        return "The project can be no shorter.".to_owned();
    };
    let saved = &chosen.duration - &next.duration;
    let what = if saved == Number::ONE {
        format!("One more {}", words.unit())
    } else if saved > Number::ONE {
        format!("Another {}", format.span(&saved))
    } else {
        format!("The last {}", format.span(&saved))
    };
    let cost = format.money(&(&next.extra_cost - &chosen.extra_cost));
    let start = format!(
        "{what}, down to {}, would cost {cost} more",
        format.time(&next.duration)
    );
    if plan.goal.values_time() {
        let saving = format.money(&(&chosen.indirect_cost - &next.indirect_cost));
        format!("{start} and save {saving} of indirect cost.")
    } else {
        format!("{start}.")
    }
}

/// All of the above as one paragraph.
pub(super) fn paragraph(words: &Wording<'_>, plan: &Plan) -> String {
    let sentences = [
        Some(headline(words, plan)),
        why_chosen(words, plan),
        ties(words, plan),
        Some(next(words, plan)),
        (!plan.basis.proven).then(|| NOT_PROVEN.to_owned()),
    ];
    Vec::from_iter(sentences.into_iter().flatten()).join(" ")
}
