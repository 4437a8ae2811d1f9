//! Lin, Chung and Han's basis of polynomials, for any basis v of the field over GF(2).
//!
//! Let `s_l` vanish on the span of the first l elements of v. It is linear over GF(2), its derivative
//! is a constant, and `s_(l + 1) = s_l (s_l + s_l(v_l))`. Let `w_l = s_l / s_l(v_l)`. Polynomial j of
//! the basis is the product of `w_l` over the bits l of j.

use crate::binary::logarithms::{ByteTables, Logarithms};
use alloc::vec::Vec;

/// The polynomials up to a top level k.
pub struct Subspaces {
    /// `w_l` as a map of indices, and its derivative.
    levels: Vec<(ByteTables, u16)>,
    /// The value of `s_k` at each element of v.
    top: [u16; 16],
    /// The derivative of `s_k`.
    pub top_slope: u16,
}

impl Subspaces {
    pub fn new(field: &Logarithms, basis: [u16; 16], top_level: usize) -> Self {
        let (mut values, mut slope, mut levels) = (basis, 1, Vec::with_capacity(top_level));
        for level in 0..top_level {
            let (pivot, inverse) = (values[level], field.inverse(values[level]));
            let normalised = values.map(|value| field.mul(value, inverse));
            levels.push((ByteTables::new(normalised), field.mul(slope, inverse)));
            values = values.map(|value| field.mul(value, value ^ pivot));
            slope = field.mul(slope, pivot);
        }
        Self { levels, top: values, top_slope: slope }
    }

    /// `w_level` on the first half of the block of `2^(level + 1)` that holds an index. On the second
    /// half it is one more.
    #[inline]
    pub fn twiddle(&self, level: usize, index: u16) -> u16 {
        self.levels[level].0.image(index & !(1 << level))
    }

    /// The derivative of `w_level`.
    #[inline]
    pub fn slope(&self, level: usize) -> u16 {
        self.levels[level].1
    }

    /// `s_k` at an index.
    pub fn top_at(&self, index: u16) -> u16 {
        crate::binary::linear::image(&self.top, index.into()) as u16
    }
}
