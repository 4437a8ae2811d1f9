//! Bases of one column, which are built as polynomials of matrices, on every back end.

use crate::approximants::verify;
use crate::inputs::with_lengths;
use crate::{Poly, Rows};
use ark_ff::Field;
use ark_poly::DenseUVPolynomial;
use fieldpoly::Backend;
use std::{env, process::Command};
use testkit::{random_poly, rng};

macro_rules! in_fields {
    ($($name:ident = $field:ident),+) => {$(
        #[test]
        fn $name() {
            every_side::<testkit::$field>();
            rows_that_fall_out_of_step::<testkit::$field>(8, 125, &[1, 3, 4, 7]);
            rows_that_fall_out_of_step::<testkit::$field>(3, 200, &[1, 2]);
            rows_that_fall_out_of_step::<testkit::$field>(2, 250, &[1]);
        }
    )+};
}

in_fields!(
    field_f3 = F3,
    field_f257 = F257,
    field_baby_bear = BabyBear,
    field_below_31 = Below31,
    field_mersenne_31 = Mersenne31,
    field_goldilocks = Goldilocks,
    field_below_64 = Below64,
    field_largest_64 = Largest64,
    field_goldilocks_2 = Goldilocks2,
    field_baby_bear_4 = BabyBear4,
    field_p127 = P127,
    field_secp = Secp256k1,
    field_bls_base = BlsBase
);

/// A process keeps its back end, so each of the others runs the tests above in a child.
#[test]
fn other_back_ends() {
    for backend in Backend::available().filter(|&backend| backend != Backend::active()) {
        let mut child = Command::new(env::current_exe().unwrap());
        let output = child
            .arg("balanced::field_")
            .env("FIELDPOLY_BACKEND", backend.to_string())
            .output()
            .unwrap();
        let report = String::from_utf8_lossy(&output.stdout);
        assert!(
            output.status.success() && report.contains("field_f3 ... ok"),
            "{backend}: {report}"
        );
    }
}

/// Sides around the vectors' widths, and degrees around the least one and the powers of two.
fn every_side<F: Field>() {
    let rng = &mut rng(3);
    for (side, degrees) in [
        (2, &[23, 32, 47, 170][..]),
        (3, &[9, 24, 48, 64]),
        (4, &[6, 7, 33]),
        (5, &[16]),
        (6, &[21, 22]),
        (8, &[8, 40]),
        (9, &[15]),
        (13, &[12]),
        (18, &[7]),
    ] {
        for order in degrees.iter().flat_map(|degree| [side * degree - 1, side * degree + 1]) {
            let series =
                with_lengths::<F>(rng, (side, 1), |row, _| if row + 1 == side { 1 } else { order });
            let mut shift = vec![0; side];
            shift[side - 1] = order as i64 % 3;
            check("generic", &series, order, &shift);
        }
    }
}

fn rows_that_fall_out_of_step<F: Field>(side: usize, order: usize, counts: &[usize]) {
    let (rng, no_shift) = (&mut rng(4), vec![0; side]);
    let generic: Rows<F> = (0..side).map(|_| vec![random_poly(rng, order)]).collect();
    for &changed in counts {
        let variant = |entry: &mut dyn FnMut(&Poly<F>) -> Poly<F>| {
            let mut series = generic.clone();
            series[..changed].iter_mut().for_each(|row| row[0] = entry(&row[0]));
            series
        };
        let last = &generic[side - 1][0];
        let late =
            |entry: &Poly<F>| Poly::from_coefficients_vec([&[F::ZERO; 50], &entry[..]].concat());
        let kinds = [
            ("zero rows", variant(&mut |_| Poly::default())),
            ("equal rows", variant(&mut |_| last.clone())),
            (
                "rows that are solved midway",
                variant(&mut |_| last.naive_mul(&random_poly(rng, order / side / 3 + 1))),
            ),
            ("rows that start late", variant(&mut |entry| late(entry))),
        ];
        for (kind, series) in kinds {
            check(kind, &series, order, &no_shift);
        }
        for gap in [2, 3, 9] {
            let shift: Vec<_> = (0..side).map(|row| if row < changed { gap } else { 0 }).collect();
            check("heavy rows", &generic, order, &shift);
        }
    }
    let spread = |entry: &Poly<F>| entry.iter().flat_map(|&c| [F::ZERO, c]).collect();
    let odd: Rows<F> =
        generic.iter().map(|row| vec![Poly::from_coefficients_vec(spread(&row[0]))]).collect();
    check("every other constraint is empty", &odd, order, &no_shift);
}

/// One column has a constraint for each degree from its valuation on.
fn check<F: Field>(kind: &str, series: &Rows<F>, order: usize, shift: &[i64]) {
    let valuation = series.iter().filter_map(|row| row[0].iter().position(|c| !c.is_zero())).min();
    verify(kind, series, order, shift, order - valuation.unwrap_or(order));
}
