//! The targets for short codes, for words with few errors, and for binary fields.

use std::time::Duration;

use anyhow::Result;
use ark_ff::Field;
use fieldpoly::Gf65536;
use harness::workload::Workload;
use harness::{Bounds, Judge, Suite, Table, Timer, libfec, yardstick};
use listdecode::Code;
use testkit::Goldilocks;

pub fn run(suite: &mut Suite, judge: &mut Judge) -> Result<()> {
    let timer = suite.timer;
    let caption = "Short codes, few errors and binary fields.";
    let mut table = Table::new("short", caption, &Judge::RATIO_COLUMNS);
    let mut report = |name, figure, times, must, goal| {
        table.push(judge.ratio_row(name, figure, times, Bounds { must, goal }));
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
    if suite.selects("folded-gf65536", 1 << 14) {
        let figure = "in Y: 256 blocks of 64, rate 1/4, 162 wrong, GF(2^16)";
        report("folded-gf65536", figure, [folded::<Gf65536>(timer)?, yardstick()?], 1.5, 0.6);
    }
    suite.record(table);
    Ok(())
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
