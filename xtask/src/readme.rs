//! What the README tells a user to write, so that the tasks try those very words.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};

use crate::workspace::root;

const EXAMPLE_PATH: &str = "\"../listdecode/crates/listdecode\"";

/// The line by which a checkout's README depends on `listdecode`, pointed at that checkout.
pub fn dependency_line(checkout: &Path) -> Result<String> {
    let readme = fs::read_to_string(checkout.join("README.md"))?;
    let line = readme.lines().find(|line| line.starts_with("listdecode = "));
    let line = line.context("the README has no dependency line")?;
    ensure!(line.contains(EXAMPLE_PATH), "the README's dependency line lacks {EXAMPLE_PATH}");
    Ok(line.replace(EXAMPLE_PATH, &format!("{:?}", checkout.join("crates/listdecode"))))
}

/// The README's program that reconstructs a secret.
pub fn share_example() -> Result<String> {
    let readme = fs::read_to_string(root().join("README.md"))?;
    let mut programs = readme.split("```").filter_map(|block| block.strip_prefix("rust\n"));
    let program = programs.find(|program| program.contains("Sharing::"));
    Ok(program.context("the README has no example with shares")?.to_owned())
}
