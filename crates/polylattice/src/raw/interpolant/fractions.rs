//! Proper fractions, as series in `1/x`.
//!
//! The first t terms of S are held as the polynomial part of `x^t S`. The fractional part of `f S` is
//! then a middle product, which uses up as many terms as f has degree.

use alloc::vec::Vec;
use core::ops::Range;
use fieldpoly::raw::division::inverse_series;
use fieldpoly::raw::grid::{self, Factor};
use fieldpoly::raw::{AsSlice, Poly, Ring, Slice};

/// Several fractions, all known to the same number of terms.
pub struct Fractions {
    pub terms: usize,
    /// The polynomial part of `x^terms` times each fraction.
    pub entries: Vec<Poly>,
}

impl Fractions {
    /// The fractional parts of `numerators` over a monic `denominator` that is at least as long.
    pub fn new(ring: &Ring, numerators: &[Poly], denominator: &Poly, terms: usize) -> Self {
        let degree = denominator.len() - 1;
        let mut reciprocal = inverse_series(ring, denominator.reversed().as_slice(), terms + 1);
        reciprocal.reverse();
        let numerators: Vec<_> = numerators.iter().map(Poly::as_slice).collect();
        Self {
            terms,
            entries: multiples(ring, reciprocal.as_slice(), &numerators, degree..degree + terms),
        }
    }

    /// The first `terms` of the fractional parts of `factor` times each. That takes as many more as
    /// the factor has degree.
    pub fn times(&self, ring: &Ring, factor: &Poly, terms: usize) -> Self {
        let degree = factor.degree().unwrap_or(0);
        let leading = self.leading(terms + degree);
        Self {
            terms,
            entries: multiples(ring, factor.as_slice(), &leading, degree..degree + terms),
        }
    }

    /// The first `terms` of each, in the same form.
    pub(super) fn leading(&self, terms: usize) -> Vec<Slice<'_>> {
        debug_assert!(terms <= self.terms);
        self.entries.iter().map(|entry| entry.high(self.terms - terms)).collect()
    }

    /// More `terms` of fractions over this `denominator`, whose degree in terms fixes them.
    pub(super) fn extended(&self, ring: &Ring, denominator: &Poly, terms: usize) -> Self {
        let degree = denominator.len() - 1;
        let leading = self.leading(degree);
        let numerators = multiples(ring, denominator.as_slice(), &leading, degree..2 * degree);
        Self::new(ring, &numerators, denominator, terms)
    }
}

/// The coefficients in `window` of `factor` times each of the `entries`.
///
/// The denominators on cosets of roots of unity have few terms, and take no transform.
pub(super) fn multiples(
    ring: &Ring,
    factor: Slice<'_>,
    entries: &[Slice<'_>],
    window: Range<usize>,
) -> Vec<Poly> {
    let (tuning, len) = (ring.tuning(), window.len().max(1));
    let transform = tuning.transform((len + factor.len()).next_power_of_two());
    let affordable = (transform / (len as u64 * tuning.schoolbook as u64)) as usize;
    let nonzero = (0..factor.len()).filter(|&degree| !factor.is_zero_at(degree));
    let degrees: Vec<usize> = nonzero.take(affordable + 2).collect();
    if degrees.len() > affordable + 1 {
        let mut row = Factor::new(1, entries.len(), entries.to_vec());
        let products = grid::product(ring, &mut Factor::single(factor), &mut row, window);
        return Poly::each(products);
    }

    let mut products = Vec::with_capacity(entries.len());
    for entry in entries {
        let mut product = ring.zeros(window.len());
        for &degree in degrees.iter().filter(|&&degree| degree < window.end) {
            let part = entry.low(window.end - degree).high(window.start.saturating_sub(degree));
            let out =
                product.part_mut(degree.saturating_sub(window.start)..).into_part(..part.len());
            ring.add_scaled(out, part, factor.at(degree));
        }
        products.push(Poly::new(product));
    }
    products
}
