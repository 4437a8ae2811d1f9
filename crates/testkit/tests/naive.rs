//! The references, on examples worked out in advance.

use ark_poly::univariate::DensePolynomial;
use testkit::{F3, F13, naive};

fn poly(coefficients: &[i64]) -> DensePolynomial<F13> {
    testkit::poly(coefficients.iter().map(|&c| F13::from(c)).collect())
}

#[test]
fn known_answers() {
    assert_eq!(naive::mul(&poly(&[1, 1]), &poly(&[-1, 1])), poly(&[-1, 0, 1]));
    assert_eq!(naive::mul(&poly(&[1, 1]), &poly(&[])), poly(&[]));
    assert_eq!(naive::div_rem(&poly(&[3, 2, 2]), &poly(&[2, 2])), (poly(&[0, 1]), poly(&[3])));
    assert_eq!(naive::div_rem(&poly(&[3]), &poly(&[0, 0, 2])), (poly(&[]), poly(&[3])));
    assert_eq!(naive::derivative(&poly(&[1, 1, 1, 1]), 2), poly(&[2, 6]));
    assert_eq!(naive::dilate(&poly(&[1, 1, 1]), F13::from(3)), poly(&[1, 3, 9]));
}

#[test]
fn random_polynomials_have_the_exact_length() {
    testkit::check_seeds(50, |rng| assert_eq!(testkit::random_poly::<F3>(rng, 4).len(), 4));
}

#[test]
#[should_panic(expected = "the seed")]
fn a_false_property_fails() {
    testkit::check_seeds(50, |rng| assert_eq!(testkit::random_poly::<F3>(rng, 1)[0], F3::from(1)));
}
