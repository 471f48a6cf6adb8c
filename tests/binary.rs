//! Runs the binary as a user would.

use serde_json::Value;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

/// The headings of the clean table.
pub(crate) const CLEAN: &str =
    "id,predecessors,normal_duration,crash_duration,normal_cost,crash_cost";

/// What one run gave.
#[derive(Debug)]
pub(crate) struct Run {
    pub(crate) code: Option<i32>,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

/// The binary, started in the repository's root with all three streams piped.
pub(crate) fn command(args: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_timecost"));
    command.args(args).current_dir(env!("CARGO_MANIFEST_DIR"));
    command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    command
}

pub(crate) fn run_args(args: &[&str], input: &str) -> Run {
    let mut child = command(args).spawn().unwrap();
    // A run that refuses its options exits without reading.
    let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    let output = child.wait_with_output().unwrap();
    Run {
        code: output.status.code(),
        stdout: String::from_utf8(output.stdout).unwrap(),
        stderr: String::from_utf8(output.stderr).unwrap(),
    }
}

/// Runs a command line whose arguments hold no spaces, with a text on standard input.
pub(crate) fn run_on(line: &str, input: &str) -> Run {
    run_args(&line.split_whitespace().collect::<Vec<_>>(), input)
}

pub(crate) fn run(line: &str) -> Run {
    run_on(line, "")
}

/// A chain of activities that each give one breakpoint.
pub(crate) fn chain(length: usize) -> String {
    let rows = (1..=length).map(|n| {
        let predecessor = if n > 1 {
            format!("a{}", n - 1)
        } else {
            String::new()
        };
        format!("a{n},{predecessor},2,1,0,{n}\n")
    });
    format!("{CLEAN}\n{}", rows.collect::<String>())
}

impl Run {
    /// Standard output, of a run that must have succeeded.
    #[track_caller]
    pub(crate) fn text(self) -> String {
        assert_eq!(self.code, Some(0), "{}", self.stderr);
        self.stdout
    }

    /// The same with every run of white space as one space, so that wrapping does not count.
    #[track_caller]
    pub(crate) fn prose(self) -> String {
        self.text().split_whitespace().collect::<Vec<_>>().join(" ")
    }

    #[track_caller]
    pub(crate) fn json(self) -> Value {
        serde_json::from_str(&self.text()).unwrap()
    }

    /// Asserts a failure that prints no result and names its cause.
    #[track_caller]
    pub(crate) fn fails(&self, code: i32, cause: &str) {
        assert_eq!(
            (self.code, &*self.stdout),
            (Some(code), ""),
            "{}",
            self.stderr
        );
        assert!(
            self.stderr.contains(cause),
            "no {cause:?} in {}",
            self.stderr
        );
    }
}

/// The items of a JSON list.
#[track_caller]
pub(crate) fn items(list: &Value) -> &[Value] {
    list.as_array().unwrap()
}

/// The CSV files in a folder, in order of name. There must be some.
pub(crate) fn tables_in(folder: &Path) -> Vec<PathBuf> {
    let entries = folder.read_dir().unwrap();
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "csv"));
    paths.sort();
    assert!(!paths.is_empty(), "no tables in {folder:?}");
    paths
}
