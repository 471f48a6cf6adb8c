//! Prints a small project's breakpoints by the plain LP, then the steps of Kelley's method.

use timecost_lp::network::Project;
use timecost_lp::{Method, kelley_steps};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut builder = Project::builder();
    builder.activity("A", 4, 100).crash(2, 160).arrow("1", "2");
    builder.activity("B", 8, 200).crash(6, 300).arrow("1", "3");
    builder.activity("C", 5, 150).crash(3, 170).arrow("2", "3");
    builder.activity("D", 8, 300).crash(6, 400).arrow("2", "4");
    builder.activity("E", 4, 100).crash(2, 160).arrow("3", "4");
    let project = builder.build()?;

    for schedule in Method::Plain.solve(&project)?.schedules() {
        print!(
            "{:>2} days, extra cost {:>3}:",
            schedule.duration(),
            schedule.extra_cost()
        );
        for activity in project.activities() {
            print!(
                " {}={}",
                activity.id(),
                schedule.timing(activity.index()).duration()
            );
        }
        println!();
    }
    for step in kelley_steps(&project)? {
        let (from, length, slope) = (step.duration(), step.length(), step.cost_slope());
        println!("from {from} days, save {length} at {slope} a day");
    }
    Ok(())
}
