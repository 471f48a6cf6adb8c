//! Every way in which a command fails, and its exit code.

use crate::args::values::ValueError;
use std::io;
use timecost_io::{Errors, WriteError, terminal_text};
use timecost_network::{DurationError, Number};

/// Why a command stops. Shown as one line for each problem.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Failure {
    #[error("cannot read {file}: {cause}")]
    Read { file: String, cause: io::Error },
    #[error("{}", in_file(file, errors))]
    Input { file: String, errors: Errors },
    #[error("{}", in_file(file, errors))]
    Schedule {
        file: String,
        errors: timecost_schedules::Errors,
    },
    #[error(transparent)]
    Dates(#[from] timecost_schedules::Error),
    #[error("{0} is for Primavera XER and Project XML files, and this is a table")]
    ScheduleOnly(&'static str),
    #[error("{0} is for tables; a schedule file has its own calendars, and is counted in days")]
    TableOnly(&'static str),
    #[error("the schedule and --crash cannot both come from standard input")]
    StandardInputTwice,
    #[error("--start needs --work-week when --days-per-week is not a whole number")]
    NoWorkWeek,
    #[error(
        "{file}: line {line}: expected one date such as 2027-05-03, or one period such as 2027-12-24..2028-01-03"
    )]
    Holiday { file: String, line: usize },
    #[error("cannot make the workbook: {0}")]
    Workbook(#[from] rust_xlsxwriter::XlsxError),
    #[error("invalid value '{}' for '{option}': {cause}", terminal_text(text))]
    Value {
        option: &'static str,
        text: String,
        cause: ValueError,
    },
    #[error("{option}: \"{}\" is not the id of an activity{}", terminal_text(id), hint(suggestion.as_deref()))]
    UnknownId {
        option: &'static str,
        id: String,
        suggestion: Option<String>,
    },
    #[error("--lock: {}", terminal_text(&.0.to_string()))]
    Lock(DurationError),
    #[error("--lock: activity {} is given two different durations", terminal_text(.0))]
    LockedTwice(String),
    /// The question is sound, but nothing meets it. The text says what could be done.
    #[error("{0}")]
    NoAnswer(String),
    #[error("{}", terminal_text(&.0.to_string()))]
    Flow(#[from] timecost_cpm::Error),
    #[error(transparent)]
    Lp(#[from] timecost_lp::Error),
    #[error("the {solver} solver's curve differs from the flow solver's at duration {duration}")]
    Disagreement {
        solver: &'static str,
        duration: Number,
    },
    #[error(transparent)]
    Convert(#[from] WriteError),
    #[error(transparent)]
    Report(#[from] timecost_report::Error),
    #[error("cannot tell what to write to {file}: its name must end in {expected}")]
    UnknownExtension {
        file: String,
        expected: &'static str,
    },
    #[error("{0} is the input, and is never overwritten; choose another name")]
    OverInput(String),
    #[error("cannot write {file}: {cause}")]
    Write { file: String, cause: io::Error },
    #[error("cannot write to standard output: {0}")]
    Stdout(#[from] io::Error),
}

fn in_file(file: &str, errors: &impl ToString) -> String {
    let text = errors.to_string();
    let lines: Vec<String> = (text.lines().map(|line| format!("{file}: {line}"))).collect();
    lines.join("\n")
}

fn hint(suggestion: Option<&str>) -> String {
    suggestion.map_or_else(String::new, |id| {
        format!("; did you mean \"{}\"?", terminal_text(id))
    })
}

impl Failure {
    /// Whether the reader of standard output has merely seen enough.
    pub(crate) fn is_closed_pipe(&self) -> bool {
        matches!(self, Self::Stdout(cause) if cause.kind() == io::ErrorKind::BrokenPipe)
    }

    pub(crate) fn exit_code(&self) -> u8 {
        use timecost_cpm::Error as Flow;
        use timecost_lp::Error as Lp;
        match self {
            Self::NoAnswer(_) => 1,
            Self::Disagreement { .. }
            | Self::Flow(Flow::Proof(_) | Flow::Internal(_))
            | Self::Lp(
                Lp::TooEarly { .. } | Lp::TimedOut { .. } | Lp::Library { .. } | Lp::WrongAnswer,
            ) => 3,
            _ => 2,
        }
    }
}
