//! Why a question has no answer.

use crate::scenario::Scenario;
use crate::{Error, ErrorKind};
use timecost_answer::{Chain, Figure, Formatter, Message, Point};
use timecost_network::Number;

fn with_chain(scenario: &Scenario<'_>, message: Message, chain: &Chain) -> Message {
    let project = scenario.project();
    let ids = (chain.activities.iter()).map(|&index| project.label(index).to_owned());
    message
        .detail(&Formatter::new(&scenario.basis).chain(project, chain))
        .with("chain", Figure::List(ids.collect()))
}

/// No plan meets the deadline or, unless that is `proven`, none was found. `shortest` is the one
/// that finishes soonest.
pub(super) fn too_early(
    scenario: &Scenario<'_>,
    shortest: &Point,
    chain: &Chain,
    proven: bool,
) -> Error {
    let (format, project) = (Formatter::new(&scenario.basis), scenario.project());
    let deadline = scenario.goal.deadline.clone().unwrap_or_default();
    let span = format.span(&shortest.duration);
    let (cannot, found) = match proven {
        true => ("the project cannot finish", ""),
        false => ("no plan was found that finishes", " found"),
    };
    let step = (scenario.step.as_ref()).map(|_| " in whole steps");
    let cannot = format!("{cannot}{}", step.unwrap_or_default());
    let text = match shortest.finish_date {
        Some(finish) => format!(
            "{cannot} by {}: the earliest finish{found} is {}, a shortest duration of {span}",
            scenario.deadline_text,
            format.moment(finish),
        ),
        None => format!("{cannot} by {deadline}: its shortest duration{found} is {span}"),
    };
    let mut message = Message::new("too_early", text)
        .in_option("--deadline")
        .with("deadline", Figure::Number(deadline))
        .with(
            "shortest_duration",
            Figure::Number(shortest.duration.clone()),
        );
    let earliest = shortest
        .finish_date
        .map(|finish| ("earliest_finish_date", Figure::Date(finish)));
    message.figures.extend(earliest);
    message = with_chain(scenario, message, chain);
    let is_fixed = (project.activities()).all(|activity| activity.cost_points().len() == 1);
    if scenario.reading.schedule.is_some() && is_fixed {
        message = message.detail(
            "No activity can be shortened. `timecost template` writes a table to fill in and give \
             with --crash.",
        );
    }
    Error::new(ErrorKind::NoAnswer, [message])
}

/// The deadline, or the locks, cost more than the budget: `needed`, for a plan of `duration`.
pub(super) fn over_budget(
    scenario: &Scenario<'_>,
    duration: &Number,
    needed: &Number,
    shortest: &Number,
    chain: &Chain,
) -> Error {
    let format = Formatter::new(&scenario.basis);
    let budget = scenario.goal.budget.clone().unwrap_or_default();
    let text = format!(
        "finishing in {} costs {} extra, which is over the budget of {}",
        format.span(duration),
        format.money(needed),
        format.money(&budget)
    );
    let message = Message::new("over_budget", text)
        .in_option("--budget")
        .detail(&format!(
            "With any budget, the shortest duration is {}.",
            format.span(shortest)
        ))
        .with("budget", Figure::Number(budget))
        .with("duration", Figure::Number(duration.clone()))
        .with("extra_cost", Figure::Number(needed.clone()))
        .with("shortest_duration", Figure::Number(shortest.clone()));
    let message = with_chain(scenario, message, chain);
    Error::new(ErrorKind::NoAnswer, [message])
}
