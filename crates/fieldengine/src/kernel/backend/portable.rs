//! Registers in plain Rust, which the compiler maps to what the CPU has.

use super::lanes::Lanes;
use super::unrolled::unrolled;
use super::vector::{SimdVector, Target};
use super::word::{LaneWord, wide};
use bytemuck::{cast_slice, cast_slice_mut};

/// The target that every CPU has, with so many 64-bit lanes.
///
/// Two suit 32-bit words, which the compiler puts in vectors. One suits 64-bit words, whose products
/// only the scalar unit has.
#[derive(Clone, Copy)]
pub struct Portable<const LANES: usize>;

impl<const LANES: usize> Target for Portable<LANES> {
    type SimdVector = PortableRegister<LANES>;
    type Basic = Self;

    fn basic(self) -> Self {
        self
    }

    #[inline(always)]
    fn enable<R>(self, kernel: impl FnOnce(Self::SimdVector) -> R) -> R {
        kernel(PortableRegister([0; LANES]))
    }
}

#[derive(Clone, Copy)]
pub struct PortableRegister<const LANES: usize>([u64; LANES]);

impl<const LANES: usize> PortableRegister<LANES> {
    #[inline(always)]
    fn from_lanes<W: LaneWord>(lane: impl Fn(usize) -> W) -> Self {
        let mut words = [0; LANES];
        // Written out, these lanes would stay out of vectors in some kernels.
        for (index, word) in cast_slice_mut::<u64, W>(&mut words).iter_mut().enumerate() {
            *word = lane(index);
        }
        Self(words)
    }

    /// Lane `index` of `self` followed by `other`.
    #[inline(always)]
    fn lane<W: LaneWord>(self, other: Self, index: usize) -> W {
        cast_slice::<_, W>([self.0, other.0].as_flattened())[index]
    }

    #[inline(always)]
    fn map32(self, other: Self, op: impl Fn(u32, u32) -> u32) -> Self {
        Self::from_lanes(|lane| op(cast_slice(&self.0)[lane], cast_slice(&other.0)[lane]))
    }

    #[inline(always)]
    fn map64(mut self, other: Self, op: impl Fn(u64, u64) -> u64) -> Self {
        unrolled!(lane < LANES => self.0[lane] = op(self.0[lane], other.0[lane]));
        self
    }
}

const LOW_HALF: u64 = u32::MAX as u64;

impl<const LANES: usize> SimdVector for PortableRegister<LANES> {
    const BYTES: usize = 8 * LANES;

    #[inline(always)]
    fn load_spread<W: LaneWord>(self, words: &[W]) -> Self {
        Self::from_lanes::<u64>(|lane| words[lane].into())
    }
    #[inline(always)]
    fn store_spread<W: LaneWord>(self, words: &mut [W]) {
        words[..LANES].copy_from_slice(&self.0.map(W::truncate));
    }

    #[inline(always)]
    fn load<W: LaneWord>(self, words: &[W]) -> Self {
        let words = &words[..Self::lanes::<W>()];
        Self::from_lanes(|lane| words[lane])
    }
    #[inline(always)]
    fn store<W: LaneWord>(self, words: &mut [W]) {
        words[..Self::lanes::<W>()].copy_from_slice(cast_slice(&self.0));
    }
    #[inline(always)]
    fn repeat<W: LaneWord>(self, words: &[W]) -> Self {
        Self::from_lanes(|lane| words[lane % words.len()])
    }
    #[inline(always)]
    fn zip<W: LaneWord>(self, other: Self) -> (Self, Self) {
        let lanes = Self::lanes::<W>();
        let zipped = |index: usize| self.lane::<W>(other, index / 2 + index % 2 * lanes);
        (Self::from_lanes(zipped), Self::from_lanes(|lane| zipped(lanes + lane)))
    }
    #[inline(always)]
    fn unzip<W: LaneWord>(self, other: Self) -> (Self, Self) {
        (
            Self::from_lanes(|lane| self.lane::<W>(other, 2 * lane)),
            Self::from_lanes(|lane| self.lane::<W>(other, 2 * lane + 1)),
        )
    }
}

impl<const LANES: usize> Lanes for PortableRegister<LANES> {
    const NATIVE_64: bool = true;

    #[inline(always)]
    fn splat<W: LaneWord>(self, word: W) -> Self {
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
    fn reduce_halves(self, bound: Self) -> Self {
        self.map64(bound, |a, bound| a.min(a.wrapping_sub(bound)))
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
        self.add64(addend.and(left.map64(right, |a, b| mask(a < b))))
    }
    #[inline(always)]
    fn mul_wide64(self, other: Self) -> (Self, Self) {
        (
            self.map64(other, |a, b| (wide(a, b) >> 64) as u64),
            self.map64(other, |a, b| wide(a, b) as u64),
        )
    }
    #[inline(always)]
    fn add_wide64([mut low, mut middle, mut high]: [Self; 3], a: Self, b: Self) -> [Self; 3] {
        unrolled!(lane < LANES => {
            let old = u128::from(middle.0[lane]) << 64 | u128::from(low.0[lane]);
            let (sum, carry) = old.overflowing_add(wide(a.0[lane], b.0[lane]));
            (low.0[lane], middle.0[lane]) = (sum as u64, (sum >> 64) as u64);
            high.0[lane] += u64::from(carry);
        });
        [low, middle, high]
    }
    #[inline(always)]
    fn mul_shoup52(self, factor: Self, quotient: Self, prime: Self) -> Self {
        let (multiple, _) = self.mul_wide64(quotient.shl(12));
        self.mul_low64(factor).sub64(multiple.mul_low64(prime))
    }
}

/// All ones, or zero.
#[inline(always)]
fn mask(condition: bool) -> u64 {
    #[cfg_attr(not(all(target_arch = "x86_64", target_feature = "sse2")), expect(unused_mut))]
    let mut mask = u64::from(condition).wrapping_neg();
    // If the compiler sees where a mask comes from, it may branch, and miss half the time.
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    #[allow(unsafe_code)]
    // SAFETY: the assembly is a comment.
    unsafe {
        core::arch::asm!("/* {0} */", inout(reg) mask, options(pure, nomem, nostack, preserves_flags));
    }
    mask
}
