//! Products, division, evaluation, interpolation and roots.

mod common;

use ark_ff::Field;
use criterion::Criterion;
use fieldpoly::{Gf65536, Points};
use harness::workload::random_points;
use testkit::{BabyBear, Bls, Goldilocks, Mersenne31, random_poly, rng};

const LENGTH: usize = 1 << 12;

fn main() {
    common::run(|criterion| {
        products::<Goldilocks>(criterion, "goldilocks");
        products::<BabyBear>(criterion, "babybear");
        products::<Mersenne31>(criterion, "mersenne31");
        products::<Bls>(criterion, "bls12-381");
        products::<Gf65536>(criterion, "gf65536");
        algebra::<Goldilocks>(criterion, "goldilocks");
        points::<Goldilocks>(criterion, "goldilocks");
    });
}

fn products<F: Field>(criterion: &mut Criterion, field: &str) {
    for length in [64, LENGTH] {
        let [a, b] = [1, 2].map(|seed| random_poly::<F>(&mut rng(seed), length));
        criterion.bench_function(&format!("fieldpoly/{field}/mul/{length}"), |run| {
            run.iter(|| fieldpoly::mul(&a, &b))
        });
    }
}

fn algebra<F: Field>(criterion: &mut Criterion, field: &str) {
    let mut group = criterion.benchmark_group(format!("fieldpoly/{field}"));
    let [a, b, long] = [(1, LENGTH), (2, LENGTH), (3, 2 * LENGTH)]
        .map(|(seed, n)| random_poly::<F>(&mut rng(seed), n));
    group.bench_function("mul_middle", |run| {
        run.iter(|| fieldpoly::mul_middle(&a, &long, LENGTH..2 * LENGTH))
    });
    group.bench_function("inverse_series", |run| {
        run.iter(|| fieldpoly::inverse_series(&a, LENGTH).unwrap())
    });
    group.bench_function("div_rem", |run| run.iter(|| fieldpoly::div_rem(&long, &a).unwrap()));
    group.bench_function("taylor_shift", |run| run.iter(|| fieldpoly::taylor_shift(&a, b[0])));
    group.bench_function("gcd", |run| run.iter(|| fieldpoly::gcd(&a, &b)));
    let split = Points::new(&random_points::<F>(64)).unwrap().vanishing_polynomial().clone();
    group.bench_function("roots", |run| run.iter(|| fieldpoly::roots(&split).unwrap()));
}

fn points<F: Field>(criterion: &mut Criterion, field: &str) {
    let polynomial = random_poly::<F>(&mut rng(1), LENGTH);
    let geometric = (0..LENGTH as u64).map(|exponent| F::from(7).pow([exponent])).collect();
    for (kind, points) in [("random", random_points::<F>(LENGTH)), ("geometric", geometric)] {
        let mut group = criterion.benchmark_group(format!("fieldpoly/{field}/{kind}_points"));
        let points = Points::new(&points).unwrap();
        let values = points.evaluate(&polynomial);
        assert_eq!(points.interpolate(&values).unwrap(), polynomial);
        group.bench_function("evaluate", |run| run.iter(|| points.evaluate(&polynomial)));
        group
            .bench_function("interpolate", |run| run.iter(|| points.interpolate(&values).unwrap()));
    }
}
