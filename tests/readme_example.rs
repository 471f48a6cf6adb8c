use timecost_planner::{Error, Job, Options, Question};

fn main() -> Result<(), Error> {
    let options = Options::new().crash("fixtures/schedules/pump-station-crash.csv");
    let job = Job::open("fixtures/schedules/pump-station.xer", &options)?;
    let plan = job.plan(&Question::new().deadline("2027-05-14"))?;

    assert_eq!(plan.chosen.extra_cost, 15_500.into());
    Ok(())
}
