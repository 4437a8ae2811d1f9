//! The targets for CPUs without AVX-512. A process keeps its back end, so each is timed in a child.

use std::time::Duration;

use anyhow::{Context, Result};
use fieldpoly::Backend;
use harness::workload::{Workload, counting_points};
use harness::{Bounds, Judge, Suite, Table, Timer, child, row, yardstick};
use listdecode::Code;
use testkit::{Bls, Goldilocks};

/// A child finds the name of its target here, and then its timer.
const CHILD_VARIABLE: &str = "TARGETS_CHILD";

struct Target {
    name: &'static str,
    work: &'static str,
    backend: Backend,
    bounds: Bounds,
    measure: fn(Timer) -> Result<Duration>,
}

const TARGETS: [Target; 3] = [
    Target {
        name: "folded-avx2",
        work: "1024 blocks of 64, rate 1/4, 648 wrong, Goldilocks",
        backend: Backend::Avx2,
        bounds: Bounds { must: 4.5, goal: 3.2 },
        measure: folded,
    },
    Target {
        name: "folded-portable",
        work: "the same",
        backend: Backend::Portable,
        bounds: Bounds { must: 18.0, goal: 11.0 },
        measure: folded,
    },
    Target {
        name: "shares-avx2",
        work: "128 shares, k = 43, 42 wrong, BLS12-381",
        backend: Backend::Avx2,
        bounds: Bounds { must: 0.02, goal: 0.012 },
        measure: shares,
    },
];

pub fn run(suite: &mut Suite, judge: &mut Judge) -> Result<()> {
    let columns = ["name", "work", "time", "in Y", "must", "goal", "verdict"];
    let mut table = Table::new("backends", "Slower back ends, on reused decoders.", &columns);
    for target in &TARGETS {
        if !suite.selects(target.name, 1 << 16) {
            continue;
        }
        if !Backend::available().any(|backend| backend == target.backend) {
            eprintln!("{} is skipped: this CPU lacks its back end", target.name);
            continue;
        }
        let time: Duration =
            child::ask(CHILD_VARIABLE, &(target.name, suite.timer), target.backend)?;
        let mut row = row![target.name, target.work, time];
        row.extend(judge.cells(target.name, time.div_duration_f64(yardstick()?), target.bounds));
        table.push(row);
    }
    suite.record(table);
    Ok(())
}

/// Prints the time for a target and returns true, if this process is the child for that.
pub fn serve_as_child() -> Result<bool> {
    child::serve(CHILD_VARIABLE, |(name, timer): (String, Timer)| {
        let target = TARGETS.iter().find(|target| target.name == name).context("no such target")?;
        (target.measure)(timer)
    })
}

fn folded(timer: Timer) -> Result<Duration> {
    Ok(Workload::<Goldilocks>::capacity(Code::folded(), 1 << 16)?.time_reused(timer)?.0)
}

fn shares(timer: Timer) -> Result<Duration> {
    let code = Code::reed_solomon().points(counting_points::<Bls>(128)).dimension(43);
    Ok(Workload::new(code, 42)?.time_reused(timer)?.0)
}
