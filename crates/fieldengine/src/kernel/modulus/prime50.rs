//! The transform primes, just below 2^50, as integers with R = 2^52.
//!
//! Two spare bits allow Harvey's lazy butterflies: forward transforms keep residues below 4p, and
//! everything else keeps them below 2p.

use super::interface::{LazySum, Modulus, padded};
use super::montgomery::Montgomery;
use crate::kernel::backend::Lanes;

/// A prime between 2^50 - 2^42 and 2^50.
#[derive(Clone, Copy)]
pub struct Prime50(pub Montgomery);

impl Prime50 {
    #[inline(always)]
    fn twice<V: Lanes>(self, like: V) -> V {
        like.splat(2 * self.0.prime)
    }
}

impl Modulus for Prime50 {
    type Word = u64;
    type Spread = Self;
    /// Keeps the high column below 2^58, which `reduce` needs.
    const MAX_TERMS: usize = 64;
    const USES_52: bool = true;
    const BUTTERFLY_USES_52: bool = true;
    const BUTTERFLY_COST: usize = 6;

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
        a.add64(b).reduce_once(self.twice(a))
    }

    /// The result is below 4p.
    #[inline(always)]
    fn sub<V: Lanes>(self, a: V, b: V) -> V {
        a.add64(self.twice(a)).sub64(b)
    }

    #[inline(always)]
    fn prepare(self, factor: u64) -> [u64; 2] {
        self.0.shoup(factor)
    }

    /// Takes any 52-bit `a`.
    #[inline(always)]
    fn mul_prepared<V: Lanes>(self, a: V, [factor, quotient]: [V; 2]) -> V {
        a.mul_shoup52(factor, quotient, a.splat(self.0.prime))
    }

    /// Takes any 52-bit factors. The sum is two words if products are, and else two 52-bit columns.
    #[inline(always)]
    fn accumulate<V: Lanes>(self, [low, high, unused, ..]: LazySum<V>, a: V, b: V) -> LazySum<V> {
        if V::NATIVE_64 {
            let [low, high, _] = V::add_wide64([low, high, unused], a, b);
            return padded([low, high]);
        }
        padded([low.add_low52(a, b), high.add_high52(a, b)])
    }

    #[inline(always)]
    fn reduce<V: Lanes>(self, [low, high, ..]: LazySum<V>) -> V {
        let (zero, prime) = (low.splat(0u64), low.splat(self.0.prime));
        let high = if V::NATIVE_64 { high.shl(12) } else { high }.add64(low.shr(52));
        // Bits from 2^50 up are worth 2^50 - p each: at most 2^8 * 2^42 in all.
        let gap = low.splat((1 << 50) - self.0.prime);
        let folded = high.and(low.splat((1u64 << 50) - 1)).add_low52(high.shr(50), gap);
        let multiple = zero.add_high52(zero.add_low52(low, low.splat(self.0.prime_inverse)), prime);
        folded.add64(prime).sub64(multiple).reduce_once(self.twice(low))
    }

    #[inline(always)]
    fn forward_butterfly<V: Lanes>(self, x: V, y: V, twiddle: [V; 2]) -> (V, V) {
        let (x, product) = (x.reduce_once(self.twice(x)), self.mul_prepared(y, twiddle));
        (x.add64(product), self.sub(x, product))
    }

    /// Takes residues below 2p, which is all that the block of twiddle 1 ever holds.
    #[inline(always)]
    fn plain_butterfly<V: Lanes>(self, x: V, y: V) -> (V, V) {
        (self.add(x, y), self.sub(x, y).reduce_once(self.twice(x)))
    }
}
