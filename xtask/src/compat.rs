//! `cargo xtask compat`: the libraries' tests on the oldest arkworks that they accept, in a copy of the workspace.

use std::fs;
use std::path::Path;

use anyhow::{Result, ensure};
use xshell::{Shell, cmd};

use crate::workspace::{Package, Workspace, root};

const ACCEPTED_VERSIONS: &str = ">=0.5, <0.7";
const NEWEST_VERSION: &str = "0.6";
const OLDEST_VERSION: &str = "0.5";
/// All but those that choose a version, of which the newer would win.
const FEATURES: &str = "--features=parallel,serde";

#[derive(clap::Args)]
pub struct Options {
    /// Runs every library's tests; by default all are type-checked, and those of `listdecode` run
    #[arg(long)]
    all: bool,
}

pub fn run(shell: &Shell, Options { all }: Options) -> Result<()> {
    let workspace = Workspace::read(shell)?;
    let target = &workspace.target_directory;
    let scratch = target.join("compat");
    shell.remove_path(&scratch)?;
    for file in cmd!(shell, "git ls-files --cached --others --exclude-standard").read()?.lines() {
        copy_pinned(&root().join(file), &scratch.join(file))?;
    }

    shell.change_dir(&scratch);
    let takes_a_version = |library: &&Package| !library.name.starts_with("listdecode-arkworks-");
    let libraries: &Vec<String> =
        &workspace.libraries().filter(takes_a_version).map(Package::selector).collect();
    let tree = cmd!(shell, "cargo tree {libraries...} {FEATURES} --prefix none").read()?;
    let arkworks: Vec<&str> = tree.lines().filter(|line| line.starts_with("ark-")).collect();
    ensure!(!arkworks.is_empty(), "`cargo tree` shows no arkworks crate");
    for line in arkworks {
        ensure!(
            line.contains(&format!(" v{OLDEST_VERSION}.")),
            "{line} is not arkworks {OLDEST_VERSION}"
        );
    }
    // One target directory for both versions shares every dependency that does not touch arkworks.
    let options = &[FEATURES.as_ref(), "--target-dir".as_ref(), target.as_os_str()];
    if all {
        return Ok(cmd!(shell, "cargo test {libraries...} {options...} --no-fail-fast").run()?);
    }
    cmd!(shell, "cargo check {libraries...} {options...} --all-targets").run()?;
    Ok(cmd!(shell, "cargo test --package listdecode {options...} --test listdecode --test storage")
        .run()?)
}

/// Copies a file, narrowing a manifest's arkworks versions to the oldest.
fn copy_pinned(from: &Path, to: &Path) -> Result<()> {
    if !from.is_file() {
        return Ok(()); // Tracked, but deleted in the working tree.
    }
    fs::create_dir_all(to.parent().expect("a file lies in a directory"))?;
    if from == root().join("Cargo.toml") {
        fs::write(to, narrowed(&fs::read_to_string(from)?, NEWEST_VERSION))?;
    } else if from.ends_with("Cargo.toml") {
        fs::write(to, narrowed(&fs::read_to_string(from)?, ACCEPTED_VERSIONS))?;
    } else {
        fs::copy(from, to)?;
    }
    // Cargo goes by these times, so a second run rebuilds only what has changed.
    Ok(fs::File::options().write(true).open(to)?.set_modified(from.metadata()?.modified()?)?)
}

/// The manifest with the oldest version wherever an arkworks crate has this one.
fn narrowed(manifest: &str, version: &str) -> String {
    let narrow = |line: &str| {
        if line.starts_with("ark-") {
            line.replace(version, OLDEST_VERSION)
        } else {
            line.to_owned()
        }
    };
    manifest.split_inclusive('\n').map(narrow).collect()
}
