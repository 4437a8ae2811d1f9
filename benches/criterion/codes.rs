//! Building and encoding each family of codes.

mod common;

use ark_ff::Field;
use criterion::Criterion;
use harness::workload::{WIDTH, random_points};
use listdecode::Code;
use testkit::{Bls, Goldilocks, random_poly, rng};

const SYMBOLS: usize = 1 << 12;

fn main() {
    common::run(|criterion| {
        encoders::<Goldilocks>(criterion, "goldilocks");
        encoders::<Bls>(criterion, "bls12-381");
    });
}

fn encoders<F: Field>(criterion: &mut Criterion, field: &str) {
    let message = random_poly::<F>(&mut rng(1), SYMBOLS / 4);
    let families = [
        ("reed_solomon", Code::reed_solomon().blocks(SYMBOLS)),
        ("reed_solomon_on_random_points", Code::reed_solomon().points(random_points(SYMBOLS))),
        ("folded", Code::folded().blocks(SYMBOLS / WIDTH).width(WIDTH)),
        ("multiplicity", Code::multiplicity().blocks(SYMBOLS / WIDTH).width(WIDTH)),
    ];
    for (family, builder) in families {
        let mut group = criterion.benchmark_group(format!("codes/{field}/{family}"));
        let build = || builder.clone().dimension(SYMBOLS / 4).build().unwrap();
        group.bench_function("build_and_encode", |run| {
            run.iter(|| build().encode(&message).unwrap())
        });
        let code = build();
        group.bench_function("encode", |run| run.iter(|| code.encode(&message).unwrap()));
    }
}
