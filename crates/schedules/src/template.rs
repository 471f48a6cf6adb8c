//! The rows of a side table that is ready to fill in.

use timecost_network::{Activity, Project, Schedule};

/// The activities that have time left to shorten, those with the least total float first, and of
/// those the earliest.
pub fn template_rows<'a>(project: &'a Project, schedule: &Schedule) -> Vec<Activity<'a>> {
    let open = project
        .activities()
        .filter(|activity| !activity.normal_duration().is_zero());
    let mut rows: Vec<_> = open.collect();
    rows.sort_by_cached_key(|activity| {
        let timing = schedule.timing(activity.index());
        (timing.total_float(), timing.start())
    });
    rows
}
