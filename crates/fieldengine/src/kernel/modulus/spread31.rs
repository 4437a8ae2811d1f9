//! Odd primes below 2^31, with each residue in the low half of a 64-bit lane.

use super::interface::{LazySum, Modulus};
use super::montgomery::Montgomery;
use crate::kernel::backend::Lanes;

/// A product ignores the high halves of its factors, and a sum needs them to be zero.
#[derive(Clone, Copy)]
pub struct Spread31(pub Montgomery);

impl Modulus for Spread31 {
    type Word = u32;
    type Spread = Self;
    const MAX_TERMS: usize = usize::MAX;

    #[inline(always)]
    fn scalar(self) -> Montgomery {
        self.0
    }

    #[inline(always)]
    fn spread(self) -> Self {
        self
    }

    #[inline(always)]
    fn add<V: Lanes>(self, a: V, b: V) -> V {
        let sum = a.add64(b);
        sum.reduce_halves(sum.splat(self.0.prime))
    }

    #[inline(always)]
    fn sub<V: Lanes>(self, a: V, b: V) -> V {
        self.add(a, a.splat(self.0.prime).sub64(b))
    }

    #[inline(always)]
    fn prepare(self, factor: u32) -> [u32; 2] {
        [factor; 2]
    }

    #[inline(always)]
    fn mul_prepared<V: Lanes>(self, a: V, [factor, _]: [V; 2]) -> V {
        self.mul(a, factor)
    }

    /// A settled sum is below p 2^32, and two products add less than that again.
    #[inline(always)]
    fn accumulate<V: Lanes>(self, [sum, ..]: LazySum<V>, a: V, b: V) -> LazySum<V> {
        [sum.add64(a.mul_halves(b)); 5]
    }

    #[inline(always)]
    fn settle<V: Lanes>(self, [sum, ..]: LazySum<V>) -> LazySum<V> {
        [sum.reduce_halves(sum.splat(self.0.prime << 32)); 5]
    }

    /// Adding a multiple of p clears the low half, and leaves the high half below 2p.
    #[inline(always)]
    fn reduce<V: Lanes>(self, [sum, ..]: LazySum<V>) -> V {
        let prime = sum.splat(self.0.prime);
        let quotient = sum.mul_halves(sum.splat(self.0.prime_inverse.wrapping_neg()));
        sum.add64(quotient.mul_halves(prime)).shr(32).reduce_halves(prime)
    }
}
