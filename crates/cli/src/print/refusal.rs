//! Why a question has no answer.

use super::page::{WIDTH, wrap};
use super::words::{glued, link, text};
use super::{Words, figures};
use crate::wire::Precedence;
use timecost_cpm::Error;
use timecost_network::proof::Constraint;
use timecost_network::{LinkKind, Node, Shortest};

/// The message for an error that says that nothing meets the goal; `None` for any other.
pub(crate) fn describe(words: &Words<'_>, error: &Error) -> Option<String> {
    let (headline, detail) = match error {
        Error::TooEarly {
            deadline, shortest, ..
        } => (
            format!(
                "the project cannot finish by {deadline}: its shortest duration is {}",
                words.span(shortest.duration())
            ),
            chain(words, shortest),
        ),
        Error::OverBudget {
            budget,
            duration,
            needed,
            ..
        } => {
            let shortest = words.project.shortest();
            (
                format!(
                    "finishing in {} costs {} extra, which is over the budget of {}",
                    words.span(duration),
                    words.money(needed),
                    words.money(budget)
                ),
                format!(
                    "With any budget, the shortest duration is {}.\n{}",
                    words.span(shortest.duration()),
                    chain(words, &shortest)
                ),
            )
        }
        _ => return None,
    };
    Some(indented(&headline, &detail))
}

/// A message of one line, with the details wrapped below it.
pub(super) fn indented(headline: &str, detail: &str) -> String {
    let mut lines = wrap(headline, usize::MAX);
    lines.extend(detail.lines().flat_map(|line| wrap(line, WIDTH - 2)));
    lines.join("\n  ")
}

/// The sentences that name the activities, and any unusual links, that set the shortest duration.
pub(super) fn chain(words: &Words<'_>, shortest: &Shortest) -> String {
    let project = words.project;
    let activities = words.some(shortest.chain().iter().map(|&index| {
        let activity = project.activity(index);
        let note = if activity.is_locked() {
            " (locked)"
        } else {
            ""
        };
        glued(&format!("{}{note}", text(activity.id())))
    }));
    let bounds: Vec<String> = (shortest.path().iter())
        .filter_map(|&constraint| bound(words, constraint))
        .collect();
    let chain = format!("It is set by the chain {}", activities.join(" -> "));
    // On an approximate axis, lags and earliest times are not the file's own.
    if bounds.is_empty() || !words.exact {
        format!("{chain}.")
    } else {
        format!(
            "{chain}, with {}.",
            super::words::and(words.some(bounds.into_iter()))
        )
    }
}

/// A part of the chain that is more than one activity following another.
fn bound(words: &Words<'_>, constraint: Constraint) -> Option<String> {
    let project = words.project;
    let (end, index, time) = match constraint {
        Constraint::Link(index) => {
            let found = &project.links()[index.get()];
            let plain = found.kind() == LinkKind::FinishToStart && found.lag().is_zero();
            return (!plain)
                .then(|| format!("the link {}", link(&Precedence::new(project, found))));
        }
        Constraint::EarliestStart(Node::Activity(index)) => {
            ("start", index, project.activity(index).earliest_start())
        }
        Constraint::EarliestFinish(Node::Activity(index)) => {
            ("finish", index, project.activity(index).earliest_finish())
        }
        _ => return None,
    };
    let id = text(project.label(index));
    (!time.is_zero()).then(|| format!("the earliest {end} of {id} at {}", figures::time(&time)))
}
