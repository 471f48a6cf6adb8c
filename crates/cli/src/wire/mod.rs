//! Output for programs. These types are the JSON and CSV formats: a field may be added, but
//! never renamed or removed.

pub(crate) mod account;
pub(crate) mod check;
pub(crate) mod curve;
mod dates;
mod json;
pub(crate) mod plan;
mod rows;
pub(crate) mod steps;
pub(crate) mod template;

pub(crate) use json::write_json;

use crate::load::Loaded;
use json::number;
use serde::Serialize;
use timecost_cpm::Change;
use timecost_io::TimeUnit;
use timecost_network::{Link, Number, Project};

/// What a reader needs to know about all the figures of a result.
#[derive(Debug, Serialize)]
pub(crate) struct Basis<'a> {
    pub(crate) time_unit: Option<&'static str>,
    pub(crate) currency: Option<&'a str>,
    lower_bound: bool,
    #[serde(flatten)]
    dates: Option<dates::Basis<'a>>,
}

impl<'a> Basis<'a> {
    fn new(loaded: &'a Loaded) -> Self {
        let units = &loaded.units;
        Self {
            time_unit: units.time().map(TimeUnit::name),
            currency: units.currency(),
            lower_bound: loaded.is_lower_bound(),
            dates: dates::Basis::new(loaded),
        }
    }
}

/// An activity's change of duration.
#[derive(Debug, Serialize)]
pub(crate) struct Move<'a> {
    pub(crate) id: &'a str,
    #[serde(serialize_with = "number")]
    pub(crate) from: Number,
    #[serde(serialize_with = "number")]
    pub(crate) to: Number,
}

/// What changes along a stretch of the curve.
#[derive(Debug, Serialize)]
pub(crate) struct Moves<'a> {
    pub(crate) shortened: Vec<Move<'a>>,
    pub(crate) lengthened: Vec<Move<'a>>,
}

impl<'a> Moves<'a> {
    pub(crate) fn new(project: &'a Project, changes: &[Change]) -> Self {
        let moves = changes.iter().map(|change| Move {
            id: project.label(change.activity()),
            from: change.before().clone(),
            to: change.after().clone(),
        });
        let (shortened, lengthened) = moves.partition(|change| change.to < change.from);
        Self {
            shortened,
            lengthened,
        }
    }

    /// The two lists as cells: `A 6>4;B 3>2`.
    fn cells(&self) -> [String; 2] {
        [&self.shortened, &self.lengthened].map(|moves| {
            let cell = |change: &Move<'_>| format!("{} {}>{}", change.id, change.from, change.to);
            moves.iter().map(cell).collect::<Vec<_>>().join(";")
        })
    }
}

/// A link between two activities or events.
#[derive(Debug, Serialize)]
pub(crate) struct Precedence<'a> {
    pub(crate) predecessor: &'a str,
    pub(crate) successor: &'a str,
    #[serde(rename = "type")]
    pub(crate) kind: String,
    #[serde(serialize_with = "number")]
    pub(crate) lag: &'a Number,
}

impl<'a> Precedence<'a> {
    pub(crate) fn new(project: &'a Project, link: &'a Link) -> Self {
        Self {
            predecessor: project.label(link.predecessor()),
            successor: project.label(link.successor()),
            kind: link.kind().to_string(),
            lag: link.lag(),
        }
    }
}
