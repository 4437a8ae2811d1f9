//! A plan's estimates of memory and time against a first decode.
//!
//! Each decode has a process of its own, so that it builds every table. The exit status is a failure if
//! an estimate is outside its bounds.

use std::env;
use std::ops::RangeInclusive;
use std::process::Command;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use cpu_time::ThreadTime;
use harness::workload::describe;
use harness::{Cell, Suite, Table, Timer, row};
use peak_alloc::PeakAlloc;
use serde::{Deserialize, Serialize};
use verify::usage::{Prepared, fields, scenarios};

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

/// A child finds its field, scenario, symbols and threads here.
const CHILD_VARIABLE: &str = "ESTIMATES_CHILD";
/// Before the factors of the field and the scenario.
const SYMBOLS: [usize; 2] = [1 << 12, 1 << 17];
/// Each field and scenario also takes one of these, in its turn. Most are just past a size that suits
/// a transform, for the word or for a product.
const FURTHER_SYMBOLS: [usize; 7] = [66_600, 89_000, 140_000, 178_000, 281_000, 511_000, 1 << 20];
const THREADS: usize = 8;

/// The estimate over the real figure. The upper bounds hold from these figures on.
const MEMORY: RangeInclusive<f64> = 1.0..=3.0;
const LARGE_MEMORY: u64 = 32 << 20;
const TIME: RangeInclusive<f64> = 0.25..=4.0;
const LONG_TIME: Duration = Duration::from_millis(10);

#[derive(Serialize, Deserialize)]
struct Usage {
    plan: String,
    work: u64,
    estimated_memory: u64,
    estimated_time: Duration,
    memory: u64,
    time: Duration,
}

fn main() -> Result<()> {
    if let Ok(request) = env::var(CHILD_VARIABLE) {
        let (field, scenario, symbols, threads) = serde_json::from_str(&request)?;
        println!("{}", serde_json::to_string(&measure(field, scenario, symbols, threads)?)?);
        return Ok(());
    }
    let mut suite = Suite::start("estimates", Timer::new(0.0, 1))?;
    let mut table = Table::new(
        "estimates",
        "A first decode, once. Memory is the heap's peak, on one thread and on eight, and time is one thread's processor time. The ratios are \
         the estimate over the real figure.",
        &["name", "plan", "work", "memory", "on 8", "ratio", "time", "ratio"],
    );
    let mut faults = Vec::new();
    for (field, (field_name, _, divisor)) in fields().into_iter().enumerate() {
        for (index, scenario) in scenarios().into_iter().enumerate() {
            let further = FURTHER_SYMBOLS[(field + index) % FURTHER_SYMBOLS.len()];
            for symbols in SYMBOLS.into_iter().chain([further]).map(|symbols| symbols / divisor) {
                let name = format!("{field_name}/{}/{symbols}", scenario.name);
                if !suite.selects(&name, symbols) {
                    continue;
                }
                let run = |threads| in_child((field, index, symbols, threads));
                let (Some(alone), Some(threaded)) = (run(1)?, run(THREADS)?) else { continue };
                let most = alone.memory.max(threaded.memory);
                let memory = alone.estimated_memory as f64 / alone.memory as f64;
                let time = alone.estimated_time.div_duration_f64(alone.time);
                if most > alone.estimated_memory
                    || (alone.memory >= LARGE_MEMORY && !MEMORY.contains(&memory))
                    || (alone.time >= LONG_TIME && !TIME.contains(&time))
                {
                    faults.push(name.clone());
                }
                table.push(row![
                    name,
                    alone.plan,
                    Cell::Exact(alone.work as f64),
                    Cell::Bytes(alone.memory),
                    Cell::Bytes(threaded.memory),
                    Cell::Number(memory),
                    alone.time,
                    Cell::Number(time),
                ]);
            }
        }
    }
    suite.record(table);
    suite.finish()?;
    ensure!(faults.is_empty(), "an estimate is out of bounds for {}", faults.join(", "));
    Ok(())
}

fn in_child(request: (usize, usize, usize, usize)) -> Result<Option<Usage>> {
    let request = serde_json::to_string(&request)?;
    let output = Command::new(env::current_exe()?).env(CHILD_VARIABLE, request).output()?;
    ensure!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    Ok(serde_json::from_slice(&output.stdout)?)
}

fn measure(field: usize, scenario: usize, symbols: usize, threads: usize) -> Result<Option<Usage>> {
    let (_, field, _) = fields().into_iter().nth(field).context("no such field")?;
    // Scratch buffers stay with their thread, so those of the preparation end with it.
    let prepare =
        move || harness::use_one_thread().map(|()| scenarios()[scenario].prepare(&field, symbols));
    let prepared = std::thread::spawn(prepare).join().ok().context("the preparation failed")??;
    let Some(Prepared { decoder, word, plan }) = prepared else { return Ok(None) };
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build()?;

    HEAP.reset_peak_usage();
    let before = HEAP.current_usage();
    let (list, time) = pool.install(|| {
        let start = ThreadTime::now();
        (decoder.decode(&word, plan.errors()), start.elapsed())
    });
    ensure!(!list?.is_empty(), "the message was not found");
    // A first attempt decides this word, so the guarantee's estimates do not apply.
    let plan = plan.first_attempt().unwrap_or(plan);
    Ok(Some(Usage {
        plan: describe(plan.algorithm()),
        work: plan.work(),
        estimated_memory: plan.memory(),
        estimated_time: plan.time(),
        memory: (HEAP.peak_usage() - before) as u64,
        time,
    }))
}
