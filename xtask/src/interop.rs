//! `cargo xtask interop`: runs the programs in `crates/interop`, with dependencies resolved afresh.

use anyhow::{Result, ensure};
use xshell::{Shell, cmd};

use crate::workspace::{Workspace, root};

pub fn run(shell: &Shell) -> Result<()> {
    let target = Workspace::read(shell)?.target_directory.join("interop");
    shell.change_dir(root().join("crates/interop"));
    shell.remove_path("Cargo.lock")?;

    // The example shows nothing unless the two sides really differ.
    let ours = cmd!(shell, "cargo tree --package fieldpoly --depth 1 --prefix none").read()?;
    ensure!(!ours.contains("ark-ff v0.5."), "Cargo gave listdecode arkworks 0.5 as well");

    cmd!(shell, "cargo build --workspace --target-dir {target}").run()?;
    for package in Workspace::read(shell)?.packages {
        for program in package.targets("bin") {
            let program = target.join("debug").join(program);
            cmd!(shell, "{program}").run()?;
        }
    }
    Ok(())
}
