//! 52-bit products by fused multiply-adds, for vectors whose integer multiplier has 32 bits.
//!
//! Adding 2^104 to a product rounds it to a multiple of 2^52, and a second fused step gives what
//! the rounding lost, exactly.

use super::lanes::{Lanes, MASK_52};

/// From 2^52 to 2^53, the low bits of a double are an integer.
const INTEGERS: f64 = (1u64 << 52) as f64;
/// The middle of that range, for integers of either sign.
const SIGNED_INTEGERS: f64 = 1.5 * INTEGERS;
/// The same for multiples of 2^52.
const MULTIPLES: f64 = INTEGERS * INTEGERS;

/// Lanes that can also be read as doubles, which round to nearest.
pub trait Floats: Lanes {
    fn add_floats(self, other: Self) -> Self;
    fn sub_floats(self, other: Self) -> Self;
    /// `self factor + addend`, rounded once.
    fn fused(self, factor: Self, addend: Self) -> Self;
    /// `addend - self factor`, rounded once.
    fn fused_negative(self, factor: Self, addend: Self) -> Self;

    /// Adds `addend` in the 64-bit lanes whose top bit is set.
    fn add_if_negative(self, addend: Self) -> Self;

    #[inline(always)]
    fn splat_float(self, value: f64) -> Self {
        self.splat(value.to_bits())
    }

    /// For integers of 52 bits.
    #[inline(always)]
    fn to_floats(self) -> Self {
        let offset = self.splat_float(INTEGERS);
        self.or(offset).sub_floats(offset)
    }
}

/// The product of the low 52 bits of `a` and `b`, as its (high, low) 52 bits.
#[inline(always)]
pub fn mul_wide52<V: Floats>(a: V, b: V) -> (V, V) {
    let (mask, multiples, signed) =
        (a.splat(MASK_52), a.splat_float(MULTIPLES), a.splat_float(SIGNED_INTEGERS));
    let (a, b) = (a.and(mask).to_floats(), b.and(mask).to_floats());
    let rounded = a.fused(b, multiples);
    let lost = a.fused(b, multiples.sub_floats(rounded)).add_floats(signed).sub64(signed);
    (rounded.sub64(multiples).sub64(lost.shr(63)), lost.and(mask))
}

/// [`Lanes::mul_shoup52`].
#[inline(always)]
pub fn mul_shoup52<V: Floats>(a: V, factor: V, quotient: V, prime: V) -> V {
    let (integers, multiples, signed) =
        (a.splat_float(INTEGERS), a.splat_float(MULTIPLES), a.splat_float(SIGNED_INTEGERS));
    let (a, factor) = (a.to_floats(), factor.to_floats());
    // Under the exponent of 1, the quotient's bits are its fraction.
    let ratio = quotient.or(a.splat_float(1.0)).sub_floats(a.splat_float(1.0));
    let multiple = a.fused(ratio, integers).sub_floats(integers);
    let rounded = a.fused(factor, multiples).sub_floats(multiples);
    let gained = a.fused_negative(factor, rounded);
    // Each step is an integer below 2^53, so it is exact. The multiple was rounded to nearest, which
    // leaves the residue between -p/2 and 3p/2.
    let residue =
        multiple.fused_negative(prime.to_floats(), rounded).sub_floats(gained).add_floats(signed);
    residue.sub64(signed).add_if_negative(prime)
}
