//! `cargo xtask bench --against`: one suite on a git revision and on the working tree, in turn.
//!
//! Both sides run the working tree's benchmarks, so that they do the same work, and so that a new row can be timed on
//! old libraries.

use std::env;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use xshell::{Cmd, Shell, cmd};

use super::comparison::{Comparison, Side};
use super::mirror::mirror;
use super::times::{self, Time};
use super::{Options, PACKAGE, Suite};
use crate::revision::Revision;
use crate::workspace::root;

/// The benchmarks, and their one dependency here that uses none of the libraries.
const BENCHMARK_SOURCES: [&str; 2] = ["benches", "crates/testkit"];
/// A suite says this after its last row. If it fails after that, it has only missed a target.
const FINISHED: &str = " s, and wrote ";

/// One side's workspace.
struct Checkout {
    side: Side,
    name: String,
    tree: PathBuf,
    target: PathBuf,
}

pub fn run(
    shell: &Shell,
    target: &Path,
    revision: &str,
    suite: Suite<'_>,
    options: &Options,
) -> Result<()> {
    let revision = Revision::find(shell, target, revision)?;
    let old = Checkout::of_revision(shell, &revision, options.own_suite)?;
    let new = Checkout::of_working_tree(target);
    new.build(shell, suite)?;
    old.build(shell, suite).context(
        "the suite does not build on the revision: put what is newer under \
         `#[cfg(feature = \"newest-api\")]`, or pass --own-suite",
    )?;
    if options.no_run {
        return Ok(());
    }

    shell.set_var("RUST_LIB_BACKTRACE", "0"); // It would push a suite's message off the screen.
    let mut comparison = Comparison::default();
    let mut order = [&old, &new];
    for round in 1..=options.rounds {
        for checkout in order {
            eprintln!("round {round} of {}: {}", options.rounds, checkout.name);
            comparison.record(checkout.side, checkout.measure(shell, suite, &options.arguments)?);
        }
        // A machine that drifts then favours neither side.
        order.reverse();
    }

    let report = caption(suite, options.rounds) + &comparison.markdown(&revision.name);
    print!("{report}");
    let file = format!("bench/{}.against-{}.md", suite.name(), revision.name);
    shell.write_file(target.join(file), report)?;
    ensure!(comparison.compared() > 0, "the two sides have no time in common");
    let slower = comparison.slower();
    ensure!(slower.is_empty(), "slower than {}:\n  {}", revision.name, slower.join("\n  "));
    Ok(())
}

fn caption(suite: Suite<'_>, rounds: u32) -> String {
    let backend = match env::var("FIELDPOLY_BACKEND") {
        Ok(backend) => format!("with FIELDPOLY_BACKEND={backend}"),
        Err(_) => "on the default back end".to_owned(),
    };
    format!(
        "`{}` {backend}: medians of {rounds} rounds. The gain is the revision's time over the working tree's.\n\n",
        suite.name()
    )
}

impl Checkout {
    fn of_working_tree(target: &Path) -> Self {
        let name = "the working tree".to_owned();
        Self { side: Side::WorkingTree, name, tree: root().to_owned(), target: target.to_owned() }
    }

    fn of_revision(shell: &Shell, revision: &Revision, own_suite: bool) -> Result<Self> {
        let tree = revision.unpack(shell, "benchmarked")?;
        let source = if own_suite { revision.unpack(shell, "source")? } else { root().to_owned() };
        for folder in BENCHMARK_SOURCES {
            mirror(shell, &source.join(folder), &tree.join(folder))?;
        }
        let (name, target) = (revision.name.clone(), revision.folder.join("target"));
        Ok(Self { side: Side::Revision, name, tree, target })
    }

    fn build(&self, shell: &Shell, suite: Suite<'_>) -> Result<()> {
        let command = match suite {
            Suite::Criterion(name) => {
                self.cargo(shell, "bench").args(["--no-run", "--bench", name])
            }
            Suite::Tables(name) => self.cargo(shell, "build").args(["--release", "--bin", name]),
        };
        Ok(command.run()?)
    }

    fn measure(&self, shell: &Shell, suite: Suite<'_>, arguments: &[String]) -> Result<Vec<Time>> {
        let command = match suite {
            Suite::Criterion(name) => {
                self.cargo(shell, "bench").args(["--bench", name, "--", "--output-format=bencher"])
            }
            Suite::Tables(name) => shell.cmd(self.target.join("release").join(name)),
        };
        let output = command.args(arguments).ignore_status().output()?;
        let (printed, errors) =
            (String::from_utf8_lossy(&output.stdout), String::from_utf8_lossy(&output.stderr));
        ensure!(
            output.status.success() || errors.contains(FINISHED),
            "the suite failed on {}:\n{errors}",
            self.name
        );
        Ok(match suite {
            Suite::Criterion(_) => times::in_criterion_lines(&printed),
            Suite::Tables(_) => times::in_tables(&printed),
        })
    }

    fn cargo<'a>(&self, shell: &'a Shell, verb: &str) -> Cmd<'a> {
        let manifest = self.tree.join("Cargo.toml");
        let features = matches!(self.side, Side::Revision).then_some("--no-default-features");
        cmd!(shell, "cargo {verb} --manifest-path {manifest} --package {PACKAGE} {features...}")
            .env("CARGO_TARGET_DIR", &self.target)
    }
}
