//! `cargo xtask cross`: real decodes on other CPUs, and a debug build for one without an operating system.
//!
//! One program is built for each target, with overflow checks. What it prints must be the same on all of them.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use xshell::{Shell, cmd};

use crate::workspace::{Workspace, root};

const MANIFEST: &str = r#"[package]
name = "cross"
edition = "2024"

[workspace]

[features]
std = ["listdecode/std"]

[dependencies]
ark-bls12-381 = { version = "0.6", default-features = false, features = ["scalar_field"] }
ark-ff = { version = "0.6", default-features = false }
ark-poly = { version = "0.6", default-features = false }
fieldpoly = { path = "../../crates/fieldpoly", default-features = false }
listdecode = { path = "../../crates/listdecode", default-features = false }

[profile.dev]
debug = false
lto = "off"
panic = "abort"
"#;

/// Where the program runs. Unoptimised kernels would take minutes, and more under emulation.
const OPTIMISED: [&str; 4] = [
    "--config=profile.dev.package.fieldengine.overflow-checks=true",
    "--config=profile.dev.package.fieldengine.opt-level=2",
    "--config=profile.dev.package.fieldengine.debug-assertions=false",
    "--config=profile.dev.package.cross.opt-level=2",
];

const LAST_LINE: &str = "every check passed";

#[derive(clap::Args)]
#[command(
    after_help = "Linkers and runners are those of CARGO_TARGET_<TRIPLE>_LINKER and .._RUNNER, or else Debian's."
)]
pub struct Options {
    /// The targets; all by default
    targets: Vec<Target>,
    /// The Cargo to build with, in place of $CARGO
    #[arg(long)]
    cargo: Option<PathBuf>,
    /// The compiler to build with, in place of $RUSTC. It needs each target's standard library, or else `rust-src`
    #[arg(long)]
    rustc: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Target {
    I686,
    Wasm32,
    Aarch64,
    /// x86_64-unknown-none, which has no vector registers; built and not run
    BareMetal,
}

/// How to build for one target, with tools that are known to start.
struct Build {
    target: Target,
    arguments: Vec<String>,
    variables: Vec<(String, String)>,
}

pub fn run(shell: &Shell, options: Options) -> Result<()> {
    let tool = |given: Option<PathBuf>, variable: &str| {
        given.unwrap_or_else(|| shell.var(variable).unwrap_or(variable.to_lowercase()).into())
    };
    let (cargo, rustc) = (&tool(options.cargo, "CARGO"), &tool(options.rustc, "RUSTC"));
    let all = <Target as clap::ValueEnum>::value_variants();
    let targets = if options.targets.is_empty() { all } else { &options.targets };
    check_starts(shell, cargo, "--cargo")?;
    check_starts(shell, rustc, "--rustc")?;
    let builds = targets.iter().map(|&target| Build::prepare(shell, rustc, target));
    let builds: Vec<Build> = builds.collect::<Result<_>>()?;

    let folder = &Workspace::read(shell)?.target_directory.join("cross");
    write_program(shell, folder)?;
    shell.change_dir(folder);
    let mut first: Option<(&str, String)> = None;
    for Build { target, arguments, variables } in builds {
        let triple = target.triple();
        let command = cmd!(shell, "{cargo} {arguments...} --target {triple} --target-dir {folder}");
        let command = command.env("RUSTC", rustc).envs(variables);
        if target == Target::BareMetal {
            command.run()?;
            println!("{triple}: built");
            continue;
        }
        let output = command.read()?;
        println!("{triple}:\n{output}");
        ensure!(output.ends_with(LAST_LINE), "the program did not run to its end on {triple}");
        let (other, expected) = first.get_or_insert((triple, output.clone()));
        ensure!(output == *expected, "{triple} and {other} give different results");
    }
    Ok(())
}

impl Target {
    fn triple(self) -> &'static str {
        match self {
            Self::I686 => "i686-unknown-linux-gnu",
            Self::Wasm32 => "wasm32-unknown-unknown",
            Self::Aarch64 => "aarch64-unknown-linux-gnu",
            Self::BareMetal => "x86_64-unknown-none",
        }
    }

    /// Cargo's settings for the target, with their defaults. The compiler brings a linker for WebAssembly.
    fn tools(self) -> &'static [(&'static str, Option<&'static str>)] {
        match self {
            Self::I686 => &[
                ("LINKER", Some("i686-linux-gnu-gcc")),
                ("RUNNER", Some("qemu-i386 -L /usr/i686-linux-gnu")),
            ],
            Self::Wasm32 => &[("LINKER", None), ("RUNNER", Some("node run.mjs"))],
            Self::Aarch64 => &[
                ("LINKER", Some("aarch64-linux-gnu-gcc")),
                ("RUNNER", Some("qemu-aarch64 -L /usr/aarch64-linux-gnu")),
            ],
            Self::BareMetal => &[],
        }
    }
}

impl Build {
    fn prepare(shell: &Shell, rustc: &Path, target: Target) -> Result<Self> {
        let (triple, mut variables) = (target.triple(), Vec::new());
        for &(role, default) in target.tools() {
            let variable = format!("CARGO_TARGET_{triple}_{role}").to_uppercase().replace('-', "_");
            let Some(tool) = shell.var(&variable).ok().or(default.map(String::from)) else {
                continue;
            };
            let program = if role == "RUNNER" { tool.split(' ').next() } else { None };
            check_starts(shell, program.unwrap_or(&tool).as_ref(), &variable)?;
            variables.push((variable, tool));
        }

        let mut arguments = match target {
            Target::BareMetal => vec!["build", "--lib"],
            _ => [&["run", "--features=std"], &OPTIMISED[..]].concat(),
        };
        let libraries = cmd!(shell, "{rustc} --print target-libdir --target {triple}").read()?;
        if !shell.path_exists(libraries) {
            let sysroot = PathBuf::from(cmd!(shell, "{rustc} --print sysroot").read()?);
            ensure!(
                shell.path_exists(sysroot.join("lib/rustlib/src/rust/library")),
                "{} has neither the standard library of {triple} nor its source; \
                 try `rustup target add {triple}`",
                rustc.display()
            );
            arguments.push(match target {
                Target::BareMetal => "-Zbuild-std=core,alloc",
                _ => "-Zbuild-std=std,panic_abort",
            });
            variables.push(("RUSTC_BOOTSTRAP".into(), "1".into()));
        }
        Ok(Self { target, arguments: arguments.into_iter().map(String::from).collect(), variables })
    }
}

/// Fails before anything is compiled if a tool is missing.
fn check_starts(shell: &Shell, program: &Path, setting: &str) -> Result<()> {
    let outcome = cmd!(shell, "{program} --version").ignore_status().output();
    let advice = || format!("install {}, or name another with {setting}", program.display());
    outcome.map(drop).with_context(advice)
}

/// A package in `folder` whose sources are the fixtures, at the versions of the workspace's lock file.
fn write_program(shell: &Shell, folder: &Path) -> Result<()> {
    let fixtures = root().join("xtask/fixtures");
    let (library, program) = (fixtures.join("cross_checks.rs"), fixtures.join("cross_main.rs"));
    let crates = format!("{:?}", root().join("crates"));
    let manifest = MANIFEST.replace("\"../../crates", crates.trim_end_matches('"'));
    let targets =
        format!("\n[lib]\npath = {library:?}\n\n[[bin]]\nname = \"checks\"\npath = {program:?}\n");
    shell.write_file(folder.join("Cargo.toml"), manifest + &targets)?;
    shell.copy_file(root().join("Cargo.lock"), folder.join("Cargo.lock"))?;
    Ok(shell.copy_file(fixtures.join("cross_run.mjs"), folder.join("run.mjs"))?)
}
