//! 128-bit vectors in plain Rust, which the compiler maps to what the CPU has.

use super::lanes::Lanes;
use super::vector::{Target, Vector};
use super::word::Word;
use bytemuck::{cast, cast_slice, cast_slice_mut};
use core::{array::from_fn, hint::select_unpredictable};

/// The target that every CPU has.
#[derive(Clone, Copy)]
pub struct Portable;

impl Target for Portable {
    type Vector = Register;

    #[inline(always)]
    fn enable<R>(self, kernel: impl FnOnce(Register) -> R) -> R {
        kernel(Register([0; 2]))
    }
}

#[derive(Clone, Copy)]
pub struct Register([u64; 2]);

impl Register {
    #[inline(always)]
    fn from_lanes<W: Word>(lane: impl Fn(usize) -> W) -> Self {
        let mut words = [0; 2];
        for (index, word) in cast_slice_mut::<u64, W>(&mut words).iter_mut().enumerate() {
            *word = lane(index);
        }
        Self(words)
    }

    /// Lane `index` of `self` followed by `other`.
    #[inline(always)]
    fn lane<W: Word>(self, other: Self, index: usize) -> W {
        cast_slice::<_, W>(&[self.0, other.0])[index]
    }

    #[inline(always)]
    fn map32(self, other: Self, op: impl Fn(u32, u32) -> u32) -> Self {
        let (a, b): ([u32; 4], [u32; 4]) = (cast(self.0), cast(other.0));
        Self(cast::<[u32; 4], _>(from_fn(|lane| op(a[lane], b[lane]))))
    }

    #[inline(always)]
    fn map64(self, other: Self, op: impl Fn(u64, u64) -> u64) -> Self {
        Self([op(self.0[0], other.0[0]), op(self.0[1], other.0[1])])
    }
}

const LOW_HALF: u64 = u32::MAX as u64;

impl Vector for Register {
    const BYTES: usize = 16;

    #[inline(always)]
    fn load<W: Word>(self, words: &[W]) -> Self {
        let words = &words[..Self::lanes::<W>()];
        Self::from_lanes(|lane| words[lane])
    }
    #[inline(always)]
    fn store<W: Word>(self, words: &mut [W]) {
        words[..Self::lanes::<W>()].copy_from_slice(cast_slice(&self.0));
    }
    #[inline(always)]
    fn repeat<W: Word>(self, words: &[W]) -> Self {
        Self::from_lanes(|lane| words[lane % words.len()])
    }
    #[inline(always)]
    fn zip<W: Word>(self, other: Self) -> (Self, Self) {
        let lanes = Self::lanes::<W>();
        let zipped = |index: usize| self.lane::<W>(other, index / 2 + index % 2 * lanes);
        (Self::from_lanes(zipped), Self::from_lanes(|lane| zipped(lanes + lane)))
    }
    #[inline(always)]
    fn unzip<W: Word>(self, other: Self) -> (Self, Self) {
        (
            Self::from_lanes(|lane| self.lane::<W>(other, 2 * lane)),
            Self::from_lanes(|lane| self.lane::<W>(other, 2 * lane + 1)),
        )
    }
}

impl Lanes for Register {
    #[inline(always)]
    fn splat<W: Word>(self, word: W) -> Self {
        Self::from_lanes(|_| word)
    }
    #[inline(always)]
    fn and(self, other: Self) -> Self {
        self.map64(other, |a, b| a & b)
    }
    #[inline(always)]
    fn or(self, other: Self) -> Self {
        self.map64(other, |a, b| a | b)
    }
    #[inline(always)]
    fn add32(self, other: Self) -> Self {
        self.map32(other, u32::wrapping_add)
    }
    #[inline(always)]
    fn sub32(self, other: Self) -> Self {
        self.map32(other, u32::wrapping_sub)
    }
    #[inline(always)]
    fn min32(self, other: Self) -> Self {
        self.map32(other, u32::min)
    }
    #[inline(always)]
    fn mul_low32(self, other: Self) -> Self {
        self.map32(other, u32::wrapping_mul)
    }
    #[inline(always)]
    fn mul_high32(self, other: Self) -> Self {
        self.map32(other, |a, b| ((u64::from(a) * u64::from(b)) >> 32) as u32)
    }
    #[inline(always)]
    fn add64(self, other: Self) -> Self {
        self.map64(other, u64::wrapping_add)
    }
    #[inline(always)]
    fn sub64(self, other: Self) -> Self {
        self.map64(other, u64::wrapping_sub)
    }
    #[inline(always)]
    fn low_halves(self, other: Self) -> Self {
        self.map64(other, |a, b| (a & LOW_HALF) | (b << 32))
    }
    #[inline(always)]
    fn high_halves(self, other: Self) -> Self {
        self.map64(other, |a, b| (a >> 32) | (b & !LOW_HALF))
    }
    #[inline(always)]
    fn mul_halves(self, other: Self) -> Self {
        self.map64(other, |a, b| (a & LOW_HALF) * (b & LOW_HALF))
    }
    #[inline(always)]
    fn mul_low64(self, other: Self) -> Self {
        self.map64(other, u64::wrapping_mul)
    }
    #[inline(always)]
    fn shl(self, bits: u32) -> Self {
        self.map64(self, |a, _| a << bits)
    }
    #[inline(always)]
    fn shr(self, bits: u32) -> Self {
        self.map64(self, |a, _| a >> bits)
    }
    #[inline(always)]
    fn swap_halves(self) -> Self {
        self.map64(self, |a, _| a.rotate_left(32))
    }
    #[inline(always)]
    fn add_if_less(self, left: Self, right: Self, addend: Self) -> Self {
        self.add64(addend.and(left.map64(right, |a, b| select_unpredictable(a < b, u64::MAX, 0))))
    }
    #[inline(always)]
    fn mul_wide64(self, other: Self) -> (Self, Self) {
        let high = self.map64(other, |a, b| ((u128::from(a) * u128::from(b)) >> 64) as u64);
        (high, self.mul_low64(other))
    }
}
