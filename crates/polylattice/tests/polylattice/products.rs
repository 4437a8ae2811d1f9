//! Matrices and their products.

use std::assert_matches;

use crate::inputs::{kinds, matrix, with_lengths};
use crate::{Poly, Rows, reference};
use ark_ff::{AdditiveGroup, Field};
use ark_poly::Polynomial;
use polylattice::{Error, PolyMatrix};
use testkit::{F13, poly, random_poly, rng, test_in_each_engine, test_in_fast_engines};

test_in_each_engine!(products_match_schoolbook);
test_in_fast_engines!(unbalanced_products_match_schoolbook, large_products_take_the_right_values);

fn products_match_schoolbook<F: Field>() {
    let rng = &mut rng(1);
    let shapes = [(1, 1, 1, 70), (2, 2, 2, 65), (1, 5, 1, 33), (4, 1, 3, 32), (3, 4, 2, 17)];
    for (rows, inner, columns, len) in shapes.into_iter().chain([(9, 9, 9, 1), (5, 20, 3, 8)]) {
        let lefts = kinds::<F>(rng, (rows, inner), len);
        let rights = kinds(rng, (inner, columns), len);
        for (index, (left_kind, left)) in lefts.iter().enumerate() {
            for (right_kind, right) in [&rights[0], &rights[(index + 3) % rights.len()]] {
                let found = matrix(left).mul(&matrix(right)).unwrap().into_rows();
                assert!(found == reference::mul(left, right), "{left_kind} by {right_kind}, {len}");
            }
        }
    }
}

/// A few entries far longer than the rest, which are cut into chunks.
fn unbalanced_products_match_schoolbook<F: Field>() {
    let rng = &mut rng(2);
    for (short, long) in [(3, 900), (16, 513), (40, 700)] {
        let small = with_lengths::<F>(rng, (3, 3), |_, _| short);
        let corner = with_lengths(rng, (3, 3), |i, j| if i + j == 0 { long } else { short });
        let column = with_lengths(rng, (3, 1), |i, _| long >> i);
        for (left, right) in [(&small, &corner), (&corner, &corner), (&corner, &column)] {
            let found = matrix(left).mul(&matrix(right)).unwrap().into_rows();
            assert!(found == reference::mul(left, right), "{short} and {long}");
        }
    }
}

/// Transforms of many megabytes, which are done a band of rows at a time.
fn large_products_take_the_right_values<F: Field>() {
    let rng = &mut rng(4);
    let len = if size_of::<F>() == 2 { 512 } else { (32 << 10) / size_of::<F>() };
    let [left, right] = [(75, 3), (3, 2)].map(|shape| with_lengths::<F>(rng, shape, |_, _| len));
    let product = matrix(&left).mul(&matrix(&right)).unwrap().into_rows();
    let point = random_poly::<F>(rng, 1)[0];
    let value = |entry: &Poly<F>| poly(vec![entry.evaluate(&point)]);
    let [left, right, product]: [Rows<F>; 3] = [left, right, product]
        .map(|rows| rows.iter().map(|row| row.iter().map(value).collect()).collect());
    assert!(product == reference::mul(&left, &right));
}

#[test]
fn entries_lose_their_trailing_zeros() {
    let padded = |coeffs: &[F13]| Poly { coeffs: [coeffs, &[F13::ZERO; 2]].concat() };
    let matrix = matrix(&vec![vec![padded(&[F13::ONE]), padded(&[])]]);
    assert_eq!((matrix.row_count(), matrix.column_count()), (1, 2));
    assert_eq!(matrix.row(0), Some(&[poly(vec![F13::ONE]), poly(vec![])][..]));
    assert_eq!(matrix.row(1), None);
}

#[test]
fn empty_factors() {
    let (no_rows, no_columns) = (matrix::<F13>(&vec![]), matrix(&vec![vec![]; 3]));
    assert_eq!(no_rows.mul(&no_rows), Ok(no_rows.clone()));
    assert_eq!(no_columns.mul(&no_rows), Ok(no_columns.clone()));
    let square = matrix(&with_lengths(&mut rng(3), (3, 3), |_, _| 4));
    assert_eq!(square.mul(&no_columns), Ok(no_columns));
}

#[test]
fn refusals() {
    let zeros = |count| vec![Poly::<F13>::default(); count];
    let error = PolyMatrix::from_rows(vec![zeros(2), zeros(2), zeros(3)]).unwrap_err();
    assert_matches!(error, Error::RaggedRows { row: 2, expected: 2, found: 3, .. });
    let (wide, tall) = (matrix(&vec![zeros(20_000)]), matrix(&vec![zeros(1); 20_000]));
    assert_matches!(wide.mul(&wide), Err(Error::ShapeMismatch { columns: 20_000, rows: 1, .. }));
    assert_matches!(tall.mul(&wide), Err(Error::TooLarge { .. }));
}
