//! `cargo xtask bench`: the criterion suites in `benches/criterion`, and the suites in `benches/src/bin`.

mod against;
mod comparison;
mod mirror;
mod times;

use anyhow::{Context, Result, bail, ensure};
use xshell::{Shell, cmd};

use crate::workspace::Workspace;

const PACKAGE: &str = "listdecode-benches";

#[derive(clap::Args)]
pub struct Options {
    /// Build the suite, and run nothing
    #[arg(long)]
    no_run: bool,
    /// Time the suite on this git revision and on the working tree in turn, and fail if a row is slower
    #[arg(long, value_name = "REVISION", requires = "suite")]
    against: Option<String>,
    /// How often each side runs the suite; fewer than five could not tell a change from noise
    #[arg(long, requires = "against", default_value_t = 5, value_parser = clap::value_parser!(u32).range(5..))]
    rounds: u32,
    /// Build the revision's side from its own benchmarks, and not from the working tree's
    #[arg(long, requires = "against")]
    own_suite: bool,
    /// A library's name for its criterion suite, a suite in benches/src/bin (`targets`, `scaling`, `peers`, ...), or
    /// `all` for every one of the latter. Without it, every criterion suite runs
    suite: Option<String>,
    /// Passed on to the suite, such as a filter on row names; `SUITE -- --help` lists the options
    #[arg(trailing_var_arg = true, allow_hyphen_values = true)]
    arguments: Vec<String>,
}

#[derive(Clone, Copy)]
enum Suite<'a> {
    Criterion(&'a str),
    /// A program in `benches/src/bin`, which prints tables.
    Tables(&'a str),
}

pub fn run(shell: &Shell, options: Options) -> Result<()> {
    let workspace = Workspace::read(shell)?;
    let package = workspace
        .packages
        .iter()
        .find(|package| package.name == PACKAGE)
        .context("no benchmark package")?;
    let criterion: Vec<&str> = package.targets("bench").collect();
    let suites: Vec<&str> = package.targets("bin").collect();
    let suite = match options.suite.as_deref() {
        None => return run_criterion(shell, "*", &options),
        Some("all") => {
            ensure!(options.against.is_none(), "--against takes one suite at a time");
            return run_suites(shell, &workspace, &suites, &options);
        }
        Some(name) if criterion.contains(&name) => Suite::Criterion(name),
        Some(name) if suites.contains(&name) => Suite::Tables(name),
        Some(name) => bail!(
            "no suite `{name}`: choose from {}, {} or all",
            criterion.join(", "),
            suites.join(", ")
        ),
    };
    match (&options.against, suite) {
        (Some(revision), _) => {
            against::run(shell, &workspace.target_directory, revision, suite, &options)
        }
        (None, Suite::Criterion(name)) => run_criterion(shell, name, &options),
        (None, Suite::Tables(name)) => run_suites(shell, &workspace, &[name], &options),
    }
}

impl<'a> Suite<'a> {
    fn name(self) -> &'a str {
        let (Self::Criterion(name) | Self::Tables(name)) = self;
        name
    }
}

fn run_criterion(shell: &Shell, pattern: &str, options: &Options) -> Result<()> {
    let (no_run, arguments) = (options.no_run.then_some("--no-run"), &options.arguments);
    Ok(cmd!(
        shell,
        "cargo bench --package {PACKAGE} --bench {pattern} {no_run...} -- {arguments...}"
    )
    .run()?)
}

/// Builds everything before it runs anything, and runs every suite even if one fails.
fn run_suites(
    shell: &Shell,
    workspace: &Workspace,
    suites: &[&str],
    options: &Options,
) -> Result<()> {
    let binaries = suites.iter().map(|suite| format!("--bin={suite}"));
    cmd!(shell, "cargo build --release --package {PACKAGE} {binaries...}").run()?;
    if options.no_run {
        return Ok(());
    }
    shell.set_var("RUST_LIB_BACKTRACE", "0"); // A missed target is a verdict, not a crash.
    let mut failed = Vec::new();
    for &suite in suites {
        let binary = workspace.target_directory.join("release").join(suite);
        if let Err(error) = shell.cmd(binary).args(&options.arguments).run() {
            eprintln!("{error}");
            failed.push(suite);
        }
    }
    ensure!(failed.is_empty(), "failed: {}", failed.join(", "));
    Ok(())
}
