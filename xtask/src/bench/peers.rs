//! LEMON and HiGHS. Each reports its solver's time alone, and each cost it finds must be ours.

use super::process::{Measure, measure, median};
use super::workshop::{Network, PrintedCurve, Workshop, script};
use crate::Failure;
use std::collections::HashMap;
use std::path::PathBuf;
use std::process::Command;

/// The deadline that LEMON solves.
pub(super) fn halfway(curve: &PrintedCurve) -> f64 {
    let points = curve.points();
    ((points[0].0 + points[points.len() - 1].0) / 2.0).floor()
}

fn figures(line: &str) -> Vec<f64> {
    line.split_whitespace()
        .filter_map(|word| word.parse().ok())
        .collect()
}

#[derive(Debug)]
pub(super) struct Lemon {
    program: PathBuf,
    known: HashMap<Network, f64>,
}

impl Lemon {
    pub(super) fn build(shop: &Workshop) -> Option<Self> {
        let program = shop.scratch("lemon_point");
        let built = measure(
            Command::new("g++")
                .args(["-O3", "-o"])
                .arg(&program)
                .arg(script("lemon_point.cpp")),
        );
        if built.is_err() {
            println!("LEMON is skipped; install it with: apt-get install g++ liblemon-dev");
        }
        built.ok().map(|_| Self {
            program,
            known: HashMap::new(),
        })
    }

    /// The median of the faster of its two algorithms. One that is twice as slow is run only once.
    pub(super) fn seconds(
        &mut self,
        shop: &Workshop,
        network: Network,
        curve: &PrintedCurve,
    ) -> Result<f64, Failure> {
        if let Some(&seconds) = self.known.get(&network) {
            return Ok(seconds);
        }
        let run = |algorithm: &str| {
            let whole = measure(
                Command::new(&self.program)
                    .arg(algorithm)
                    .arg(shop.table(network)),
            )?;
            let [deadline, cost, seconds] = figures(&whole.output)[..] else {
                return Err(Failure::from("LEMON's output cannot be read"));
            };
            curve.confirm(deadline, cost)?;
            Ok(Measure { seconds, ..whole })
        };
        let firsts = [("simplex", run("simplex")?), ("scaling", run("scaling")?)];
        let cutoff = 2.0 * firsts[0].1.seconds.min(firsts[1].1.seconds);
        let mut best = f64::INFINITY;
        for (algorithm, first) in firsts
            .into_iter()
            .filter(|(_, first)| first.seconds <= cutoff)
        {
            let mut first = Some(first);
            best = best.min(
                median(shop.runs, || {
                    first.take().map_or_else(|| run(algorithm), Ok)
                })?
                .seconds,
            );
        }
        self.known.insert(network, best);
        Ok(best)
    }
}

#[derive(Debug)]
pub(super) struct Highs;

impl Highs {
    pub(super) fn find() -> Option<Self> {
        let found = measure(Command::new("python3").args(["-c", "import highspy"]));
        if found.is_err() {
            println!("HiGHS is skipped; install it with: pip install highspy");
        }
        found.ok().map(|_| Self)
    }

    /// One sweep of every whole deadline, or of a sample. Returns their number and the seconds.
    pub(super) fn sweep(
        &self,
        shop: &Workshop,
        network: Network,
        sample: Option<usize>,
        curve: &PrintedCurve,
    ) -> Result<(usize, f64), Failure> {
        let mut python = Command::new("python3");
        python
            .arg(script("highs_sweep.py"))
            .arg(shop.table(network))
            .args(sample.map(|count| count.to_string()));
        for (count, line) in measure(&mut python)?.output.lines().enumerate() {
            match figures(line)[..] {
                [deadline, cost] => curve.confirm(deadline, cost)?,
                [seconds] => return Ok((count, seconds)),
                _ => break,
            }
        }
        Err("HiGHS's output cannot be read".into())
    }
}
