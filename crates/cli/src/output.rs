//! Where results and messages go.

use crate::failure::Failure;
use crate::load::is_standard;
use same_file::Handle;
use std::fmt::Display;
use std::fs;
use std::io::{self, BufWriter, StdoutLock, Write};
use std::path::{Path, PathBuf};
use timecost_io::terminal_text;

/// Standard output, buffered.
pub(crate) type Out = BufWriter<StdoutLock<'static>>;

/// Lets a printer write to standard output.
pub(crate) fn to_stdout(print: impl FnOnce(&mut Out) -> io::Result<()>) -> Result<(), Failure> {
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    print(&mut out)?;
    Ok(out.flush()?)
}

/// Writes a message to standard error. A line that is indented continues the one before.
pub(crate) fn tell(level: &str, message: impl Display) {
    for line in message.to_string().lines() {
        let line = if line.starts_with(' ') {
            format!("{line}\n")
        } else {
            format!("{level}: {line}\n")
        };
        // If standard error is closed, there is nowhere left to say so.
        let _ = io::stderr().write_all(line.as_bytes());
    }
}

/// A file's name, safe to show.
pub(crate) fn display_path(path: &Path) -> String {
    terminal_text(&path.to_string_lossy()).into_owned()
}

/// What follows the last dot of a file's name, in lower case.
pub(crate) fn extension(path: &Path) -> String {
    (path.extension().unwrap_or_default().to_string_lossy()).to_lowercase()
}

/// A file to write that is known not to be an input.
#[derive(Debug)]
pub(crate) struct Destination<'a>(&'a Path);

impl<'a> Destination<'a> {
    pub(crate) fn new<'i>(
        path: &'a Path,
        inputs: impl IntoIterator<Item = &'i Path>,
    ) -> Result<Self, Failure> {
        // Only regular files are opened to compare them: opening a pipe could wait for ever.
        let regular = |path: &Path| path.is_file().then(|| Handle::from_path(path).ok())?;
        let handle = |input| {
            if is_standard(input) {
                Handle::stdin().ok()
            } else {
                regular(input)
            }
        };
        let output = regular(path);
        if output.is_some() && inputs.into_iter().any(|input| handle(input) == output) {
            return Err(Failure::OverInput(display_path(path)));
        }
        Ok(Self(path))
    }

    /// Puts the whole content in place, or else leaves what was there.
    pub(crate) fn write(&self, content: &[u8]) -> Result<(), Failure> {
        replace(self.0, content).map_err(|cause| Failure::Write {
            file: display_path(self.0),
            cause,
        })
    }
}

fn replace(path: &Path, content: &[u8]) -> io::Result<()> {
    let earlier = fs::metadata(path).ok();
    match &earlier {
        // A device or a pipe must not be renamed over.
        Some(earlier) if !earlier.is_file() => return fs::write(path, content),
        Some(earlier) if earlier.permissions().readonly() => {
            return Err(io::ErrorKind::PermissionDenied.into());
        }
        _ => {}
    }
    // A symbolic link stays, and its target is replaced.
    let path: PathBuf = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let folder = path.parent().unwrap_or(&path);
    let mut file = (tempfile::Builder::new().prefix(".timecost-"))
        .make_in(folder, |name| fs::File::create_new(name))?;
    file.as_file_mut().write_all(content)?;
    if let Some(earlier) = earlier {
        file.as_file().set_permissions(earlier.permissions())?;
    }
    file.as_file().sync_all()?;
    file.persist(&path)?;
    Ok(())
}
