//! The builds of one checkout, and what each costs.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use xshell::{Cmd, Shell, TempDir, cmd};

use super::row::Row;
use crate::readme;

const PROGRAM: &str = include_str!("../../fixtures/one_decode.rs");
/// Keeps only the engine of that program's field.
const ONE_ENGINE: &str = r#"--cfg fieldengine_only="prime64""#;
/// Linux reports times in these on every architecture.
const TICKS_PER_SECOND: f64 = 100.0;

pub struct Builder {
    shell: Shell,
    checkout: PathBuf,
    scratch: TempDir,
}

impl Builder {
    pub fn new(checkout: &Path) -> Result<Self> {
        let shell = Shell::new()?;
        shell.change_dir(checkout);
        // Downloads are no part of a build's time.
        cmd!(shell, "cargo fetch --quiet").quiet().run()?;
        Ok(Self { scratch: shell.create_temp_dir()?, shell, checkout: checkout.to_owned() })
    }

    /// The row's figure, in CPU seconds or in megabytes.
    pub fn measure(&self, row: Row) -> Result<f64> {
        let shell = &self.shell;
        match row {
            Row::Program => self.seconds_from_cold(self.program()?),
            Row::OneEngine => self.seconds_from_cold(self.program()?.env("RUSTFLAGS", ONE_ENGINE)),
            Row::Size => self.share_example_megabytes(),
            Row::Demo => self.seconds_from_cold(cmd!(
                shell,
                "cargo run --release --package listdecode-cli -- demo"
            )),
            Row::Tests => self.seconds_from_cold(cmd!(shell, "cargo xtask test")),
        }
    }

    fn program(&self) -> Result<Cmd<'_>> {
        let manifest = self.write_project("program", r#"ark-ff = "0.6""#, PROGRAM)?;
        Ok(cmd!(self.shell, "cargo run --release --manifest-path {manifest}"))
    }

    /// This need not start from cold, so it keeps what an earlier row has built.
    fn share_example_megabytes(&self) -> Result<f64> {
        let source = readme::share_example()?;
        let manifest = self.write_project("shares", r#"ark-bls12-381 = "0.6""#, &source)?;
        let shell = &self.shell;
        self.run(cmd!(
            shell,
            "cargo rustc --release --manifest-path {manifest} -- -C strip=symbols"
        ))?;
        let program = self.target().join("release/shares");
        self.run(shell.cmd(&program))?;
        Ok(program.metadata()?.len() as f64 / 1e6)
    }

    /// Makes a project that depends on the checkout as its README says, and gives its manifest.
    fn write_project(&self, name: &str, dependency: &str, source: &str) -> Result<PathBuf> {
        let (folder, listdecode) =
            (self.scratch.path().join(name), readme::dependency_line(&self.checkout)?);
        let manifest = format!(
            "[package]\nname = {name:?}\nedition = \"2024\"\n\n[dependencies]\n{dependency}\n{listdecode}\n"
        );
        self.shell.write_file(folder.join("Cargo.toml"), manifest)?;
        self.shell.write_file(folder.join("src/main.rs"), source)?;
        self.copy_lock_file(&folder)?;
        Ok(folder.join("Cargo.toml"))
    }

    /// The checkout's versions, so that a figure does not move when a dependency has a release.
    fn copy_lock_file(&self, project: &Path) -> Result<()> {
        Ok(self.shell.copy_file(self.checkout.join("Cargo.lock"), project.join("Cargo.lock"))?)
    }

    fn seconds_from_cold(&self, build: Cmd<'_>) -> Result<f64> {
        self.shell.remove_path(self.target())?;
        let before = children_seconds()?;
        self.run(build)?;
        Ok(children_seconds()? - before)
    }

    /// Shows the command's output only if it fails.
    fn run(&self, command: Cmd<'_>) -> Result<()> {
        let command = command.env("CARGO_TARGET_DIR", self.target()).ignore_status();
        let output = command.output()?;
        let errors = String::from_utf8_lossy(&output.stderr);
        ensure!(output.status.success(), "`{command}` failed:\n{errors}");
        Ok(())
    }

    fn target(&self) -> PathBuf {
        self.scratch.path().join("target")
    }
}

/// The user and system time of the child processes that have ended.
fn children_seconds() -> Result<f64> {
    let status = std::fs::read_to_string("/proc/self/stat")?;
    // They are fields 16 and 17, and the second field, in parentheses, may hold spaces.
    let fields = status.rsplit_once(')').context("no process status")?.1.split_whitespace();
    let mut ticks = 0.0;
    for field in fields.skip(13).take(2) {
        ticks += field.parse::<f64>()?;
    }
    Ok(ticks / TICKS_PER_SECOND)
}
