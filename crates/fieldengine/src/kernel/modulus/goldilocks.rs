//! The prime p = φ^2 - φ + 1 for φ = 2^32, with R = φ^2. Its shape makes reduction a few shifts.

use super::interface::{LazySum, Modulus, padded};
use super::montgomery::Montgomery;
use super::prime64::Prime64;
use crate::kernel::backend::Lanes;

/// φ - 1, which is both R and -1/φ modulo p.
const EPSILON: u64 = u32::MAX as u64;
const MASK_48: u64 = (1 << 48) - 1;

#[derive(Clone, Copy)]
pub struct Goldilocks(pub Montgomery);

impl Goldilocks {
    pub const PRIME: u64 = EPSILON.wrapping_neg();

    /// `a - b`, [moved].
    #[inline(always)]
    fn moved_difference<V: Lanes>(self, a: V, b: V) -> V {
        // Pinned, or the compiler sees an unsigned comparison, and moves both sides again.
        let a = moved(a).pinned();
        let difference = a.sub64(b);
        difference.add_if_less_signed(a, difference, a.splat(self.0.prime))
    }

    /// `a - b`, of which both are [moved].
    #[inline(always)]
    fn sub_moved<V: Lanes>(self, a: V, b: V) -> V {
        a.sub64(b).add_if_less_signed(a, b, a.splat(self.0.prime))
    }

    /// (high R + low) / R, for `high < p`.
    #[inline(always)]
    fn reduce_wide<V: Lanes>(self, high: V, low: V) -> V {
        // 1/p is φ + 1 modulo R, and the high word of quotient * p follows from p's shape.
        let quotient = low.add64(low.shl(32));
        let minus_one = low.splat(u64::MAX);
        self.sub(high, quotient.sub64(quotient.shr(32)).add_if_less(quotient, low, minus_one))
    }

    /// The same for three words, of which the last is below φ.
    #[inline(always)]
    fn reduce_words<V: Lanes>(self, [first, second, third]: [V; 3]) -> V {
        let third_reduced = third.mul_halves(first.splat(EPSILON));
        self.reduce_wide(
            self.add(second.reduce_once(first.splat(self.0.prime)), third_reduced),
            first,
        )
    }

    /// The same for a sum from [`accumulate_by_halves`].
    #[inline(always)]
    fn reduce_halves<V: Lanes>(self, [low, middle, high]: [V; 3]) -> V {
        // Since 1/φ is 1 - φ and 1/R is -φ, the result is `(high + middle) - φ (low + middle)`. Adding
        // 2^13 p, which is `2^13 + φ (φ - 1) 2^13`, keeps the second part positive.
        let units = high.add64(middle).add64(low.splat(1u64 << 13));
        let multiples = low.splat(EPSILON << 13).sub64(low.add64(middle));
        // The top half of `multiples` has weight φ^2, which is φ - 1.
        let small = units.add64(multiples.shr(32).mul_halves(low.splat(EPSILON)));
        self.add(multiples.shl(32), small)
    }

    /// The same for a sum from [`accumulate_karatsuba`].
    #[inline(always)]
    fn reduce_karatsuba<V: Lanes>(self, [low, high, sum_low, sum_high, top]: LazySum<V>) -> V {
        // Since 2^96 is -1, the sum is `units + 2^48 multiples`. The two biases add 2^47 p, which
        // keeps both positive: a column is below 2^62, and a high one below 2^55.
        const UNITS_BIAS: u64 = (1 << 47) + (1 << 61);
        const MULTIPLES_BIAS: u64 = (Goldilocks::PRIME >> 1) - (1 << 13);
        let units = low.add64(low.splat(UNITS_BIAS)).sub64(top).sub64(sum_high.sub64(high).shl(4));
        let cross = sum_low.add64(low.splat(MULTIPLES_BIAS)).sub64(low.add64(top));
        let multiples = cross.add64(high.shl(4)).add64(units.shr(48));
        self.reduce_wide(multiples.shr(16), units.and(low.splat(MASK_48)).or(multiples.shl(48)))
    }
}

/// A word plus 2^63. Those compare as signed as the words do unsigned, and a butterfly can share them.
#[inline(always)]
fn moved<V: Lanes>(word: V) -> V {
    word.add64(word.splat(1u64 << 63))
}

/// Three residues, of which the first two less the third are the product with a prepared factor.
#[inline(always)]
fn product_parts<V: Lanes>(a: V, [for_low, for_high]: [V; 2]) -> [V; 3] {
    let (a_high, epsilon) = (a.swap_halves(), a.splat(EPSILON));
    let first_low = a.mul_halves(for_low);
    let second_low = a_high.mul_halves(for_high).add64(first_low.and(epsilon));
    // Both are at most (φ - 1)^2 + φ - 1 = p - 1.
    let first = a.mul_halves(for_low.swap_halves()).add64(first_low.shr(32));
    let second = a_high.mul_halves(for_high.swap_halves()).add64(second_low.shr(32));
    // The product is (first + second) φ plus the low half of `second_low`; divide it by φ.
    // A factor that the compiler knows would make one product three other operations.
    [first, second, second_low.mul_halves(epsilon.pinned())]
}

/// Adds a product with five steps of a 52-bit multiplier, where the plain way takes seven. Factors
/// are cut at 48 bits. The columns are both halves of the product of their low parts, both halves of
/// the product of their parts' sums, and the product of their tops.
#[inline(always)]
fn accumulate_karatsuba<V: Lanes>(
    [low, high, sum_low, sum_high, top]: LazySum<V>,
    a: V,
    b: V,
) -> LazySum<V> {
    let mask = a.splat(MASK_48);
    let (a_low, a_top, b_low, b_top) = (a.and(mask), a.shr(48), b.and(mask), b.shr(48));
    let (a_sum, b_sum) = (a_low.add64(a_top), b_low.add64(b_top));
    [
        low.add_low52(a_low, b_low),
        high.add_high52(a_low, b_low),
        sum_low.add_low52(a_sum, b_sum),
        sum_high.add_high52(a_sum, b_sum),
        top.add_low52(a_top, b_top),
    ]
}

/// Adds a product to columns of weights 1, φ and φ^2. That of φ^3, which is -1, joins the first.
#[inline(always)]
fn accumulate_by_halves<V: Lanes>([low, middle, high]: [V; 3], a: V, b: V) -> [V; 3] {
    let (a_high, b_high, mask) = (a.swap_halves(), b.swap_halves(), a.splat(EPSILON));
    let (lowest, highest) = (a.mul_halves(b), a_high.mul_halves(b_high));
    // Neither sum overflows: (φ - 1)^2 + φ - 1 < φ^2.
    let first = a_high.mul_halves(b).add64(lowest.shr(32));
    let second = a.mul_halves(b_high).add64(first.and(mask));
    let upper = highest.add64(first.shr(32)).add64(second.shr(32));
    [
        low.add64(lowest.and(mask).sub64(upper.shr(32))),
        middle.add64(second.and(mask)),
        high.add64(upper.and(mask)),
    ]
}

impl Modulus for Goldilocks {
    type Word = u64;
    type Spread = Self;
    /// Each term adds less than 2^52 to a column.
    const MAX_TERMS: usize = 1024;
    const USES_52: bool = true;
    const WAITS_ON_LATENCY: bool = true;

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
        Prime64(self.0).add(a, b)
    }

    #[inline(always)]
    fn sub<V: Lanes>(self, a: V, b: V) -> V {
        Prime64(self.0).sub(a, b)
    }

    #[inline(always)]
    fn mul<V: Lanes>(self, a: V, b: V) -> V {
        let (high, low) = a.mul_wide64(b);
        self.reduce_wide(high, low)
    }

    /// w / φ and w: one for each half of the other factor, so that the product has only 97 bits.
    #[inline(always)]
    fn prepare(self, factor: u64) -> [u64; 2] {
        [self.0.mul_with_radix(factor, 1 << 32, 64), factor]
    }

    /// Takes any 64-bit `a`.
    #[inline(always)]
    fn mul_prepared<V: Lanes>(self, a: V, [for_low, for_high]: [V; 2]) -> V {
        if V::NATIVE_64 {
            return self.mul(a, for_high);
        }
        let [first, second, excess] = product_parts(a, [for_low, for_high]);
        if V::COMPARES_SIGNED {
            return self.sub_moved(moved(first), self.moved_difference(excess, second));
        }
        self.sub(first, self.sub(excess, second))
    }

    #[inline(always)]
    fn forward_butterfly<V: Lanes>(self, x: V, y: V, twiddle: [V; 2]) -> (V, V) {
        if const { !V::COMPARES_SIGNED } {
            return self.plain_butterfly(x, self.mul_prepared(y, twiddle));
        }
        let [first, second, excess] = product_parts(y, twiddle);
        let (less, prime) = (self.moved_difference(excess, second), x.splat(self.0.prime));
        let product = first.sub64(less).add_if_less_signed(moved(first), less, prime);
        (self.sub_moved(moved(x), prime.sub64(product)), self.sub_moved(moved(x), product))
    }

    /// The columns are as wide as the multiplier's factors: 64, 52 or 32 bits.
    #[inline(always)]
    fn accumulate<V: Lanes>(self, sum: LazySum<V>, a: V, b: V) -> LazySum<V> {
        let [low, middle, high, ..] = sum;
        if V::NATIVE_64 {
            padded(V::add_wide64([low, middle, high], a, b))
        } else if V::NATIVE_52 {
            accumulate_karatsuba(sum, a, b)
        } else {
            padded(accumulate_by_halves([low, middle, high], a, b))
        }
    }

    #[inline(always)]
    fn reduce<V: Lanes>(self, sum: LazySum<V>) -> V {
        let [low, middle, high, ..] = sum;
        if V::NATIVE_64 {
            self.reduce_words([low, middle, high])
        } else if V::NATIVE_52 {
            self.reduce_karatsuba(sum)
        } else {
            self.reduce_halves([low, middle, high])
        }
    }
}
