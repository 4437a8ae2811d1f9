//! `cargo xtask no-std`: checks that no library, and nothing that one depends on, links `std`.
//!
//! A probe crate links the libraries and defines a panic handler. `std` defines one too, so the compiler refuses the
//! probe (E0152) if `std` is anywhere among its dependencies. That needs no bare-metal target.

use std::fmt::Write;

use anyhow::Result;
use xshell::{Shell, cmd};

use crate::workspace::{Workspace, root};

const MANIFEST_HEAD: &str = r#"[package]
name = "no-std-probe"
edition = "2024"

[workspace]

[profile.dev]
debug = false

[dependencies]
"#;

const SOURCE_HEAD: &str = "#![no_std]

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {}
}
";

pub fn run(shell: &Shell) -> Result<()> {
    let workspace = Workspace::read(shell)?;
    let mut manifest = MANIFEST_HEAD.to_owned();
    let mut source = SOURCE_HEAD.to_owned();
    let mut serde_features = Vec::new();
    for library in workspace.libraries() {
        writeln!(
            manifest,
            "{} = {{ path = {:?}, default-features = false }}",
            library.name,
            library.directory()
        )?;
        for name in library.targets("lib") {
            writeln!(source, "extern crate {name};")?;
        }
        if library.features.contains_key("serde") {
            serde_features.push(format!("{}/serde", library.name));
        }
    }
    writeln!(manifest, "\n[features]\nserde = {serde_features:?}")?;

    let target = &workspace.target_directory;
    shell.change_dir(shell.create_dir(target.join("no-std"))?);
    shell.write_file("Cargo.toml", manifest)?;
    shell.write_file("src/lib.rs", source)?;
    shell.copy_file(root().join("Cargo.lock"), "Cargo.lock")?;
    cmd!(shell, "cargo check --target-dir {target}").run()?;
    cmd!(shell, "cargo check --target-dir {target} --features serde").run()?;
    println!(
        "{} libraries build without std, with and without serde",
        workspace.libraries().count()
    );
    Ok(())
}
