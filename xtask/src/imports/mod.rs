//! `cargo xtask imports`: checks the shape of each published crate, outside its tests.

mod cycles;
mod layers;
mod names;
mod scan;
mod sources;
#[cfg(test)]
mod tests;

use std::path::Path;

use anyhow::{Result, ensure};
use xshell::Shell;

use self::sources::Sources;
use crate::workspace::Workspace;

/// The crate that has layers.
const LAYERED: &str = "listdecode";

pub fn run(shell: &Shell) -> Result<()> {
    let (mut files, mut faults) = (0, 0);
    for package in Workspace::read(shell)?.published() {
        let texts = read_folder(shell, &package.directory().join("src"), "")?;
        files += texts.len();
        for fault in check(&package.name, &texts)? {
            eprintln!("{}: {fault}", package.name);
            faults += 1;
        }
    }
    ensure!(faults == 0, "{faults} faults in the crates' structure");
    println!("{files} files import in one direction, and name their types apart");
    Ok(())
}

/// The faults of a crate, given each file's path in `src` and its text.
fn check(package: &str, files: &[(String, String)]) -> Result<Vec<String>> {
    let sources = Sources::parse(files)?;
    let mut faults = cycles::faults(&sources);
    if package == LAYERED {
        faults.extend(layers::faults(&sources));
        faults.extend(names::faults(&sources, &layers::RUN_TIME_FACE));
    } else {
        faults.extend(names::faults(&sources, &["runtime"]));
    }
    Ok(faults)
}

fn read_folder(shell: &Shell, folder: &Path, prefix: &str) -> Result<Vec<(String, String)>> {
    let mut files = Vec::new();
    for path in shell.read_dir(folder)? {
        let name = format!("{prefix}{}", path.file_name().unwrap_or_default().to_string_lossy());
        if path.is_dir() {
            files.extend(read_folder(shell, &path, &format!("{name}/"))?);
        } else if name.ends_with(".rs") {
            files.push((name, shell.read_file(&path)?));
        }
    }
    Ok(files)
}
