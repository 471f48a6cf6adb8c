//! Why there is no report.

/// Why a report could not be made.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The goal is not valid or cannot be met.
    #[error(transparent)]
    Plan(#[from] timecost_cpm::Error),
    /// There is not one pair of dates for each activity.
    #[error("dates were given for {found} of {expected} activities")]
    #[non_exhaustive]
    DateCount {
        /// The number of activities.
        expected: usize,
        /// The number of pairs of dates.
        found: usize,
    },
    /// The workbook could not be written, as when a sheet would have too many rows.
    #[error("cannot write the workbook: {0}")]
    Workbook(#[source] Box<dyn std::error::Error + Send + Sync>),
}
