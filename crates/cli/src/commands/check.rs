//! `timecost check`.

use crate::args::{CheckArgs, Format, Solver};

use crate::failure::Failure;
use crate::load::Loaded;
use crate::output::to_stdout;
use crate::print::{self, Page, Words};
use crate::progress::with_bar;
use crate::wire::{self, check::Check};

pub(super) fn run(args: &CheckArgs) -> Result<(), Failure> {
    let loaded = Loaded::new(&args.project)?;
    let (project, solver) = (&loaded.project, args.solver.solver);
    let curve = Solver::Flow.curve(project)?;
    let proof = with_bar(project, "Proving", |solver| solver.prove(&curve));
    let mut check = Check::new(&loaded, &curve, proof.as_ref().ok());
    let mut verdict = proof.map(drop).map_err(Failure::from);
    if verdict.is_ok() && solver != Solver::Flow {
        verdict = solver.confirm(project, &curve);
        check.agrees_with = verdict.is_ok().then_some(solver.name());
    }
    let words = Words::new(&loaded, args.view.all);
    let printed = to_stdout(|out| match args.view.format {
        Format::Table => print::check::table(&mut Page::new(out), &words, &loaded, &check),
        Format::Json => wire::write_json(out, &check),
        Format::Csv => wire::check::csv(out, &check),
    });
    // A failed proof outranks a closed pipe.
    verdict.and(printed)
}
