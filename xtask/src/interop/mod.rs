//! `cargo xtask interop`: listdecode in other people's projects, with dependencies resolved afresh.

mod projects;

use anyhow::{Result, ensure};
use xshell::{Shell, cmd};

use crate::workspace::{Workspace, root};

pub fn run(shell: &Shell) -> Result<()> {
    let target = Workspace::read(shell)?.target_directory.join("interop");
    shell.set_var("CARGO_TARGET_DIR", &target);
    projects::check_all(shell, &target.join("projects"))?;

    shell.change_dir(root().join("crates/interop"));
    shell.remove_path("Cargo.lock")?;
    // The example shows nothing unless the two sides really differ.
    let ours = cmd!(shell, "cargo tree --package fieldpoly --prefix none").read()?;
    ensure!(!ours.contains("ark-ff v0.5."), "Cargo gave listdecode arkworks 0.5 as well");

    cmd!(shell, "cargo build --workspace").run()?;
    for package in Workspace::read(shell)?.packages {
        for program in package.targets("bin") {
            let program = target.join("debug").join(program);
            cmd!(shell, "{program}").run()?;
        }
    }
    Ok(())
}
