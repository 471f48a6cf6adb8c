//! `timecost explain`.

use crate::args::{ExplainArgs, Format, Solver};
use crate::engine::{answered, trace_flow};
use crate::failure::Failure;
use crate::load::Loaded;
use crate::output::{tell, to_stdout};
use crate::print::{self, Page, Words};
use crate::question::Question;
use crate::reason::Account;
use crate::search::restate;
use crate::wire::{self, steps::Step};

pub(super) fn run(args: &ExplainArgs) -> Result<(), Failure> {
    let mut loaded = Loaded::new(&args.project)?.warned();
    let mut question = Question::new(&args.goal, &loaded)?;
    tell(
        "warning",
        restate(&mut loaded, &mut question)?.unwrap_or_default(),
    );
    if args.solver.solver != Solver::Flow {
        let curve = Solver::Flow.curve(&loaded.project)?;
        args.solver.solver.confirm(&loaded.project, &curve)?;
    }
    match &args.activity {
        Some(id) => activity(args, &loaded, &question, id),
        None => steps(args, &loaded, &question),
    }
}

/// The steps down to the plan, or to the shortest duration if no plan is asked for.
fn steps(args: &ExplainArgs, loaded: &Loaded, question: &Question) -> Result<(), Failure> {
    let project = &loaded.project;
    let answer = (question.is_asked())
        .then(|| Solver::Flow.plan(loaded, &question.goal))
        .transpose()?;
    let decision = answer.as_ref().map(|answer| answer.decision());
    let end = match decision {
        Some(decision) => decision.duration().clone(),
        None => project.shortest().duration().clone(),
    };
    let mut failure = None;
    let steps = timecost_cpm::explain(project)?
        .map_while(|step| step.map_err(|error| failure = Some(error)).ok())
        .take_while(|step| *step.before().duration() > end)
        .zip(1..)
        .map(|(step, number)| Step::new(project, number, &step));
    let words = Words::new(loaded, args.view.all);
    let printed = to_stdout(|out| match args.view.format {
        Format::Table => {
            let plan = answer.as_ref().map(|answer| (question, answer));
            print::steps::table(&mut Page::new(out), &words, steps, plan)
        }
        Format::Json => wire::steps::json(out, loaded, &end, steps),
        Format::Csv => wire::steps::csv(out, steps),
    });
    failure.map_or(printed, |error| Err(error.into()))
}

fn activity(
    args: &ExplainArgs,
    loaded: &Loaded,
    question: &Question,
    id: &str,
) -> Result<(), Failure> {
    let activity = loaded.find("--activity", id)?;
    let solution = trace_flow(&loaded.project)?;
    let plan = answered(loaded, solution.plan(&question.goal))?;
    let account = Account::new(&solution, plan.schedule(), activity)?;
    let words = Words::new(loaded, args.view.all);
    to_stdout(|out| match args.view.format {
        Format::Table => {
            let page = &mut Page::new(out);
            print::account::table(page, &words, &account, question, plan.decision())
        }
        Format::Json => wire::account::json(out, &account),
        Format::Csv => wire::account::csv(out, &account),
    })
}
