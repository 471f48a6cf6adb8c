//! Builds the binary, makes the networks and runs the one on the others.

use super::process::{Measure, measure};
use crate::Failure;
use std::fmt;
use std::fs::{self, File};
use std::path::PathBuf;
use std::process::Command;

/// The arguments of `make_network.py`, but for the seed.
#[derive(Debug, Clone, Copy)]
pub(super) struct Network {
    pub(super) family: &'static str,
    pub(super) size: usize,
    pub(super) variant: &'static str,
}

impl Network {
    pub(super) fn plain(family: &'static str, size: usize) -> Self {
        Self {
            family,
            size,
            variant: "",
        }
    }
}

impl fmt::Display for Network {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(format!("{} {} {}", self.family, self.size, self.variant).trim_end())
    }
}

/// The breakpoints that the binary printed, as durations and extra costs.
#[derive(Debug, Clone)]
pub(super) struct PrintedCurve(Vec<(f64, f64)>);

impl PrintedCurve {
    pub(super) fn parse(csv: &str) -> Result<Self, Failure> {
        let point = |line: &str| {
            let mut cells = line.split(',');
            Some((cells.next()?.parse().ok()?, cells.nth(1)?.parse().ok()?))
        };
        csv.lines()
            .skip(1)
            .map(point)
            .collect::<Option<Vec<_>>>()
            .filter(|points| !points.is_empty())
            .map(Self)
            .ok_or_else(|| "the curve's CSV cannot be read".into())
    }

    pub(super) fn points(&self) -> &[(f64, f64)] {
        &self.0
    }

    /// Fails unless a peer's extra cost lies on this curve.
    pub(super) fn confirm(&self, deadline: f64, cost: f64) -> Result<(), Failure> {
        let next = self.0.partition_point(|point| point.0 > deadline);
        let ours = match (self.0[..next].last(), self.0.get(next)) {
            (Some(long), Some(short)) => {
                long.1 + (short.1 - long.1) * (long.0 - deadline) / (long.0 - short.0)
            }
            (None, Some(normal)) => normal.1,
            (_, None) => f64::INFINITY,
        };
        if (ours - cost).abs() <= 1e-9 * cost + 1e-6 {
            Ok(())
        } else {
            Err(format!("at {deadline} the peer's cost is {cost} and ours {ours}").into())
        }
    }
}

#[derive(Debug)]
pub(super) struct Workshop {
    target: PathBuf,
    seed: u64,
    pub(super) runs: usize,
}

pub(super) fn script(name: &str) -> PathBuf {
    crate::root().join("xtask/bench").join(name)
}

impl Workshop {
    pub(super) fn new(seed: u64, runs: usize) -> Result<Self, Failure> {
        if !crate::cargo()
            .args(["build", "--release"])
            .status()?
            .success()
        {
            return Err("the release build failed".into());
        }
        let target = crate::target();
        fs::create_dir_all(target.join("bench"))?;
        Ok(Self { target, seed, runs })
    }

    /// A place for a file that the benchmark makes.
    pub(super) fn scratch(&self, name: &str) -> PathBuf {
        self.target.join("bench").join(name)
    }

    /// The table of a network, once [`make`](Self::make) has made it.
    pub(super) fn table(&self, network: Network) -> PathBuf {
        self.scratch(&format!("{network}.csv").replace(' ', "-"))
    }

    pub(super) fn make(&self, network: Network) -> Result<(), Failure> {
        let Network {
            family,
            size,
            variant,
        } = network;
        let table = File::create(self.table(network))?;
        let mut python = Command::new("python3");
        python.arg(script("make_network.py")).args([
            family,
            &size.to_string(),
            &self.seed.to_string(),
            variant,
        ]);
        let status = python
            .stdout(table)
            .status()
            .map_err(|error| format!("python3 makes the networks: {error}"))?;
        if status.success() {
            Ok(())
        } else {
            Err("make_network.py failed".into())
        }
    }

    pub(super) fn timecost(
        &self,
        command: &str,
        network: Network,
        options: &[&str],
    ) -> Result<Measure, Failure> {
        measure(self.command(command).arg(self.table(network)).args(options))
    }

    /// The release binary, with one of its commands.
    pub(super) fn command(&self, command: &str) -> Command {
        let mut timecost = Command::new(self.target.join("release/timecost"));
        timecost.arg(command);
        timecost
    }

    pub(super) fn curve(&self, network: Network) -> Result<Measure, Failure> {
        self.timecost("curve", network, &["--format", "csv"])
    }
}

#[cfg(test)]
mod tests {
    use super::PrintedCurve;

    #[test]
    fn a_peer_must_be_on_the_curve() {
        let curve =
            PrintedCurve::parse("duration,direct_cost,extra_cost\n10,5,0\n6,25,20\n").unwrap();
        let on_curve = [
            (10.0, 0.0),
            (7.0, 15.0),
            (6.0, 20.0),
            (7.0, 15.1),
            (5.0, 25.0),
        ]
        .map(|(deadline, cost)| curve.confirm(deadline, cost).is_ok());
        assert_eq!(on_curve, [true, true, true, false, false]);
    }
}
