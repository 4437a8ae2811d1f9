//! Roots in the field, and polynomial roots of bivariate polynomials.

use crate::bridge::bytes::from_bytes;
use crate::bridge::convert::{export_polynomial, import_polynomial, typed_ring};
use crate::error::Error;
use crate::integer::compare_as_integers;
use crate::raw::bivariate::{root_candidates, substitute};
use crate::raw::{self, AsSlice, Poly, Ring, Slice, Vector, order};
use alloc::vec::Vec;
use arkworks::ff::Field;
use arkworks::poly::univariate::DensePolynomial;

/// The distinct roots in the field, in the order of [`element_to_integer`](crate::element_to_integer).
///
/// Takes expected time M(n) log n log(q n) in a field of q elements. Low degrees in a binary field take
/// a linear system over GF(2) instead, and a small field is searched.
///
/// # Errors
/// [`Error::ZeroPolynomial`].
pub fn roots<F: Field>(polynomial: &DensePolynomial<F>) -> Result<Vec<F>, Error> {
    let ring = typed_ring::<F>();
    Ok(from_bytes(&sorted_roots(ring, import_polynomial(ring, polynomial).as_slice())?))
}

/// The bytes of the [`roots`] of a trimmed polynomial.
pub(crate) fn sorted_roots(ring: &Ring, polynomial: Slice<'_>) -> Result<Vec<u8>, Error> {
    if polynomial.is_empty() {
        return Err(Error::ZeroPolynomial);
    }
    let bytes = ring.export(Vector::from_iter(raw::roots::roots(ring, polynomial)));
    let mut roots = Vec::from_iter(ring.format().elements(&bytes));
    order::sort_by(&mut roots, |a, b| a.iter().rev().cmp(b.iter().rev()));
    Ok(roots.concat())
}

/// The distinct `f` of at most `dimension` coefficients with `sum coefficients[j] f^j = 0`,
/// ordered by their coefficients as integers, from the constant term up.
///
/// For a fixed degree in y this takes time M(n) log n, where n is the degree in x. Repeated roots
/// and every characteristic are covered.
///
/// # Errors
/// [`Error::ZeroPolynomial`] if every coefficient is zero.
pub fn bivariate_roots<F: Field>(
    coefficients: &[DensePolynomial<F>],
    dimension: usize,
) -> Result<Vec<DensePolynomial<F>>, Error> {
    let ring = typed_ring::<F>();
    let q = Poly::each(coefficients.iter().map(|q| import_polynomial(ring, q)).collect());
    // A nonzero root divides the lowest nonzero coefficient.
    let lowest =
        q.iter().find(|coefficient| !coefficient.is_empty()).ok_or(Error::ZeroPolynomial)?;
    let candidates = root_candidates(ring, &q, dimension.clamp(1, lowest.len()));
    let roots =
        candidates.iter().filter(|f| substitute(ring, &q, f.as_slice(), usize::MAX).is_empty());
    let mut roots: Vec<DensePolynomial<F>> = roots.map(|f| export_polynomial(ring, f)).collect();
    roots.retain(|root| root.len() <= dimension);
    roots.sort_unstable_by(|a, b| compare_as_integers(a, b));
    Ok(roots)
}
