//! Arithmetic lane by lane.

use super::unrolled::unrolled;
use super::word::LaneWord;

/// The low 52 bits.
pub const MASK_52: u64 = (1 << 52) - 1;

/// One or more registers, read as 32-bit or 64-bit lanes. Arithmetic wraps.
///
/// Holding one proves that the CPU has its instructions, so new values are made from an old one.
pub trait Lanes: Copy {
    /// Whether the 52-bit products are single instructions.
    const NATIVE_52: bool = false;
    /// Whether a 128-bit product is one or two instructions.
    const NATIVE_64: bool = false;
    /// Whether 64-bit lanes compare only as signed, so that an unsigned comparison first moves both by 2^63.
    const COMPARES_SIGNED: bool = false;

    fn splat<W: LaneWord>(self, word: W) -> Self;

    /// The same value, which the compiler cannot see through, computed before any that is pinned later.
    /// Left alone, it puts off the additions of a long sum, and spills their terms.
    #[inline(always)]
    fn pinned(self) -> Self {
        self
    }

    fn and(self, other: Self) -> Self;
    fn or(self, other: Self) -> Self;

    fn add32(self, other: Self) -> Self;
    fn sub32(self, other: Self) -> Self;
    fn min32(self, other: Self) -> Self;
    /// Subtracts `bound` in the 64-bit lanes that reach it, for a bound that has one zero half and
    /// lanes below twice the bound. That takes only 32-bit steps.
    #[inline(always)]
    fn reduce_halves(self, bound: Self) -> Self {
        self.min32(self.sub32(bound))
    }
    fn mul_low32(self, other: Self) -> Self;
    #[inline(always)]
    fn mul_high32(self, other: Self) -> Self {
        self.mul_halves(other).high_halves(self.swap_halves().mul_halves(other.swap_halves()))
    }

    fn add64(self, other: Self) -> Self;
    fn sub64(self, other: Self) -> Self;
    /// Shifts the 64-bit lanes by fewer than 64 bits.
    fn shl(self, bits: u32) -> Self;
    fn shr(self, bits: u32) -> Self;
    /// Adds `addend` in the 64-bit lanes where `left < right`.
    fn add_if_less(self, left: Self, right: Self, addend: Self) -> Self;
    /// The same for lanes that are signed.
    #[inline(always)]
    fn add_if_less_signed(self, left: Self, right: Self, addend: Self) -> Self {
        let sign = self.splat(1u64 << 63);
        self.add_if_less(left.add64(sign), right.add64(sign), addend)
    }
    /// Subtracts `bound` in the 64-bit lanes that reach it.
    #[inline(always)]
    fn reduce_once(self, bound: Self) -> Self {
        self.sub64(bound).add_if_less(self, bound, bound)
    }

    /// Exchanges the halves of each 64-bit lane.
    fn swap_halves(self) -> Self;
    /// Pairs the low half of each 64-bit lane of `self` with that of `other`, above it.
    fn low_halves(self, other: Self) -> Self;
    /// Pairs the high half of each 64-bit lane of `self` with that of `other`, above it.
    fn high_halves(self, other: Self) -> Self;
    /// The full products of the low halves of the 64-bit lanes.
    fn mul_halves(self, other: Self) -> Self;

    /// The 128-bit products, as (high, low).
    #[inline(always)]
    fn mul_wide64(self, other: Self) -> (Self, Self) {
        let (self_high, other_high) = (self.swap_halves(), other.swap_halves());
        let low = self.mul_halves(other);
        // Neither sum overflows: (2^32 - 1)^2 + 2^32 - 1 < 2^64.
        let first = self_high.mul_halves(other).add64(low.shr(32));
        let second = self.mul_halves(other_high).add64(first.and(self.splat(u64::from(u32::MAX))));
        let high = self_high.mul_halves(other_high).add64(first.shr(32)).add64(second.shr(32));
        (high, low.low_halves(second))
    }

    /// Adds the 128-bit product to a sum of three words, the lowest first.
    #[inline(always)]
    fn add_wide64([low, middle, high]: [Self; 3], a: Self, b: Self) -> [Self; 3] {
        let ((upper, lower), one) = (a.mul_wide64(b), a.splat(1u64));
        let low = low.add64(lower);
        // The upper word of a product is below 2^64 - 1, so it has room for the carry.
        let upper = upper.add_if_less(low, lower, one);
        let middle = middle.add64(upper);
        [low, middle, high.add_if_less(middle, upper, one)]
    }

    #[inline(always)]
    fn mul_low64(self, other: Self) -> Self {
        let cross =
            self.swap_halves().mul_halves(other).add64(self.mul_halves(other.swap_halves()));
        self.mul_halves(other).add64(cross.shl(32))
    }

    /// Adds the low 52 bits of the product of the low 52 bits of `a` and `b`.
    #[inline(always)]
    fn add_low52(self, a: Self, b: Self) -> Self {
        low_product52(self, a, b)
    }

    /// Adds the high 52 bits of the product of the low 52 bits of `a` and `b`.
    #[inline(always)]
    fn add_high52(self, a: Self, b: Self) -> Self {
        high_product52(self, a, b)
    }

    /// A residue of `self factor` below twice the 50-bit `prime`, by Shoup's method. `self` has 52
    /// bits, and `quotient` is `factor 2^52 / prime`, rounded down.
    #[inline(always)]
    fn mul_shoup52(self, factor: Self, quotient: Self, prime: Self) -> Self {
        shoup_by_halves(self, factor, quotient, prime)
    }
}

/// [`Lanes::add_low52`] without a 52-bit multiplier.
#[inline(always)]
pub(super) fn low_product52<V: Lanes>(sum: V, a: V, b: V) -> V {
    sum.add64(a.mul_low64(b).and(sum.splat(MASK_52)))
}

/// [`Lanes::add_high52`] without one.
#[inline(always)]
pub(super) fn high_product52<V: Lanes>(sum: V, a: V, b: V) -> V {
    sum.add64(a.shl(12).mul_wide64(b.and(sum.splat(MASK_52))).0)
}

#[inline(always)]
fn shoup_by_halves<V: Lanes>(a: V, factor: V, quotient: V, prime: V) -> V {
    let zero = a.splat(0u64);
    let multiple = zero.add_high52(a, quotient);
    zero.add_low52(a, factor).add_low52(multiple, zero.sub64(prime)).and(a.splat(MASK_52))
}

/// Applies each operation to every register of an array in turn.
macro_rules! for_each_register {
    ($($operation:ident($($operand:ident),*);)*) => {$(
        #[inline(always)]
        fn $operation(mut self, $($operand: Self),*) -> Self {
            unrolled!(index < N => self[index] = self[index].$operation($($operand[index]),*));
            self
        }
    )*};
}

/// Independent registers in step. A modular product is a long chain of dependent instructions, and
/// a CPU overlaps several only if their instructions alternate.
impl<V: Lanes, const N: usize> Lanes for [V; N] {
    const NATIVE_52: bool = V::NATIVE_52;
    const NATIVE_64: bool = V::NATIVE_64;
    const COMPARES_SIGNED: bool = V::COMPARES_SIGNED;

    #[inline(always)]
    fn splat<W: LaneWord>(self, word: W) -> Self {
        [self[0].splat(word); N]
    }

    #[inline(always)]
    fn shl(mut self, bits: u32) -> Self {
        unrolled!(index < N => self[index] = self[index].shl(bits));
        self
    }

    #[inline(always)]
    fn shr(mut self, bits: u32) -> Self {
        unrolled!(index < N => self[index] = self[index].shr(bits));
        self
    }

    #[inline(always)]
    fn mul_wide64(mut self, mut other: Self) -> (Self, Self) {
        unrolled!(index < N => (self[index], other[index]) = self[index].mul_wide64(other[index]));
        (self, other)
    }

    #[inline(always)]
    fn add_wide64([mut low, mut middle, mut high]: [Self; 3], a: Self, b: Self) -> [Self; 3] {
        unrolled!(index < N => {
            let sum = [low[index], middle[index], high[index]];
            [low[index], middle[index], high[index]] = V::add_wide64(sum, a[index], b[index]);
        });
        [low, middle, high]
    }

    #[inline(always)]
    fn mul_shoup52(mut self, factor: Self, quotient: Self, prime: Self) -> Self {
        if const { V::NATIVE_52 } {
            return shoup_by_halves(self, factor, quotient, prime);
        }
        unrolled!(index < N => {
            self[index] = self[index].mul_shoup52(factor[index], quotient[index], prime[index]);
        });
        self
    }

    for_each_register! {
        pinned();
        and(other);
        or(other);
        add32(other);
        sub32(other);
        min32(other);
        reduce_halves(other);
        mul_low32(other);
        mul_high32(other);
        add64(other);
        sub64(other);
        add_if_less(left, right, addend);
        add_if_less_signed(left, right, addend);
        reduce_once(other);
        swap_halves();
        low_halves(other);
        high_halves(other);
        mul_halves(other);
        mul_low64(other);
        add_low52(a, b);
        add_high52(a, b);
    }
}
