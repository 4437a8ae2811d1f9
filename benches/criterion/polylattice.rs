//! Matrix products, approximant bases and reduction.

mod common;

use ark_ff::Field;
use criterion::Criterion;
use polylattice::{PolyMatrix, approximant_basis, popov_form, shortest_vector};
use testkit::{BabyBear, Goldilocks, random_poly, rng};

const ROWS: usize = 8;
const ORDER: usize = 1 << 12;

fn main() {
    common::run(|criterion| {
        lattices::<Goldilocks>(criterion, "goldilocks");
        lattices::<BabyBear>(criterion, "babybear");
    });
}

fn lattices<F: Field>(criterion: &mut Criterion, field: &str) {
    let mut group = criterion.benchmark_group(format!("polylattice/{field}"));
    let shift = [0; ROWS];
    let square = random_matrix::<F>(ROWS, ROWS, ORDER / ROWS);
    group.bench_function("mul", |run| run.iter(|| square.mul(&square).unwrap()));
    for columns in [1, 4] {
        let series = random_matrix::<F>(ROWS, columns, ORDER / columns);
        group.bench_function(format!("approximant_basis/{ROWS}x{columns}"), |run| {
            run.iter(|| approximant_basis(&series, ORDER / columns, &shift).unwrap())
        });
    }
    // Twice as many generators as the rank, so there is something to reduce.
    let generators = random_matrix::<F>(ROWS, ROWS / 2, 128);
    let shift = &shift[..ROWS / 2];
    group.bench_function("popov_form", |run| run.iter(|| popov_form(&generators, shift).unwrap()));
    group.bench_function("shortest_vector", |run| {
        run.iter(|| shortest_vector(&generators, shift).unwrap())
    });
}

fn random_matrix<F: Field>(rows: usize, columns: usize, length: usize) -> PolyMatrix<F> {
    let mut rng = rng(1);
    let rows = (0..rows).map(|_| (0..columns).map(|_| random_poly(&mut rng, length)).collect());
    PolyMatrix::from_rows(rows.collect()).unwrap()
}
