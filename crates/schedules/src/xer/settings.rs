//! A project's dates and scheduling options.

use jiff::civil::DateTime;

#[derive(Debug, Clone, Copy)]
pub(super) struct Settings {
    pub(super) data_date: DateTime,
    /// When work that has not begun can start.
    pub(super) start: DateTime,
    pub(super) calendar: usize,
    pub(super) lag_calendar: LagCalendar,
    pub(super) progress: Progress,
    /// Whether a lag from an actual start goes on from the remaining start, not the data date.
    pub(super) lag_from_early_start: bool,
    pub(super) uses_expected_finish: bool,
    pub(super) uses_other_projects: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum LagCalendar {
    Predecessor,
    Successor,
    Elapsed,
    Project,
}

/// What becomes of links into work that began out of sequence.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Progress {
    RetainedLogic,
    Override,
    ActualDates,
}
