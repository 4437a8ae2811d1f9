//! Products, quotients and changes of variable.

use crate::bridge::convert::Represents;
use crate::error::Error;
use crate::raw::schoolbook::product_len;
use crate::raw::taylor::Factorials;
use crate::raw::{dense, division, product};
use crate::with_engine;
use arkworks::ff::Field;
use arkworks::poly::univariate::DensePolynomial;
use core::ops::Range;
use fieldengine::internal::Engine;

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
    with_engine!(F, engine => {
        let [a, b] = [a, b].map(|factor| engine.import_polynomial(dense::low(factor, degrees.end)));
        let end = degrees.end.min(product_len(a.len(), b.len()));
        engine.export_polynomial(&product::middle(engine, &a, &b, degrees.start.min(end)..end))
    })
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
    let series = dense::low(series, Error::check_len(precision)?.max(1));
    Ok(with_engine!(F, engine => {
        engine.export_polynomial(&division::inverse_series(engine, &engine.import_polynomial(series), precision))
    }))
}

/// The quotient and the remainder, in time M(n).
///
/// # Errors
/// [`Error::DivisionByZero`].
pub fn div_rem<F: Field>(
    dividend: &DensePolynomial<F>,
    divisor: &DensePolynomial<F>,
) -> Result<(DensePolynomial<F>, DensePolynomial<F>), Error> {
    with_engine!(F, engine => {
        let divisor = engine.import_polynomial(divisor);
        if divisor.is_empty() {
            return Err(Error::DivisionByZero);
        }
        let (quotient, remainder) = division::div_rem(engine, &engine.import_polynomial(dividend), &divisor);
        Ok((engine.export_polynomial(&quotient), engine.export_polynomial(&remainder)))
    })
}

/// The ordinary derivative of this order, in linear time. It is `order!` times Hasse's.
pub fn derivative<F: Field>(polynomial: &DensePolynomial<F>, order: usize) -> DensePolynomial<F> {
    with_engine!(F, engine => {
        if order >= engine.characteristic().min(polynomial.len()) {
            return DensePolynomial::default();
        }
        let factorials = Factorials::new(engine, polynomial.len());
        let hasse = factorials.hasse_derivative(engine, &engine.import_polynomial(polynomial), order);
        engine.export_polynomial(&dense::scaled(engine, hasse, factorials.values()[order]))
    })
}

/// The Hasse derivative of this order, which is the coefficient of `t^order` in `f(x + t)`.
/// Takes linear time, times the number of digits of the order in the characteristic.
pub fn hasse_derivative<F: Field>(
    polynomial: &DensePolynomial<F>,
    order: usize,
) -> DensePolynomial<F> {
    with_engine!(F, engine => {
        let factorials = Factorials::new(engine, polynomial.len());
        engine.export_polynomial(&factorials.hasse_derivative(engine, &engine.import_polynomial(polynomial), order))
    })
}

/// `f(x + offset)`, in time M(n), or M(n) log n if n exceeds the characteristic.
pub fn taylor_shift<F: Field>(polynomial: &DensePolynomial<F>, offset: F) -> DensePolynomial<F> {
    with_engine!(F, engine => {
        let factorials = Factorials::new(engine, polynomial.len());
        engine.export_polynomial(&factorials.shift(engine, &engine.import_polynomial(polynomial), engine.import_one(offset)))
    })
}

/// `f(factor x)`, in linear time.
pub fn dilate<F: Field>(polynomial: &DensePolynomial<F>, factor: F) -> DensePolynomial<F> {
    with_engine!(F, engine => {
        engine.export_polynomial(&dense::dilate(engine, &engine.import_polynomial(polynomial), engine.import_one(factor)))
    })
}
