//! Decoders beside the classical quadratic ones, and beside libfec's and SageMath's.

use anyhow::{Context, Result, bail};
use harness::baselines::{Gao, GuruswamiWang};
use harness::workload::{WIDTH, Workload};
use harness::{Cell, Suite, Table, libfec, row};
use listdecode::{Algorithm, Code, Method};
use serde_json::json;
use testkit::{BabyBear, Goldilocks};

use crate::external::{PYTHON_VARIABLE, Peer, modulus, residues};

pub fn compare_classical(suite: &Suite) -> Result<Table> {
    let mut table = Table::new(
        "decoders",
        "Classical quadratic decoders at rate 1/4 over Goldilocks, with set-up off the clock on both sides. Gao's \
         decodes Reed-Solomon codes. Guruswami and Wang's decodes folded codes of width 64, at the order of our plan.",
        &["peer", "symbols", "wrong blocks", "plan", "listdecode", "peer's time", "ratio"],
    );
    for log_symbols in (4..=14).step_by(2) {
        let symbols = 1 << log_symbols;
        if !suite.selects(&format!("gao-2^{log_symbols}"), symbols) {
            continue;
        }
        let workload = Workload::<Goldilocks>::unique(symbols)?;
        let (ours, plan) = workload.time_reused(suite.timer)?;
        let gao = Gao::new(workload.code.points(), workload.code.dimension());
        let decode = || Ok(gao.decode(workload.word.symbols()));
        let theirs = suite.timer.best(decode, |message| workload.check_baseline(message))?;
        table.push(row![
            "Gao",
            symbols,
            workload.errors(),
            plan,
            ours,
            theirs,
            Cell::ratio(theirs, ours)
        ]);
    }
    for log_symbols in (8..=14).step_by(2) {
        let symbols = 1 << log_symbols;
        if !suite.selects(&format!("guruswami-wang-2^{log_symbols}"), symbols) {
            continue;
        }
        let workload = Workload::<Goldilocks>::capacity(Code::folded(), symbols)?
            .with_method(Method::Capacity);
        let (ours, plan) = workload.time_reused(suite.timer)?;
        let algorithm = workload.decoder().planner().plan(workload.errors())?.algorithm();
        let Algorithm::Capacity { order } = algorithm else { bail!("{algorithm} has no order") };
        let (code, gamma) =
            (&workload.code, workload.code.gamma().context("a folded code has a gamma")?);
        let baseline = GuruswamiWang {
            points: code.points(),
            gamma,
            width: WIDTH,
            dimension: code.dimension(),
            order,
        };
        let decode = || Ok(baseline.decode(workload.word.symbols()));
        let theirs = suite.timer.best(decode, |message| workload.check_baseline(message))?;
        table.push(row![
            "Guruswami-Wang",
            symbols,
            workload.errors(),
            plan,
            ours,
            theirs,
            Cell::ratio(theirs, ours)
        ]);
    }
    Ok(table)
}

pub fn compare_libfec(suite: &Suite) -> Result<Table> {
    let caption = "RS(255, 223) over GF(2^8) with 16 errors, on a reused decoder.";
    let mut table = Table::new("libfec", caption, &["listdecode", "libfec", "ratio"]);
    if suite.selects("libfec", 255)
        && let Some(libfec::Times { ours, libfec }) = libfec::compare(suite.timer)?
    {
        table.push(row![ours, libfec, Cell::ratio(libfec, ours)]);
    }
    Ok(table)
}

pub fn compare_sage(suite: &Suite) -> Result<Table> {
    let mut table = Table::new(
        "sage",
        "SageMath's Guruswami-Sudan decoder, run once, on Reed-Solomon codes of rate 1/4 over BabyBear, with set-up \
         off the clock on both sides.",
        &["symbols", "errors", "multiplicity, y-degree", "listdecode", "SageMath", "ratio"],
    );
    let mut rows = vec![(256, 115, 2, 4), (256, 121, 4, 8), (1024, 461, 2, 4)];
    rows.retain(|&(symbols, errors, ..)| {
        suite.selects(&format!("sage-{symbols}-{errors}"), symbols)
    });
    if rows.is_empty() {
        return Ok(table);
    }
    let Some(sage) = Peer::sage() else {
        eprintln!(
            "\nSkipped SageMath: set {PYTHON_VARIABLE} to a Python that has it (see benches/README.md)."
        );
        return Ok(table);
    };
    for (symbols, errors, multiplicity, y_degree) in rows {
        let workload = Workload::<BabyBear>::reed_solomon(symbols, errors)?;
        let (ours, _) = workload.time_reused(suite.timer)?;
        let job = json!({
            "modulus": modulus::<BabyBear>(),
            "points": residues(workload.code.points()),
            "dimension": workload.code.dimension(),
            "received": residues(workload.word.symbols()),
            "errors": errors,
            "multiplicity": multiplicity,
            "y_degree": y_degree,
        });
        let theirs = sage.time(&job, &workload.message)?;
        let parameters = format!("{multiplicity}, {y_degree}");
        table.push(row![symbols, errors, parameters, ours, theirs, Cell::ratio(theirs, ours)]);
    }
    Ok(table)
}
