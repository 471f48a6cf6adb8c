//! The options for schedule files, and for giving a plain table dates.

use super::given::{input, set_given};
use clap::{Args, ValueHint};
use std::path::{Path, PathBuf};
use timecost_planner::{Error, Options};

#[derive(Debug, Args)]
#[command(next_help_heading = "Primavera and Project files")]
pub(super) struct ScheduleArgs {
    /// Which of an XER file's projects to read, by its Project ID
    #[arg(long, value_name = "ID")]
    project: Option<String>,
    /// A table of crash durations and costs, joined by activity id
    #[arg(long, value_name = "TABLE", value_hint = ValueHint::FilePath, conflicts_with_all = ["crash_duration_field", "field_cost"], help_heading = "Reading the file")]
    pub(super) crash: Option<PathBuf>,
    /// The custom field that holds the crash duration, such as Duration1
    #[arg(long, value_name = "FIELD", requires = "field_cost")]
    crash_duration_field: Option<String>,
    /// The custom field that holds the crash cost, such as Cost1
    #[arg(
        long,
        value_name = "FIELD",
        group = "field_cost",
        requires = "crash_duration_field"
    )]
    crash_cost_field: Option<String>,
    /// The custom field that holds the cost of each day saved
    #[arg(
        long,
        value_name = "FIELD",
        group = "field_cost",
        requires = "crash_duration_field"
    )]
    cost_slope_field: Option<String>,
    /// The custom field that holds the normal cost [default: the activity's own cost]
    #[arg(long, value_name = "FIELD", requires = "crash_duration_field")]
    normal_cost_field: Option<String>,
}

impl ScheduleArgs {
    pub(super) fn add_to(&self, mut options: Options) -> Result<Options, Error> {
        if let Some(path) = &self.crash {
            options = options.crash(input(path)?);
        }
        let texts = [
            ("project", &self.project),
            ("crash-duration-field", &self.crash_duration_field),
            ("crash-cost-field", &self.crash_cost_field),
            ("cost-slope-field", &self.cost_slope_field),
            ("normal-cost-field", &self.normal_cost_field),
        ];
        set_given(options, Options::set, texts)
    }
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Dates for a table")]
pub(super) struct CalendarArgs {
    /// The date on which the project starts
    #[arg(long, value_name = "DATE")]
    start: Option<String>,
    /// The working days, such as mon-sat or mon,wed,fri [default: mon-fri]
    #[arg(long, alias = "working-week", value_name = "DAYS", requires = "start")]
    work_week: Option<String>,
    /// Days off, as in 2027-05-03,2027-12-24..2028-01-03, or a file with one on each line
    #[arg(long, alias = "holiday", value_name = "DATES|FILE", requires = "start")]
    pub(super) holidays: Vec<String>,
}

impl CalendarArgs {
    pub(super) fn add_to(&self, options: Options) -> Result<Options, Error> {
        let options = self.holidays.iter().fold(options, |options, text| {
            let path = Path::new(text);
            if path.exists() && !path.is_dir() {
                options.holiday_file(path)
            } else {
                options.holidays(text)
            }
        });
        set_given(
            options,
            Options::set,
            [("start", &self.start), ("work-week", &self.work_week)],
        )
    }
}
