//! The rows of a side table that is ready to fill in.

use crate::{Error, LatestDate, ScheduleFile, Timeline};
use timecost_network::{Activity, Node, Number, Project, Schedule};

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

    /// The working days by which it can slip before the project finishes later or one of the
    /// file's latest dates is missed; negative if one already is.
    pub fn total_float(&self) -> &Number {
        &self.total_float
    }
}

/// The activities that have time left to shorten, those with the least total float first, and of
/// those the earliest. [`ScheduleFile::template`] also counts float to a file's latest dates.
pub fn template_rows<'a>(project: &'a Project, schedule: &Schedule) -> Vec<Activity<'a>> {
    let rows = ranked(project, schedule, |node| {
        schedule.timing(node).total_float()
    });
    rows.iter().map(TemplateRow::activity).collect()
}

impl ScheduleFile {
    /// The activities that have time left to shorten, those with the least float first, and of
    /// those the earliest. Float counts to the [latest dates](Self::latest_dates) as well as to the
    /// project's finish. `project` and `timeline` must have come from this file.
    ///
    /// # Errors
    /// If the dates run past the year 9999.
    pub fn template<'a>(
        &self,
        project: &'a Project,
        timeline: &Timeline,
    ) -> Result<Vec<TemplateRow<'a>>, Error> {
        let normal = Schedule::normal(project);
        let floats = floats(project, timeline, &normal, &self.latest_dates())?;
        Ok(ranked(project, &normal, |node| {
            floats[project.position(node)].clone()
        }))
    }
}

fn ranked<'a>(
    project: &'a Project,
    schedule: &Schedule,
    float: impl Fn(Node) -> Number,
) -> Vec<TemplateRow<'a>> {
    let open = (project.activities()).filter(|activity| !activity.normal_duration().is_zero());
    let row = |activity: Activity<'a>| TemplateRow {
        activity,
        total_float: float(activity.index().into()),
    };
    let mut rows: Vec<_> = open.map(row).collect();
    rows.sort_by_cached_key(|row| {
        let start = schedule.timing(row.activity.index()).start();
        (row.total_float.clone(), start)
    });
    rows
}

/// Each node's float, by its position in the project.
fn floats(
    project: &Project,
    timeline: &Timeline,
    schedule: &Schedule,
    latest_dates: &[LatestDate],
) -> Result<Vec<Number>, Error> {
    let dates = timeline.dates(project, schedule)?;
    let of_project = latest_dates.iter().filter(|latest| latest.id().is_none());
    let margins = of_project.map(|latest| timeline.time_at(latest.date()) - schedule.duration());
    let overrun = margins.fold(Number::ZERO, Number::min);
    let mut floats = vec![Number::ZERO; project.link_order().len()];
    for &node in project.link_order() {
        floats[project.position(node)] = schedule.timing(node).total_float() + &overrun;
    }
    let lower = |float: &mut Number, to: Number| *float = to.min(float.clone());
    for latest in latest_dates {
        let Some(node) = latest.node(project) else {
            continue;
        };
        // Only finishes are at their true times on the axis.
        let reached = match node.activity().filter(|_| !latest.is_finish()) {
            Some(activity) => timeline.time_at(dates.span(activity).start()),
            None => schedule.timing(node).finish(),
        };
        lower(
            &mut floats[project.position(node)],
            timeline.time_at(latest.date()) - reached,
        );
    }
    // A predecessor can slip by its link's slack, and then by as much as its successor can.
    for &node in project.link_order().iter().rev() {
        for link in project.links_into(node) {
            let allowed = schedule.link_slack(link.index()) + &floats[project.position(node)];
            lower(&mut floats[project.position(link.predecessor())], allowed);
        }
    }
    Ok(floats)
}
