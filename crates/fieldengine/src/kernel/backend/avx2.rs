//! AVX2, with the fused multiply-add that comes with it.

use super::floats::{FloatVector, Floats};
use super::lanes::Lanes;
use super::unrolled::unrolled;
use super::vector::{SimdVector, Target};
use super::word::LaneWord;
use bytemuck::{bytes_of, cast, cast_slice, cast_slice_mut, pod_read_unaligned};
use core::arch::asm;
use core::arch::x86_64::*;

// All that `enable` names, and all that those imply.
cpufeatures::new!(features, "avx2", "bmi2", "fma", "avx", "sse4.2", "sse4.1", "ssse3", "sse3");

/// Proof that the CPU has AVX2.
#[derive(Clone, Copy)]
pub struct Avx2(());

impl Avx2 {
    pub fn detect() -> Option<Self> {
        features::get().then_some(Self(()))
    }
}

impl Target for Avx2 {
    type SimdVector = Avx2Register;
    type Basic = Self;

    fn basic(self) -> Self {
        self
    }

    #[inline(always)]
    fn enable<R>(self, kernel: impl FnOnce(Avx2Register) -> R) -> R {
        #[target_feature(enable = "avx2,bmi2,fma")]
        fn enabled<R>(kernel: impl FnOnce(Avx2Register) -> R) -> R {
            kernel(Avx2Register(_mm256_setzero_si256()))
        }
        // SAFETY: `self` comes from `detect`, which found these features.
        unsafe { enabled(kernel) }
    }
}

/// Made only by [`Avx2::enable`] and from other registers.
#[derive(Clone, Copy)]
pub struct Avx2Register(__m256i);

/// Wraps intrinsics that touch no memory.
macro_rules! register {
    ($value:expr) => {
        // SAFETY: a `Avx2Register` exists, so the CPU has these instructions.
        Avx2Register(unsafe { $value })
    };
}

impl Avx2Register {
    /// Interleaves the 128-bit halves of two registers; it is its own inverse.
    #[inline(always)]
    fn zip128(self, other: Self) -> (Self, Self) {
        (
            register!(_mm256_permute2x128_si256::<0x20>(self.0, other.0)),
            register!(_mm256_permute2x128_si256::<0x31>(self.0, other.0)),
        )
    }

    /// Interleaves 64-bit lanes within each 128-bit half; it is its own inverse.
    #[inline(always)]
    fn zip64(self, other: Self) -> (Self, Self) {
        (
            register!(_mm256_unpacklo_epi64(self.0, other.0)),
            register!(_mm256_unpackhi_epi64(self.0, other.0)),
        )
    }

    /// Moves the even lanes of each 128-bit half before the odd ones.
    #[inline(always)]
    fn evens_first<W: LaneWord>(self) -> Self {
        if W::BITS == 32 { register!(_mm256_shuffle_epi32::<0b11_01_10_00>(self.0)) } else { self }
    }
}

impl SimdVector for Avx2Register {
    const BYTES: usize = 32;

    #[inline(always)]
    fn load_spread<W: LaneWord>(self, words: &[W]) -> Self {
        if W::BITS == 64 {
            return self.load(words);
        }
        register!(_mm256_cvtepu32_epi64(pod_read_unaligned(cast_slice(&words[..4]))))
    }
    #[inline(always)]
    fn store_spread<W: LaneWord>(self, words: &mut [W]) {
        if W::BITS == 64 {
            return self.store(words);
        }
        let packed: Self =
            register!(_mm256_permute4x64_epi64::<0b10_00>(self.evens_first::<u32>().0));
        words[..4].copy_from_slice(&cast_slice(&[packed.0])[..4]);
    }

    #[inline(always)]
    fn load<W: LaneWord>(self, words: &[W]) -> Self {
        let words = &words[..Self::lanes::<W>()];
        // SAFETY: the CPU has AVX2, and `words` is 32 readable bytes.
        Self(unsafe { _mm256_loadu_si256(words.as_ptr().cast()) })
    }
    #[inline(always)]
    fn store<W: LaneWord>(self, words: &mut [W]) {
        let words = &mut words[..Self::lanes::<W>()];
        // SAFETY: the CPU has AVX2, and `words` is 32 writable bytes.
        unsafe { _mm256_storeu_si256(words.as_mut_ptr().cast(), self.0) }
    }
    #[inline(always)]
    fn prefetch_pair<W: LaneWord>(self, words: &[W], at: usize) {
        // SAFETY: a prefetch never faults, whatever its address.
        unsafe { _mm_prefetch::<_MM_HINT_T1>(words.as_ptr().wrapping_add(at).cast()) }
    }
    #[inline(always)]
    fn repeat<W: LaneWord>(self, words: &[W]) -> Self {
        let bytes: &[u8] = cast_slice(words);
        match bytes.len() {
            8 => self.splat::<u64>(pod_read_unaligned(bytes)),
            16 => register!(_mm256_broadcastsi128_si256(pod_read_unaligned(bytes))),
            _ => self.load(words),
        }
    }
    #[inline(always)]
    fn zip<W: LaneWord>(self, other: Self) -> (Self, Self) {
        let (low, high) = self.zip64(other);
        low.evens_first::<W>().zip128(high.evens_first::<W>())
    }
    #[inline(always)]
    fn unzip<W: LaneWord>(self, other: Self) -> (Self, Self) {
        let (low, high) = self.zip128(other);
        low.evens_first::<W>().zip64(high.evens_first::<W>())
    }
}

impl Lanes for Avx2Register {
    const COMPARES_SIGNED: bool = true;

    #[inline(always)]
    fn splat<W: LaneWord>(self, word: W) -> Self {
        let word: u64 = word.into();
        register!(match W::BITS {
            32 => _mm256_set1_epi32(word as i32),
            _ => _mm256_set1_epi64x(word as i64),
        })
    }
    #[inline(always)]
    fn pinned(self) -> Self {
        #[inline]
        #[target_feature(enable = "avx")]
        fn pin(mut value: __m256i) -> __m256i {
            // SAFETY: the assembly is a comment.
            unsafe {
                asm!("/* {0} */", inout(ymm_reg) value, options(nomem, nostack, preserves_flags))
            };
            value
        }
        register!(pin(self.0))
    }
    #[inline(always)]
    fn and(self, other: Self) -> Self {
        register!(_mm256_and_si256(self.0, other.0))
    }
    #[inline(always)]
    fn or(self, other: Self) -> Self {
        register!(_mm256_or_si256(self.0, other.0))
    }
    #[inline(always)]
    fn add32(self, other: Self) -> Self {
        register!(_mm256_add_epi32(self.0, other.0))
    }
    #[inline(always)]
    fn sub32(self, other: Self) -> Self {
        register!(_mm256_sub_epi32(self.0, other.0))
    }
    #[inline(always)]
    fn min32(self, other: Self) -> Self {
        register!(_mm256_min_epu32(self.0, other.0))
    }
    #[inline(always)]
    fn mul_low32(self, other: Self) -> Self {
        register!(_mm256_mullo_epi32(self.0, other.0))
    }
    #[inline(always)]
    fn add64(self, other: Self) -> Self {
        register!(_mm256_add_epi64(self.0, other.0))
    }
    #[inline(always)]
    fn sub64(self, other: Self) -> Self {
        register!(_mm256_sub_epi64(self.0, other.0))
    }
    #[inline(always)]
    fn mul_halves(self, other: Self) -> Self {
        register!(_mm256_mul_epu32(self.0, other.0))
    }
    #[inline(always)]
    fn shl(self, bits: u32) -> Self {
        register!(_mm256_sllv_epi64(self.0, self.splat(u64::from(bits)).0))
    }
    #[inline(always)]
    fn shr(self, bits: u32) -> Self {
        register!(_mm256_srlv_epi64(self.0, self.splat(u64::from(bits)).0))
    }
    #[inline(always)]
    fn swap_halves(self) -> Self {
        register!(_mm256_shuffle_epi32::<0b10_11_00_01>(self.0))
    }
    #[inline(always)]
    fn low_halves(self, other: Self) -> Self {
        register!(_mm256_blend_epi32::<0xAA>(self.0, other.swap_halves().0))
    }
    #[inline(always)]
    fn high_halves(self, other: Self) -> Self {
        register!(_mm256_blend_epi32::<0xAA>(self.swap_halves().0, other.0))
    }
    #[inline(always)]
    fn add_if_less(self, left: Self, right: Self, addend: Self) -> Self {
        let sign = self.splat(1u64 << 63);
        self.add_if_less_signed(left.add64(sign), right.add64(sign), addend)
    }
    #[inline(always)]
    fn add_if_less_signed(self, left: Self, right: Self, addend: Self) -> Self {
        self.add64(addend.and(register!(_mm256_cmpgt_epi64(right.0, left.0))))
    }
}

/// Defines operations by their intrinsics for doubles.
macro_rules! on_floats {
    ($($operation:ident($($operand:ident),*) = $intrinsic:ident;)*) => {$(
        #[inline(always)]
        fn $operation(self, $($operand: Self),*) -> Self {
            register!(cast($intrinsic(cast(self.0), $(cast($operand.0)),*)))
        }
    )*};
}

impl Floats for Avx2Register {
    on_floats! {
        add_floats(other) = _mm256_add_pd;
        sub_floats(other) = _mm256_sub_pd;
        mul_floats(other) = _mm256_mul_pd;
        fused(factor, addend) = _mm256_fmadd_pd;
        fused_less(factor, subtrahend) = _mm256_fmsub_pd;
        fused_negative(factor, minuend) = _mm256_fnmadd_pd;
    }
}

impl FloatVector for Avx2Register {
    #[inline(always)]
    fn load_two_words(self, integers: &[u64], stride: usize) -> [Self; 2] {
        let mut pairs = [cast([0u64; 2]); 4];
        unrolled!(lane < 4 => {
            pairs[lane] = pod_read_unaligned(cast_slice(&integers[lane * stride..][..2]));
        });
        let even: Self = register!(_mm256_set_m128i(pairs[2], pairs[0]));
        even.zip64(register!(_mm256_set_m128i(pairs[3], pairs[1]))).into()
    }
    #[inline(always)]
    fn store_two_words([first, second]: [Self; 2], integers: &mut [u64], stride: usize) {
        let (even, odd) = first.zip64(second);
        let halves: [[__m128i; 2]; 2] = [cast(even.0), cast(odd.0)];
        unrolled!(lane < 4 => {
            let pair = bytes_of(&halves[lane % 2][lane / 2]);
            cast_slice_mut(&mut integers[lane * stride..][..2]).copy_from_slice(pair);
        });
    }
}
