//! The rows of a side table that is ready to fill in.

use crate::{Error, ScheduleFile, Timeline};
use timecost_network::{Activity, ActivityIndex, Number, Project, Schedule};

/// An activity that has time left to shorten.
#[derive(Debug, Clone)]
pub struct TemplateRow<'a> {
    activity: Activity<'a>,
    total_float: Number,
}

impl<'a> TemplateRow<'a> {
    /// The activity.
    pub fn activity(&self) -> Activity<'a> {
        self.activity
    }

    /// The days of its own calendar by which it can slip before the project finishes later or one of the
    /// file's latest dates is missed; negative if one already is.
    pub fn total_float(&self) -> &Number {
        &self.total_float
    }
}

/// The activities that have time left to shorten, those with the least total float first, and of
/// those the earliest. [`ScheduleFile::template`] also counts float to a file's latest dates.
pub fn template_rows<'a>(project: &'a Project, schedule: &Schedule) -> Vec<Activity<'a>> {
    let rows = ranked(project, |activity| {
        let timing = schedule.timing(activity);
        (timing.total_float(), timing.start())
    });
    rows.iter().map(TemplateRow::activity).collect()
}

impl ScheduleFile {
    /// The activities that have time left to shorten, those with the least float first, and of
    /// those the earliest. Float counts to the [latest dates](Self::latest_dates) as well as to the
    /// project's finish. `project` and `timeline` must have come from this file.
    ///
    /// # Errors
    /// If the project is not the timeline's.
    pub fn template<'a>(
        &self,
        project: &'a Project,
        timeline: &Timeline,
    ) -> Result<Vec<TemplateRow<'a>>, Error> {
        let mut problem = (timeline.problem(project, &[])).map_err(Error::of_network)?;
        problem.keep_latest_dates();
        let dates = problem.normal_dates();
        Ok(ranked(project, |activity| {
            let timing = dates.activity(activity.get());
            (timing.total_float.clone(), timing.start)
        }))
    }
}

/// `float_and_start` gives the two keys by which an activity is ranked.
fn ranked<Start: Ord>(
    project: &Project,
    float_and_start: impl Fn(ActivityIndex) -> (Number, Start),
) -> Vec<TemplateRow<'_>> {
    let open = (project.activities()).filter(|activity| !activity.normal_duration().is_zero());
    let keyed = open.map(|activity| (float_and_start(activity.index()), activity));
    let mut keyed: Vec<_> = keyed.collect();
    keyed.sort_by(|left, right| left.0.cmp(&right.0));
    let row = |((total_float, _), activity)| TemplateRow {
        activity,
        total_float,
    };
    keyed.into_iter().map(row).collect()
}
