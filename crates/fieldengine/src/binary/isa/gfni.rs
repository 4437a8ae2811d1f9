//! AVX-512 with GFNI and VPCLMULQDQ.

use super::byte_orders::{JOIN, SPLIT, SWAP};
use super::interface::{ByteLanes, ByteMaps, ByteProducts, Isa, run_at};
use core::arch::x86_64::*;

// All that `enable` names, and all that those imply.
cpufeatures::new!(
    features,
    "avx512f",
    "avx512bw",
    "gfni",
    "vpclmulqdq",
    "pclmulqdq",
    "bmi1",
    "popcnt",
    "avx2",
    "fma",
    "f16c",
    "avx",
    "sse4.2",
    "sse4.1",
    "ssse3",
    "sse3"
);

/// Proof that the CPU has these instructions.
#[derive(Clone, Copy)]
pub struct Gfni(());

/// Wraps intrinsics that touch no memory, in a method of [`Gfni`].
macro_rules! registers {
    ($value:expr) => {
        // SAFETY: a `Gfni` exists, so the CPU has these instructions.
        unsafe { $value }
    };
}

impl Gfni {
    pub fn detect() -> Option<Self> {
        features::get().then_some(Self(()))
    }

    #[inline(always)]
    fn shuffle(self, bytes: __m512i, order: [u8; 16]) -> __m512i {
        registers!(_mm512_shuffle_epi8(bytes, self.repeat(bytemuck::cast(order))))
    }

    #[inline(always)]
    fn repeat(self, [low, high]: [u64; 2]) -> __m512i {
        registers!(_mm512_broadcast_i32x4(_mm_set_epi64x(high as i64, low as i64)))
    }

    /// Applies each 64-bit matrix to the eight bytes in its place.
    #[inline(always)]
    fn affine(self, bytes: __m512i, matrices: __m512i) -> __m512i {
        registers!(_mm512_gf2p8affine_epi64_epi8::<0>(bytes, matrices))
    }
}

impl Isa for Gfni {
    type SimdVector = __m512i;
    const BYTES: usize = 64;

    #[inline(always)]
    fn enable<R>(self, kernel: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx512f,avx512bw,gfni,vpclmulqdq,bmi1,popcnt")]
        fn enabled<R>(kernel: impl FnOnce() -> R) -> R {
            kernel()
        }
        // SAFETY: `self` comes from `detect`, which found these features.
        unsafe { enabled(kernel) }
    }

    #[inline(always)]
    fn load(self, bytes: &[u8]) -> __m512i {
        match bytes.len() {
            // SAFETY: the CPU has the instruction, and the slice has the 64 bytes that it reads.
            64.. => unsafe { _mm512_loadu_si512(bytes.as_ptr().cast()) },
            // A masked access to a dangling address is allowed, but slow.
            0 => self.zero(),
            // SAFETY: the CPU has the instruction, and the mask selects the slice's bytes alone.
            len => unsafe { _mm512_maskz_loadu_epi8((1 << len) - 1, bytes.as_ptr().cast()) },
        }
    }

    #[inline(always)]
    fn store(self, vector: __m512i, out: &mut [u8]) {
        let address = out.as_mut_ptr();
        match out.len() {
            // SAFETY: the CPU has the instruction, and the slice has the 64 bytes that it writes.
            64.. => unsafe { _mm512_storeu_si512(address.cast(), vector) },
            // SAFETY: the CPU has the instruction, and the mask selects the slice's bytes alone.
            len => unsafe { _mm512_mask_storeu_epi8(address.cast(), (1 << len) - 1, vector) },
        }
    }

    #[inline(always)]
    fn splat(self, word: u64) -> __m512i {
        registers!(_mm512_set1_epi64(word as i64))
    }

    #[inline(always)]
    fn xor(self, a: __m512i, b: __m512i) -> __m512i {
        registers!(_mm512_xor_si512(a, b))
    }

    #[inline(always)]
    fn and(self, a: __m512i, b: __m512i) -> __m512i {
        registers!(_mm512_and_si512(a, b))
    }

    #[inline(always)]
    fn shift_up(self, words: __m512i, bits: u32) -> __m512i {
        registers!(_mm512_sllv_epi64(words, self.splat(bits.into())))
    }

    #[inline(always)]
    fn shift_down(self, words: __m512i, bits: u32) -> __m512i {
        registers!(_mm512_srlv_epi64(words, self.splat(bits.into())))
    }

    #[inline(always)]
    fn carryless(self, a: __m512i, b: __m512i) -> [__m512i; 2] {
        let even = registers!(_mm512_clmulepi64_epi128::<0x00>(a, b));
        let odd = registers!(_mm512_clmulepi64_epi128::<0x11>(a, b));
        self.exchange::<8>([even, odd])
    }

    #[inline(always)]
    fn exchange<const RUN: usize>(self, [a, b]: [__m512i; 2]) -> [__m512i; 2] {
        registers!(match RUN {
            2 => [
                _mm512_mask_blend_epi16(0xAAAA_AAAA, a, _mm512_slli_epi32::<16>(b)),
                _mm512_mask_blend_epi16(0xAAAA_AAAA, _mm512_srli_epi32::<16>(a), b),
            ],
            4 => [
                _mm512_mask_shuffle_epi32::<0xA0>(a, 0xAAAA, b),
                _mm512_mask_shuffle_epi32::<0xF5>(b, 0x5555, a),
            ],
            8 => [_mm512_unpacklo_epi64(a, b), _mm512_unpackhi_epi64(a, b)],
            16 => [
                _mm512_mask_permutex_epi64::<0x44>(a, 0xCC, b),
                _mm512_mask_permutex_epi64::<0xEE>(b, 0x33, a),
            ],
            32 => [_mm512_shuffle_i64x2::<0x44>(a, b), _mm512_shuffle_i64x2::<0xEE>(a, b)],
            _ => [a, b],
        })
    }
}

impl ByteMaps for Gfni {
    /// Matrices from low bytes to low, high to high, low to high, and high to low.
    type Map = [[u64; 2]; 2];
    type Loaded = [__m512i; 2];

    fn encode(images: [u16; 16]) -> Self::Map {
        let matrix = |from: usize, to: usize| {
            Self::table(core::array::from_fn(|bit| (images[from + bit] >> to) as u8))
        };
        [[matrix(0, 0), matrix(8, 8)], [matrix(0, 8), matrix(8, 0)]]
    }

    #[inline(always)]
    fn load_map(self, first: &Self::Map, second: &Self::Map) -> [__m512i; 2] {
        [
            self.xor(self.repeat(first[0]), self.repeat(second[0])),
            self.xor(self.repeat(first[1]), self.repeat(second[1])),
        ]
    }

    #[inline(always)]
    fn add_image(self, sum: [__m512i; 2], lanes: __m512i, map: [__m512i; 2]) -> [__m512i; 2] {
        let split = self.shuffle(lanes, SPLIT);
        [self.xor(sum[0], self.affine(split, map[0])), self.xor(sum[1], self.affine(split, map[1]))]
    }

    #[inline(always)]
    fn finish(self, [straight, crossed]: [__m512i; 2]) -> __m512i {
        let uncrossed = registers!(_mm512_shuffle_epi32::<0x4E>(crossed));
        self.shuffle(self.xor(straight, uncrossed), JOIN)
    }

    #[inline(always)]
    fn load_byte_map(self, map: &Self::Map, from: usize, to: usize) -> [__m512i; 2] {
        [self.splat(map[from ^ to][from]), self.zero()]
    }

    #[inline(always)]
    fn map_bytes(self, bytes: __m512i, map: [__m512i; 2]) -> __m512i {
        self.affine(bytes, map[0])
    }

    #[inline(always)]
    fn double(self, lanes: __m512i) -> __m512i {
        registers!(_mm512_add_epi16(lanes, lanes))
    }

    #[inline(always)]
    fn spread_top(self, lanes: __m512i) -> __m512i {
        registers!(_mm512_srai_epi16::<15>(lanes))
    }
}

impl ByteProducts for Gfni {
    #[inline(always)]
    fn mul_bytes(self, a: __m512i, b: __m512i) -> __m512i {
        registers!(_mm512_gf2p8mul_epi8(a, b))
    }

    #[inline(always)]
    fn swap_bytes(self, lanes: __m512i) -> __m512i {
        self.shuffle(lanes, SWAP)
    }

    #[inline(always)]
    fn splat_pair(self, lanes: u32) -> __m512i {
        registers!(_mm512_set1_epi32(lanes as i32))
    }
}

impl ByteLanes for Gfni {
    /// Byte 7 - i of a matrix selects the inputs of output bit i.
    type Table = u64;
    type Operand = __m512i;

    fn table(images: [u8; 8]) -> u64 {
        let mut matrix = 0;
        for (input, image) in images.into_iter().enumerate() {
            for output in 0..8 {
                matrix |= u64::from(image >> output & 1) << (8 * (7 - output) + input);
            }
        }
        matrix
    }

    #[inline(always)]
    fn operand(self, bytes: __m512i) -> __m512i {
        bytes
    }

    #[inline(always)]
    fn map(self, matrix: &u64, bytes: __m512i) -> __m512i {
        self.affine(bytes, self.splat(*matrix))
    }

    #[inline(always)]
    fn add_mapped(self, sum: &mut __m512i, matrix: &u64, bytes: __m512i) {
        *sum = self.xor(*sum, self.map(matrix, bytes));
    }

    #[inline(always)]
    fn total(self, sum: __m512i) -> __m512i {
        sum
    }

    #[inline(always)]
    fn add_bytes(self, a: __m512i, b: __m512i) -> __m512i {
        registers!(_mm512_add_epi8(a, b))
    }

    #[inline(always)]
    fn equal(self, a: __m512i, b: __m512i) -> __m512i {
        registers!(_mm512_movm_epi8(_mm512_cmpeq_epi8_mask(a, b)))
    }

    #[inline(always)]
    fn at_most(self, a: __m512i, b: __m512i) -> __m512i {
        registers!(_mm512_movm_epi8(_mm512_cmple_epu8_mask(a, b)))
    }

    #[inline(always)]
    fn spread_tops(self, bytes: __m512i) -> __m512i {
        registers!(_mm512_movm_epi8(self.top_bits(bytes)))
    }

    #[inline(always)]
    fn top_bits(self, mask: __m512i) -> u64 {
        registers!(_mm512_movepi8_mask(mask))
    }

    #[inline(always)]
    fn select(self, bytes: __m512i, yes: __m512i, no: __m512i) -> __m512i {
        registers!(_mm512_mask_blend_epi8(self.top_bits(bytes), no, yes))
    }

    #[inline(always)]
    fn raise(self, bytes: __m512i, below: __m512i) -> __m512i {
        registers!(_mm512_alignr_epi8::<15>(bytes, _mm512_alignr_epi64::<6>(bytes, below)))
    }

    #[inline(always)]
    fn interleave(self, a: __m512i, b: __m512i) -> [__m512i; 2] {
        registers!([_mm512_unpacklo_epi8(a, b), _mm512_unpackhi_epi8(a, b)])
    }

    #[inline(always)]
    fn gather(self, bytes: &[u8], stride: usize) -> __m512i {
        let run = |index: usize| -> __m128i { run_at(bytes, index * stride) };
        let [fourth, third, second, first] = [run(3), run(2), run(1), run(0)];
        registers!(_mm512_inserti64x4::<1>(
            _mm512_zextsi256_si512(_mm256_set_m128i(second, first)),
            _mm256_set_m128i(fourth, third),
        ))
    }
}
