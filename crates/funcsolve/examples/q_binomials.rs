//! Expands `f = (1 + x)(1 + q x)..(1 + q^(n-1) x)` from `(1 + x) f(q x) = (1 + q^n x) f(x)`.
//!
//! Its coefficient of `x^k` is `q^(k (k - 1) / 2)` times the Gaussian binomial of n and k.

use ark_bls12_381::Fr;
use ark_ff::Field;
use ark_poly::{DenseUVPolynomial, univariate::DensePolynomial};
use funcsolve::{Equation, Error};

fn main() -> Result<(), Error> {
    let (q, n) = (Fr::from(2), 4);
    let linear = |slope: Fr| DensePolynomial::from_coefficients_vec(vec![Fr::ONE, slope]);
    let coefficients = vec![-linear(q.pow([n])), linear(Fr::ONE)];
    let equation = Equation::new(q, DensePolynomial::default(), coefficients);

    let solutions = equation.polynomial_solutions(1000)?.expect("zero is a solution");
    assert_eq!(solutions.dimension(), 1);
    let unscaled = |(coefficient, k): (&Fr, u64)| *coefficient / q.pow([(k * k - k) / 2]);
    let binomials: Vec<Fr> = solutions.directions()[0].iter().zip(0..).map(unscaled).collect();
    assert_eq!(binomials, [1, 15, 35, 15, 1].map(Fr::from));
    println!("GF(2)^4 has {binomials:?} subspaces of each dimension");
    Ok(())
}
