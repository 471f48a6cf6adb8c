//! Why one activity is or is not shortened, in words.

use super::figures::time;
use super::words::{and, text};
use super::{Page, Words, decision, refusal};
use crate::question::Question;
use crate::reason::{Account, Reason, Stretch};
use std::io;
use timecost_cpm::{Decision, Step};
use timecost_network::Number;

pub(crate) fn table(
    page: &mut Page<'_>,
    words: &Words<'_>,
    account: &Account<'_>,
    question: &Question,
    decision: &Decision,
) -> io::Result<()> {
    page.paragraph(&headline(words, account))?;
    if !account.history.is_empty() {
        let stretches = (account.history.iter()).map(|stretch| history(words, stretch));
        page.section(&format!(
            "On the way there it was {}.",
            words.some(stretches).join("; then ")
        ))?;
    }
    page.section(&reason(words, account))?;
    if account.reason == Reason::ShortenedNext {
        let grounds = decision::grounds(words, question, decision)
            .unwrap_or_else(|| "No deadline, budget or indirect cost asks for less.".to_owned());
        let duration = words.span(decision.duration());
        return page.section(&format!("The plan stops at {duration}. {grounds}"));
    }
    match &account.later {
        Some(later) => page.section(&format!(
            "It would be {} if the project went below {}{}.",
            later.verb(),
            words.span(&later.from),
            step(later),
        )),
        None => Ok(()),
    }
}

fn headline(words: &Words<'_>, account: &Account<'_>) -> String {
    let (activity, schedule) = (account.activity, account.schedule);
    let mut subject = text(activity.id());
    if !activity.name().is_empty() {
        subject = format!("{subject} ({})", text(activity.name()));
    }
    let duration = schedule.timing(activity.index()).duration();
    let plan = format!(
        "In the plan of {}, {subject}",
        words.span(schedule.duration())
    );
    if duration == *activity.normal_duration() {
        return format!(
            "{plan} is not shortened: it takes its normal {}.",
            words.span(&duration)
        );
    }
    format!(
        "{plan} is shortened from {} to {}, for an extra cost of {}.",
        time(activity.normal_duration()),
        words.span(&duration),
        words.money(&(schedule.cost(activity.index()) - activity.normal_cost())),
    )
}

fn step(stretch: &Stretch) -> String {
    (stretch.step).map_or_else(String::new, |step| format!(" (from step {step})"))
}

fn history(words: &Words<'_>, stretch: &Stretch) -> String {
    let (again, why) = if stretch.shortens {
        ("", "it lay in the cheapest cut")
    } else {
        (
            " again",
            "the cut crossed it backwards and won its cost back",
        )
    };
    format!(
        "{}{again} by {} between {} and {}{}, as {why}",
        stretch.verb(),
        words.span(&(&stretch.from - &stretch.to)),
        time(&stretch.from),
        words.span(&stretch.to),
        step(stretch),
    )
}

/// `shortening A and B and lengthening C, at 7 per day`.
fn cut(words: &Words<'_>, step: &Step) -> String {
    let parts = [("shortening", true), ("lengthening", false)].map(|(verb, shortening)| {
        let changed: Vec<_> = (step.changes().iter())
            .filter(|change| change.is_shortening() == shortening)
            .map(|change| change.activity())
            .collect();
        (!changed.is_empty()).then(|| format!("{verb} {}", words.ids(changed.into_iter())))
    });
    let parts = and(parts.into_iter().flatten().collect());
    format!("{parts}, at {}", words.rate(step.cost_slope()))
}

fn reason(words: &Words<'_>, account: &Account<'_>) -> String {
    let timing = account.schedule.timing(account.activity.index());
    let rate = |rate: Option<Number>| words.rate(&rate.unwrap_or_default());
    let (slope, flow) = (rate(account.cost_slope.clone()), rate(account.flow()));
    let cut = (account.next.as_ref()).map_or_else(String::new, |step| cut(words, step));
    match account.reason {
        Reason::Locked => "It is locked at that duration by --lock.".to_owned(),
        Reason::CannotBeCrashed => {
            "It cannot be crashed: the input gives it no shorter duration.".to_owned()
        }
        Reason::AtCrashDuration => "It is at its crash duration, and can be no shorter.".to_owned(),
        Reason::HasFloat => format!(
            "It is not critical: it has {} of total float, so shortening it would not finish the \
             project any sooner.",
            words.span(&timing.total_float())
        ),
        Reason::WouldDelay => "Shortening it would delay the project. Its finish is held by an FF \
             or SF link or an earliest finish, so it would start later, and critical work waits \
             for its start."
            .to_owned(),
        Reason::ProjectAtShortest => format!(
            "It is critical, but taking time from it gains nothing, as the project is at its \
             shortest duration. {}",
            refusal::chain(words, &words.project.shortest())
        ),
        Reason::ShortenedNext => format!(
            "It is critical, with a cost slope of {slope}, and lies in the cheapest cut: the best \
             way to finish sooner is by {cut}."
        ),
        Reason::LengthenedNext => format!(
            "It is critical, but the cheapest cut crosses it backwards: the best way to finish \
             sooner is by {cut}."
        ),
        Reason::TooDear if account.flow() <= Some(Number::ZERO) => format!(
            "It is critical, but no flow passes through it: time taken from it would cost {slope} \
             and gain nothing, as other critical paths hold the project back. The best way to \
             finish sooner is by {cut}."
        ),
        Reason::TooDear => format!(
            "It is critical, but too dear: its cost slope is {slope}, while the flow through it \
             shows that time taken from it gains at most {flow}. The best way to finish sooner \
             is by {cut}."
        ),
        Reason::NotInCut => format!(
            "It is critical, and the flow through it has reached its cost slope of {slope}, but \
             no cut through it is cheaper than the one taken: {cut}."
        ),
    }
}
