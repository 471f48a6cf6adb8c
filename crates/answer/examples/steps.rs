//! Fills a stepwise curve as a solver would, and shows it as an output would.

use std::sync::Arc;
use timecost_answer::network::Project;
use timecost_answer::{Basis, Curve, Formatter, Goal, Point};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut builder = Project::builder();
    builder.activity("lift", 10, 4000).crash(6, 6000);
    let mut basis = Basis::new(Arc::new(builder.build()?));
    basis.currency = Some("£".to_owned());

    let normal_cost = basis.project.normal_cost().clone();
    let plans = [(10, 0), (8, 1000), (6, 2000)]
        .map(|(days, extra)| Point::new(days.into(), &normal_cost, extra.into()).proven());
    let curve = Curve::stepwise(basis, plans.into());

    let (format, mut goal) = (Formatter::new(&curve.basis), Goal::default());
    goal.indirect = 600.into();
    for point in curve.points {
        let point = goal.price(point);
        let (span, total) = (
            format.span(&point.duration),
            format.money(&point.total_cost()),
        );
        println!("{span}: {total} in all");
    }
    Ok(())
}
