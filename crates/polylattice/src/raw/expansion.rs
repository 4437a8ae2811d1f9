//! Fractions `A / G` over one denominator, as a polynomial plus a series in `z = 1/x`.

use core::mem::take;
use fieldpoly::raw::dense::{padded, resized};
use fieldpoly::raw::division::Divisor;
use fieldpoly::raw::grid::Factor;
use fieldpoly::raw::{Poly, Ring, Slice, Vector, product};

/// Expands one numerator after another, and keeps the transform of `1 / G` between them.
pub struct Expander<'a> {
    modulus: &'a Divisor,
    wants_quotient: bool,
    reciprocal: Factor<'a>,
    reciprocal_terms: usize,
    numerator: Vector,
    expanded: Expanded,
}

/// The two parts of `A / G`.
pub struct Expanded {
    /// The polynomial part, if it is wanted.
    pub quotient: Option<Poly>,
    /// The fractional part, divided by z.
    pub fraction: Poly,
}

impl<'a> Expander<'a> {
    pub fn new(modulus: &'a Divisor, wants_quotient: bool) -> Self {
        Self {
            modulus,
            wants_quotient,
            reciprocal: Factor::single(Slice::empty()),
            reciprocal_terms: 0,
            numerator: Vector::EMPTY,
            expanded: Expanded { quotient: None, fraction: Poly::ZERO },
        }
    }

    pub fn load(&mut self, numerator: Poly) {
        self.numerator = numerator.into_coefficients();
    }

    /// Expands the numerator that was loaded. Its fraction is multiplied by `z^delay`, and cut to
    /// `order` terms.
    pub fn expand(&mut self, ring: &Ring, order: usize, delay: usize) {
        let (degree, delay) = (self.modulus.degree(), delay.min(order));
        // From the top down, so many terms of the polynomial part come before the fraction.
        let whole = self.numerator.len().saturating_sub(degree);
        let mut descending = resized(ring, take(&mut self.numerator), degree + whole);
        descending.reverse();

        let terms = whole + order - delay;
        if self.reciprocal_terms < terms {
            self.reciprocal = Factor::single(self.modulus.reciprocal(terms));
            self.reciprocal_terms = terms;
        }
        let skipped = if self.wants_quotient { 0 } else { whole };
        let mut numerator = Factor::single(descending.low(terms));
        let mut series = product::inner(ring, &mut self.reciprocal, &mut numerator, skipped..terms);

        if self.wants_quotient {
            let descending = padded(ring, series.low(whole), 0, whole);
            self.expanded.quotient = Some(Poly::new(descending.reversed()));
        }
        replace_start(ring, &mut series, whole - skipped, delay);
        self.expanded.fraction = Poly::new(series);
    }

    /// What the last call of [`Self::expand`] found.
    pub fn take(&mut self) -> Expanded {
        Expanded {
            quotient: self.expanded.quotient.take(),
            fraction: take(&mut self.expanded.fraction),
        }
    }
}

/// Puts so many `zeros` in the place of the first `len` terms.
fn replace_start(ring: &Ring, series: &mut Vector, len: usize, zeros: usize) {
    let kept = len.min(series.len())..series.len();
    let end = zeros + kept.len();
    ring.resize(series, series.len().max(end));
    series.part_mut(..).copy_within(kept, zeros);
    series.part_mut(..zeros).set_zero();
    series.truncate(end);
}
