//! Guesses the equation of the Catalan numbers' generating series C from its first terms.
//!
//! A short approximant of `(1, C, C^2)` is a relation among them.

use ark_bls12_381::Fr;
use ark_poly::{DenseUVPolynomial, univariate::DensePolynomial};
use polylattice::{Error, PolyMatrix, approximant_basis, popov_form, shortest_vector};

const TERMS: u64 = 50;

fn main() -> Result<(), Error> {
    let poly = |coefficients: &[i64]| {
        DensePolynomial::from_coefficients_vec(coefficients.iter().map(|&c| Fr::from(c)).collect())
    };
    let mut catalan = poly(&[1]);
    for n in 1..TERMS {
        let next = catalan[n as usize - 1] * Fr::from(4 * n - 2) / Fr::from(n + 1);
        catalan.coeffs.push(next);
    }
    let square = catalan.naive_mul(&catalan);
    let powers = PolyMatrix::from_rows(vec![vec![poly(&[1])], vec![catalan], vec![square]])?;

    let shift = [0; 3];
    let basis = popov_form(&approximant_basis(&powers, TERMS as usize, &shift)?, &shift)?;
    let relation = shortest_vector(&basis, &shift)?.expect("the basis is not zero");
    assert_eq!(relation, [poly(&[1]), poly(&[-1]), poly(&[0, 1])]);
    println!("1 - C + x C^2 = 0, to {TERMS} terms");
    Ok(())
}
