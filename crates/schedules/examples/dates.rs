//! Prints the dates of a schedule file: `cargo run --example dates -- job.xer`.

use timecost_network::Schedule;
use timecost_schedules::{CrashData, ReadOptions, ScheduleFile};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args()
        .nth(1)
        .ok_or("name an XER or Project XML file")?;
    let file = ScheduleFile::read(&std::fs::read(path)?, &ReadOptions::new())?;
    let (project, timeline) = file.to_project(&CrashData::default())?;
    let dates = timeline.dates(&project, &Schedule::normal(&project))?;
    for activity in project.activities() {
        let span = dates.span(activity.index());
        println!(
            "{} {} {:?} {:?}",
            span.start(),
            span.finish(),
            activity.id(),
            activity.name()
        );
    }
    let comparison = file.compare();
    println!(
        "{} equal the stored dates, {} differ",
        comparison.equal(),
        comparison.differences().len()
    );
    for note in timeline.notes() {
        println!("{note}");
    }
    Ok(())
}
