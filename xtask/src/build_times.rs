//! `cargo xtask build-times`: the CPU time of the builds that a user waits for. It needs Linux.

use anyhow::{Context, Result, ensure};
use xshell::{Cmd, Shell, cmd};

use crate::workspace::root;

const PROGRAM: &str = include_str!("../fixtures/one_decode.rs");
/// Linux reports times in these on every architecture.
const TICKS_PER_SECOND: f64 = 100.0;

pub fn run(shell: &Shell) -> Result<()> {
    let scratch = shell.create_temp_dir()?;
    let cold = |name: &str| scratch.path().join(name);
    let mut holds = true;
    println!("| build | CPU seconds | must | goal |\n|---|---|---|---|");

    let listdecode = root().join("crates/listdecode");
    let manifest = format!(
        "[package]\nname = \"one\"\nedition = \"2024\"\n\n[dependencies]\n\
         ark-ff = \"0.6\"\nlistdecode = {{ path = {listdecode:?} }}\n"
    );
    let program = shell.push_dir(shell.create_dir(cold("program"))?);
    shell.write_file("Cargo.toml", manifest)?;
    shell.write_file("src/main.rs", PROGRAM)?;
    shell.copy_file(root().join("Cargo.lock"), "Cargo.lock")?;
    let build = || cmd!(shell, "cargo run --release --target-dir target");
    holds &=
        row("a program with one field and one decode, release, from cold", build(), 200.0, 90.0)?;
    shell.write_file("src/main.rs", format!("{PROGRAM}\n"))?;
    holds &= row("the same after a change to its `main.rs`", build(), 4.0, 1.5)?;
    drop(program);

    let demo = cmd!(shell, "cargo run --release --package listdecode-cli -- demo");
    holds &= row("the demo, from cold", demo.env("CARGO_TARGET_DIR", cold("demo")), 250.0, 130.0)?;
    let tests = cmd!(shell, "cargo xtask test").env("CARGO_TARGET_DIR", cold("tests"));
    holds &= row("`cargo xtask test`, from cold", tests, 800.0, 450.0)?;
    ensure!(holds, "a build missed its \"must\"");
    Ok(())
}

/// Runs a command, prints its row, and says whether it met the "must".
fn row(name: &str, command: Cmd<'_>, must: f64, goal: f64) -> Result<bool> {
    let before = children_seconds()?;
    command.quiet().ignore_stdout().ignore_stderr().run()?;
    let seconds = children_seconds()? - before;
    println!("| {name} | {seconds:.1} | {must} | {goal} |");
    Ok(seconds <= must)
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
