//! A project in which the cheapest way on is to undo earlier crashing.

use timecost_cpm::network::Project;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut builder = Project::builder();
    builder.activity("piles", 6, 0).crash(4, 1000);
    builder.activity("cap", 3, 0).crash(2, 100).after("piles");
    builder
        .activity("abutment", 8, 0)
        .crash(6, 1800)
        .after("piles");
    builder.activity("girders", 8, 0).crash(6, 1800);
    builder
        .activity("deck", 6, 0)
        .crash(4, 1000)
        .after("cap")
        .after("girders");
    let project = builder.build()?;

    for segment in timecost_cpm::solve(&project)?.segments() {
        let (from, to) = (segment.from(), segment.to());
        println!(
            "{} to {} days at {} a day",
            from.duration(),
            to.duration(),
            to.cost_slope()
        );
        for change in segment.changes() {
            println!(
                "  {}: {} to {}",
                project.label(change.activity()),
                change.before(),
                change.after()
            );
        }
    }
    Ok(())
}
