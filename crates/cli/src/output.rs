//! Where results go.

use crate::args::is_standard;
use crate::failure::Failure;
use same_file::Handle;
use std::fs;
use std::io::{self, BufWriter, StdoutLock, Write};
use std::path::{Path, PathBuf};
use timecost_planner::answer::Message;

/// Standard output, buffered.
pub(crate) type Out = BufWriter<StdoutLock<'static>>;

/// Lets a printer write to standard output.
pub(crate) fn to_stdout(print: impl FnOnce(&mut Out) -> io::Result<()>) -> Result<(), Failure> {
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    print(&mut out)?;
    Ok(out.flush()?)
}

/// A fault of the file that was to be written.
fn about_output(kind: &str, path: &Path, text: String) -> Failure {
    let mut message = Message::new(kind, text).in_option("--output");
    message.place.file = Some(path.to_string_lossy().into_owned());
    message.into()
}

pub(crate) fn unknown_extension(path: &Path, expected: &str) -> Failure {
    let text = format!(
        "cannot tell what to write to {}: its name must end in {expected}",
        path.display()
    );
    about_output("unknown_extension", path, text)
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
            let text = format!(
                "{} is the input, and is never overwritten; choose another name",
                path.display()
            );
            return Err(about_output("output_is_input", path, text));
        }
        Ok(Self(path))
    }

    /// Puts the whole content in place, or else leaves what was there.
    pub(crate) fn write(&self, content: &[u8]) -> Result<(), Failure> {
        replace(self.0, content).map_err(|cause| {
            about_output(
                "cannot_write",
                self.0,
                format!("cannot write {}: {cause}", self.0.display()),
            )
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
