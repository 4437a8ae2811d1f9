//! Reduced bases against Mulders and Storjohann's algorithm.

use std::assert_matches;

use crate::inputs::{disguised, kinds, matrix, shifts, with_lengths};
use crate::{Poly, Rows, reference};
use ark_ff::Field;
use polylattice::{Error, minkowski_bound, popov_form, shortest_vector, weak_popov_form};
use rand::Rng;
use testkit::{F3, F13, check_seeds, random_poly, rng, test_in_each_engine, test_in_fast_engines};

test_in_each_engine!(every_kind_with_every_shift);
test_in_fast_engines!(long_reductions, unbalanced_shifts);

fn every_kind_with_every_shift<F: Field>() {
    let rng = &mut rng(1);
    let shapes = [(0, 0, 1), (2, 0, 1), (1, 1, 5), (1, 3, 5), (3, 1, 9), (2, 2, 12), (3, 3, 5)];
    for (rows, columns, len) in shapes.into_iter().chain([(5, 2, 4), (2, 4, 6), (4, 4, 2)]) {
        for (kind, generators) in kinds::<F>(rng, (rows, columns), len) {
            for shift in shifts(rng, columns, len) {
                check(kind, &generators, &shift);
            }
        }
    }
}

fn long_reductions<F: Field>() {
    let rng = &mut rng(2);
    for (shape, len) in [((2, 2), 280), ((3, 2), 90), ((3, 4), 70)] {
        let generators = disguised::<F>(rng, shape, len);
        for shift in &shifts(rng, shape.1, len)[..2] {
            check("disguised", &generators, shift);
        }
    }
    let generators = with_lengths::<F>(rng, (2, 2), |_, _| 70);
    check("uniform", &generators, &[i64::MAX, i64::MIN]);
}

/// Lattices that are generic, that take several random columns, and that are far from generic.
fn unbalanced_shifts<F: Field>() {
    let rng = &mut rng(5);
    let generic = with_lengths::<F>(rng, (4, 4), |_, _| 19);
    let short = with_lengths::<F>(rng, (4, 4), |_, _| 3);
    let factor = random_poly::<F>(rng, 20);
    let with_factor_in = |rows: usize| {
        let mut diagonal =
            with_lengths::<F>(&mut testkit::rng(6), (4, 4), |i, j| usize::from(i == j));
        (0..rows).for_each(|row| diagonal[row][row] = factor.clone());
        reference::mul(&diagonal, &short)
    };
    let in_blocks = with_lengths::<F>(rng, (4, 4), |i, j| if i / 2 == j / 2 { 20 } else { 0 });
    let mixer = with_lengths::<F>(rng, (4, 4), |_, _| 1);
    let lattices = [
        ("generic", generic),
        ("two invariant factors", with_factor_in(2)),
        ("a common factor", with_factor_in(4)),
        ("block-diagonal", reference::mul(&mixer, &in_blocks)),
        ("wide", with_lengths(rng, (3, 4), |_, _| 20)),
        (
            "wide, with a long column",
            with_lengths(rng, (3, 4), |_, j| if j == 0 { 17 } else { 12 }),
        ),
    ];
    for (kind, generators) in lattices {
        for shift in [[0, 1000, 3000, 2000], [40, 0, 40, 40], [0, 0, 1000, 0], [50, 25, 0, 0]] {
            check(kind, &generators, &shift);
        }
    }
}

/// Leading terms cancel by chance in a tiny field.
#[test]
fn random_lattices_over_three_elements() {
    check_seeds(150, |rng| {
        let (shape, len) = ((rng.gen_range(1..6), rng.gen_range(1..6)), rng.gen_range(1..6));
        for (kind, generators) in kinds::<F3>(rng, shape, len) {
            let shifts = shifts(rng, shape.1, 3 * len);
            check(kind, &generators, &shifts[rng.gen_range(0..shifts.len())]);
        }
    });
}

#[test]
fn a_matrix_without_rows_takes_any_shift() {
    assert_eq!(popov_form(&matrix::<F13>(&vec![]), &[3, 1]).unwrap().row_count(), 0);
    let zero = popov_form(&matrix(&vec![vec![Poly::<F13>::default(); 3]]), &[0; 3]).unwrap();
    assert_eq!(shortest_vector(&zero, &[5]), Ok(None));
}

#[test]
fn refusals() {
    let generators = matrix(&with_lengths::<F13>(&mut rng(3), (2, 3), |_, _| 2));
    let errors = [
        weak_popov_form(&generators, &[0, 0]).err(),
        popov_form(&generators, &[0, 0]).err(),
        shortest_vector(&generators, &[0, 0]).err(),
        minkowski_bound(&generators, &[0, 0]).err(),
        generators.pivots(&[0, 0]).err(),
    ];
    for error in errors {
        assert_matches!(error, Some(Error::ShiftLength { expected: 3, found: 2, .. }));
    }
    let tall = matrix(&with_lengths::<F13>(&mut rng(4), (20_000, 1), |_, _| 1));
    assert_matches!(popov_form(&tall, &[0]), Err(Error::TooLarge { .. }));
}

fn check<F: Field>(kind: &str, rows: &Rows<F>, shift: &[i64]) {
    let (generators, case) = (matrix(rows), format!("{} {kind} rows, {shift:?}", rows.len()));
    let expected = reference::popov_form(rows, shift);
    assert!(popov_form(&generators, shift).unwrap().into_rows() == expected, "{case}");

    let pivots = |rows: &Rows<F>| -> Vec<_> {
        rows.iter().map(|row| reference::pivot(row, shift).unwrap()).collect()
    };
    let weak = weak_popov_form(&generators, shift).unwrap();
    let reported = weak.pivots(shift).unwrap().into_iter().flatten();
    let reported: Vec<_> = reported.map(|pivot| (pivot.shifted_degree, pivot.column)).collect();
    let weak = weak.into_rows();
    assert_eq!(pivots(&weak), pivots(&expected), "{case}");
    assert_eq!(reported, pivots(&expected), "{case}");
    assert!(reference::popov_form(&weak, shift) == expected, "{case}");

    let lengths = || reported.iter().map(|&(length, _)| length);
    let shortest = shortest_vector(&generators, shift).unwrap();
    let length = shortest.as_ref().map(|row| reference::pivot(row, shift).unwrap().0);
    assert_eq!(length, lengths().min(), "{case}");
    let with_shortest = expected.iter().cloned().chain(shortest).collect();
    assert!(reference::popov_form(&with_shortest, shift) == expected, "{case}");

    let mean = lengths().sum::<i128>().checked_div_euclid(expected.len() as i128);
    assert_eq!(minkowski_bound(&generators, shift), Ok(mean), "{case}");
}
