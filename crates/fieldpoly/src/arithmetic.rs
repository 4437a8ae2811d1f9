//! Products, quotients and changes of variable.

use crate::bridge::convert::{export_polynomial, import_one, import_polynomial, typed_ring};
use crate::error::Error;
use crate::raw::schoolbook::product_len;
use crate::raw::taylor::Factorials;
use crate::raw::{AsSlice, dense, division, product};
use arkworks::ff::Field;
use arkworks::poly::univariate::DensePolynomial;
use core::ops::Range;

/// `a b`, in time M(n).
pub fn mul<F: Field>(a: &DensePolynomial<F>, b: &DensePolynomial<F>) -> DensePolynomial<F> {
    mul_middle(a, b, 0..usize::MAX)
}

/// `a b mod x^len`, in time M(`len`).
pub fn mul_truncated<F: Field>(
    a: &DensePolynomial<F>,
    b: &DensePolynomial<F>,
    len: usize,
) -> DensePolynomial<F> {
    mul_middle(a, b, 0..len)
}

/// The coefficients of `a b` whose degrees are in `degrees`, moved down to start at 0.
///
/// Takes time M(n), where n is the length of the range plus that of the shorter factor.
pub fn mul_middle<F: Field>(
    a: &DensePolynomial<F>,
    b: &DensePolynomial<F>,
    degrees: Range<usize>,
) -> DensePolynomial<F> {
    let ring = typed_ring::<F>();
    let [a, b] =
        [a, b].map(|factor| import_polynomial(ring, &factor[..degrees.end.min(factor.len())]));
    let end = degrees.end.min(product_len(a.len(), b.len()));
    export_polynomial(ring, product::middle(ring, &a, &b, degrees.start.min(end)..end))
}

/// `1 / series mod x^precision`, in time M(`precision`).
///
/// # Errors
/// [`Error::ZeroConstantTerm`], or [`Error::TooLong`] for a precision above 2^28.
pub fn inverse_series<F: Field>(
    series: &DensePolynomial<F>,
    precision: usize,
) -> Result<DensePolynomial<F>, Error> {
    if series.coeffs.first().is_none_or(F::is_zero) {
        return Err(Error::ZeroConstantTerm);
    }
    let (ring, len) = (typed_ring::<F>(), Error::check_len(precision)?.clamp(1, series.len()));
    let series = import_polynomial(ring, &series[..len]);
    Ok(export_polynomial(ring, division::inverse_series(ring, series.as_slice(), precision)))
}

/// The quotient and the remainder, in time M(n).
///
/// # Errors
/// [`Error::DivisionByZero`].
pub fn div_rem<F: Field>(
    dividend: &DensePolynomial<F>,
    divisor: &DensePolynomial<F>,
) -> Result<(DensePolynomial<F>, DensePolynomial<F>), Error> {
    let ring = typed_ring::<F>();
    let divisor = import_polynomial(ring, divisor);
    if divisor.is_empty() {
        return Err(Error::DivisionByZero);
    }
    let dividend = import_polynomial(ring, dividend);
    let (quotient, remainder) = division::div_rem(ring, dividend.as_slice(), divisor.as_slice());
    Ok((export_polynomial(ring, quotient), export_polynomial(ring, remainder)))
}

/// The ordinary derivative of this order, in linear time. It is `order!` times Hasse's.
pub fn derivative<F: Field>(polynomial: &DensePolynomial<F>, order: usize) -> DensePolynomial<F> {
    let ring = typed_ring::<F>();
    if order >= ring.characteristic().min(polynomial.len()) {
        return DensePolynomial::default();
    }
    let factorials = Factorials::new(ring, polynomial.len());
    let hasse =
        factorials.hasse_derivative(ring, import_polynomial(ring, polynomial).as_slice(), order);
    export_polynomial(ring, dense::scaled(ring, hasse, &factorials.values().get(order)))
}

/// The Hasse derivative of this order, which is the coefficient of `t^order` in `f(x + t)`.
/// Takes linear time, times the number of digits of the order in the characteristic.
pub fn hasse_derivative<F: Field>(
    polynomial: &DensePolynomial<F>,
    order: usize,
) -> DensePolynomial<F> {
    let ring = typed_ring::<F>();
    let factorials = Factorials::new(ring, polynomial.len());
    export_polynomial(
        ring,
        factorials.hasse_derivative(ring, import_polynomial(ring, polynomial).as_slice(), order),
    )
}

/// `f(x + offset)`, in time M(n), or M(n) log n if n exceeds the characteristic.
pub fn taylor_shift<F: Field>(polynomial: &DensePolynomial<F>, offset: F) -> DensePolynomial<F> {
    let ring = typed_ring::<F>();
    let factorials = Factorials::new(ring, polynomial.len());
    export_polynomial(
        ring,
        factorials.shift(
            ring,
            import_polynomial(ring, polynomial).as_slice(),
            &import_one(ring, offset),
        ),
    )
}

/// `f(factor x)`, in linear time.
pub fn dilate<F: Field>(polynomial: &DensePolynomial<F>, factor: F) -> DensePolynomial<F> {
    let ring = typed_ring::<F>();
    export_polynomial(
        ring,
        dense::dilate(
            ring,
            import_polynomial(ring, polynomial).as_slice(),
            &import_one(ring, factor),
        ),
    )
}
