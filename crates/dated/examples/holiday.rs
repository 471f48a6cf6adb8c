//! The whole curve of a small job with a week's shutdown in it, and a milestone that has a penalty.

use jiff::civil::{Weekday, date, time};
use timecost_calendar::{Calendar, Day, Week};
use timecost_dated::model::{Link, Model, Node, Rules, WorkCalendar};
use timecost_dated::{Error, Milestone, Network, Problem, Solver};
use timecost_network::LinkKind::FinishToStart;

const DAY: i64 = 8 * 3600;

fn main() -> Result<(), Error> {
    let every_day = Week::every_day(&Day::new([(time(8, 0, 0, 0), time(16, 0, 0, 0))]));
    let weekend = [Weekday::Saturday, Weekday::Sunday].into_iter();
    let mut site =
        Calendar::builder(weekend.fold(every_day.clone(), |week, day| week.with(day, Day::off())));
    site.period(
        date(2027, 3, 22),
        date(2027, 3, 26),
        &Week::every_day(&Day::off()),
    );

    let mut model = Model::new(date(2027, 3, 1).at(8, 0, 0, 0), Rules::Primavera);
    model
        .calendars
        .push(WorkCalendar::new("site", site.build(), DAY));
    model.calendars.push(WorkCalendar::new(
        "every day",
        Calendar::new(every_day),
        DAY,
    ));
    // Each activity's id, calendar, normal days, crash days and cost of a day saved.
    let activities = [
        ("pour", 1, 7, 4, 900),
        ("cure", 2, 7, 5, 300),
        ("strike", 1, 5, 3, 700),
    ];
    model.nodes = activities
        .map(|(id, calendar, days, ..)| Node::new(id, calendar, days * DAY))
        .into();
    model.links = vec![
        Link::new(0, 1, FinishToStart),
        Link::new(1, 2, FinishToStart),
    ];

    let mut problem = Problem::new(Network::new(model)?);
    for (activity, (_, _, normal, crash, slope)) in activities.into_iter().enumerate() {
        let crash_cost = (normal - crash) * slope;
        problem.set_costs(
            activity,
            &[(normal.into(), 0.into()), (crash.into(), crash_cost.into())],
        )?;
    }
    problem.keep(Milestone::finish(1, date(2027, 3, 15).at(16, 0, 0, 0)).penalty(100))?;

    println!("Finish      Extra cost  Late cost  Days");
    for plan in Solver::new(&problem).curve()?.plans() {
        let [extra, late] = [plan.extra_cost(), plan.late_cost()].map(ToString::to_string);
        println!(
            "{}  {extra:>10}  {late:>9}  {:?}",
            plan.finish().date(),
            plan.durations()
        );
    }
    Ok(())
}
