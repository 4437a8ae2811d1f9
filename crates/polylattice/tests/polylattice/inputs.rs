//! Matrix kinds and shift shapes.

use std::assert_matches;

use crate::{Poly, Rows, reference};
use ark_ff::Field;
use polylattice::PolyMatrix;
use rand::Rng;
use testkit::{poly, random_poly};

pub fn matrix<F: Field>(rows: &Rows<F>) -> PolyMatrix<F> {
    PolyMatrix::from_rows(rows.clone()).unwrap()
}

/// Entry `(i, j)` has `len(i, j)` coefficients.
pub fn with_lengths<F: Field>(
    rng: &mut impl Rng,
    (rows, columns): (usize, usize),
    len: impl Fn(usize, usize) -> usize,
) -> Rows<F> {
    (0..rows).map(|i| (0..columns).map(|j| random_poly(rng, len(i, j))).collect()).collect()
}

/// Matrices of one shape whose entries have about `len` coefficients at most.
pub fn kinds<F: Field>(
    rng: &mut impl Rng,
    shape @ (rows, columns): (usize, usize),
    len: usize,
) -> Vec<(&'static str, Rows<F>)> {
    let lens: Vec<usize> = (0..rows * columns).map(|_| rng.gen_range(0..=2 * len)).collect();
    let sparse = with_lengths(rng, shape, |i, j| lens[i * columns + j].saturating_sub(len));
    let rank = (rows.min(columns) / 2).max(1);
    let [left, right] = [(rows, rank), (rank, columns)]
        .map(|shape| with_lengths(rng, shape, |_, _| len.div_ceil(2)));
    let mut late = with_lengths::<F>(rng, shape, |_, _| len.div_ceil(2));
    for entry in late.iter_mut().flatten() {
        *entry = poly([vec![F::ZERO; len / 2], entry.to_vec()].concat());
    }
    vec![
        ("uniform", with_lengths(rng, shape, |_, _| len)),
        ("zero", vec![vec![Poly::default(); columns]; rows]),
        ("sparse", sparse),
        ("one long row", with_lengths(rng, shape, |i, _| if i == 0 { len } else { 2 })),
        ("one long column", with_lengths(rng, shape, |_, j| if j == 0 { len } else { 1 })),
        ("rank-deficient", reference::mul(&left, &right)),
        ("divisible by x", late),
        ("disguised", disguised(rng, shape, len)),
    ]
}

/// Short rows times a unimodular matrix of high degree, so that reduction has far to go.
pub fn disguised<F: Field>(rng: &mut impl Rng, shape: (usize, usize), len: usize) -> Rows<F> {
    let mut triangular = |is_lower: bool| {
        let len = |i, j| if i == j { 1 } else { usize::from((i > j) == is_lower) * (len / 2) };
        with_lengths(rng, (shape.0, shape.0), len)
    };
    let unimodular = reference::mul(&triangular(true), &triangular(false));
    reference::mul(&unimodular, &with_lengths(rng, shape, |_, _| 2))
}

/// Shifts of `count` entries, for degrees of about `scale`.
pub fn shifts(rng: &mut impl Rng, count: usize, scale: usize) -> Vec<Vec<i64>> {
    let (indices, scale) = (0..count as i64, scale as i64);
    let extremes = [i64::MAX, i64::MIN, i64::MAX - 1, 0, i64::MIN + 1];
    vec![
        vec![0; count],
        indices.clone().map(|_| rng.gen_range(-scale..=scale)).collect(),
        indices.clone().map(|index| index * scale / 2).collect(),
        indices.clone().map(|index| -index * 1_000_000_000).collect(),
        indices.map(|index| if index == 0 { i64::MIN } else { 7 }).collect(),
        extremes.into_iter().cycle().take(count).collect(),
    ]
}

#[test]
fn a_field_can_be_given_at_run_time() {
    use polylattice::Error;
    use polylattice::runtime::{FiniteField, popov_form};

    let field = FiniteField::prime(13u32).unwrap();
    let rows = [vec![vec![0u8, 0, 1], vec![]], vec![vec![1, 1], vec![1, 0]]];
    let basis = [[vec![1, 1], vec![1]], [vec![12], vec![12, 1]]];
    assert_eq!(popov_form(&field, &rows, &[0, 0]).unwrap(), basis);
    assert_matches!(popov_form(&field, &rows, &[0]), Err(Error::ShiftLength { .. }));
    assert_matches!(popov_form(&field, &[vec![vec![13u8]]], &[0]), Err(Error::Field(_)));
    let ragged = [vec![vec![1u8]], vec![]];
    assert_matches!(popov_form(&field, &ragged, &[0]), Err(Error::RaggedRows { row: 1, .. }));
}
