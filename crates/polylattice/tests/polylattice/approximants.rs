//! Approximant bases against a verifier.
//!
//! Approximants in weak Popov form are a basis exactly when their pivot degrees, which add up to
//! the degree of the determinant, add up to the rank of the constraints.

use std::assert_matches;

use crate::inputs::{kinds, matrix, shifts, with_lengths};
use crate::{Poly, Rows, reference};
use ark_ff::Field;
use polylattice::{Error, approximant_basis};
use testkit::{F13, rng, test_in_each_engine, test_in_fast_engines};

test_in_each_engine!(every_kind_with_every_shift);
test_in_fast_engines!(high_orders);

fn every_kind_with_every_shift<F: Field>() {
    let rng = &mut rng(1);
    let narrow = [(1, 1, 20), (2, 1, 0), (2, 1, 1), (2, 1, 135), (3, 1, 100), (9, 1, 66)];
    let wide = [(3, 2, 50), (3, 3, 17), (2, 5, 18), (6, 3, 16), (2, 0, 9), (0, 0, 9)];
    for (rows, columns, order) in narrow.into_iter().chain(wide) {
        for (kind, series) in kinds::<F>(rng, (rows, columns), order + 3) {
            let rank = reference::constraint_rank(&series, order);
            for shift in shifts(rng, rows, order) {
                verify(kind, &series, order, &shift, rank);
            }
        }
    }
}

/// Several levels of the recursion. With an identity block the constraints have full rank.
fn high_orders<F: Field>() {
    let rng = &mut rng(2);
    let orders = (3..10).flat_map(|log| [(1 << log) - 1, (1 << log) + 1]);
    let swept = orders.flat_map(|order| [(2, 1, order), (5, 2, order)]);
    for (rows, columns, order) in swept.chain([(8, 1, 2100), (1, 1, 600)]) {
        let len = |i, j| if i < columns { usize::from(i == j) } else { order };
        let series = with_lengths::<F>(rng, (rows, columns), len);
        for shift in &shifts(rng, rows, order)[..4] {
            verify("full-rank", &series, order, shift, columns * order);
        }
    }
}

#[test]
fn refusals() {
    let column = |rows| matrix(&vec![vec![Poly::<F13>::default()]; rows]);
    let error = approximant_basis(&column(3), 5, &[0]).unwrap_err();
    assert_matches!(error, Error::ShiftLength { expected: 3, found: 1, .. });
    let error = approximant_basis(&column(2), usize::MAX, &[0, 0]).unwrap_err();
    assert_matches!(error, Error::TooLarge { coefficients: usize::MAX, .. });
    let error = approximant_basis(&column(20_000), 1, &[0; 20_000]).unwrap_err();
    assert_matches!(error, Error::TooLarge { .. });
}

pub fn verify<F: Field>(kind: &str, series: &Rows<F>, order: usize, shift: &[i64], rank: usize) {
    let series = matrix(series);
    let case = format!("{kind}, {} columns, order {order}, shift {shift:?}", series.column_count());
    let basis = approximant_basis(&series, order, shift).unwrap();
    assert_eq!((basis.row_count(), basis.column_count()), (shift.len(), shift.len()), "{case}");
    for entry in basis.mul(&series).unwrap().rows().flatten() {
        assert!(entry.iter().take(order).all(F::is_zero), "{case}");
    }
    let mut determinant_degree = 0;
    for (index, row) in basis.rows().enumerate() {
        assert_eq!(reference::pivot(row, shift).map(|(_, column)| column), Some(index), "{case}");
        determinant_degree += row[index].len() - 1;
    }
    assert_eq!(determinant_degree, rank, "{case}");
}
