//! Planning and whole decodes, on a reused decoder.

mod common;

use ark_ff::Field;
use criterion::Criterion;
use harness::workload::Workload;
use listdecode::Code;
use testkit::{BabyBear, Bls, Goldilocks};

const SYMBOLS: usize = 1 << 12;

fn main() {
    common::run(|criterion| {
        decoders::<Goldilocks>(criterion, "goldilocks");
        decoders::<BabyBear>(criterion, "babybear");
        decoders::<Bls>(criterion, "bls12-381");

        let workload = Workload::<Goldilocks>::capacity(Code::folded(), SYMBOLS).unwrap();
        let planner = workload.decoder().planner();
        criterion.bench_function("listdecode/plan", |run| {
            run.iter(|| planner.plan(workload.errors()).unwrap())
        });
    });
}

fn decoders<F: Field>(criterion: &mut Criterion, field: &str) {
    let mut group = criterion.benchmark_group(format!("listdecode/{field}"));
    let workloads = [
        ("no_errors", Workload::<F>::reed_solomon(SYMBOLS, 0)),
        ("unique", Workload::unique(SYMBOLS)),
        ("johnson", Workload::reed_solomon(1024, 461)),
        ("folded", Workload::capacity(Code::folded(), SYMBOLS)),
        ("multiplicity", Workload::capacity(Code::multiplicity(), SYMBOLS)),
    ];
    for (name, workload) in workloads {
        let workload = workload.unwrap();
        let decoder = workload.decoder();
        let decode = || decoder.decode(&workload.word, workload.errors()).unwrap();
        workload.check(&decode()).unwrap();
        group.bench_function(name, |run| run.iter(decode));
    }
}
