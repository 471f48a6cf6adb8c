//! Choosing a project, and its scheduling options.

use super::reader::Reader;
use super::settings::{LagCalendar, Progress, Settings};
use super::tables::{Row, Tables};
use crate::record::Record;
use crate::{Error, ErrorKind, NoteKind};
use std::collections::HashSet;
use timecost_io::Ids;

/// The project with this short name or number, or else the only one that has activities.
pub(super) fn choose<'a>(tables: &'a Tables<'a>, name: Option<&str>) -> Result<Row<'a>, Error> {
    let mut projects: Vec<_> = tables.rows("PROJECT").collect();
    if projects.is_empty() {
        return Err(ErrorKind::Missing("the PROJECT table").into());
    }
    let filled: HashSet<_> = tables
        .rows("TASK")
        .map(|task| task.cell("proj_id"))
        .collect();
    if projects
        .iter()
        .any(|project| filled.contains(project.cell("proj_id")))
    {
        projects.retain(|project| filled.contains(project.cell("proj_id")));
    }
    let names: Vec<_> = projects
        .iter()
        .map(|project| project.display_text("proj_short_name"))
        .collect();
    let only = |fits: &dyn Fn(&Row<'_>) -> bool| {
        let mut places = (0..projects.len()).filter(|&place| fits(&projects[place]));
        places.next().filter(|_| places.next().is_none())
    };
    let place = match name {
        Some(name) => (Ids::new(names.iter().map(String::as_str)).find(name))
            .or_else(|| only(&|project| project.cell("proj_id") == name)),
        // Projects that are there only as the far end of a link are not marked as exported.
        None => only(&|_| true).or_else(|| only(&|project| project.cell("export_flag") != "N")),
    };
    match place {
        Some(place) => Ok(projects.swap_remove(place)),
        None => {
            let label = |(name, project): (&String, &Row<'_>)| {
                format!("{name} ({})", project.cell("proj_id"))
            };
            Err(ErrorKind::WhichProject(names.iter().zip(&projects).map(label).collect()).into())
        }
    }
}

impl<'a> Reader<'a> {
    /// The settings of a project; of the chosen one if the file lacks that project.
    pub(super) fn settings_of(&mut self, id: &'a str) -> Result<Settings, Error> {
        if let Some(&settings) = self.settings.get(id) {
            return Ok(settings);
        }
        let row_in = |table| {
            self.tables
                .rows(table)
                .find(|row| row.cell("proj_id") == id)
        };
        let settings = match (row_in("PROJECT"), row_in("SCHEDOPTIONS")) {
            (Some(project), options) => self.read_settings(&project, options.as_ref())?,
            (None, _) => self.settings_of(self.project)?,
        };
        crate::limits::check(self.settings.len(), 100, "linked projects")?;
        self.settings.insert(id, settings);
        Ok(settings)
    }

    fn read_settings(
        &mut self,
        project: &Row<'a>,
        options: Option<&Row<'a>>,
    ) -> Result<Settings, Error> {
        let planned = project.date("plan_start_date")?;
        let data_date = project
            .date("last_recalc_date")?
            .or(planned)
            .ok_or_else(|| project.missing("plan_start_date"))?;
        let option = |column| options.map_or("", |row| row.cell(column));
        let lag_calendar = |row: &Row<'_>| {
            row.parsed(
                "sched_calendar_on_relationship_lag",
                "a lag calendar such as rcal_Predecessor",
                lag_calendar,
            )
        };
        Ok(Settings {
            data_date,
            start: planned.map_or(data_date, |planned| planned.max(data_date)),
            calendar: self.project_calendar(project)?,
            lag_calendar: options
                .map(lag_calendar)
                .transpose()?
                .flatten()
                .unwrap_or(LagCalendar::Predecessor),
            progress: match (
                option("sched_retained_logic"),
                option("sched_progress_override"),
            ) {
                ("Y", _) => Progress::RetainedLogic,
                (_, "Y") => Progress::Override,
                ("N", _) => Progress::ActualDates,
                _ => Progress::RetainedLogic,
            },
            lag_from_early_start: option("sched_lag_early_start_flag") != "N",
            uses_expected_finish: option("sched_use_expect_end_flag") != "N",
            uses_other_projects: option("sched_outer_depend_type") != "SD_None",
        })
    }

    /// An export holds only the calendars in use, which the project's own need not be.
    fn project_calendar(&mut self, project: &Row<'a>) -> Result<usize, Error> {
        let tasks = self
            .tables
            .rows("TASK")
            .filter(|task| task.cell("proj_id") == project.cell("proj_id"));
        let default = self
            .tables
            .rows("CALENDAR")
            .filter(|row| row.cell("default_flag") == "Y");
        for id in [project.cell("clndr_id")]
            .into_iter()
            .chain(tasks.chain(default).map(|row| row.cell("clndr_id")))
        {
            if let Some(calendar) = self.calendars.find(id)? {
                return Ok(calendar);
            }
        }
        self.notes.add_for_project(NoteKind::NoProjectCalendar);
        Ok(self.calendars.add_default())
    }
}

fn lag_calendar(text: &str) -> Option<LagCalendar> {
    match text.to_ascii_lowercase().as_str() {
        "rcal_predecessor" => Some(LagCalendar::Predecessor),
        "rcal_successor" => Some(LagCalendar::Successor),
        "rcal_24hour" => Some(LagCalendar::Elapsed),
        "rcal_projdefault" | "rcal_project" => Some(LagCalendar::Project),
        _ => None,
    }
}
