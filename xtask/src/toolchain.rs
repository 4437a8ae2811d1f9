//! `cargo xtask toolchain`: type-checks every target, with every feature, on another compiler.

use std::env;
use std::path::{self, Path, PathBuf};

use anyhow::{Context, Result, ensure};
use xshell::{Shell, cmd};

use crate::workspace::Workspace;

#[derive(clap::Args)]
pub struct Options {
    /// A folder that holds `bin/cargo` and `bin/rustc`, or the name of a toolchain that rustup has
    toolchain: String,
}

pub fn run(shell: &Shell, Options { toolchain }: Options) -> Result<()> {
    let target = Workspace::read(shell)?.target_directory.join("toolchain");
    let programs = programs_folder(shell, &toolchain)?;
    let [cargo, rustc] = ["cargo", "rustc"]
        .map(|name| programs.join(name).with_extension(env::consts::EXE_EXTENSION));
    ensure!(cargo.is_file() && rustc.is_file(), "{} lacks cargo or rustc", programs.display());

    // A toolchain may bring its own linker.
    let inherited = env::var_os("PATH").unwrap_or_default();
    let folders = [programs].into_iter().chain(env::split_paths(&inherited));
    shell.set_var("PATH", env::join_paths(folders)?);
    shell.set_var("RUSTC", &rustc);
    shell.set_var("CARGO_TARGET_DIR", target);
    cmd!(shell, "{cargo} check --locked --workspace --all-targets --all-features --keep-going")
        .run()?;
    println!("the workspace compiles with {}", cmd!(shell, "{rustc} --version").read()?);
    Ok(())
}

fn programs_folder(shell: &Shell, toolchain: &str) -> Result<PathBuf> {
    if Path::new(toolchain).is_dir() {
        return Ok(path::absolute(toolchain)?.join("bin"));
    }
    let sysroot = cmd!(shell, "rustup run {toolchain} rustc --print sysroot")
        .read()
        .with_context(|| format!("`{toolchain}` is neither a folder nor a toolchain of rustup"))?;
    Ok(Path::new(&sysroot).join("bin"))
}
