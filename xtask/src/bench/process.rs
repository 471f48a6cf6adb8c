//! Times a whole process and reads its peak memory.

use crate::Failure;
use std::io::Read;
use std::process::{Command, Stdio};
use std::time::Instant;
use wait4::Wait4;

/// A run that takes longer is precise enough without being repeated.
const LONG_SECONDS: f64 = 20.0;

#[derive(Debug, Clone)]
pub(super) struct Measure {
    pub(super) seconds: f64,
    pub(super) peak_bytes: u64,
    pub(super) output: String,
}

/// Fails unless the command succeeds.
pub(super) fn measure(command: &mut Command) -> Result<Measure, Failure> {
    let begun = Instant::now();
    let mut child = command
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .map_err(|error| format!("{command:?}: {error}"))?;
    let mut output = String::new();
    if let Some(mut pipe) = child.stdout.take() {
        pipe.read_to_string(&mut output)?;
    }
    let usage = child.wait4()?;
    let seconds = begun.elapsed().as_secs_f64();
    if !usage.status.success() {
        return Err(format!("{command:?}: {}", usage.status).into());
    }
    Ok(Measure {
        seconds,
        peak_bytes: usage.rusage.maxrss,
        output,
    })
}

/// The run of median time.
pub(super) fn median(
    runs: usize,
    mut run: impl FnMut() -> Result<Measure, Failure>,
) -> Result<Measure, Failure> {
    let mut all = vec![run()?];
    while all.len() < runs && all[0].seconds < LONG_SECONDS {
        all.push(run()?);
    }
    all.sort_by(|left, right| left.seconds.total_cmp(&right.seconds));
    Ok(all.swap_remove(all.len() / 2))
}
