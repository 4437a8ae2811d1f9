//! Proper fractions, as series in `1/x`.
//!
//! The first t terms of S are held as the polynomial part of `x^t S`. The fractional part of `f S` is
//! then a middle product, which uses up as many terms as f has degree.

use alloc::vec::Vec;
use core::ops::Range;
use fieldpoly::raw::dense::{self, high, low, reversed};
use fieldpoly::raw::division::inverse_series;
use fieldpoly::raw::grid::Factor;
use fieldpoly::raw::{Poly, PolyEngine};

/// Several fractions, all known to the same number of terms.
pub struct Fractions<E: PolyEngine> {
    pub terms: usize,
    /// The polynomial part of `x^terms` times each fraction.
    pub entries: Vec<Poly<E>>,
}

impl<E: PolyEngine> Fractions<E> {
    /// The fractional parts of `numerators` over a monic `denominator` that is at least as long.
    #[inline(never)]
    pub fn new(engine: &E, numerators: &[Poly<E>], denominator: &Poly<E>, terms: usize) -> Self {
        let degree = denominator.len() - 1;
        let reciprocal = reversed(&inverse_series(engine, &reversed(denominator), terms + 1));
        let numerators: Vec<_> = numerators.iter().map(|numerator| &numerator[..]).collect();
        Self { terms, entries: multiples(engine, &reciprocal, &numerators, degree..degree + terms) }
    }

    /// The first `terms` of the fractional parts of `factor` times each. That takes as many more as
    /// the factor has degree.
    #[inline(never)]
    pub fn times(&self, engine: &E, factor: &Poly<E>, terms: usize) -> Self {
        let degree = factor.degree().unwrap_or(0);
        let leading = self.leading(terms + degree);
        Self { terms, entries: multiples(engine, factor, &leading, degree..degree + terms) }
    }

    /// The first `terms` of each, in the same form.
    #[inline(never)]
    pub(super) fn leading(&self, terms: usize) -> Vec<&[E::Element]> {
        debug_assert!(terms <= self.terms);
        self.entries.iter().map(|entry| high(entry, self.terms - terms)).collect()
    }

    /// More `terms` of fractions over this `denominator`, whose degree in terms fixes them.
    #[inline(never)]
    pub(super) fn extended(&self, engine: &E, denominator: &Poly<E>, terms: usize) -> Self {
        let degree = denominator.len() - 1;
        let leading = self.leading(degree);
        let numerators = multiples(engine, denominator, &leading, degree..2 * degree);
        Self::new(engine, &numerators, denominator, terms)
    }
}

/// The coefficients in `window` of `factor` times each of the `entries`.
///
/// The denominators on cosets of roots of unity have few terms, and take no transform.
#[inline(never)]
pub(super) fn multiples<E: PolyEngine>(
    engine: &E,
    factor: &[E::Element],
    entries: &[&[E::Element]],
    window: Range<usize>,
) -> Vec<Poly<E>> {
    let (tuning, len) = (engine.tuning(), window.len().max(1));
    let transform = tuning.transform((len + factor.len()).next_power_of_two());
    let affordable = (transform / (len as u64 * tuning.schoolbook as u64)) as usize;
    let nonzero = (0..factor.len()).filter(|&degree| factor[degree] != E::ZERO);
    let degrees: Vec<usize> = nonzero.take(affordable + 2).collect();
    if degrees.len() > affordable + 1 {
        let mut row = Factor::of_slices(1, entries.len(), entries.to_vec());
        let products = engine.matrix_product(&mut Factor::single(factor), &mut row, window);
        return Poly::each(products);
    }

    let mut products = Vec::with_capacity(entries.len());
    for entry in entries {
        let mut product = dense::zeros::<E>(window.len());
        for &degree in degrees.iter().filter(|&&degree| degree < window.end) {
            let part = high(low(entry, window.end - degree), window.start.saturating_sub(degree));
            let out = &mut product[degree.saturating_sub(window.start)..][..part.len()];
            engine.add_scaled(out, part, factor[degree]);
        }
        products.push(Poly::new(product));
    }
    products
}
