//! Greatest common divisors and rational reconstruction.

use crate::bridge::convert::{export_polynomial, import_polynomial, typed_ring};
use crate::error::Error;
use crate::raw::{AsSlice, dense, division, euclid};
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
    let ring = typed_ring::<F>();
    let [a, b] = [a, b].map(|input| import_polynomial(ring, input));
    export_polynomial(ring, euclid::gcd(ring, a.as_slice(), b.as_slice()))
}

/// [`gcd`] with the cofactors of least degree, in time M(n) log n.
pub fn extended_gcd<F: Field>(a: &DensePolynomial<F>, b: &DensePolynomial<F>) -> Bezout<F> {
    let ring = typed_ring::<F>();
    let [a, b] = [a, b].map(|input| import_polynomial(ring, input));
    let gcd = euclid::extended_gcd(ring, a.as_slice(), b.as_slice());
    let [left, right] = gcd.cofactors.map(|cofactor| export_polynomial(ring, cofactor));
    Bezout { gcd: export_polynomial(ring, gcd.value), left, right }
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
    let ring = typed_ring::<F>();
    let modulus = import_polynomial(ring, modulus);
    if modulus.is_empty() {
        return Err(Error::DivisionByZero);
    }
    let (modulus, residue) = (modulus.as_slice(), import_polynomial(ring, residue));
    let (_, residue) = division::div_rem(ring, residue.as_slice(), modulus);
    let numerator_len = numerator_degree.min(modulus.len()) + 1;
    let [_, short] = euclid::remainders_around(ring, modulus, residue.as_slice(), numerator_len);
    let (numerator, [_, denominator]) = (short.value, short.cofactors);
    if euclid::gcd(ring, numerator.as_slice(), denominator.as_slice()).len() != 1 {
        return Ok(None);
    }
    let scale = euclid::monic_scale(ring, denominator.as_slice());
    let [numerator, denominator] = [numerator, denominator]
        .map(|part| export_polynomial(ring, dense::scaled(ring, part, &scale)));
    Ok(Some(Fraction { numerator, denominator }))
}
