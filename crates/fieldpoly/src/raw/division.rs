//! Division of power series and of polynomials, by Newton's iteration.

use super::dense::{self, trim};
use super::product::{middle, mul, truncated};
use crate::thresholds::SCHOOLBOOK_DIVISION;
use fieldengine::ring::{AsSlice, Ring, Slice, Vector};

/// `1 / series mod x^precision`, for a nonzero constant term.
pub fn inverse_series(ring: &Ring, series: Slice<'_>, precision: usize) -> Vector {
    if precision <= SCHOOLBOOK_DIVISION {
        return divide_series(ring, ring.one().as_slice(), series, precision);
    }
    let known = precision.div_ceil(2);
    let mut inverse = inverse_series(ring, series, known);
    let error = middle(ring, series, &inverse, known..precision);
    let correction = truncated(ring, &inverse, error.trimmed(), precision - known);
    ring.resize(&mut inverse, precision);
    ring.sub_assign(inverse.part_mut(known..), &correction);
    inverse
}

/// `numerator / denominator mod x^precision`, for a denominator with a nonzero constant term.
pub fn divide_series(
    ring: &Ring,
    numerator: Slice<'_>,
    denominator: Slice<'_>,
    precision: usize,
) -> Vector {
    if precision > SCHOOLBOOK_DIVISION {
        // Half the inverse serves both halves of the quotient (Karp and Markstein).
        let known = precision.div_ceil(2);
        let inverse = inverse_series(ring, denominator, known);
        let mut quotient = truncated(ring, numerator, &inverse, known);
        let explained = middle(ring, denominator, &quotient, known..precision);
        let rest = dense::sub(
            ring,
            numerator.low(precision).high(known).to_vector(),
            explained.as_slice(),
        );
        quotient.extend(truncated(ring, &rest, &inverse, precision - known));
        return quotient;
    }
    let scale = ring.inverse(&denominator.get(0));
    let effects = denominator.low(precision).high(1).to_vector();
    let effects = dense::scaled(ring, effects, &ring.neg(&scale));
    let mut quotient = dense::scaled(ring, dense::padded(ring, numerator, 0, precision), &scale);
    ring.substitute(&mut quotient, precision, Slice::empty(), effects.as_slice(), 0);
    quotient
}

/// The quotient by a trimmed, nonzero divisor.
pub fn quotient(ring: &Ring, dividend: Slice<'_>, divisor: Slice<'_>) -> Vector {
    let top = dividend.high(divisor.len() - 1).reversed();
    let divisor_top = divisor.high(divisor.len().saturating_sub(top.len().max(1))).reversed();
    let mut quotient = divide_series(ring, top.as_slice(), divisor_top.as_slice(), top.len());
    quotient.reverse();
    trim(quotient)
}

/// The quotient and remainder, trimmed, by a trimmed, nonzero divisor.
pub fn div_rem(ring: &Ring, dividend: Slice<'_>, divisor: Slice<'_>) -> (Vector, Vector) {
    let quotient = quotient(ring, dividend, divisor);
    let remainder = remainder_from(ring, dividend, divisor, quotient.as_slice());
    (quotient, remainder)
}

fn remainder_from(
    ring: &Ring,
    dividend: Slice<'_>,
    divisor: Slice<'_>,
    quotient: Slice<'_>,
) -> Vector {
    let degree = divisor.len() - 1;
    dense::sub(
        ring,
        dividend.low(degree).to_vector(),
        truncated(ring, quotient, divisor, degree).as_slice(),
    )
}

/// A trimmed, nonzero polynomial with the start of its reciprocal, for many divisions.
#[derive(Clone)]
pub struct Divisor {
    polynomial: Vector,
    /// The series in `1/x` of `x^degree / polynomial`, trimmed.
    reciprocal: Vector,
    precision: usize,
}

impl Divisor {
    /// Ready for quotients of `precision` coefficients at a time.
    pub fn new(ring: &Ring, polynomial: Vector, precision: usize) -> Self {
        let precision = precision.max(1);
        let series = trim(polynomial.high(polynomial.len().saturating_sub(precision)).reversed());
        let terms = if series.len() == 1 { 1 } else { precision };
        let reciprocal = trim(inverse_series(ring, series.as_slice(), terms));
        Self { polynomial, reciprocal, precision }
    }

    /// The polynomial itself.
    pub fn polynomial(&self) -> Slice<'_> {
        self.polynomial.as_slice()
    }

    /// Its degree.
    pub fn degree(&self) -> usize {
        self.polynomial.len() - 1
    }

    /// The first `terms` coefficients of the series in `1/x` of `x^degree / polynomial`, less
    /// trailing zeros. They are within the precision.
    pub fn reciprocal(&self, terms: usize) -> Slice<'_> {
        debug_assert!(terms <= self.precision);
        self.reciprocal.low(terms)
    }

    /// The remainder, trimmed, of a dividend of any length.
    pub fn remainder(&self, ring: &Ring, dividend: Slice<'_>) -> Vector {
        let mut start = dividend.len().saturating_sub(self.degree());
        let mut remainder = dividend.part(start..).to_vector();
        while start > 0 {
            let step = start.min(self.precision);
            start -= step;
            let part = Vector::concat(&[dividend.part(start..start + step), remainder.as_slice()]);
            let top = part.high(self.degree()).reversed();
            let mut quotient = truncated(ring, &top, self.reciprocal(top.len()), top.len());
            quotient.reverse();
            remainder =
                remainder_from(ring, part.as_slice(), self.polynomial(), quotient.as_slice());
        }
        trim(remainder)
    }

    /// `a b` modulo the polynomial, trimmed.
    pub fn mul(&self, ring: &Ring, a: Slice<'_>, b: Slice<'_>) -> Vector {
        self.remainder(ring, mul(ring, a, b).as_slice())
    }
}
