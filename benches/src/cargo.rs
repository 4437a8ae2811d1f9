//! Paths in the checkout, and the programs that a suite builds for itself.

use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

/// The folder of the benchmarks' package.
pub fn benches_directory() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// Cargo's target directory, found from the running suite's own path.
pub fn target_directory() -> Result<PathBuf> {
    Ok(env::current_exe()?
        .ancestors()
        .nth(2)
        .context("the suite is not in a target directory")?
        .to_owned())
}

/// Builds the `listdecode` command in release mode, and gives its path.
pub fn build_command() -> Result<PathBuf> {
    build_release("listdecode", &target_directory()?, |cargo| {
        cargo.args(["--quiet", "--package", "listdecode-cli"]);
    })
}

/// Builds a program in release mode, and gives its path. `configure` selects the package.
pub fn build_release(
    program: &str,
    target: &Path,
    configure: impl FnOnce(&mut Command),
) -> Result<PathBuf> {
    let mut cargo = Command::new("cargo");
    cargo
        .current_dir(benches_directory())
        .args(["build", "--release", "--bin", program, "--target-dir"])
        .arg(target);
    configure(&mut cargo);
    ensure!(cargo.status()?.success(), "could not build {program}");
    Ok(target.join("release").join(program))
}
