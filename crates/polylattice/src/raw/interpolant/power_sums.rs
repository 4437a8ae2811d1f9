//! The fractions that say a polynomial in `(x, y)` vanishes at points `(a, b)`.
//!
//! Whatever the multiplicity, each entry of such a column is a multiple of `sum b^p / (x - a)^o`. The
//! term in `1 / x^(u + 1)` of `1 / (x - a)^o` is `C(u, o - 1) a^(u - o + 1)`. So one series for each
//! power p gives those of every order o, in any characteristic.

use super::fractions::Fractions;
use alloc::{vec, vec::Vec};
use fieldengine::internal::Elements;
use fieldpoly::raw::dense::{self, high};
use fieldpoly::raw::points::Points;
use fieldpoly::raw::{Poly, PolyEngine};

/// The sums `b^p / (x - a)^o` over some points `(a, b)`.
pub struct PowerSums<E: PolyEngine> {
    /// Those of order one, for each power.
    simple: Fractions<E>,
    /// Row c holds `C(u, c)`, with u descending as the terms do.
    binomials: Vec<Elements<E>>,
}

impl<E: PolyEngine> PowerSums<E> {
    /// Ready for so many `terms`, up to this power of the `values` and this order.
    #[inline(never)]
    pub fn new(
        engine: &E,
        points: &Points<E>,
        values: &[E::Element],
        max_power: usize,
        max_order: usize,
        terms: usize,
    ) -> Self {
        let mut residues = vec![engine.one(); values.len()];
        let mut numerators = Vec::with_capacity(max_power + 1);
        for _ in 0..=max_power {
            numerators.push(Poly::new(points.sum_fractions(engine, &residues)));
            engine.mul_assign(&mut residues, values);
        }
        let denominator = Poly::from_slice(points.vanishing(engine));

        let mut binomials = vec![vec![engine.one(); terms]];
        for order in 1..max_order {
            let mut row = dense::zeros::<E>(terms);
            for index in (1..terms).rev() {
                row[index - 1] = engine.add(row[index], binomials[order - 1][index]);
            }
            binomials.push(row);
        }
        Self { simple: Fractions::new(engine, &numerators, &denominator, terms), binomials }
    }

    /// `factor` times the sum with this power and order, as an entry of [`Fractions`] with these `terms`.
    #[inline(never)]
    pub fn entry(
        &self,
        engine: &E,
        factor: E::Element,
        power: usize,
        order: usize,
        terms: usize,
    ) -> Poly<E> {
        let unused = self.simple.terms - terms;
        let mut entry = high(&self.simple.entries[power], unused + order - 1).to_vec();
        engine.mul_assign(&mut entry, &self.binomials[order - 1][unused..]);
        Poly::new(dense::scaled(engine, entry, factor))
    }
}
