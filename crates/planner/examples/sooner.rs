//! Prints the price of each earlier finish of a table or a schedule.

use timecost_planner::answer::Formatter;
use timecost_planner::{Job, Options, Question};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut files = std::env::args_os().skip(1);
    let file = files.next().ok_or("usage: sooner FILE [CRASH_TABLE]")?;
    let job = Job::open(file, &files.fold(Options::new(), Options::crash))?;
    for warning in job.warnings() {
        eprintln!("warning: {warning}");
    }

    let curve = job.points(&Question::new())?;
    let format = Formatter::new(&curve.basis);
    for point in &curve.points {
        let date = point
            .finish_date
            .map(|date| format!(" ({})", format.day(date)));
        let (span, cost) = (
            format.span(&point.duration),
            format.money(&point.extra_cost),
        );
        println!("{span}{}: {cost} extra", date.unwrap_or_default());
    }
    Ok(())
}
