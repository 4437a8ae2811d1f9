//! How long a long decode keeps its callback waiting, and how soon it stops when told to.
//!
//! Times are the thread's processor time, which leaves out other processes. The exit status is a
//! failure if either wait is over 2% of a long decode.

use std::ops::ControlFlow;
use std::time::Duration;

use anyhow::{Result, ensure};
use cpu_time::ThreadTime;
use harness::workload::{capacity_radius, describe, random_points};
use harness::{Cell, Suite, Table, Timer, row};
use listdecode::runtime::FiniteField;
use listdecode::{Code, Decoder, Error, Plan, Progress, Word};
use testkit::{Goldilocks, random_poly, rng};
use verify::crafted::{self, CrowdedSpace};
use verify::usage::{Prepared, Scenario, fields, scenarios};

/// A code grows until its plan takes this long, within these lengths.
const PLANNED_TIME: Duration = Duration::from_millis(700);
const LOG_SYMBOLS: std::ops::RangeInclusive<u32> = 6..=23;

const LONG_TIME: Duration = Duration::from_millis(500);
const MAX_WAIT: f64 = 0.02;

type Callback<'a> = &'a mut (dyn FnMut(Progress) -> ControlFlow<()> + Send);
/// A decode on a decoder that has no tables yet.
type FirstDecode<'a> = &'a dyn Fn(Callback<'_>) -> Result<Plan, Error>;

/// Words whose time goes elsewhere than a random word's: to pruning, to repeated roots, to tables.
type Special = fn() -> Result<(Code<Goldilocks>, Word<Goldilocks>, usize)>;
const SPECIAL: [(&str, Special); 3] = [("crowded", crowded), ("twins", twins), ("clean", clean)];

fn main() -> Result<()> {
    let mut suite = Suite::start("callbacks", Timer::new(0.0, 1))?;
    let mut table = Table::new(
        "callbacks",
        "A first decode, once. The silence is its longest wait for a callback. A second such decode is cancelled \
         a third of the way in, and the stop is the wait for its return. Both are shares of the whole time.",
        &["name", "plan", "time", "calls", "silence", "stop"],
    );
    let mut late = Vec::new();
    for (field_name, field, _) in fields() {
        for scenario in scenarios() {
            let name = format!("{field_name}/{}", scenario.name);
            if !suite.selects(&name, 0) {
                continue;
            }
            let Some(Prepared { decoder, word, plan }) = long_decode(&field, scenario) else {
                continue;
            };
            let decoders = [decoder, scenario.decoder(&field, word.blocks()).expect("as before")];
            let decode = |turn: usize, callback: Callback<'_>| {
                Ok(*decoders[turn].decode_with_progress(&word, plan.errors(), callback)?.plan())
            };
            if !measure(&name, [&|call| decode(0, call), &|call| decode(1, call)], &mut table)? {
                late.push(name);
            }
        }
    }
    for (kind, build) in SPECIAL {
        let name = format!("goldilocks/{kind}");
        if !suite.selects(&name, 0) {
            continue;
        }
        let cases = [build()?, build()?];
        let decode = |turn: usize, callback: Callback<'_>| {
            let (code, word, errors) = &cases[turn];
            Ok(*Decoder::new(code).decode_with_progress(word, *errors, callback)?.plan())
        };
        if !measure(&name, [&|call| decode(0, call), &|call| decode(1, call)], &mut table)? {
            late.push(name);
        }
    }
    suite.record(table);
    suite.finish()?;
    ensure!(late.is_empty(), "a wait is too long in {}", late.join(", "));
    Ok(())
}

/// The first that is planned to take long enough, or else the longest that the field has.
fn long_decode(field: &FiniteField, scenario: Scenario) -> Option<Prepared> {
    let mut longest = None;
    for log_symbols in LOG_SYMBOLS {
        longest = scenario.prepare(field, 1 << log_symbols).or(longest);
        if longest.as_ref().is_some_and(|prepared| prepared.plan.time() >= PLANNED_TIME) {
            break;
        }
    }
    longest
}

/// Adds a row, and says whether its waits are short enough.
fn measure(
    name: &str,
    [whole, cancelled]: [FirstDecode<'_>; 2],
    table: &mut Table,
) -> Result<bool> {
    let start = now();
    let mut calls = vec![start];
    let plan = whole(&mut |_| {
        calls.push(now());
        ControlFlow::Continue(())
    })?;
    calls.push(now());
    let time = now() - start;
    let silence =
        calls.array_windows().map(|&[earlier, later]| later - earlier).max().unwrap_or(time);

    let (deadline, mut told) = (now() + time / 3, Duration::ZERO);
    let outcome = cancelled(&mut |_| {
        told = now();
        if told < deadline { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    });
    let stop = now() - told;
    ensure!(time < LONG_TIME || outcome == Err(Error::Cancelled), "{name} was not cancelled");

    let [silence, stop] = [silence, stop].map(|wait| wait.div_duration_f64(time));
    let (plan, calls) = (describe(plan.algorithm()), calls.len() - 2);
    table.push(row![name.to_string(), plan, time, calls, Cell::Share(silence), Cell::Share(stop)]);
    Ok(time < LONG_TIME || silence.max(stop) <= MAX_WAIT)
}

fn now() -> Duration {
    ThreadTime::now().as_duration()
}

fn crowded() -> Result<(Code<Goldilocks>, Word<Goldilocks>, usize)> {
    let (blocks, width, dimension) = (83, 1024, 83 << 8);
    let code = Code::folded().blocks(blocks).width(width).dimension(dimension).build()?;
    let errors = capacity_radius(blocks, width, dimension, 47);
    let space =
        CrowdedSpace { runs: &[12, 12, 12, 11], values: 1 << 16, agreement: blocks - errors };
    let word = space.word(&code, &mut rng(1)).word;
    Ok((code, word, errors))
}

fn twins() -> Result<(Code<Goldilocks>, Word<Goldilocks>, usize)> {
    let code = Code::reed_solomon().blocks(1 << 18).dimension(1 << 16).build()?;
    let word = crafted::twins(&code, &mut rng(1)).word;
    Ok((code, word, (1 << 18) * 9 / 20))
}

fn clean() -> Result<(Code<Goldilocks>, Word<Goldilocks>, usize)> {
    let builder = Code::reed_solomon().points(random_points(1 << 20)).dimension(1 << 18);
    let word = builder.clone().build()?.encode(&random_poly(&mut rng(1), 1 << 18))?;
    Ok((builder.build()?, word, 1 << 18))
}
