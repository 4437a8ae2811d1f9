//! `cargo xtask build-times`: what the builds that a user waits for cost, beside a git revision's. It needs Linux.

mod measure;
mod row;

use std::collections::BTreeMap;
use std::fs;
use std::path::PathBuf;

use anyhow::{Result, ensure};
use clap::ValueEnum;
use xshell::Shell;

use self::measure::Builder;
use self::row::{Bounds, Row};
use crate::revision::Revision;
use crate::workspace::{Workspace, root};

#[derive(clap::Args)]
pub struct Options {
    /// Measure this git revision too, and judge each figure as a share of its figure
    #[arg(long, value_name = "REVISION")]
    against: Option<String>,
    /// Take the revision's figures from earlier runs, where they have the row
    #[arg(long, requires = "against")]
    reuse: bool,
    /// The rows to measure; all by default
    rows: Vec<Row>,
}

/// A revision's figures, each measured when it is first needed.
struct Reference {
    builder: Builder,
    file: PathBuf,
    figures: BTreeMap<Row, f64>,
}

pub fn run(shell: &Shell, Options { against, reuse, rows }: Options) -> Result<()> {
    let all = Row::value_variants().iter().copied();
    let rows: Vec<Row> = all.filter(|row| rows.is_empty() || rows.contains(row)).collect();
    let builder = Builder::new(root())?;
    let Some(revision) = against else {
        println!("| build | working tree |\n|---|---|");
        for row in rows {
            println!("| {} | {} |", row.title(), row.with_unit(builder.measure(row)?));
        }
        return Ok(());
    };

    let revision = Revision::find(shell, &Workspace::read(shell)?.target_directory, &revision)?;
    let mut reference = Reference::open(shell, &revision)?;
    if !reuse {
        for row in &rows {
            reference.figures.remove(&row.reference());
        }
    }
    println!("| build | {} | working tree | share | must | goal | verdict |", revision.name);
    println!("|---|---|---|---|---|---|---|");
    let mut missed = Vec::new();
    for row in rows {
        let (old, new) = (reference.figure(row.reference())?, builder.measure(row)?);
        println!("{}", line(row, old, new));
        if new / old > row.bounds().must {
            missed.push(row.title());
        }
    }
    ensure!(missed.is_empty(), "missed the \"must\" of: {}", missed.join("; "));
    Ok(())
}

fn line(row: Row, old: f64, new: f64) -> String {
    let (share, Bounds { must, goal }) = (new / old, row.bounds());
    let verdict = if share <= goal {
        "goal met"
    } else if share <= must {
        "must met"
    } else {
        "**missed**"
    };
    let (title, old, new) = (row.title(), row.with_unit(old), row.with_unit(new));
    format!("| {title} | {old} | {new} | {share:.2} | {must} | {goal} | {verdict} |")
}

impl Reference {
    fn open(shell: &Shell, revision: &Revision) -> Result<Self> {
        let builder = Builder::new(&revision.unpack(shell, "source")?)?;
        let file = revision.folder.join("build-times.json");
        let figures = if file.exists() {
            serde_json::from_slice(&fs::read(&file)?)?
        } else {
            BTreeMap::new()
        };
        Ok(Self { builder, file, figures })
    }

    fn figure(&mut self, row: Row) -> Result<f64> {
        if let Some(&figure) = self.figures.get(&row) {
            return Ok(figure);
        }
        let figure = self.builder.measure(row)?;
        self.figures.insert(row, figure);
        fs::write(&self.file, serde_json::to_vec(&self.figures)?)?;
        Ok(figure)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_figure_is_judged_as_a_share() {
        for (row, old, new, ending) in [
            (Row::Program, 280.0, 140.0, "| 280 CPU s | 140 CPU s | 0.50 | 0.8 | 0.5 | goal met |"),
            (Row::OneEngine, 280.0, 140.0, "| 0.50 | 0.5 | 0.35 | must met |"),
            (Row::Size, 3.7, 2.8, "| 3.70 MB | 2.80 MB | 0.76 | 0.7 | 0.4 | **missed** |"),
        ] {
            let line = line(row, old, new);
            assert!(line.ends_with(ending), "{line}");
        }
    }
}
