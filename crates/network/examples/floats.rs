//! Prints the times and floats of a small arrow diagram.

use timecost_network::{Problems, Project, Schedule};

fn main() -> Result<(), Problems> {
    let mut builder = Project::builder();
    builder.activity("survey", 3, 0).arrow("1", "2");
    builder.activity("permit", 8, 0).arrow("1", "3");
    builder.activity("clear", 2, 0).arrow("2", "3");
    builder.activity("build", 9, 0).arrow("3", "4");
    let project = builder.build()?;

    let schedule = Schedule::normal(&project);
    println!("activity  start  finish  float");
    for activity in project.activities() {
        let timing = schedule.timing(activity.index());
        let (start, finish, float) = (timing.start(), timing.finish(), timing.total_float());
        println!("{:<8} {start:>6} {finish:>7} {float:>6}", activity.id());
    }
    Ok(())
}
