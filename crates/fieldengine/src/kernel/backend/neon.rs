//! NEON, on little-endian 64-bit ARM. This module is compiled only where the target has it.

use super::floats::{FloatVector, Floats};
use super::lanes::Lanes;
use super::vector::{SimdVector, Target};
use super::word::LaneWord;
use bytemuck::{bytes_of, cast, cast_slice, cast_slice_mut, pod_read_unaligned};
use core::arch::aarch64::*;

#[derive(Clone, Copy)]
pub struct Neon;

impl Target for Neon {
    type SimdVector = NeonRegister;
    type Basic = Self;

    fn basic(self) -> Self {
        self
    }

    #[inline(always)]
    fn enable<R>(self, kernel: impl FnOnce(NeonRegister) -> R) -> R {
        kernel(NeonRegister(cast([0u64; 2])))
    }
}

#[derive(Clone, Copy)]
pub struct NeonRegister(uint64x2_t);

/// Wraps intrinsics that touch no memory, whatever the lanes of their result.
macro_rules! register {
    ($value:expr) => {
        // SAFETY: the target has NEON, or this module would not be compiled.
        NeonRegister(cast(unsafe { $value }))
    };
}

impl NeonRegister {
    #[inline(always)]
    fn halves(self) -> uint32x4_t {
        cast(self.0)
    }

    #[inline(always)]
    fn floats(self) -> float64x2_t {
        cast(self.0)
    }
}

impl SimdVector for NeonRegister {
    const BYTES: usize = 16;

    #[inline(always)]
    fn load_spread<W: LaneWord>(self, words: &[W]) -> Self {
        if W::BITS == 64 {
            return self.load(words);
        }
        register!(vmovl_u32(pod_read_unaligned(cast_slice(&words[..2]))))
    }
    #[inline(always)]
    fn store_spread<W: LaneWord>(self, words: &mut [W]) {
        if W::BITS == 64 {
            return self.store(words);
        }
        let (low_halves, _) = self.unzip::<u32>(self);
        cast_slice_mut(&mut words[..2]).copy_from_slice(&bytes_of(&low_halves.0)[..8]);
    }

    #[inline(always)]
    fn load<W: LaneWord>(self, words: &[W]) -> Self {
        Self(pod_read_unaligned(cast_slice(&words[..Self::lanes::<W>()])))
    }
    #[inline(always)]
    fn store<W: LaneWord>(self, words: &mut [W]) {
        cast_slice_mut(&mut words[..Self::lanes::<W>()]).copy_from_slice(bytes_of(&self.0));
    }
    #[inline(always)]
    fn repeat<W: LaneWord>(self, words: &[W]) -> Self {
        match cast_slice(words) {
            bytes @ [_, _, _, _, _, _, _, _] => self.splat::<u64>(pod_read_unaligned(bytes)),
            _ => self.load(words),
        }
    }
    #[inline(always)]
    fn zip<W: LaneWord>(self, other: Self) -> (Self, Self) {
        if W::BITS == 64 {
            return (
                register!(vzip1q_u64(self.0, other.0)),
                register!(vzip2q_u64(self.0, other.0)),
            );
        }
        (
            register!(vzip1q_u32(self.halves(), other.halves())),
            register!(vzip2q_u32(self.halves(), other.halves())),
        )
    }
    #[inline(always)]
    fn unzip<W: LaneWord>(self, other: Self) -> (Self, Self) {
        if W::BITS == 64 {
            return self.zip::<W>(other);
        }
        (
            register!(vuzp1q_u32(self.halves(), other.halves())),
            register!(vuzp2q_u32(self.halves(), other.halves())),
        )
    }
}

impl Lanes for NeonRegister {
    #[inline(always)]
    fn splat<W: LaneWord>(self, word: W) -> Self {
        let word: u64 = word.into();
        if W::BITS == 32 {
            register!(vdupq_n_u32(word as u32))
        } else {
            register!(vdupq_n_u64(word))
        }
    }
    #[inline(always)]
    fn and(self, other: Self) -> Self {
        register!(vandq_u64(self.0, other.0))
    }
    #[inline(always)]
    fn or(self, other: Self) -> Self {
        register!(vorrq_u64(self.0, other.0))
    }
    #[inline(always)]
    fn add32(self, other: Self) -> Self {
        register!(vaddq_u32(self.halves(), other.halves()))
    }
    #[inline(always)]
    fn sub32(self, other: Self) -> Self {
        register!(vsubq_u32(self.halves(), other.halves()))
    }
    #[inline(always)]
    fn min32(self, other: Self) -> Self {
        register!(vminq_u32(self.halves(), other.halves()))
    }
    #[inline(always)]
    fn mul_low32(self, other: Self) -> Self {
        register!(vmulq_u32(self.halves(), other.halves()))
    }
    #[inline(always)]
    fn add64(self, other: Self) -> Self {
        register!(vaddq_u64(self.0, other.0))
    }
    #[inline(always)]
    fn sub64(self, other: Self) -> Self {
        register!(vsubq_u64(self.0, other.0))
    }
    #[inline(always)]
    fn shl(self, bits: u32) -> Self {
        register!(vshlq_u64(self.0, vdupq_n_s64(i64::from(bits))))
    }
    #[inline(always)]
    fn shr(self, bits: u32) -> Self {
        register!(vshlq_u64(self.0, vdupq_n_s64(-i64::from(bits))))
    }
    #[inline(always)]
    fn add_if_less(self, left: Self, right: Self, addend: Self) -> Self {
        register!(vaddq_u64(self.0, vandq_u64(addend.0, vcltq_u64(left.0, right.0))))
    }
    #[inline(always)]
    fn swap_halves(self) -> Self {
        register!(vrev64q_u32(self.halves()))
    }
    #[inline(always)]
    fn low_halves(self, other: Self) -> Self {
        register!(vtrn1q_u32(self.halves(), other.halves()))
    }
    #[inline(always)]
    fn high_halves(self, other: Self) -> Self {
        register!(vtrn2q_u32(self.halves(), other.halves()))
    }
    #[inline(always)]
    fn mul_halves(self, other: Self) -> Self {
        register!(vmull_u32(vmovn_u64(self.0), vmovn_u64(other.0)))
    }
    #[inline(always)]
    fn mul_high32(self, other: Self) -> Self {
        let first: Self =
            register!(vmull_u32(vget_low_u32(self.halves()), vget_low_u32(other.halves())));
        let second: Self = register!(vmull_high_u32(self.halves(), other.halves()));
        first.unzip::<u32>(second).1
    }
}

impl Floats for NeonRegister {
    #[inline(always)]
    fn add_floats(self, other: Self) -> Self {
        register!(vaddq_f64(self.floats(), other.floats()))
    }
    #[inline(always)]
    fn sub_floats(self, other: Self) -> Self {
        register!(vsubq_f64(self.floats(), other.floats()))
    }
    #[inline(always)]
    fn mul_floats(self, other: Self) -> Self {
        register!(vmulq_f64(self.floats(), other.floats()))
    }
    #[inline(always)]
    fn fused(self, factor: Self, addend: Self) -> Self {
        register!(vfmaq_f64(addend.floats(), self.floats(), factor.floats()))
    }
    #[inline(always)]
    fn fused_less(self, factor: Self, subtrahend: Self) -> Self {
        // Negated last, the sign folds into the sum that takes it.
        register!(vnegq_f64(self.fused_negative(factor, subtrahend).floats()))
    }
    #[inline(always)]
    fn fused_negative(self, factor: Self, minuend: Self) -> Self {
        register!(vfmsq_f64(minuend.floats(), self.floats(), factor.floats()))
    }
}

impl FloatVector for NeonRegister {
    #[inline(always)]
    fn load_two_words(self, integers: &[u64], stride: usize) -> [Self; 2] {
        self.load(integers).zip::<u64>(self.load(&integers[stride..])).into()
    }
    #[inline(always)]
    fn store_two_words([first, second]: [Self; 2], integers: &mut [u64], stride: usize) {
        let (even, odd) = first.zip::<u64>(second);
        even.store(integers);
        odd.store(&mut integers[stride..]);
    }
}
