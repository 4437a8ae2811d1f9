//! The fractions that say a polynomial in `(x, y)` vanishes at points `(a, b)`.
//!
//! Whatever the multiplicity, each entry of such a column is a multiple of `sum b^p / (x - a)^o`. The
//! term in `1 / x^(u + 1)` of `1 / (x - a)^o` is `C(u, o - 1) a^(u - o + 1)`. So one series for each
//! power p gives those of every order o, in any characteristic.

use super::fractions::Fractions;
use alloc::{vec, vec::Vec};
use fieldpoly::raw::points::PointSet;
use fieldpoly::raw::{AsSlice, Poly, Ring, Scalar, Slice, Vector, dense};

/// The sums `b^p / (x - a)^o` over some points `(a, b)`.
pub struct PowerSums {
    /// Those of order one, for each power.
    simple: Fractions,
    /// Row c holds `C(u, c)`, with u descending as the terms do.
    binomials: Vec<Vector>,
}

impl PowerSums {
    /// Ready for so many `terms`, up to this power of the `values` and this order.
    pub fn new(
        ring: &Ring,
        points: &PointSet,
        values: Slice<'_>,
        max_power: usize,
        max_order: usize,
        terms: usize,
    ) -> Self {
        let mut residues = ring.repeated(ring.one(), values.len());
        let mut numerators = Vec::with_capacity(max_power + 1);
        for _ in 0..=max_power {
            numerators.push(Poly::new(points.sum_fractions(ring, residues.as_slice())));
            ring.mul_assign(&mut residues, values);
        }
        let denominator = Poly::from_slice(points.vanishing(ring));

        let mut binomials = vec![ring.repeated(ring.one(), terms)];
        let mut ascending = binomials[0].clone();
        for _ in 1..max_order {
            ascending = dense::padded(ring, ascending.as_slice(), 1, terms);
            ring.running_sums(&mut ascending);
            binomials.push(ascending.reversed());
        }
        Self { simple: Fractions::new(ring, &numerators, &denominator, terms), binomials }
    }

    /// `factor` times the sum with this power and order, as an entry of [`Fractions`] with these `terms`.
    pub fn entry(
        &self,
        ring: &Ring,
        factor: &Scalar,
        power: usize,
        order: usize,
        terms: usize,
    ) -> Poly {
        let unused = self.simple.terms - terms;
        let mut entry = self.simple.entries[power].high(unused + order - 1).to_vector();
        ring.mul_assign(&mut entry, self.binomials[order - 1].part(unused..));
        Poly::new(dense::scaled(ring, entry, factor))
    }
}
