//! Everything that is checked on one network.

mod case;
mod curves;
mod features;
mod milestones;
mod mismatch;
mod plans;
mod questions;
mod schedules;
mod steps;

use super::coverage::Coverage;
use super::generate;
use case::Case;
use mismatch::Checked;
use std::panic::{self, AssertUnwindSafe};
use timecost_network::Project;

pub(super) use mismatch::Mismatch;

/// Checks a project. The seed and index choose the deadlines and goals that are tried.
pub(super) fn examine(project: &Project, seed: u64, index: u64) -> Checked<Coverage> {
    let examine = AssertUnwindSafe(|| {
        let mut coverage = Coverage::of_one_network();
        let project = &milestones::make_possible(project, &mut coverage)?;
        let mut case = Case {
            project,
            index,
            solution: timecost_cpm::solve(project)?,
            random: generate::random(!seed, index),
            coverage,
            references: Vec::new(),
        };
        case.note_features();
        case.check_curve()?;
        case.check_breakpoints()?;
        case.check_steps()?;
        case.check_plans()?;
        Ok(case.coverage)
    });
    panic::catch_unwind(examine).unwrap_or_else(|payload| {
        let text = payload.downcast_ref::<&str>().map(ToString::to_string);
        let detail = text.or_else(|| payload.downcast_ref().cloned());
        Err(Mismatch {
            rule: "nothing panics",
            detail: detail.unwrap_or_default(),
        })
    })
}
