//! AVX-512, with or without the 52-bit multiplier (IFMA).

use super::lanes::{Lanes, high_product52, low_product52};
use super::shuffle::Shuffle;
use super::vector::{SimdVector, Target};
use super::word::LaneWord;
use core::arch::x86_64::*;

// All that `enable` names, and all that those imply.
cpufeatures::new!(
    foundation, "avx512f", "avx512dq", "avx512vl", "avx2", "bmi2", "fma", "f16c", "avx", "sse4.2",
    "sse4.1", "ssse3", "sse3"
);
cpufeatures::new!(multiplier, "avx512ifma");

/// Proof that the CPU has AVX-512, and IFMA if that is set.
#[derive(Clone, Copy)]
pub struct Avx512<const IFMA: bool>(());

impl<const IFMA: bool> Avx512<IFMA> {
    pub fn detect() -> Option<Self> {
        (foundation::get() && (!IFMA || multiplier::get())).then_some(Self(()))
    }
}

impl<const IFMA: bool> Target for Avx512<IFMA> {
    type SimdVector = Avx512Register<IFMA>;
    type Basic = Avx512<false>;

    fn basic(self) -> Self::Basic {
        Avx512(())
    }

    #[inline(always)]
    fn enable<R>(self, kernel: impl FnOnce(Avx512Register<IFMA>) -> R) -> R {
        #[target_feature(enable = "avx512f,avx512dq,avx512vl,avx2,bmi2")]
        fn without_ifma<R>(kernel: impl FnOnce(__m512i) -> R) -> R {
            kernel(_mm512_setzero_si512())
        }
        #[target_feature(enable = "avx512f,avx512dq,avx512vl,avx2,bmi2,avx512ifma")]
        fn with_ifma<R>(kernel: impl FnOnce(__m512i) -> R) -> R {
            kernel(_mm512_setzero_si512())
        }
        // SAFETY: `self` comes from `detect`, which found these features.
        unsafe {
            if IFMA {
                with_ifma(
                    #[inline(always)]
                    |zero| kernel(Avx512Register(zero)),
                )
            } else {
                without_ifma(
                    #[inline(always)]
                    |zero| kernel(Avx512Register(zero)),
                )
            }
        }
    }
}

/// Made only by [`Avx512::enable`] and from other registers.
#[derive(Clone, Copy)]
pub struct Avx512Register<const IFMA: bool>(__m512i);

/// Wraps intrinsics that touch no memory.
macro_rules! register {
    ($value:expr) => {
        // SAFETY: a `Avx512Register` exists, so the CPU has these instructions.
        Avx512Register(unsafe { $value })
    };
}

impl<const IFMA: bool> Avx512Register<IFMA> {
    /// Lane `i` is the lane of `self` followed by `other` that lane `i` of `sources` names.
    #[inline(always)]
    fn permute<W: LaneWord>(self, other: Self, sources: &[u32; 16]) -> Self {
        let sources = self.load(sources).0;
        register!(match W::BITS {
            32 => _mm512_permutex2var_epi32(self.0, sources, other.0),
            _ => _mm512_permutex2var_epi64(self.0, sources, other.0),
        })
    }

    /// One bit for each 32-bit lane that `words` covers.
    #[inline(always)]
    fn coverage<W: LaneWord>(words: &[W]) -> __mmask16 {
        ((1u32 << (size_of_val(words) / 4).min(16)) - 1) as __mmask16
    }
}

impl<const IFMA: bool> SimdVector for Avx512Register<IFMA> {
    const BYTES: usize = 64;
    const HAS_MASKS: bool = true;

    #[inline(always)]
    fn load_spread<W: LaneWord>(self, words: &[W]) -> Self {
        if W::BITS == 64 {
            return self.load_partial(words);
        }
        let mask = Self::coverage(words) as __mmask8;
        // SAFETY: the CPU has AVX-512, and the mask keeps the read inside `words`.
        Self(unsafe {
            _mm512_cvtepu32_epi64(_mm256_maskz_loadu_epi32(mask, words.as_ptr().cast()))
        })
    }
    #[inline(always)]
    fn store_spread<W: LaneWord>(self, words: &mut [W]) {
        if W::BITS == 64 {
            return self.store_partial(words);
        }
        let mask = Self::coverage(words) as __mmask8;
        // SAFETY: the CPU has AVX-512, and the mask keeps the write inside `words`.
        unsafe {
            _mm256_mask_storeu_epi32(words.as_mut_ptr().cast(), mask, _mm512_cvtepi64_epi32(self.0))
        }
    }

    #[inline(always)]
    fn load<W: LaneWord>(self, words: &[W]) -> Self {
        let words = &words[..Self::lanes::<W>()];
        // SAFETY: the CPU has AVX-512, and `words` is 64 readable bytes.
        Self(unsafe { _mm512_loadu_si512(words.as_ptr().cast()) })
    }
    #[inline(always)]
    fn store<W: LaneWord>(self, words: &mut [W]) {
        let words = &mut words[..Self::lanes::<W>()];
        // SAFETY: the CPU has AVX-512, and `words` is 64 writable bytes.
        unsafe { _mm512_storeu_si512(words.as_mut_ptr().cast(), self.0) }
    }
    #[inline(always)]
    fn load_partial<W: LaneWord>(self, words: &[W]) -> Self {
        // SAFETY: the CPU has AVX-512, and the mask keeps the read inside `words`.
        Self(unsafe { _mm512_maskz_loadu_epi32(Self::coverage(words), words.as_ptr().cast()) })
    }
    #[inline(always)]
    fn store_partial<W: LaneWord>(self, words: &mut [W]) {
        let mask = Self::coverage(words);
        // SAFETY: the CPU has AVX-512, and the mask keeps the write inside `words`.
        unsafe { _mm512_mask_storeu_epi32(words.as_mut_ptr().cast(), mask, self.0) }
    }
    #[inline(always)]
    fn prefetch_pair<W: LaneWord>(self, words: &[W], at: usize) {
        for line in 0..2 {
            // SAFETY: a prefetch never faults, whatever its address.
            unsafe {
                _mm_prefetch::<_MM_HINT_T1>(
                    words.as_ptr().wrapping_add(at).cast::<i8>().wrapping_add(64 * line),
                )
            }
        }
    }
    #[inline(always)]
    fn repeat<W: LaneWord>(self, words: &[W]) -> Self {
        let bytes: &[u8] = bytemuck::cast_slice(words);
        match bytes.len() {
            8 => self.splat::<u64>(bytemuck::pod_read_unaligned(bytes)),
            16 => register!(_mm512_broadcast_i32x4(bytemuck::pod_read_unaligned(bytes))),
            32 => register!(_mm512_broadcast_i64x4(bytemuck::pod_read_unaligned(bytes))),
            _ => self.load(words),
        }
    }
    #[inline(always)]
    fn zip<W: LaneWord>(self, other: Self) -> (Self, Self) {
        let [first, second] = const { &Shuffle::Zip.sources(W::BITS) };
        (self.permute::<W>(other, first), self.permute::<W>(other, second))
    }
    #[inline(always)]
    fn unzip<W: LaneWord>(self, other: Self) -> (Self, Self) {
        let [first, second] = const { &Shuffle::Unzip.sources(W::BITS) };
        (self.permute::<W>(other, first), self.permute::<W>(other, second))
    }
}

impl<const IFMA: bool> Lanes for Avx512Register<IFMA> {
    const NATIVE_52: bool = IFMA;

    #[inline(always)]
    fn splat<W: LaneWord>(self, word: W) -> Self {
        let word: u64 = word.into();
        register!(match W::BITS {
            32 => _mm512_set1_epi32(word as i32),
            _ => _mm512_set1_epi64(word as i64),
        })
    }
    #[inline(always)]
    fn and(self, other: Self) -> Self {
        register!(_mm512_and_si512(self.0, other.0))
    }
    #[inline(always)]
    fn or(self, other: Self) -> Self {
        register!(_mm512_or_si512(self.0, other.0))
    }
    #[inline(always)]
    fn add32(self, other: Self) -> Self {
        register!(_mm512_add_epi32(self.0, other.0))
    }
    #[inline(always)]
    fn sub32(self, other: Self) -> Self {
        register!(_mm512_sub_epi32(self.0, other.0))
    }
    #[inline(always)]
    fn min32(self, other: Self) -> Self {
        register!(_mm512_min_epu32(self.0, other.0))
    }
    #[inline(always)]
    fn mul_low32(self, other: Self) -> Self {
        register!(_mm512_mullo_epi32(self.0, other.0))
    }
    #[inline(always)]
    fn add64(self, other: Self) -> Self {
        register!(_mm512_add_epi64(self.0, other.0))
    }
    #[inline(always)]
    fn sub64(self, other: Self) -> Self {
        register!(_mm512_sub_epi64(self.0, other.0))
    }
    #[inline(always)]
    fn mul_halves(self, other: Self) -> Self {
        register!(_mm512_mul_epu32(self.0, other.0))
    }
    #[inline(always)]
    fn shl(self, bits: u32) -> Self {
        register!(_mm512_sllv_epi64(self.0, self.splat(u64::from(bits)).0))
    }
    #[inline(always)]
    fn shr(self, bits: u32) -> Self {
        register!(_mm512_srlv_epi64(self.0, self.splat(u64::from(bits)).0))
    }
    #[inline(always)]
    fn swap_halves(self) -> Self {
        register!(_mm512_shuffle_epi32::<0b10_11_00_01>(self.0))
    }
    #[inline(always)]
    fn low_halves(self, other: Self) -> Self {
        register!(_mm512_mask_shuffle_epi32::<0b10_11_00_01>(self.0, 0xAAAA, other.0))
    }
    #[inline(always)]
    fn high_halves(self, other: Self) -> Self {
        register!(_mm512_mask_shuffle_epi32::<0b10_11_00_01>(other.0, 0x5555, self.0))
    }
    #[inline(always)]
    fn add_if_less(self, left: Self, right: Self, addend: Self) -> Self {
        register!(_mm512_mask_add_epi64(
            self.0,
            _mm512_cmplt_epu64_mask(left.0, right.0),
            self.0,
            addend.0
        ))
    }
    #[inline(always)]
    fn reduce_once(self, bound: Self) -> Self {
        register!(_mm512_min_epu64(self.0, self.sub64(bound).0))
    }
    #[inline(always)]
    fn mul_low64(self, other: Self) -> Self {
        register!(_mm512_mullo_epi64(self.0, other.0))
    }
    #[inline(always)]
    fn add_low52(self, a: Self, b: Self) -> Self {
        if IFMA {
            register!(_mm512_madd52lo_epu64(self.0, a.0, b.0))
        } else {
            low_product52(self, a, b)
        }
    }
    #[inline(always)]
    fn add_high52(self, a: Self, b: Self) -> Self {
        if IFMA {
            register!(_mm512_madd52hi_epu64(self.0, a.0, b.0))
        } else {
            high_product52(self, a, b)
        }
    }
}
