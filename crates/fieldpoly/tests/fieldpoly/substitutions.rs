//! Derivatives, Taylor shifts and dilations.

use crate::{Poly, affordable, padded, sizes, taylor_terms};
use ark_ff::Field;
use fieldpoly::{derivative, dilate, hasse_derivative, taylor_shift};
use testkit::{naive, poly, random_poly, rng, test_in_each_engine};

test_in_each_engine!(shifts_and_dilations_match_naive, derivatives_match_pascals_triangle);

fn shifts_and_dilations_match_naive<F: Field>() {
    let rng = &mut rng(1);
    for len in sizes(affordable::<F>(512)) {
        let f = random_poly::<F>(rng, len);
        for by in [F::ZERO, F::ONE, F::rand(rng)] {
            assert!(taylor_shift(&padded(&f), by) == poly(taylor_terms(&f, by, len)), "{len}");
            assert!(dilate(&padded(&f), by) == naive::dilate(&f, by), "{len}");
        }
    }
}

fn derivatives_match_pascals_triangle<F: Field>() {
    for len in [0, 1, 2, 12, 13, 14, 40, 180] {
        let f = random_poly::<F>(&mut rng(2), len);
        let mut binomials = vec![F::ONE; len];
        for order in 0..len + 2 {
            let expected = f.iter().skip(order).zip(&binomials).map(|(&c, &binomial)| c * binomial);
            assert_eq!(hasse_derivative(&padded(&f), order), poly(expected.collect()));
            if order < 16 {
                assert_eq!(derivative(&padded(&f), order), naive::derivative(&f, order));
            }
            for index in 1..len {
                binomials[index] = binomials[index] + binomials[index - 1];
            }
        }
        assert_eq!(derivative(&f, usize::MAX), Poly::default());
        assert_eq!(hasse_derivative(&f, usize::MAX), Poly::default());
    }
}
