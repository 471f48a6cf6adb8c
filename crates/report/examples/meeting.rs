//! Writes the three kinds of report on a small project into a directory.

use std::path::PathBuf;
use std::{env, error::Error, fs};
use timecost_cpm::Goal;
use timecost_cpm::network::Project;
use timecost_report::Report;

fn main() -> Result<(), Box<dyn Error>> {
    let mut builder = Project::builder();
    builder.activity("A", 6, 1200).name("Dig").crash(4, 1500);
    builder.activity("B", 5, 100).name("Order").crash(3, 900);
    (builder.activity("C", 5, 900).name("Pour").crash(3, 1300))
        .after("A")
        .after("B");
    let project = builder.build()?;
    let solution = timecost_cpm::solve(&project)?;
    let report = Report::new(&solution, &Goal::new().indirect(250))?
        .title("Foundations")
        .currency("$");

    let directory = env::args_os()
        .nth(1)
        .map_or_else(env::temp_dir, PathBuf::from);
    for (name, bytes) in [
        ("foundations.html", report.html().into_bytes()),
        ("foundations.svg", report.svg().into_bytes()),
        ("foundations.xlsx", report.workbook()?),
    ] {
        let path = directory.join(name);
        fs::write(&path, bytes)?;
        println!("{}", path.display());
    }
    Ok(())
}
