//! The one place where the text of an option becomes a time, and options become a goal.

use crate::args::GoalArgs;
use crate::args::values::{ValueError, amount};
use crate::failure::Failure;
use crate::load::Loaded;
use crate::output;
use jiff::civil::DateTime;
use timecost_cpm::Goal;
use timecost_io::TimeUnit;
use timecost_network::Number;
use timecost_schedules::parse_date;

/// What the user asks, in the project's units.
#[derive(Debug)]
pub(crate) struct Question {
    pub(crate) goal: Goal,
    /// The goal without its deadline and budget.
    pub(crate) rates: Goal,
    pub(crate) deadline: Option<Number>,
    /// The deadline as it was typed.
    pub(crate) deadline_text: Option<String>,
    /// Whether it was typed as a date.
    pub(crate) by_date: bool,
    /// The last moment that meets the deadline, if the input has dates.
    pub(crate) limit: Option<DateTime>,
    pub(crate) budget: Option<Number>,
    /// Whether finishing sooner saves overhead or a penalty, or earns a bonus.
    pub(crate) values_time: bool,
}

impl Question {
    pub(crate) fn new(args: &GoalArgs, loaded: &Loaded) -> Result<Self, Failure> {
        let time = |option, text: &Option<String>| {
            (text.as_deref().map(|text| loaded.time(option, text))).transpose()
        };
        let (deadline, due) = (
            time("--deadline", &args.deadline)?,
            time("--due", &args.due)?,
        );
        if due.is_some() && args.penalty.is_none() && args.bonus.is_none() {
            let advice = "--due has no effect without --penalty or --bonus; \
                          to finish by a time, use --deadline";
            output::tell("warning", advice);
        }
        let mut goal = due.iter().fold(Goal::new(), Goal::due);
        goal = args.indirect.iter().fold(goal, Goal::indirect);
        goal = args.indirect_fixed.iter().fold(goal, Goal::indirect_fixed);
        goal = args.penalty.iter().fold(goal, Goal::penalty);
        goal = args.bonus.iter().fold(goal, Goal::bonus);
        let rates = [&args.indirect, &args.penalty, &args.bonus];
        let date = args.deadline.as_deref().and_then(moment);
        let by_time = || loaded.timeline.as_ref()?.start_at(deadline.as_ref()?);
        let limited = deadline.iter().fold(goal.clone(), Goal::deadline);
        Ok(Self {
            goal: args.budget.iter().fold(limited, Goal::budget),
            rates: goal,
            deadline_text: args.deadline.as_ref().map(|text| text.trim().to_owned()),
            by_date: date.is_some(),
            limit: date.or_else(by_time),
            deadline,
            budget: args.budget.clone(),
            values_time: rates.into_iter().flatten().any(|rate| !rate.is_zero()),
        })
    }

    pub(crate) fn without_deadline(&self) -> Goal {
        self.budget.iter().fold(self.rates.clone(), Goal::budget)
    }

    pub(crate) fn is_met_by(&self, finish: DateTime) -> bool {
        self.limit.is_none_or(|limit| finish <= limit)
    }

    /// Whether anything is asked that could shorten the project.
    pub(crate) fn is_asked(&self) -> bool {
        self.deadline.is_some() || self.budget.is_some() || self.values_time
    }
}

impl Loaded {
    /// The time, counted from the project's start, that `--deadline` or `--due` names.
    fn time(&self, option: &'static str, text: &str) -> Result<Number, Failure> {
        match (moment(text), &self.timeline) {
            (Some(moment), Some(timeline)) => Ok(timeline.time_at(moment)),
            (Some(_), None) => Err(invalid(option, text, ValueError::Date)),
            (None, _) if looks_like_date(text) => Err(invalid(option, text, ValueError::NotADate)),
            (None, _) => self.duration(option, text),
        }
    }

    /// A length of time such as `12` or `3 weeks`, in the project's unit.
    pub(crate) fn duration(&self, option: &'static str, text: &str) -> Result<Number, Failure> {
        let (figure, unit) = split_unit(text.trim());
        let figure = amount(figure).map_err(|cause| invalid(option, text, cause))?;
        match (unit, self.units.time()) {
            (None, _) | (Some(TimeUnit::Days), None) => Ok(figure),
            (Some(given), Some(own)) => {
                Ok(figure * self.options.days_in(given) / self.options.days_in(own))
            }
            (Some(_), None) => Err(invalid(option, text, ValueError::UnknownUnit)),
        }
    }
}

fn invalid(option: &'static str, text: &str, cause: ValueError) -> Failure {
    Failure::Value {
        option,
        text: text.to_owned(),
        cause,
    }
}

/// A date and time, or the end of a date.
fn moment(text: &str) -> Option<DateTime> {
    Some(match parse_date(text)? {
        (date, Some(time)) => date.to_datetime(time),
        (date, None) => date.tomorrow().map_or(DateTime::MAX, DateTime::from),
    })
}

fn looks_like_date(text: &str) -> bool {
    let parts = text.split(['-', '/', '.']);
    let numbers = parts.filter(|part| part.starts_with(|letter: char| letter.is_ascii_digit()));
    numbers.count() >= 3
}

fn split_unit(text: &str) -> (&str, Option<TimeUnit>) {
    let figure = text.trim_end_matches(char::is_alphabetic);
    let unit = match &text[figure.len()..] {
        "h" | "時間" => Some(TimeUnit::Hours),
        "d" | "日" => Some(TimeUnit::Days),
        "w" | "週" | "週間" => Some(TimeUnit::Weeks),
        name => name.parse().ok(),
    };
    (if unit.is_some() { figure } else { text }, unit)
}
