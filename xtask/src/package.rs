//! `cargo xtask package`: packages every published crate, then uses the libraries and installs the command from outside
//! the checkout, once from those packages and once from the checkout's git URL.

use std::fmt::Write;
use std::path::Path;

use anyhow::{Result, ensure};
use serde_json::{Value, json};
use xshell::{Shell, cmd};

use crate::workspace::{Package, Workspace, root};

const COMMAND_PACKAGE: &str = "listdecode-cli";

const CONSUMER_MANIFEST_HEAD: &str = r#"[package]
name = "consumer"
edition = "2024"

[dependencies]
ark-ff = "0.6"
ark-poly = "0.6"
"#;

pub fn run(shell: &Shell) -> Result<()> {
    let workspace = Workspace::read(shell)?;
    let published = workspace.published().map(Package::selector);
    // Every package is built below, as its users would build it.
    cmd!(shell, "cargo package {published...} --allow-dirty --no-verify").run()?;

    let outside = shell.create_temp_dir()?;
    // Only build output stays in the checkout, so that a second run reuses the third-party dependencies.
    shell.set_var("CARGO_TARGET_DIR", workspace.target_directory.join("consumer"));
    shell.set_var("CARGO_PROFILE_DEV_DEBUG", "false");
    shell.set_var("CARGO_INCREMENTAL", "0");
    use_packages(shell, &workspace, &outside.path().join("packages"))?;
    use_git_url(shell, &workspace, &outside.path().join("git"))?;
    println!(
        "{} packages work from their archives and from a git URL",
        workspace.published().count()
    );
    Ok(())
}

/// The unpacked archives stand in for the registry, through `[patch]`.
fn use_packages(shell: &Shell, workspace: &Workspace, directory: &Path) -> Result<()> {
    shell.change_dir(shell.create_dir(directory)?);
    for Package { name, version, .. } in workspace.published() {
        let archive = workspace.target_directory.join(format!("package/{name}-{version}.crate"));
        shell.create_dir(name)?;
        cmd!(shell, "tar -xzf {archive} -C {name} --strip-components 1").run()?;
    }
    let mut patches = "[patch.crates-io]\n".to_owned();
    for library in workspace.libraries() {
        writeln!(patches, "{} = {{ path = {:?} }}", library.name, directory.join(&library.name))?;
    }
    shell.write_file(".cargo/config.toml", patches)?;

    run_consumer(shell, workspace, |library| format!("version = {:?}", library.version))?;
    install_and_run_command(shell, &["--path", COMMAND_PACKAGE])
}

/// A git URL sees the last commit, not the working tree.
fn use_git_url(shell: &Shell, workspace: &Workspace, directory: &Path) -> Result<()> {
    shell.change_dir(shell.create_dir(directory)?);
    let url = format!("file://{}", root().display());
    run_consumer(shell, workspace, |_| format!("git = {url:?}"))?;
    install_and_run_command(shell, &["--git", &url, COMMAND_PACKAGE])
}

/// Runs a program that depends on every library; `source` says in a manifest's words where one comes from.
fn run_consumer(
    shell: &Shell,
    workspace: &Workspace,
    source: impl Fn(&Package) -> String,
) -> Result<()> {
    let mut manifest = CONSUMER_MANIFEST_HEAD.to_owned();
    for library in workspace.libraries() {
        writeln!(manifest, "{} = {{ {} }}", library.name, source(library))?;
    }
    shell.write_file("consumer/Cargo.toml", manifest)?;
    shell.write_file("consumer/src/main.rs", include_str!("../fixtures/consumer.rs"))?;
    Ok(cmd!(shell, "cargo run --manifest-path consumer/Cargo.toml").run()?)
}

/// Installs the command, and has it correct a wrong symbol.
fn install_and_run_command(shell: &Shell, source: &[&str]) -> Result<()> {
    cmd!(shell, "cargo install --debug --root installed {source...}").run()?;
    let command = shell.current_dir().join("installed/bin/listdecode");
    let request = json!({
        "field": "f13",
        "code": { "family": "reed-solomon", "points": [0, 1, 2, 3, 4], "dimension": 2 },
        "received": [1, 3, 12, 7, 9],
        "errors": 1,
    });
    let answer: Value =
        serde_json::from_str(&cmd!(shell, "{command} decode").stdin(request.to_string()).read()?)?;
    let found = &answer["list"][0];
    ensure!(
        found["message"] == json!(["1", "2"]) && found["wrong"] == json!([2]),
        "the command answered {answer}"
    );
    Ok(())
}
