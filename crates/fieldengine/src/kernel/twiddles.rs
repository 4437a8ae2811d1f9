//! The factors of a [transform](super::ntt)'s butterflies, by the number of their block.

use super::backend::{LaneWord, Lanes, SimdVector};
use alloc::vec::Vec;

/// The twiddles `w_b`, or their inverses. A modulus prepares each as two words.
pub struct Twiddles<W> {
    pub first: Vec<W>,
    pub second: Vec<W>,
}

impl<W: LaneWord> Twiddles<W> {
    #[inline(always)]
    pub(super) fn splat<V: Lanes>(&self, zero: V, block: usize) -> [V; 2] {
        [zero.splat(self.first[block]), zero.splat(self.second[block])]
    }

    /// The twiddles of the descendants of `block` that are `depth` levels down, repeated.
    #[inline(always)]
    pub(super) fn descendants<V: SimdVector>(&self, zero: V, block: usize, depth: u32) -> [V; 2] {
        if depth == 0 {
            return self.splat(zero, block);
        }
        let (start, count) = (block << depth, 1 << depth);
        [zero.repeat(&self.first[start..][..count]), zero.repeat(&self.second[start..][..count])]
    }
}
