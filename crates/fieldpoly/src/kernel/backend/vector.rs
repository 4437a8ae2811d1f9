//! What a back end supplies.

use bytemuck::Pod;
use core::{fmt::Debug, hash::Hash};

/// The low 52 bits.
pub const MASK_52: u64 = (1 << 52) - 1;

/// A lane: `u32` or `u64`.
pub trait Word: Pod + Ord + Hash + Debug + Into<u64> + Send + Sync {
    /// Zero.
    const ZERO: Self;
    /// The width of the lane.
    const BITS: u32;
    /// The low bits of `value`.
    fn truncate(value: u64) -> Self;
}

impl Word for u32 {
    const ZERO: Self = 0;
    const BITS: u32 = 32;
    #[inline(always)]
    fn truncate(value: u64) -> Self {
        value as u32
    }
}

impl Word for u64 {
    const ZERO: Self = 0;
    const BITS: u32 = 64;
    #[inline(always)]
    fn truncate(value: u64) -> Self {
        value
    }
}

/// Proof that the CPU has an instruction set.
pub trait Target: Copy + Send + Sync + 'static {
    type Vector: Vector;

    /// Runs `kernel`, compiled for this instruction set, on the zero vector. The kernel and all
    /// that it calls must be `#[inline(always)]`, or they are compiled without it.
    fn enable<R>(self, kernel: impl FnOnce(Self::Vector) -> R) -> R;
}

/// A register, read as 32-bit or 64-bit lanes. Arithmetic wraps.
///
/// Holding one proves that the CPU has its instructions, so new vectors are made from an old one.
pub trait Vector: Copy {
    const BYTES: usize;
    /// Whether the 52-bit products are single instructions.
    const NATIVE_52: bool = false;

    #[inline(always)]
    fn lanes<W: Word>() -> usize {
        Self::BYTES / size_of::<W>()
    }

    fn splat<W: Word>(self, word: W) -> Self;
    /// The first lanes of `words`, which must fill the vector.
    fn load<W: Word>(self, words: &[W]) -> Self;
    fn store<W: Word>(self, words: &mut [W]);
    /// `words` over and over; their count is a power of two from 2 to the number of lanes.
    fn repeat<W: Word>(self, words: &[W]) -> Self;
    /// Interleaves the lanes of `self` and `other`: the first half, then the second.
    fn zip<W: Word>(self, other: Self) -> (Self, Self);
    /// Undoes [`Self::zip`].
    fn unzip<W: Word>(self, other: Self) -> (Self, Self);

    /// Like [`Self::load`], with zeros where `words` runs out.
    #[inline(always)]
    fn load_partial<W: Word>(self, words: &[W]) -> Self {
        if words.len() >= Self::lanes::<W>() {
            return self.load(words);
        }
        let mut padded = [W::ZERO; 16];
        padded[..words.len()].copy_from_slice(words);
        self.load(&padded)
    }

    /// Like [`Self::store`], dropping the lanes that `words` has no room for.
    #[inline(always)]
    fn store_partial<W: Word>(self, words: &mut [W]) {
        if words.len() >= Self::lanes::<W>() {
            return self.store(words);
        }
        let mut padded = [W::ZERO; 16];
        self.store(&mut padded);
        words.copy_from_slice(&padded[..words.len()]);
    }

    fn and(self, other: Self) -> Self;
    fn or(self, other: Self) -> Self;

    fn add32(self, other: Self) -> Self;
    fn sub32(self, other: Self) -> Self;
    fn min32(self, other: Self) -> Self;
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

    #[inline(always)]
    fn mul_low64(self, other: Self) -> Self {
        let cross =
            self.swap_halves().mul_halves(other).add64(self.mul_halves(other.swap_halves()));
        self.mul_halves(other).add64(cross.shl(32))
    }

    /// Adds the low 52 bits of the product of the low 52 bits of `a` and `b`.
    #[inline(always)]
    fn add_low52(self, a: Self, b: Self) -> Self {
        emulate_low52(self, a, b)
    }

    /// Adds the high 52 bits of the product of the low 52 bits of `a` and `b`.
    #[inline(always)]
    fn add_high52(self, a: Self, b: Self) -> Self {
        emulate_high52(self, a, b)
    }
}

#[inline(always)]
pub(super) fn emulate_low52<V: Vector>(sum: V, a: V, b: V) -> V {
    sum.add64(a.mul_low64(b).and(sum.splat(MASK_52)))
}

#[inline(always)]
pub(super) fn emulate_high52<V: Vector>(sum: V, a: V, b: V) -> V {
    sum.add64(a.shl(12).mul_wide64(b.and(sum.splat(MASK_52))).0)
}
