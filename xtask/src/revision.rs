//! A git revision, unpacked under `target/against`, for the tasks that compare with it.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use xshell::{Shell, cmd};

pub struct Revision {
    /// The commit's short hash.
    pub name: String,
    /// Holds everything that is kept for this commit.
    pub folder: PathBuf,
}

impl Revision {
    pub fn find(shell: &Shell, target: &Path, revision: &str) -> Result<Self> {
        let commit = format!("{revision}^{{commit}}");
        let name = cmd!(shell, "git rev-parse --verify --quiet --short=7 {commit}")
            .read()
            .with_context(|| format!("git knows no commit `{revision}`"))?;
        Ok(Self { folder: target.join("against").join(&name), name })
    }

    /// The commit's files in the subfolder `copy`, which is made only if it is missing.
    pub fn unpack(&self, shell: &Shell, copy: &str) -> Result<PathBuf> {
        let tree = self.folder.join(copy);
        if !tree.exists() {
            // An interrupted run must not leave a part of the tree under its final name.
            let unfinished = tree.with_extension("unfinished");
            shell.remove_path(&unfinished)?;
            shell.create_dir(&unfinished)?;
            let name = &self.name;
            let archive = cmd!(shell, "git archive {name}").output()?.stdout;
            cmd!(shell, "tar -xf - -C {unfinished}").stdin(archive).quiet().run()?;
            fs::rename(unfinished, &tree)?;
        }
        Ok(tree)
    }
}
