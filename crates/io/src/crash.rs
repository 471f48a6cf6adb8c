//! Crash data for activities that are defined elsewhere.

use crate::costs::{Entry, Rules};
use crate::{Error, ErrorKind, Errors, Ids, Place, Source};
use std::collections::HashMap;
use timecost_network::{Number, ProblemKind};

/// A table of crash data, to be joined to a schedule by id.
#[derive(Debug, Clone)]
pub struct CrashTable {
    pub(crate) rows: Vec<CrashRow>,
    pub(crate) source: Source,
}

impl CrashTable {
    /// One entry for each id, in the table's order.
    pub fn rows(&self) -> &[CrashRow] {
        &self.rows
    }

    /// How the table was read, with the warnings.
    pub fn source(&self) -> &Source {
        &self.source
    }

    /// Each row with the place of its activity among `ids`. Rows that fit no activity, or one
    /// that an earlier row has taken, go to `errors` instead.
    pub fn join(&self, ids: &Ids<'_>, errors: &mut Errors) -> Vec<(usize, &CrashRow)> {
        let mut joined = Vec::new();
        let mut taken = HashMap::new();
        for row in &self.rows {
            let Some(activity) = ids.find(&row.id) else {
                let error = Error::from(ErrorKind::UnknownId)
                    .at(row.place)
                    .finding(&row.id);
                errors.push_unknown(error, || ids.suggest(&row.id));
                continue;
            };
            match taken.insert(activity, row.place) {
                None => joined.push((activity, row)),
                Some(first) => errors.push(
                    row.own(
                        ErrorKind::DuplicateId {
                            first,
                            as_number: false,
                        }
                        .into(),
                    ),
                ),
            }
        }
        joined
    }
}

/// What a [`CrashTable`] says of one activity, on one row or several.
#[derive(Debug, Clone)]
pub struct CrashRow {
    pub(crate) id: String,
    pub(crate) place: Place,
    pub(crate) normal_duration: Option<Number>,
    pub(crate) normal_cost: Option<Number>,
    pub(crate) entries: Vec<Entry>,
    pub(crate) rules: Rules,
}

impl CrashRow {
    /// The id as typed.
    pub fn id(&self) -> &str {
        &self.id
    }

    /// The activity's first row.
    pub fn place(&self) -> &Place {
        &self.place
    }

    /// The normal duration that the table gives, if any. It is only for comparing with the schedule's.
    pub fn normal_duration(&self) -> Option<&Number> {
        self.normal_duration.as_ref()
    }

    /// Whether the crash data was left blank: the activity cannot be crashed.
    pub fn is_blank(&self) -> bool {
        (self.entries.iter()).all(|entry| !entry.has_time())
    }

    /// The activity's cost points, given its normal duration and cost in the schedule. A normal
    /// cost in the table takes the place of the schedule's.
    ///
    /// # Errors
    /// If the row contradicts itself or the schedule.
    pub fn resolve(&self, normal_duration: &Number, normal_cost: &Number) -> Result<Costs, Error> {
        let is_normal =
            |entry: &&Entry| self.rules.points && entry.duration.as_ref() == Some(normal_duration);
        let own = self
            .entries
            .iter()
            .find(is_normal)
            .and_then(|entry| entry.total.as_ref());
        let normal_cost = own.or(self.normal_cost.as_ref()).unwrap_or(normal_cost);
        let mut crash_points = Vec::new();
        (self.rules)
            .resolve(
                &mut self.entries.clone(),
                (normal_duration, normal_cost),
                &mut crash_points,
            )
            .map_err(|error| self.own(error))?;
        Ok(Costs {
            normal_cost: normal_cost.clone(),
            crash_points,
        })
    }

    fn own(&self, error: Error) -> Error {
        error.at(self.place).of(&self.id)
    }

    /// A problem that the project's builder found with this activity, as an error at this row.
    pub fn error(&self, problem: &ProblemKind) -> Error {
        self.own(ErrorKind::Project(problem.clone()).into())
    }
}

/// An activity's costs, ready for a [`ProjectBuilder`](timecost_network::ProjectBuilder).
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Costs {
    pub(crate) normal_cost: Number,
    pub(crate) crash_points: Vec<(Number, Number)>,
}

impl Costs {
    /// The cost at the normal duration.
    pub fn normal_cost(&self) -> &Number {
        &self.normal_cost
    }

    /// Each shorter duration with the whole cost at it; none if the activity cannot be crashed.
    pub fn crash_points(&self) -> &[(Number, Number)] {
        &self.crash_points
    }
}
