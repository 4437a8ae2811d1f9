//! Division of power series and of polynomials, by Newton's iteration.

use super::dense::{self, high, low, resized, reversed, trim};
use super::poly_engine::PolyEngine;
use super::product::{middle, truncated};
use crate::thresholds::SCHOOLBOOK_DIVISION;
use alloc::{vec, vec::Vec};
use fieldengine::internal::Elements;

/// `1 / series mod x^precision`, for a nonzero constant term.
#[inline(never)]
pub fn inverse_series<E: PolyEngine>(
    engine: &E,
    series: &[E::Element],
    precision: usize,
) -> Elements<E> {
    if precision <= SCHOOLBOOK_DIVISION {
        return divide_series(engine, &[engine.one()], series, precision);
    }
    let known = precision.div_ceil(2);
    let mut inverse = inverse_series(engine, series, known);
    let error = middle(engine, series, &inverse, known..precision);
    let correction = truncated(engine, &inverse, dense::trimmed::<E>(&error), precision - known);
    dense::resize::<E>(&mut inverse, precision);
    engine.sub_assign(&mut inverse[known..], &correction);
    inverse
}

/// `numerator / denominator mod x^precision`, for a denominator with a nonzero constant term.
#[inline(never)]
pub fn divide_series<E: PolyEngine>(
    engine: &E,
    numerator: &[E::Element],
    denominator: &[E::Element],
    precision: usize,
) -> Elements<E> {
    if precision > SCHOOLBOOK_DIVISION {
        // Half the inverse serves both halves of the quotient (Karp and Markstein).
        let known = precision.div_ceil(2);
        let inverse = inverse_series(engine, denominator, known);
        let mut quotient = truncated(engine, numerator, &inverse, known);
        let explained = middle(engine, denominator, &quotient, known..precision);
        let rest = dense::sub(engine, high(low(numerator, precision), known).to_vec(), &explained);
        quotient.extend(truncated(engine, &rest, &inverse, precision - known));
        return quotient;
    }
    let scale = dense::inverse(engine, denominator[0]);
    let tail = dense::scaled(engine, high(low(denominator, precision), 1).to_vec(), scale);
    let mut quotient =
        resized::<E>(dense::scaled(engine, low(numerator, precision).to_vec(), scale), precision);
    for degree in 0..precision {
        let (factor, reach) =
            (engine.neg(quotient[degree]), tail.len().min(precision - degree - 1));
        engine.add_scaled(&mut quotient[degree + 1..][..reach], &tail, factor);
    }
    quotient
}

/// The quotient by a trimmed, nonzero divisor.
#[inline(never)]
pub fn quotient<E: PolyEngine>(
    engine: &E,
    dividend: &[E::Element],
    divisor: &[E::Element],
) -> Elements<E> {
    let top = high(dividend, divisor.len() - 1);
    let divisor_top = high(divisor, divisor.len().saturating_sub(top.len().max(1)));
    let mut quotient = divide_series(engine, &reversed(top), &reversed(divisor_top), top.len());
    quotient.reverse();
    trim::<E>(quotient)
}

/// The quotient and remainder, trimmed, by a trimmed, nonzero divisor.
#[inline(never)]
pub fn div_rem<E: PolyEngine>(
    engine: &E,
    dividend: &[E::Element],
    divisor: &[E::Element],
) -> (Elements<E>, Elements<E>) {
    let quotient = quotient(engine, dividend, divisor);
    let remainder = remainder_from(engine, dividend, divisor, &quotient);
    (quotient, remainder)
}

#[inline(never)]
fn remainder_from<E: PolyEngine>(
    engine: &E,
    dividend: &[E::Element],
    divisor: &[E::Element],
    quotient: &[E::Element],
) -> Elements<E> {
    let degree = divisor.len() - 1;
    dense::sub(
        engine,
        low(dividend, degree).to_vec(),
        &truncated(engine, quotient, divisor, degree),
    )
}

/// A trimmed, nonzero polynomial with the start of its reciprocal, for many divisions.
#[derive(Clone)]
pub struct Divisor<E: PolyEngine> {
    polynomial: Elements<E>,
    /// The series in `1/x` of `x^degree / polynomial`, trimmed.
    reciprocal: Elements<E>,
    precision: usize,
}

impl<E: PolyEngine> Divisor<E> {
    /// Ready for quotients of `precision` coefficients at a time.
    #[inline(never)]
    pub fn new(engine: &E, polynomial: Elements<E>, precision: usize) -> Self {
        let precision = precision.max(1);
        let series =
            trim::<E>(reversed(high(&polynomial, polynomial.len().saturating_sub(precision))));
        let reciprocal = match series[..] {
            [leading] => vec![dense::inverse(engine, leading)],
            _ => trim::<E>(inverse_series(engine, &series, precision)),
        };
        Self { polynomial, reciprocal, precision }
    }

    /// The polynomial itself.
    pub fn polynomial(&self) -> &[E::Element] {
        &self.polynomial
    }

    /// Its degree.
    pub fn degree(&self) -> usize {
        self.polynomial.len() - 1
    }

    /// The first `terms` coefficients of the series in `1/x` of `x^degree / polynomial`, less
    /// trailing zeros. They are within the precision.
    pub fn reciprocal(&self, terms: usize) -> &[E::Element] {
        debug_assert!(terms <= self.precision);
        low(&self.reciprocal, terms)
    }

    /// The remainder, trimmed, of a dividend of any length.
    #[inline(never)]
    pub fn remainder(&self, engine: &E, dividend: &[E::Element]) -> Elements<E> {
        let mut start = dividend.len().saturating_sub(self.degree());
        let mut remainder = dividend[start..].to_vec();
        while start > 0 {
            let step = start.min(self.precision);
            start -= step;
            let part: Vec<_> = [&dividend[start..start + step], &remainder].concat();
            let top = reversed(high(&part, self.degree()));
            let quotient =
                reversed(&truncated(engine, &top, self.reciprocal(top.len()), top.len()));
            remainder = remainder_from(engine, &part, &self.polynomial, &quotient);
        }
        trim::<E>(remainder)
    }

    /// `a b` modulo the polynomial, trimmed.
    pub fn mul(&self, engine: &E, a: &[E::Element], b: &[E::Element]) -> Elements<E> {
        self.remainder(engine, &super::product::mul(engine, a, b))
    }
}
