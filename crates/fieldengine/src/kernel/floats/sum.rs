//! Exact sums of products of integers.

use crate::kernel::backend::Floats;

/// Adding this rounds a double of at most 2^51 to an integer. The sum's bits are then that integer
/// plus the constant's own bits.
pub const ROUNDER: f64 = rounder(0);

/// The same for multiples of `2^bits`, and doubles of at most `2^(51 + bits)`.
pub const fn rounder(bits: u32) -> f64 {
    1.5 * power_of_two(52 + bits as i32)
}

/// For exponents from -1022 to 1023.
pub const fn power_of_two(exponent: i32) -> f64 {
    f64::from_bits(((1023 + exponent) as u64) << 52)
}

/// The integer nearest to `x factor`, which must be at most 2^51.
#[inline(always)]
pub fn rounded_product<V: Floats>(x: V, factor: V) -> V {
    let rounder = x.splat_float(ROUNDER);
    x.fused(factor, rounder).sub_floats(rounder)
}

/// A sum of products, in four operations for each.
///
/// `high` starts at `rounder(g)`, and the products' absolute values must add up to less than
/// `2^(51 + g)`, with `2^g` to spare for each. Then `high` keeps its exponent, so each step rounds it
/// to a multiple of `2^g`, and the difference of two steps is exact. What a step loses is an integer of
/// at most `2^(g - 1)`, which a second fused operation finds exactly. `low` collects those, and must
/// stay within 2^53.
#[derive(Clone, Copy)]
pub struct ExactSum<V> {
    pub high: V,
    pub low: V,
}

impl<V: Floats> ExactSum<V> {
    /// The sum that is the integer `first`.
    #[inline(always)]
    pub fn new(rounder: f64, first: V) -> Self {
        Self { high: first.splat_float(rounder), low: first }
    }

    #[inline(always)]
    pub fn add_product(&mut self, a: V, b: V) {
        let next = a.fused(b, self.high);
        self.low = self.low.add_floats(a.fused(b, self.high.sub_floats(next))).pinned();
        self.high = next;
    }

    /// The sum less `low`.
    #[inline(always)]
    pub fn rounded(self, rounder: f64) -> V {
        self.high.sub_floats(self.high.splat_float(rounder))
    }
}
