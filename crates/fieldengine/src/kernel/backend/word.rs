//! The integers in a lane.

use bytemuck::Pod;
use core::{fmt::Debug, hash::Hash};

/// A lane: `u32` or `u64`.
pub trait LaneWord: Pod + Ord + Hash + Debug + Into<u64> + Send + Sync {
    /// Zero.
    const ZERO: Self;
    /// The width of the lane.
    const BITS: u32;
    /// The low bits of `value`.
    fn truncate(value: u64) -> Self;
}

impl LaneWord for u32 {
    const ZERO: Self = 0;
    const BITS: u32 = 32;
    #[inline(always)]
    fn truncate(value: u64) -> Self {
        value as u32
    }
}

impl LaneWord for u64 {
    const ZERO: Self = 0;
    const BITS: u32 = 64;
    #[inline(always)]
    fn truncate(value: u64) -> Self {
        value
    }
}

/// The whole product.
#[inline(always)]
pub fn wide(a: u64, b: u64) -> u128 {
    u128::from(a) * u128::from(b)
}
