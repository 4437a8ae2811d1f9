//! The solver against dense linear algebra.

use std::assert_matches;

use ark_ff::{AdditiveGroup, Field};
use ark_poly::univariate::DensePolynomial;
use diffsolve::{AffineSpace, Equation, Error};
use rand::Rng;
use testkit::equations::{DenseEquation, Solutions};
use testkit::{
    BabyBear, F5, F13, check_seeds, poly, random_poly, rng, test_in_each_engine,
    test_in_fast_engines,
};

test_in_each_engine!(random_equations);
test_in_fast_engines!(singular_equations, long_planted_solutions);

fn random_equations<F: Field>() {
    check_seeds(120, |rng| {
        let (count, len) = (rng.gen_range(0..5), rng.gen_range(0..9));
        let terms = allowed::<F>(rng.gen_range(0..14));
        let equation = DenseEquation::<F>::random(rng, None, count, len);
        compare(&equation, terms);
        compare(&equation.solved_by(&random_poly(rng, terms)), terms);
    });
}

/// Free coefficients on both sides of the recursion's splits, whose rows may or may not hold.
fn singular_equations<F: Field>() {
    let rng = &mut rng(1);
    for terms in [5, 15, 17, 31, 32, 33, 64, 65, 130].map(allowed::<F>) {
        let degrees = [0, terms / 2, terms - 1, rng.gen_range(0..terms)];
        for (degrees, tail) in [(&degrees[..], 0), (&degrees[..], 3), (&degrees[1..3], terms / 2)] {
            let mut equation = DenseEquation::<F>::singular_at(rng, None, degrees, tail);
            compare(&equation, terms);
            equation.constant = random_poly(rng, terms);
            compare(&equation, terms);
            compare(&equation.solved_by(&random_poly(rng, terms)), terms);
        }
    }
}

fn long_planted_solutions<F: Field>() {
    let rng = &mut rng(2);
    for terms in [255, 257, 700].map(allowed::<F>) {
        let f = random_poly::<F>(rng, terms);
        let equation = DenseEquation::singular_at(rng, None, &[1, terms / 2], terms).solved_by(&f);
        let space = fast(&equation).polynomial_solutions(terms).unwrap().unwrap();
        assert!(space.contains(&f));
        if terms > 13 {
            assert!(space.dimension() == 0 && !space.contains(&(&f * F::from(2))));
        }
    }
}

#[test]
fn the_exponential_is_a_series_and_no_polynomial() {
    let equation = Equation::new(poly(vec![]), vec![poly(vec![-F13::ONE]), poly(vec![F13::ONE])]);
    let series = equation.series_solutions(4).unwrap().unwrap();
    assert_eq!(series.directions(), [poly([1, 1, 2, 6].map(|n| F13::ONE / F13::from(n)).to_vec())]);
    assert_eq!(equation.polynomial_solutions(13).unwrap().unwrap().dimension(), 0);
}

/// No translation makes `x^p - x` nonzero at the origin.
#[test]
fn a_leading_coefficient_that_vanishes_on_the_whole_field() {
    check_seeds(200, |rng| {
        let mut equation = DenseEquation::<F5>::random(rng, None, 2, 6);
        equation.coefficients.push(poly([0, -1, 0, 0, 0, 1].map(F5::from).to_vec()));
        compare(&equation.solved_by(&random_poly(rng, 5)), 5);
    });
}

#[test]
fn refusals() {
    let trivial = Equation::<F13>::new(poly(vec![]), vec![]);
    for error in [trivial.polynomial_solutions(14), trivial.series_solutions(14)] {
        assert_matches!(
            error,
            Err(Error::SmallCharacteristic { characteristic: 13, terms: 14, .. })
        );
    }
    // Every polynomial is a solution: an offset and ten directions.
    assert!(trivial.clone().with_max_coefficients(110).polynomial_solutions(10).is_ok());
    let error = trivial.with_max_coefficients(109).polynomial_solutions(10);
    assert_matches!(error, Err(Error::TooLarge { coefficients: 110, limit: 109, .. }));
    let trivial = Equation::<BabyBear>::new(poly(vec![]), vec![poly(vec![BabyBear::ZERO])]);
    assert_matches!(trivial.series_solutions(1 << 30), Err(Error::TooLarge { .. }));
    assert_matches!(trivial.polynomial_solutions(1 << 14), Err(Error::TooLarge { .. }));
}

/// As many of these terms as the characteristic allows.
fn allowed<F: Field>(terms: usize) -> usize {
    (1..terms).find(|&n| F::from(n as u64).is_zero()).unwrap_or(terms)
}

/// The equation, with trailing zeros everywhere.
fn fast<F: Field>(equation: &DenseEquation<F>) -> Equation<F> {
    let padded = |f: &DensePolynomial<F>| DensePolynomial { coeffs: [f, &[F::ZERO][..]].concat() };
    Equation::new(padded(&equation.constant), equation.coefficients.iter().map(padded).collect())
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

/// A solver that took more coefficients for free parameters would still be right, but quadratic.
#[test]
fn no_more_parameters_are_carried_than_the_order() {
    let poly = |coefficients: &[i64]| {
        testkit::poly(coefficients.iter().map(|&c| testkit::BabyBear::from(c)).collect())
    };
    // x f' = 5 f, with room for an offset and one direction.
    let equation = diffsolve::Equation::new(poly(&[]), vec![poly(&[-5]), poly(&[0, 1])]);
    let space = equation.with_max_coefficients(200).polynomial_solutions(100).unwrap().unwrap();
    assert_eq!(space.directions(), [poly(&[0, 0, 0, 0, 0, 1])]);
}

#[test]
fn a_field_can_be_given_at_run_time() {
    use diffsolve::runtime::{Equation, FieldError, FiniteField};

    // x f' - 2 f + 6 = 0 is solved by 3 + c x^2.
    let field = FiniteField::prime(929u32).unwrap();
    let equation = Equation::new::<u16>(&field, &[6], &[vec![927], vec![0, 1]]).unwrap();
    for space in [equation.polynomial_solutions(4), equation.series_solutions(4)] {
        let space = space.unwrap().unwrap();
        assert_eq!(space.offset::<u16>(), [3, 0, 0, 0]);
        assert_eq!(space.directions::<u64>(), [[0, 0, 1, 0]]);
        assert_eq!(space.contains(&[3u16, 0, 77]), Ok(true));
        assert_eq!(space.contains(&[3u16, 1, 77]), Ok(false));
    }
    let refusal = Equation::new::<u16>(&field, &[929], &[[1]]).unwrap_err();
    assert_matches!(refusal, Error::Field(FieldError::OutsideField { index: 0, .. }));
}
