//! What pointwise products and products of matrices need of their prime.

use super::backend::{LaneWord, SimdVector};
use super::modulus::Modulus;

/// A prime whose residues lie in the lanes of `V`, as integers or as doubles.
pub trait ProductSums<V>: Copy {
    type Residue: LaneWord;
    /// A product is then so few operations that a loop's own work shows.
    const IN_FLOATS: bool = false;

    /// `N` sums of so many `terms`; `factors(t)` gives term `t` of each.
    fn sums<const N: usize>(
        self,
        zeros: [V; N],
        terms: usize,
        factors: impl Fn(usize) -> ([V; N], [V; N]),
    ) -> [V; N];
}

impl<V: SimdVector, M: Modulus> ProductSums<V> for M {
    type Residue = M::Word;

    #[inline(always)]
    fn sums<const N: usize>(
        self,
        zeros: [V; N],
        terms: usize,
        factors: impl Fn(usize) -> ([V; N], [V; N]),
    ) -> [V; N] {
        self.sum_products(zeros, terms, factors)
    }
}
