//! Polynomial and power-series solutions of functional equations.

mod common;

use ark_ff::Field;
use criterion::Criterion;
use testkit::{BabyBear, Goldilocks};

fn main() {
    common::run(|criterion| {
        solutions::<Goldilocks>(criterion, "goldilocks");
        solutions::<BabyBear>(criterion, "babybear");
    });
}

fn solutions<F: Field>(criterion: &mut Criterion, field: &str) {
    for unknowns in [1 << 8, 1 << 12] {
        let mut group = criterion.benchmark_group(format!("funcsolve/{field}/{unknowns}"));
        let planted = harness::equations::functional::<F>(unknowns);
        let solve = || planted.equation.polynomial_solutions(unknowns).unwrap();
        planted.check(solve()).unwrap();
        group.bench_function("polynomial", |run| run.iter(solve));
        group.bench_function("series", |run| {
            run.iter(|| planted.equation.series_solutions(unknowns).unwrap())
        });
    }
}
