//! `cargo xtask test`: unit, integration, cross-crate and documentation tests.

use anyhow::Result;
use xshell::{Shell, cmd};

#[derive(clap::Args)]
pub struct Options {
    /// Passed on to `cargo test`, such as a filter on test names
    #[arg(trailing_var_arg = true, allow_hyphen_values = true)]
    arguments: Vec<String>,
}

pub fn run(shell: &Shell, Options { arguments }: Options) -> Result<()> {
    Ok(cmd!(shell, "cargo test --workspace --all-features --no-fail-fast {arguments...}").run()?)
}
