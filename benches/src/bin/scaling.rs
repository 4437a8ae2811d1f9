//! Time by stage and peak memory, from 2^10 to 2^22 symbols, for each decoder and solver.
//!
//! Each row runs in a process of its own, so that the peak memory is that row's alone.

use std::collections::BTreeMap;
use std::ops::ControlFlow;
use std::process;
use std::time::{Duration, Instant};

use anyhow::{Result, bail};
use fieldpoly::Backend;
use harness::memory::peak_resident_bytes;
use harness::workload::Workload;
use harness::{Cell, Suite, Table, Timer, child, equations, row};
use listdecode::{Code, Method, Progress, Stage};
use serde::{Deserialize, Serialize};
use testkit::Goldilocks;

/// Holds a [`Job`] in a child process.
const JOB_VARIABLE: &str = "LISTDECODE_SCALING_JOB";

const STAGES: [Stage; 4] = [Stage::Interpolate, Stage::Solve, Stage::Prune, Stage::Check];

#[derive(Serialize, Deserialize)]
struct Job {
    subject: String,
    symbols: usize,
    timer: Timer,
}

#[derive(Serialize, Deserialize)]
struct Outcome {
    time: Duration,
    stages: BTreeMap<String, Duration>,
    peak_bytes: Option<u64>,
}

fn main() -> Result<()> {
    if child::serve(JOB_VARIABLE, |job: Job| job.run())? {
        return Ok(());
    }
    let mut suite = Suite::start("scaling", Timer::new(0.3, 1))?;

    let mut decoders = Table::new(
        "decoders",
        "Rate 1/4 over Goldilocks. Folded and multiplicity codes have width 64 and 63% errors; Reed-Solomon codes \
         have 41% for Johnson decoding and 37% for unique decoding. A decode that takes longer than the budget runs \
         once, so its time includes the decoder's set-up. Memory is the whole process's, the code and the word included.",
        &[
            "decoder",
            "symbols",
            "time",
            "per symbol",
            "interpolate",
            "solve",
            "prune",
            "check",
            "peak memory",
        ],
    );
    for job in jobs(&suite, &["folded", "multiplicity", "johnson", "unique"]) {
        let Outcome { time, stages, peak_bytes } = job.run_in_child()?;
        let mut row = row![job.subject, job.symbols, time, time / job.symbols as u32];
        row.extend(STAGES.map(|stage| stages.get(&stage.to_string()).copied().into()));
        row.push(peak_bytes.map(Cell::Bytes).into());
        decoders.push(row);
    }
    suite.record(decoders);

    let mut solvers = Table::new(
        "solvers",
        "The solvers alone, on random equations of order 6 over Goldilocks, of the size that those decodes give them.",
        &["solver", "symbols", "unknowns", "time", "per unknown", "peak memory"],
    );
    for job in jobs(&suite, &["diffsolve", "funcsolve"]) {
        let Outcome { time, peak_bytes, .. } = job.run_in_child()?;
        let unknowns = job.symbols / 4;
        let memory = peak_bytes.map(Cell::Bytes);
        solvers.push(row![
            job.subject,
            job.symbols,
            unknowns,
            time,
            time / unknowns as u32,
            memory
        ]);
    }
    suite.record(solvers);
    suite.finish()
}

fn jobs(suite: &Suite, subjects: &[&str]) -> Vec<Job> {
    let mut jobs = Vec::new();
    for &subject in subjects {
        for log_symbols in (10..=22).step_by(2) {
            if suite.selects(&format!("{subject}-2^{log_symbols}"), 1 << log_symbols) {
                jobs.push(Job {
                    subject: subject.to_owned(),
                    symbols: 1 << log_symbols,
                    timer: suite.timer,
                });
            }
        }
    }
    jobs
}

impl Job {
    fn run_in_child(&self) -> Result<Outcome> {
        child::ask(JOB_VARIABLE, self, Backend::active())
    }

    fn run(&self) -> Result<Outcome> {
        let &Self { symbols, timer, .. } = self;
        let unknowns = symbols / 4;
        let (time, stages) = match self.subject.as_str() {
            "folded" => {
                self.decode(Workload::capacity(Code::folded(), symbols)?, Method::Capacity)?
            }
            "multiplicity" => {
                self.decode(Workload::capacity(Code::multiplicity(), symbols)?, Method::Capacity)?
            }
            "johnson" => {
                self.decode(Workload::reed_solomon(symbols, symbols * 41 / 100)?, Method::Johnson)?
            }
            "unique" => self.decode(Workload::unique(symbols)?, Method::Unique)?,
            "diffsolve" => {
                let planted = equations::differential::<Goldilocks>(unknowns);
                let solve = || Ok(planted.equation.polynomial_solutions(unknowns)?);
                (timer.best(solve, |solutions| planted.check(solutions))?, BTreeMap::new())
            }
            "funcsolve" => {
                let planted = equations::functional::<Goldilocks>(unknowns);
                let solve = || Ok(planted.equation.polynomial_solutions(unknowns)?);
                (timer.best(solve, |solutions| planted.check(solutions))?, BTreeMap::new())
            }
            other => bail!("no subject `{other}`"),
        };
        Ok(Outcome { time, stages, peak_bytes: peak_resident_bytes(process::id()) })
    }

    /// The best decode's time, and its time in each stage: from a report of that stage to the next report.
    fn decode(
        &self,
        workload: Workload<Goldilocks>,
        method: Method,
    ) -> Result<(Duration, BTreeMap<String, Duration>)> {
        let decoder = workload.decoder().with_method(method);
        self.timer.best_with(|| {
            let mut reports = Vec::new();
            let start = Instant::now();
            let list = decoder.decode_with_progress(
                &workload.word,
                workload.errors(),
                |progress: Progress| {
                    reports.push((progress.stage(), start.elapsed()));
                    ControlFlow::Continue(())
                },
            )?;
            let time = start.elapsed();
            workload.check(&list)?;

            let mut stages = BTreeMap::new();
            let ends = reports.iter().skip(1).map(|&(_, at)| at).chain([time]);
            for (&(stage, begin), end) in reports.iter().zip(ends) {
                *stages.entry(stage.to_string()).or_default() += end - begin;
            }
            Ok((time, stages))
        })
    }
}
