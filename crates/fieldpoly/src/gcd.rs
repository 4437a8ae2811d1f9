//! Greatest common divisors and rational reconstruction.

use crate::bridge::convert::Represents;
use crate::error::Error;
use crate::raw::{dense, division, euclid};
use crate::with_engine;
use arkworks::ff::Field;
use arkworks::poly::univariate::DensePolynomial;

/// The result of [`extended_gcd`]: `gcd = left a + right b`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Bezout<F: Field> {
    /// The monic greatest common divisor, or zero if both inputs are.
    pub gcd: DensePolynomial<F>,
    /// The multiple of the first input.
    pub left: DensePolynomial<F>,
    /// The multiple of the second input.
    pub right: DensePolynomial<F>,
}

/// The result of [`rational_reconstruction`], in lowest terms.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fraction<F: Field> {
    /// The numerator.
    pub numerator: DensePolynomial<F>,
    /// The denominator, which is monic.
    pub denominator: DensePolynomial<F>,
}

/// The monic greatest common divisor, or zero if both inputs are, in time M(n) log n.
pub fn gcd<F: Field>(a: &DensePolynomial<F>, b: &DensePolynomial<F>) -> DensePolynomial<F> {
    with_engine!(F, engine => {
        engine.export_polynomial(&euclid::gcd(engine, &engine.import_polynomial(a), &engine.import_polynomial(b)))
    })
}

/// [`gcd`] with the cofactors of least degree, in time M(n) log n.
pub fn extended_gcd<F: Field>(a: &DensePolynomial<F>, b: &DensePolynomial<F>) -> Bezout<F> {
    with_engine!(F, engine => {
        let gcd = euclid::extended_gcd(engine, &engine.import_polynomial(a), &engine.import_polynomial(b));
        let [left, right] = gcd.cofactors.map(|cofactor| engine.export_polynomial(&cofactor));
        Bezout { gcd: engine.export_polynomial(&gcd.value), left, right }
    })
}

/// The fraction that equals `residue` modulo `modulus`, if there is one, whose numerator has degree
/// at most `numerator_degree` and whose denominator has degree below that of the modulus less
/// `numerator_degree`. A larger bound counts as one below the degree of the modulus.
///
/// Takes time M(n) log n.
///
/// # Errors
/// [`Error::DivisionByZero`] for a zero modulus.
pub fn rational_reconstruction<F: Field>(
    residue: &DensePolynomial<F>,
    modulus: &DensePolynomial<F>,
    numerator_degree: usize,
) -> Result<Option<Fraction<F>>, Error> {
    with_engine!(F, engine => {
        let modulus = engine.import_polynomial(modulus);
        if modulus.is_empty() {
            return Err(Error::DivisionByZero);
        }
        let (_, residue) = division::div_rem(engine, &engine.import_polynomial(residue), &modulus);
        let [_, short] = euclid::remainders_around(engine, &modulus, &residue, numerator_degree.min(modulus.len()) + 1);
        let (numerator, [_, denominator]) = (short.value, short.cofactors);
        if euclid::gcd(engine, &numerator, &denominator).len() != 1 {
            return Ok(None);
        }
        let scale = euclid::monic_scale(engine, &denominator);
        let [numerator, denominator] = [numerator, denominator].map(|part| engine.export_polynomial(&dense::scaled(engine, part, scale)));
        Ok(Some(Fraction { numerator, denominator }))
    })
}
