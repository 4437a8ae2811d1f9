//! What `cargo metadata` says about a workspace, so that no task keeps a list of crates.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use anyhow::Result;
use serde::Deserialize;
use xshell::{Shell, cmd};

#[derive(Deserialize)]
pub struct Workspace {
    pub packages: Vec<Package>,
    pub target_directory: PathBuf,
}

#[derive(Deserialize)]
pub struct Package {
    pub name: String,
    pub version: String,
    pub features: BTreeMap<String, Vec<String>>,
    manifest_path: PathBuf,
    /// The registries allowed, or `None` for any.
    publish: Option<Vec<String>>,
    targets: Vec<Target>,
}

#[derive(Deserialize)]
pub struct Target {
    pub name: String,
    pub kind: Vec<String>,
}

/// The root of the checkout.
pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("xtask lies inside the checkout")
}

impl Workspace {
    /// Reads the workspace in the shell's directory.
    pub fn read(shell: &Shell) -> Result<Self> {
        Ok(serde_json::from_str(
            &cmd!(shell, "cargo metadata --format-version 1 --no-deps").read()?,
        )?)
    }

    pub fn published(&self) -> impl Iterator<Item = &Package> {
        self.packages.iter().filter(|package| package.publish.is_none())
    }

    /// The published packages other than the command.
    pub fn libraries(&self) -> impl Iterator<Item = &Package> {
        self.published().filter(|package| package.targets("bin").next().is_none())
    }
}

impl Package {
    pub fn directory(&self) -> &Path {
        self.manifest_path.parent().expect("a manifest lies in a directory")
    }

    /// The names of the targets of one kind, such as `lib` or `bin`.
    pub fn targets(&self, kind: &str) -> impl Iterator<Item = &str> {
        let of_kind = move |target: &&Target| target.kind.iter().any(|other| other == kind);
        self.targets.iter().filter(of_kind).map(|target| target.name.as_str())
    }

    /// The argument that selects this package.
    pub fn selector(&self) -> String {
        format!("--package={}", self.name)
    }
}
