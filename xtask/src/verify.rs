//! `cargo xtask verify`: the decoders against exhaustive search and planted messages.

use anyhow::Result;
use xshell::{Shell, cmd};

#[derive(clap::Args)]
pub struct Options {
    /// `--long` for over a million decodes, `--seed N` for other cases, or a filter on their names
    #[arg(trailing_var_arg = true, allow_hyphen_values = true)]
    arguments: Vec<String>,
}

/// The build is not a release one, so that assertions and overflow checks take part.
pub fn run(shell: &Shell, Options { arguments }: Options) -> Result<()> {
    Ok(cmd!(shell, "cargo run --package listdecode-verify -- {arguments...}").run()?)
}
