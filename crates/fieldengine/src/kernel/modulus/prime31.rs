//! Odd primes below 2^31, in 32-bit lanes, with R = 2^32.

use super::interface::{LazySum, Modulus, padded};
use super::montgomery::Montgomery;
use super::spread31::Spread31;
use crate::kernel::backend::Lanes;

#[derive(Clone, Copy)]
pub struct Prime31(pub Montgomery);

impl Prime31 {
    #[inline(always)]
    fn prime<V: Lanes>(self, like: V) -> V {
        like.splat(self.0.prime as u32)
    }

    /// From [0, 2p) to [0, p): the subtraction wraps to a larger value when it is not needed.
    #[inline(always)]
    fn canonical<V: Lanes>(self, a: V) -> V {
        a.min32(a.sub32(self.prime(a)))
    }
}

impl Modulus for Prime31 {
    type Word = u32;
    type Spread = Spread31;
    const MAX_TERMS: usize = usize::MAX;
    const BUTTERFLY_COST: usize = 4;
    const WAITS_ON_LATENCY: bool = true;

    #[inline(always)]
    fn scalar(self) -> Montgomery {
        self.0
    }

    #[inline(always)]
    fn spread(self) -> Spread31 {
        Spread31(self.0)
    }

    #[inline(always)]
    fn add<V: Lanes>(self, a: V, b: V) -> V {
        self.canonical(a.add32(b))
    }

    #[inline(always)]
    fn sub<V: Lanes>(self, a: V, b: V) -> V {
        let difference = a.sub32(b);
        difference.min32(difference.add32(self.prime(a)))
    }

    #[inline(always)]
    fn prepare(self, factor: u32) -> [u32; 2] {
        self.0.shoup(factor.into()).map(|word| word as u32)
    }

    /// Takes any 32-bit `a`.
    #[inline(always)]
    fn mul_prepared<V: Lanes>(self, a: V, [factor, quotient]: [V; 2]) -> V {
        self.canonical(a.mul_low32(factor).sub32(a.mul_high32(quotient).mul_low32(self.prime(a))))
    }

    /// The even and odd lanes have a register each. A settled sum is below p 2^32, and two
    /// products add less than that again.
    #[inline(always)]
    fn accumulate<V: Lanes>(self, [even, odd, ..]: LazySum<V>, a: V, b: V) -> LazySum<V> {
        let odd_product = a.swap_halves().mul_halves(b.swap_halves());
        padded([even.add64(a.mul_halves(b)), odd.add64(odd_product)])
    }

    #[inline(always)]
    fn settle<V: Lanes>(self, [even, odd, ..]: LazySum<V>) -> LazySum<V> {
        let bound = even.splat(self.0.prime << 32);
        padded([even.min32(even.sub64(bound)), odd.min32(odd.sub64(bound))])
    }

    #[inline(always)]
    fn reduce<V: Lanes>(self, [even, odd, ..]: LazySum<V>) -> V {
        let (prime, inverse) = (self.prime(even), even.splat(self.0.prime_inverse as u32));
        let even_multiple = even.mul_halves(inverse).mul_halves(prime);
        let odd_multiple = odd.mul_halves(inverse).mul_halves(prime);
        self.sub(even.high_halves(odd), even_multiple.high_halves(odd_multiple))
    }

    #[inline(always)]
    fn inverse_butterfly<V: Lanes>(self, x: V, y: V, twiddle: [V; 2]) -> (V, V) {
        (self.add(x, y), self.mul_prepared(x.sub32(y).add32(self.prime(x)), twiddle))
    }
}
