//! The solver against dense linear algebra.

use std::assert_matches;

use ark_ff::{AdditiveGroup, Field};
use ark_poly::univariate::DensePolynomial;
use funcsolve::{AffineSpace, Equation, Error};
use rand::Rng;
use testkit::equations::{DenseEquation, Solutions};
use testkit::{
    BabyBear, F13, F257, check_seeds, poly, random_poly, rng, test_in_each_engine,
    test_in_fast_engines,
};

test_in_each_engine!(random_equations);
test_in_fast_engines!(singular_equations, long_planted_solutions);

fn random_equations<F: Field>() {
    check_seeds(120, |rng| {
        let (count, len, terms) = (rng.gen_range(0..5), rng.gen_range(0..9), rng.gen_range(0..14));
        let (gamma, terms) = gamma_for::<F>(rng, terms);
        let equation = DenseEquation::random(rng, Some(gamma), count, len);
        compare(&equation, terms);
        compare(&equation.solved_by(&random_poly(rng, terms)), terms);
    });
}

/// Free coefficients on both sides of the recursion's splits, whose rows may or may not hold.
fn singular_equations<F: Field>() {
    let rng = &mut rng(1);
    for terms in [5, 15, 17, 31, 32, 33, 64, 65, 130] {
        let (gamma, terms) = gamma_for::<F>(rng, terms);
        let degrees = [0, terms / 2, terms - 1, rng.gen_range(0..terms)];
        for (degrees, tail) in [(&degrees[..], 0), (&degrees[..], 3), (&degrees[1..3], terms / 2)] {
            let mut equation = DenseEquation::singular_at(rng, Some(gamma), degrees, tail);
            compare(&equation, terms);
            equation.constant = random_poly(rng, terms);
            compare(&equation, terms);
            compare(&equation.solved_by(&random_poly(rng, terms)), terms);
        }
    }
}

fn long_planted_solutions<F: Field>() {
    let rng = &mut rng(2);
    for terms in [255, 257, 700] {
        let (gamma, terms) = gamma_for::<F>(rng, terms);
        let f = random_poly::<F>(rng, terms);
        let equation = DenseEquation::singular_at(rng, Some(gamma), &[1, terms / 2], terms);
        let space = fast(&equation.solved_by(&f)).polynomial_solutions(terms).unwrap().unwrap();
        assert!(space.contains(&f));
        if terms > 13 {
            assert!(space.dimension() == 0 && !space.contains(&(&f * gamma)));
        }
    }
}

/// A random equation with coefficients of `len` terms has the solution that was put in.
fn check_planted<F: Field>(gamma: F, count: usize, len: usize, terms: usize) {
    let rng = &mut rng(3);
    let coefficients: Vec<_> = (0..count).map(|_| random_poly(rng, len)).collect();
    let f = random_poly::<F>(rng, terms);
    let (mut constant, mut image) = (poly(vec![]), f.clone());
    for q in &coefficients {
        constant -= &fieldpoly::mul(q, &image);
        image = testkit::naive::dilate(&image, gamma);
    }
    let equation = DenseEquation { gamma: Some(gamma), constant, coefficients };
    let space = fast(&equation).series_solutions(terms).unwrap().unwrap();
    assert!(space.dimension() < 3 && space.contains(&f), "{len} of {terms}");
}

/// So large that the top levels transform a few terms at a time, with products that wrap and not.
#[test]
fn terms_in_bands() {
    check_planted(testkit::Bls::from(7), 7, 16400, 16400);
    check_planted(fieldpoly::Gf65536::from_bits(2), 101, 17000, 32800);
}

#[test]
fn short_coefficients_act_only_near_a_split() {
    for len in [1, 2, 32, 33, 34, 64, 65, 66, 128, 129, 300] {
        check_planted(testkit::BabyBear::from(31), 3, len, 1000);
        check_planted(fieldpoly::Gf65536::from_bits(2), 3, len, 1000);
    }
}

#[test]
fn the_order_of_gamma_is_the_largest_dimension() {
    for gamma in (1..257).map(F257::from) {
        let expected = (1..).find(|&power| gamma.pow([power as u64]) == F257::ONE).unwrap();
        let equation = Equation::new(gamma, poly(vec![]), vec![poly(vec![F257::ONE])]);
        assert!(equation.polynomial_solutions(expected).is_ok());
        for asked in [expected + 1, 1000] {
            let Err(Error::LowOrder { order, terms, .. }) = equation.series_solutions(asked) else {
                panic!("{gamma} was allowed {asked} terms");
            };
            assert_eq!((order, terms), (expected, asked));
        }
    }
}

#[test]
fn refusals() {
    let trivial = |gamma| Equation::new(gamma, poly(vec![]), vec![]);
    assert_eq!(trivial(F13::ZERO).polynomial_solutions(1), Err(Error::ZeroGamma));
    // Every polynomial is a solution: an offset and ten directions.
    let limited = |limit| trivial(F13::from(2)).with_max_coefficients(limit);
    assert!(limited(110).polynomial_solutions(10).is_ok());
    let error = limited(109).polynomial_solutions(10);
    assert_matches!(error, Err(Error::TooLarge { coefficients: 110, limit: 109, .. }));
    let trivial = Equation::new(BabyBear::from(31), poly(vec![]), vec![]);
    assert_matches!(trivial.series_solutions(usize::MAX), Err(Error::TooLarge { .. }));
}

/// A gamma, and as many of these terms as its order allows.
fn gamma_for<F: Field>(rng: &mut impl Rng, terms: usize) -> (F, usize) {
    let gamma = random_poly::<F>(rng, 1)[0];
    (gamma, (1..terms).find(|&power| gamma.pow([power as u64]).is_one()).unwrap_or(terms))
}

/// The equation, with trailing zeros everywhere.
fn fast<F: Field>(equation: &DenseEquation<F>) -> Equation<F> {
    let padded = |f: &DensePolynomial<F>| DensePolynomial { coeffs: [f, &[F::ZERO][..]].concat() };
    let coefficients = equation.coefficients.iter().map(padded).collect();
    Equation::new(equation.gamma.unwrap(), padded(&equation.constant), coefficients)
}

fn compare<F: Field>(equation: &DenseEquation<F>, terms: usize) {
    let parts = |space: Option<AffineSpace<F>>| -> Solutions<F> {
        space.map(|space| (space.offset().clone(), space.directions().to_vec()))
    };
    let found = parts(fast(equation).polynomial_solutions(terms).unwrap());
    assert!(found == equation.polynomial_solutions(terms), "{terms} coefficients: {equation:?}");
    let found = parts(fast(equation).series_solutions(terms).unwrap());
    assert!(found == equation.series_solutions(terms), "precision {terms}: {equation:?}");
}

#[test]
fn a_field_can_be_given_at_run_time() {
    use funcsolve::runtime::{Equation, FieldError, FiniteField};

    // f(2x) - 4 f(x) + 9 = 0 is solved by 3 + c x^2.
    let field = FiniteField::prime(929u32).unwrap();
    let equation = Equation::new::<u16>(&field, &[2], &[9], &[[925], [1]]).unwrap();
    for space in [equation.polynomial_solutions(4), equation.series_solutions(4)] {
        let space = space.unwrap().unwrap();
        assert_eq!(space.offset::<u16>(), [3, 0, 0, 0]);
        assert_eq!(space.directions::<u64>(), [[0, 0, 1, 0]]);
        assert_eq!(space.contains(&[3u16, 0, 77]), Ok(true));
        assert_eq!(space.contains(&[3u16, 1, 77]), Ok(false));
    }
    let refusal = Equation::new::<u16>(&field, &[2], &[929], &[[1]]).unwrap_err();
    assert_matches!(refusal, Error::Field(FieldError::OutsideField { index: 0, .. }));
}
