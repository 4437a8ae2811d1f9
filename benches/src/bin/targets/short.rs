//! The targets for short codes, for words with few errors, and for binary fields.

use std::env;
use std::process::Command;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use ark_ff::Field;
use fieldpoly::{Backend, Gf65536};
use harness::workload::{Workload, counting_points};
use harness::{Cell, Suite, Table, Timer, libfec, row};
use listdecode::Code;
use testkit::{Bls, Goldilocks};

use crate::yardsticks::yardstick;
use crate::{Bounds, Judge};

/// A process keeps its back end, so the shares are timed in a child that finds its budget here.
const CHILD_VARIABLE: &str = "TARGETS_SHARES_SECONDS";

pub fn run(suite: &mut Suite, judge: &mut Judge) -> Result<()> {
    let timer = suite.timer;
    let columns = ["name", "figure", "from", "measured", "must", "goal", "verdict"];
    let mut table = Table::new("short", "Short codes, few errors and binary fields.", &columns);
    let mut report = |name, figure: &str, [over, under]: [Duration; 2], must, goal| {
        let mut row = row![name, figure, format!("{} / {}", Cell::Time(over), Cell::Time(under))];
        row.extend(judge.cells(name, over.div_duration_f64(under), Bounds { must, goal }));
        table.push(row);
    };

    if suite.selects("libfec", 255)
        && let Some(times) = libfec::compare(timer)?
    {
        let figure = "libfec over us, RS(255, 223), 16 errors, GF(2^8)";
        report("libfec", figure, [times.libfec, times.ours], 3.0, 10.0);
    }
    if suite.selects("one-error", 1 << 16) {
        let figure = "in Y: 1024 blocks of 64, radius 648, 1 wrong, Goldilocks";
        report("one-error", figure, [one_error(timer)?, yardstick()?], 0.3, 0.1);
    }
    if suite.selects("shares-avx2", 128) {
        if Backend::available().any(|backend| backend == Backend::Avx2) {
            let figure = "in Y: 128 shares, k = 43, 42 wrong, BLS12-381, on `avx2`";
            report("shares-avx2", figure, [shares_on_avx2(timer)?, yardstick()?], 0.02, 0.012);
        } else {
            eprintln!("shares-avx2 is skipped: this CPU has no AVX2");
        }
    }
    if suite.selects("folded-gf65536", 1 << 14) {
        let figure = "in Y: 256 blocks of 64, rate 1/4, 162 wrong, GF(2^16)";
        report("folded-gf65536", figure, [folded::<Gf65536>(timer)?, yardstick()?], 1.5, 0.6);
    }
    suite.record(table);
    Ok(())
}

/// Prints the seconds for the shares and returns true, if this process is the child for that.
pub fn serve_as_child() -> Result<bool> {
    let Ok(seconds) = env::var(CHILD_VARIABLE) else { return Ok(false) };
    harness::use_one_thread()?;
    let code = Code::reed_solomon().points(counting_points::<Bls>(128)).dimension(43);
    let (time, _) = Workload::new(code, 42)?.time_reused(Timer::new(seconds.parse()?, 3))?;
    println!("{}", time.as_secs_f64());
    Ok(true)
}

fn shares_on_avx2(timer: Timer) -> Result<Duration> {
    let output = Command::new(env::current_exe()?)
        .env("FIELDPOLY_BACKEND", "avx2")
        .env(CHILD_VARIABLE, timer.budget().as_secs_f64().to_string())
        .output()?;
    ensure!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let seconds = String::from_utf8(output.stdout)?.trim().parse().context("the child's time")?;
    Ok(Duration::try_from_secs_f64(seconds)?)
}

fn one_error(timer: Timer) -> Result<Duration> {
    let code = Code::<Goldilocks>::folded().blocks(1024).width(64).dimension(1 << 14);
    let workload = Workload::new(code, 1)?;
    let decoder = workload.decoder();
    timer.best(|| Ok(decoder.decode(&workload.word, 648)?), |list| workload.check(&list))
}

fn folded<F: Field>(timer: Timer) -> Result<Duration> {
    let code = Code::<F>::folded().blocks(256).width(64).dimension(1 << 12);
    Ok(Workload::new(code, 162)?.time_reused(timer)?.0)
}
