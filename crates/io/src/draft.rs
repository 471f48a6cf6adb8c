//! A project that has been read but not yet validated.

use crate::{Error, ErrorKind, Errors, Options, Place, Reading, Source};
use timecost_network::{Problem, ProblemKind, ProjectBuilder};

/// Holds nothing of the input, so that the cells are freed before the project is built.
pub(crate) struct Draft {
    pub(crate) builder: ProjectBuilder,
    /// Where each activity stands.
    pub(crate) places: Vec<Place>,
    /// Whether a workbook holds some ids as numbers with decimals.
    pub(crate) decimal_ids: bool,
    pub(crate) source: Source,
    pub(crate) errors: Errors,
}

impl Draft {
    pub(crate) fn new(source: Source) -> Self {
        Self {
            builder: ProjectBuilder::default(),
            places: Vec::new(),
            decimal_ids: false,
            source,
            errors: Errors::default(),
        }
    }

    /// The project, or the errors of reading and of validation together.
    pub(crate) fn build(mut self, options: &Options) -> Result<Reading, Errors> {
        self.builder.convex_hull(options.convex_hull);
        match std::mem::take(&mut self.builder).build() {
            Ok(project) => self.errors.into_result().map(|()| Reading {
                project,
                source: self.source,
            }),
            Err(problems) => {
                let is_news = |problem: &&Problem| {
                    problem.activity().is_some() || self.errors.as_slice().is_empty()
                };
                let news: Vec<_> = problems.as_slice().iter().filter(is_news).collect();
                for problem in news {
                    self.errors.push(self.error(problem));
                }
                Err(self.errors)
            }
        }
    }

    fn error(&self, problem: &Problem) -> Error {
        let id = problem.id().unwrap_or_default();
        let error = Error::from(match problem.kind() {
            ProblemKind::DuplicateId { first, .. } => ErrorKind::DuplicateId {
                first: self.places[first.get()],
                as_number: self.decimal_ids && id.contains('.'),
            },
            other => ErrorKind::Project(other.clone()),
        });
        match problem.activity() {
            Some(activity) => error.at(self.places[activity.get()]).of(id),
            None => error,
        }
    }
}
