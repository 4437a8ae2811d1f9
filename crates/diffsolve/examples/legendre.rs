//! Finds a Legendre polynomial from `(1 - x^2) f'' - 2 x f' + n (n + 1) f = 0`.

use ark_bls12_381::Fr;
use ark_poly::{DenseUVPolynomial, univariate::DensePolynomial};
use diffsolve::{Equation, Error};

fn main() -> Result<(), Error> {
    let poly = |coefficients: &[i64]| {
        DensePolynomial::from_coefficients_vec(coefficients.iter().map(|&c| Fr::from(c)).collect())
    };
    let n = 4;
    let coefficients = vec![poly(&[n * (n + 1)]), poly(&[0, -2]), poly(&[1, 0, -1])];
    let equation = Equation::new(poly(&[]), coefficients);

    // Of the two independent power series, only one ends.
    let series = equation.series_solutions(1000)?.expect("zero is a solution");
    let polynomials = equation.polynomial_solutions(1000)?.expect("zero is a solution");
    assert_eq!((series.dimension(), polynomials.dimension()), (2, 1));
    assert!(polynomials.contains(&poly(&[3, 0, -30, 0, 35])));
    println!("the polynomial solutions are the multiples of 35 x^4 - 30 x^2 + 3");
    Ok(())
}
