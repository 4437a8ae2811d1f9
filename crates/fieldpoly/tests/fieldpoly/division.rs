//! Series inverses and division with remainder.

use std::assert_matches;

use crate::{Poly, affordable, monomial, padded, sizes, small};
use ark_ff::Field;
use fieldpoly::{Error, div_rem, inverse_series, mul_truncated};
use testkit::{BabyBear, naive, poly, random_poly, rng, test_in_each_engine};

test_in_each_engine!(series_times_inverse_is_one, division_matches_schoolbook);

fn series_times_inverse_is_one<F: Field>() {
    let rng = &mut rng(1);
    for precision in sizes(2100).skip(1) {
        for len in [1, 2, precision / 2 + 1, precision + 5] {
            let mut series = random_poly::<F>(rng, len);
            series.coeffs.reverse();
            let inverse = inverse_series(&padded(&series), precision).unwrap();
            assert!(inverse.len() <= precision && inverse.last() != Some(&F::ZERO));
            assert_eq!(mul_truncated(&series, &inverse, precision), small(&[1]), "{precision}");
        }
    }
    assert_eq!(inverse_series(&small::<F>(&[1, 1]), 0), Ok(Poly::default()));
}

fn division_matches_schoolbook<F: Field>() {
    let rng = &mut rng(2);
    for len in sizes(affordable::<F>(512)) {
        for divisor_len in [1, 2, len / 5 + 1, len / 2 + 1, len.max(1), len + 1, len + 9] {
            let (a, b) = (random_poly::<F>(rng, len), random_poly(rng, divisor_len));
            let found = div_rem(&padded(&a), &padded(&b)).unwrap();
            assert!(found == naive::div_rem(&a, &b), "{len} by {divisor_len}");
        }
        let (a, sparse) = (random_poly::<F>(rng, len), &monomial(len / 3 + 1) - &small(&[1]));
        assert!(div_rem(&a, &sparse).unwrap() == naive::div_rem(&a, &sparse), "{len}");
    }
}

#[test]
fn a_quotient_keeps_its_low_zeros() {
    let divisor = random_poly::<BabyBear>(&mut rng(3), 400);
    let quotient = small(&[0, 5, 7]);
    let found = div_rem(&naive::mul(&quotient, &divisor), &divisor);
    assert_eq!(found, Ok((quotient, Poly::default())));
}

#[test]
fn refusals() {
    let (one, zero) = (small::<BabyBear>(&[1]), poly(vec![]));
    assert_eq!(div_rem(&one, &zero), Err(Error::DivisionByZero));
    assert_eq!(div_rem(&one, &padded(&zero)), Err(Error::DivisionByZero));
    assert_eq!(inverse_series(&zero, 4), Err(Error::ZeroConstantTerm));
    assert_eq!(inverse_series(&monomial::<BabyBear>(1), 0), Err(Error::ZeroConstantTerm));
    let error = inverse_series(&one, usize::MAX).unwrap_err();
    assert_matches!(error, Error::TooLong { len: usize::MAX, limit, .. } if limit == 1 << 28);
}
