//! What every task needs: the repository's folders, Cargo, and a way to fail.

use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

/// Why a task failed, for the developer to read.
pub(crate) type Failure = Box<dyn std::error::Error + Send + Sync>;

/// The repository's root folder.
pub(crate) fn root() -> &'static Path {
    let xtask = Path::new(env!("CARGO_MANIFEST_DIR"));
    xtask.parent().unwrap_or(xtask)
}

/// The folder that builds go to.
pub(crate) fn target() -> PathBuf {
    root().join(env::var_os("CARGO_TARGET_DIR").unwrap_or("target".into()))
}

/// Cargo, started in the repository's root.
pub(crate) fn cargo() -> Command {
    let mut cargo = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()));
    cargo.current_dir(root());
    cargo
}
