//! What was read and how, and the proof of the curve.

use crate::scenario::Scenario;
use crate::solve::axis;
use crate::{Error, Progress};
use jiff::civil::DateTime;
use timecost_answer::{Basis, Message};
use timecost_io::Source;
use timecost_network::Number;
use timecost_network::proof::Proved;
use timecost_schedules::Comparison;

/// What was read and how, every problem in it, and whether its curve is proved.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Check {
    /// The project, its units, and what was not modelled.
    pub basis: Basis,
    /// The input's name.
    pub file: String,
    /// The kind of file that it is.
    pub format: String,
    /// Its encoding, if it is text.
    pub encoding: Option<String>,
    /// The name of each table, and how it was read: the input if it is one, then any crash table.
    pub tables: Vec<(String, Source)>,
    /// What is in doubt about those tables or the crash data, without the first file's name.
    pub warnings: Vec<Message>,
    /// What a schedule file adds.
    pub schedule: Option<ScheduleCheck>,
    /// The number of activities that can be shortened.
    pub crashable_activities: usize,
    /// The number of links, without those that only tie an arrow to its events.
    pub links: usize,
    /// The duration at which the curve begins.
    pub normal_duration: Number,
    /// The duration at which it ends.
    pub shortest_duration: Number,
    /// The number of its points.
    pub breakpoints: usize,
    /// Whether the checker has proved it.
    pub proved: bool,
    /// Whether that proof is exact, rather than good to 10⁻¹² of each extra cost.
    pub exact: bool,
    /// The reference solver that was asked for, if it finds the same curve.
    pub agrees_with: Option<&'static str>,
    /// Why the proof or that comparison failed, if it did.
    pub failure: Option<Error>,
}

/// A schedule file's calendar, and how its stored dates compare with the computed ones.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct ScheduleCheck {
    /// The project's name.
    pub project: String,
    /// The name of the calendar on which its times are counted.
    pub calendar: String,
    /// The hours in that calendar's day.
    pub hours_per_day: Number,
    /// The date up to which progress is recorded.
    pub data_date: Option<DateTime>,
    /// The stored dates beside the computed ones.
    pub comparison: Comparison,
}

pub(crate) fn check(scenario: &Scenario<'_>) -> Result<Check, Error> {
    let (reading, project) = (scenario.reading, scenario.project());
    let curve = axis::flow_curve(scenario)?;
    let proof = axis::with_flow(scenario, Progress::Proving, |solver| solver.prove(&curve));
    let failure = match &proof {
        Ok(_) => axis::confirm(scenario, &curve).err(),
        Err(error) => Some(error.clone().into()),
    };
    let (format, encoding) = match (&reading.schedule, &reading.table) {
        (Some(file), _) => (file.format().to_string(), Some(file.encoding())),
        (None, Some(table)) => (table.format().to_string(), table.encoding()),
        (None, None) => Default::default(),
    };
    let crashable = (project.activities()).filter(|activity| activity.cost_points().len() > 1);
    Ok(Check {
        basis: scenario.basis.clone(),
        file: reading.file.clone(),
        format,
        encoding: encoding.map(|encoding| encoding.to_string()),
        tables: (reading
            .tables()
            .map(|(file, table)| (file.clone(), table.clone())))
        .collect(),
        warnings: reading.data_warnings(),
        schedule: reading.schedule.as_ref().map(|file| ScheduleCheck {
            project: file.name().to_owned(),
            calendar: file.calendar_name().to_owned(),
            hours_per_day: file.hours_per_day(),
            data_date: file.data_date(),
            comparison: file.compare(),
        }),
        crashable_activities: crashable.count(),
        links: (project.links().iter().filter(|link| !link.is_of_arrow())).count(),
        normal_duration: curve.normal_duration().clone(),
        shortest_duration: curve.shortest_duration().clone(),
        breakpoints: curve.points().len(),
        proved: proof.is_ok(),
        exact: proof.as_ref().is_ok_and(Proved::is_exact),
        agrees_with: (scenario.reference.map(|(_, name)| name)).filter(|_| failure.is_none()),
        failure,
    })
}
