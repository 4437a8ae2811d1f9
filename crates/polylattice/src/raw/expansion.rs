//! Fractions `A / G` over one denominator, as a polynomial plus a series in `z = 1/x`.

use alloc::vec::Vec;
use core::mem::take;
use fieldengine::internal::Elements;
use fieldpoly::raw::dense::{low, resized, reversed};
use fieldpoly::raw::division::Divisor;
use fieldpoly::raw::grid::Factor;
use fieldpoly::raw::{Poly, PolyEngine, product};

/// Expands one numerator after another, and keeps the transform of `1 / G` between them.
pub struct Expander<'a, E: PolyEngine> {
    modulus: &'a Divisor<E>,
    wants_quotient: bool,
    reciprocal: Factor<'a, E>,
    reciprocal_terms: usize,
    numerator: Elements<E>,
    expanded: Expanded<E>,
}

/// The two parts of `A / G`.
pub struct Expanded<E: PolyEngine> {
    /// The polynomial part, if it is wanted.
    pub quotient: Option<Poly<E>>,
    /// The fractional part, divided by z.
    pub fraction: Poly<E>,
}

impl<'a, E: PolyEngine> Expander<'a, E> {
    pub fn new(modulus: &'a Divisor<E>, wants_quotient: bool) -> Self {
        Self {
            modulus,
            wants_quotient,
            reciprocal: Factor::single(&[]),
            reciprocal_terms: 0,
            numerator: Vec::new(),
            expanded: Expanded { quotient: None, fraction: Poly::ZERO },
        }
    }

    pub fn load(&mut self, numerator: Poly<E>) {
        self.numerator = numerator.into_coefficients();
    }

    /// Expands the numerator that was loaded. Its fraction is multiplied by `z^delay`, and cut to
    /// `order` terms.
    #[inline(never)]
    pub fn expand(&mut self, engine: &E, order: usize, delay: usize) {
        let (degree, delay) = (self.modulus.degree(), delay.min(order));
        // From the top down, so many terms of the polynomial part come before the fraction.
        let whole = self.numerator.len().saturating_sub(degree);
        let mut descending = resized::<E>(take(&mut self.numerator), degree + whole);
        descending.reverse();

        let terms = whole + order - delay;
        if self.reciprocal_terms < terms {
            self.reciprocal = Factor::single(self.modulus.reciprocal(terms));
            self.reciprocal_terms = terms;
        }
        let skipped = if self.wants_quotient { 0 } else { whole };
        let mut numerator = Factor::single(low(&descending, terms));
        let mut series =
            product::inner(engine, &mut self.reciprocal, &mut numerator, skipped..terms);

        if self.wants_quotient {
            let descending = resized::<E>(low(&series, whole).to_vec(), whole);
            self.expanded.quotient = Some(Poly::new(reversed(&descending)));
        }
        replace_start::<E>(&mut series, whole - skipped, delay);
        self.expanded.fraction = Poly::new(series);
    }

    /// What the last call of [`Self::expand`] found.
    pub fn take(&mut self) -> Expanded<E> {
        Expanded {
            quotient: self.expanded.quotient.take(),
            fraction: take(&mut self.expanded.fraction),
        }
    }
}

/// Puts so many `zeros` in the place of the first `len` terms.
fn replace_start<E: PolyEngine>(series: &mut Vec<E::Element>, len: usize, zeros: usize) {
    let kept = len.min(series.len())..series.len();
    let end = zeros + kept.len();
    series.resize(series.len().max(end), E::ZERO);
    series.copy_within(kept, zeros);
    series[..zeros].fill(E::ZERO);
    series.truncate(end);
}
