//! Any odd prime below 2^64, with R = 2^64.

use super::interface::{LazySum, Modulus};
use super::montgomery::Montgomery;
use crate::kernel::backend::Lanes;

#[derive(Clone, Copy)]
pub struct Prime64(pub Montgomery);

impl Modulus for Prime64 {
    type Word = u64;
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
        self.sub(a, a.splat(self.0.prime).sub64(b))
    }

    #[inline(always)]
    fn sub<V: Lanes>(self, a: V, b: V) -> V {
        a.sub64(b).add_if_less(a, b, a.splat(self.0.prime))
    }

    #[inline(always)]
    fn mul<V: Lanes>(self, a: V, b: V) -> V {
        let (high, low) = a.mul_wide64(b);
        let quotient = low.mul_low64(a.splat(self.0.prime_inverse));
        self.sub(high, quotient.mul_wide64(a.splat(self.0.prime)).0)
    }

    #[inline(always)]
    fn prepare(self, factor: u64) -> [u64; 2] {
        [factor, factor.wrapping_mul(self.0.prime_inverse)]
    }

    #[inline(always)]
    fn mul_prepared<V: Lanes>(self, a: V, [factor, over_prime]: [V; 2]) -> V {
        let multiple = a.mul_low64(over_prime).mul_wide64(a.splat(self.0.prime)).0;
        self.sub(a.mul_wide64(factor).0, multiple)
    }

    /// A full word has no spare bits, so each product is reduced at once.
    #[inline(always)]
    fn accumulate<V: Lanes>(self, sum: LazySum<V>, a: V, b: V) -> LazySum<V> {
        [self.add(sum[0], self.mul(a, b)); 5]
    }

    #[inline(always)]
    fn reduce<V: Lanes>(self, sum: LazySum<V>) -> V {
        sum[0]
    }
}
