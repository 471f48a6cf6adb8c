//! The part of `cargo xtask verify` that checks the solver for real calendars against brute force.

mod brute_force;
mod case;
mod checks;
mod generate;
mod reached;

use crate::Failure;
use indicatif::{ProgressBar, ProgressStyle};
use rayon::prelude::*;
use reached::Reached;
use std::ops::Range;
use std::panic;
use std::sync::Mutex;
use std::time::Instant;

/// A run of at least so many projects must meet every kind of case.
const ENOUGH: u64 = 10_000;

/// Checks projects until the first that fails. One depends only on the seed and its index.
pub(crate) fn run(seed: u64, indexes: Range<u64>, jobs: Option<usize>) -> Result<(), Failure> {
    let (started, count) = (Instant::now(), indexes.end - indexes.start);
    let pool = rayon::ThreadPoolBuilder::new().num_threads(jobs.unwrap_or(0));
    let style = ProgressStyle::with_template("{wide_bar} {human_pos}/{human_len}, {eta} left")?;
    let (bar, total) = (
        ProgressBar::new(count).with_style(style),
        Mutex::new(Reached::default()),
    );
    let check = |place: usize| {
        let index = indexes.start + place as u64;
        let outcome = panic::catch_unwind(|| checks::examine(&generate::case(seed, index)));
        bar.inc(1);
        match outcome.unwrap_or_else(|_| Err("a panic".into())) {
            Ok(reached) => total
                .lock()
                .expect("nothing panics under this lock")
                .add(reached),
            Err(failure) => return Some((index, failure)),
        }
        None
    };
    let places = (0..count as usize).into_par_iter().by_exponential_blocks();
    let failure = pool.build()?.install(|| places.find_map_first(check));
    bar.finish_and_clear();
    if let Some((index, failure)) = failure {
        eprintln!(
            "Dated project {index} fails: {failure}\n\n{}\n",
            generate::case(seed, index)
        );
        eprintln!(
            "To replay it:\n  cargo xtask verify --only dated --seed {seed} --first {index} --count 1"
        );
        return Err(format!(
            "a mismatch, after {} dated projects",
            index - indexes.start + 1
        )
        .into());
    }
    let (total, seconds) = (total.into_inner()?, started.elapsed().as_secs_f64());
    println!("No mismatch in {count} dated projects, in {seconds:.0} s.\n\n{total}");
    match total.missing().filter(|_| count >= ENOUGH) {
        Some(kind) => Err(format!("no dated project had this: {kind}").into()),
        None => Ok(()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// In each, the best plan of one part of a branching has a step that the whole does not need.
    #[test]
    fn a_plan_from_branching_is_trimmed() {
        for index in [10_713, 68_502, 78_910] {
            checks::examine(&generate::case(1, index)).unwrap();
        }
    }

    /// Unlike the release build, this one checks overflow.
    #[test]
    fn small_dated_projects_pass_every_check() {
        for index in 0..200 {
            checks::examine(&generate::case(2, index)).unwrap();
        }
    }
}
