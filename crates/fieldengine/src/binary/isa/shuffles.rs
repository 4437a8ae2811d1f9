//! AVX2 with PCLMULQDQ. A linear map is a byte shuffle for each four bits.

use super::byte_orders::{JOIN, SPLIT, SWAP};
use super::interface::{ByteLanes, ByteMaps, Isa, TransformField, run_at};
use crate::binary::{linear, tower};
use alloc::vec::Vec;
use core::arch::x86_64::*;

// All that `enable` names, and all that those imply.
cpufeatures::new!(
    features,
    "avx2",
    "pclmulqdq",
    "bmi1",
    "popcnt",
    "avx",
    "sse4.2",
    "sse4.1",
    "ssse3",
    "sse3"
);

/// Proof that the CPU has these instructions.
#[derive(Clone, Copy)]
pub struct Shuffles(());

/// Wraps intrinsics that touch no memory, in a method of [`Shuffles`] or of a type that holds one.
macro_rules! registers {
    ($value:expr) => {
        // SAFETY: a `Shuffles` exists, so the CPU has these instructions.
        unsafe { $value }
    };
}

impl Shuffles {
    pub fn detect() -> Option<Self> {
        features::get().then_some(Self(()))
    }

    #[inline(always)]
    fn repeat(self, bytes: &[u8; 16]) -> __m256i {
        registers!(_mm256_broadcastsi128_si256(bytemuck::cast(*bytes)))
    }

    #[inline(always)]
    fn shuffle(self, bytes: __m256i, order: [u8; 16]) -> __m256i {
        registers!(_mm256_shuffle_epi8(bytes, self.repeat(&order)))
    }

    /// The low four bits of each byte, and the high four.
    #[inline(always)]
    fn nibbles(self, bytes: __m256i) -> [__m256i; 2] {
        let mask = self.splat_byte(15);
        [self.and(bytes, mask), self.and(self.shift_down(bytes, 4), mask)]
    }

    /// The sum of the entries of two tables at each byte's low and high four bits.
    #[inline(always)]
    fn look_up(self, bytes: __m256i, [of_low, of_high]: [__m256i; 2]) -> __m256i {
        let [low, high] = self.nibbles(bytes);
        registers!(self.xor(_mm256_shuffle_epi8(of_low, low), _mm256_shuffle_epi8(of_high, high)))
    }
}

impl Isa for Shuffles {
    type SimdVector = __m256i;
    const BYTES: usize = 32;

    #[inline(always)]
    fn enable<R>(self, kernel: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx2,pclmulqdq,bmi1,popcnt")]
        fn enabled<R>(kernel: impl FnOnce() -> R) -> R {
            kernel()
        }
        // SAFETY: `self` comes from `detect`, which found these features.
        unsafe { enabled(kernel) }
    }

    #[inline(always)]
    fn load(self, bytes: &[u8]) -> __m256i {
        if let Some(&whole) = bytes.first_chunk::<32>() {
            return bytemuck::cast(whole);
        }
        if let Ok(half) = <[u8; 16]>::try_from(bytes) {
            return registers!(_mm256_zextsi128_si256(bytemuck::cast(half)));
        }
        let mut padded = [0; 32];
        if !bytes.is_empty() {
            padded[..bytes.len()].copy_from_slice(bytes);
        }
        bytemuck::cast(padded)
    }

    #[inline(always)]
    fn store(self, vector: __m256i, out: &mut [u8]) {
        let bytes: [u8; 32] = bytemuck::cast(vector);
        match out.first_chunk_mut() {
            Some(whole) => *whole = bytes,
            None => out.copy_from_slice(&bytes[..out.len()]),
        }
    }

    #[inline(always)]
    fn splat(self, word: u64) -> __m256i {
        registers!(_mm256_set1_epi64x(word as i64))
    }

    #[inline(always)]
    fn xor(self, a: __m256i, b: __m256i) -> __m256i {
        registers!(_mm256_xor_si256(a, b))
    }

    #[inline(always)]
    fn and(self, a: __m256i, b: __m256i) -> __m256i {
        registers!(_mm256_and_si256(a, b))
    }

    #[inline(always)]
    fn shift_up(self, words: __m256i, bits: u32) -> __m256i {
        registers!(_mm256_sllv_epi64(words, self.splat(bits.into())))
    }

    #[inline(always)]
    fn shift_down(self, words: __m256i, bits: u32) -> __m256i {
        registers!(_mm256_srlv_epi64(words, self.splat(bits.into())))
    }

    #[inline(always)]
    fn carryless(self, a: __m256i, b: __m256i) -> [__m256i; 2] {
        let [[a_low, a_high], [b_low, b_high]]: [[__m128i; 2]; 2] = bytemuck::cast([a, b]);
        self.exchange::<8>(registers!([
            _mm256_set_m128i(
                _mm_clmulepi64_si128::<0x00>(a_high, b_high),
                _mm_clmulepi64_si128::<0x00>(a_low, b_low),
            ),
            _mm256_set_m128i(
                _mm_clmulepi64_si128::<0x11>(a_high, b_high),
                _mm_clmulepi64_si128::<0x11>(a_low, b_low),
            ),
        ]))
    }

    #[inline(always)]
    fn exchange<const RUN: usize>(self, [a, b]: [__m256i; 2]) -> [__m256i; 2] {
        registers!(match RUN {
            2 => [
                _mm256_blend_epi16::<0xAA>(a, _mm256_slli_epi32::<16>(b)),
                _mm256_blend_epi16::<0xAA>(_mm256_srli_epi32::<16>(a), b),
            ],
            4 => [
                _mm256_blend_epi32::<0xAA>(a, _mm256_slli_epi64::<32>(b)),
                _mm256_blend_epi32::<0xAA>(_mm256_srli_epi64::<32>(a), b),
            ],
            8 => [_mm256_unpacklo_epi64(a, b), _mm256_unpackhi_epi64(a, b)],
            16 =>
                [_mm256_permute2x128_si256::<0x20>(a, b), _mm256_permute2x128_si256::<0x31>(a, b)],
            _ => [a, b],
        })
    }
}

impl ByteMaps for Shuffles {
    type Map = linear::NibbleTables;
    type Loaded = [__m256i; 4];

    fn encode(images: [u16; 16]) -> Self::Map {
        linear::nibble_tables(images)
    }

    #[inline(always)]
    fn load_map(self, first: &Self::Map, second: &Self::Map) -> [__m256i; 4] {
        let mut map = [self.zero(); 4];
        for index in 0..4 {
            map[index] = self.xor(bytemuck::cast(first[index]), bytemuck::cast(second[index]));
        }
        map
    }

    #[inline(always)]
    fn add_image(self, sum: [__m256i; 2], lanes: __m256i, map: [__m256i; 4]) -> [__m256i; 2] {
        let split = registers!(_mm256_permute4x64_epi64::<0xD8>(self.shuffle(lanes, SPLIT)));
        [
            self.xor(sum[0], self.look_up(split, [map[0], map[1]])),
            self.xor(sum[1], self.look_up(split, [map[2], map[3]])),
        ]
    }

    #[inline(always)]
    fn finish(self, [straight, crossed]: [__m256i; 2]) -> __m256i {
        let split = self.xor(straight, registers!(_mm256_permute4x64_epi64::<0x4E>(crossed)));
        self.shuffle(registers!(_mm256_permute4x64_epi64::<0xD8>(split)), JOIN)
    }

    #[inline(always)]
    fn load_byte_map(self, map: &Self::Map, from: usize, to: usize) -> [__m256i; 4] {
        let first = 2 * (from ^ to);
        [
            self.repeat(&map[first][from]),
            self.repeat(&map[first + 1][from]),
            self.zero(),
            self.zero(),
        ]
    }

    #[inline(always)]
    fn map_bytes(self, bytes: __m256i, map: [__m256i; 4]) -> __m256i {
        self.look_up(bytes, [map[0], map[1]])
    }

    #[inline(always)]
    fn double(self, lanes: __m256i) -> __m256i {
        registers!(_mm256_add_epi16(lanes, lanes))
    }

    #[inline(always)]
    fn spread_top(self, lanes: __m256i) -> __m256i {
        registers!(_mm256_srai_epi16::<15>(lanes))
    }
}

impl ByteLanes for Shuffles {
    type Table = __m256i;
    /// For each half of a vector, its low nibbles beside its high ones. A table then needs no broadcast.
    type Operand = [__m256i; 2];

    fn table(images: [u8; 8]) -> __m256i {
        bytemuck::cast(linear::byte_tables(images))
    }

    #[inline(always)]
    fn map(self, table: &__m256i, bytes: __m256i) -> __m256i {
        let [of_low, of_high]: &[[u8; 16]; 2] = bytemuck::cast_ref(table);
        self.look_up(bytes, [self.repeat(of_low), self.repeat(of_high)])
    }

    #[inline(always)]
    fn operand(self, bytes: __m256i) -> Self::Operand {
        self.exchange::<16>(self.nibbles(bytes))
    }

    #[inline(always)]
    fn add_mapped(self, sum: &mut Self::Operand, table: &__m256i, operand: Self::Operand) {
        for (sum, nibbles) in sum.iter_mut().zip(operand) {
            *sum = self.xor(*sum, registers!(_mm256_shuffle_epi8(*table, nibbles)));
        }
    }

    #[inline(always)]
    fn total(self, sum: Self::Operand) -> __m256i {
        let [of_low, of_high] = self.exchange::<16>(sum);
        self.xor(of_low, of_high)
    }

    #[inline(always)]
    fn add_bytes(self, a: __m256i, b: __m256i) -> __m256i {
        registers!(_mm256_add_epi8(a, b))
    }

    #[inline(always)]
    fn equal(self, a: __m256i, b: __m256i) -> __m256i {
        registers!(_mm256_cmpeq_epi8(a, b))
    }

    #[inline(always)]
    fn at_most(self, a: __m256i, b: __m256i) -> __m256i {
        self.equal(a, registers!(_mm256_min_epu8(a, b)))
    }

    #[inline(always)]
    fn spread_tops(self, bytes: __m256i) -> __m256i {
        registers!(_mm256_cmpgt_epi8(self.zero(), bytes))
    }

    #[inline(always)]
    fn top_bits(self, mask: __m256i) -> u64 {
        u64::from(registers!(_mm256_movemask_epi8(mask)) as u32)
    }

    #[inline(always)]
    fn select(self, bytes: __m256i, yes: __m256i, no: __m256i) -> __m256i {
        registers!(_mm256_blendv_epi8(no, yes, bytes))
    }

    #[inline(always)]
    fn raise(self, bytes: __m256i, below: __m256i) -> __m256i {
        registers!(_mm256_alignr_epi8::<15>(bytes, _mm256_permute2x128_si256::<0x21>(below, bytes)))
    }

    #[inline(always)]
    fn interleave(self, a: __m256i, b: __m256i) -> [__m256i; 2] {
        registers!([_mm256_unpacklo_epi8(a, b), _mm256_unpackhi_epi8(a, b)])
    }

    #[inline(always)]
    fn gather(self, bytes: &[u8], stride: usize) -> __m256i {
        let (high, low) = (run_at(bytes, stride), run_at(bytes, 0));
        registers!(_mm256_set_m128i(high, low))
    }
}

/// The [`tower`] field. Twiddles multiply through tables, and other elements bit by bit.
pub struct ShuffleTower {
    isa: Shuffles,
    twiddles: Vec<u16>,
    /// The products of each byte with the low and the high four bits of another.
    multiples: [[[u8; 16]; 2]; 256],
}

impl ShuffleTower {
    pub fn new(isa: Shuffles) -> Self {
        let multiples = |byte: usize| {
            let table = |shift| {
                core::array::from_fn(|bits| tower::mul_bytes(byte as u8, (bits as u8) << shift))
            };
            [table(0), table(4)]
        };
        Self { isa, twiddles: tower::twiddles(), multiples: core::array::from_fn(multiples) }
    }

    #[inline(always)]
    fn scale_bytes(&self, bytes: __m256i, factor: u8) -> __m256i {
        let [of_low, of_high] = &self.multiples[usize::from(factor)];
        self.isa.look_up(bytes, [self.isa.repeat(of_low), self.isa.repeat(of_high)])
    }

    /// The high byte of each lane times [`tower::NORM`], in the low byte.
    #[inline(always)]
    fn overflow(&self, lanes: __m256i) -> __m256i {
        self.scale_bytes(registers!(_mm256_srli_epi16::<8>(lanes)), tower::NORM)
    }
}

impl TransformField for ShuffleTower {
    type Isa = Shuffles;
    const BYTES: usize = 2;
    /// The bytes in a run.
    type Runs = usize;

    #[inline(always)]
    fn isa(&self) -> Shuffles {
        self.isa
    }

    #[inline(always)]
    fn twist(&self, lanes: __m256i, block: usize) -> __m256i {
        let (isa, [low, high]) = (self.isa, self.twiddles[block].to_le_bytes());
        let product = self.scale_bytes(lanes, low);
        if high == 0 {
            return product;
        }
        let upper = self.scale_bytes(lanes, high);
        let sum = isa.xor(upper, isa.shuffle(upper, SWAP));
        isa.xor(product, isa.xor(self.overflow(upper), registers!(_mm256_slli_epi16::<8>(sum))))
    }

    #[inline(always)]
    fn runs(&self, run: usize) -> usize {
        run
    }

    /// Each bit of a run's number adds a twiddle that is a single byte.
    #[inline(always)]
    fn twist_runs(&self, lanes: __m256i, first: usize, run: &usize) -> __m256i {
        let (isa, mut product) = (self.isa, self.twist(lanes, first));
        for bit in 0..(Shuffles::BYTES / run).ilog2() {
            let mask: [u8; 32] =
                core::array::from_fn(|byte| if byte & run << bit == 0 { 0 } else { u8::MAX });
            let term = self.scale_bytes(lanes, self.twiddles[1 << bit] as u8);
            product = isa.xor(product, isa.and(term, bytemuck::cast(mask)));
        }
        product
    }

    /// Horner's rule on the bits of `b`, from the top.
    #[inline(always)]
    fn add_product(&self, sum: [__m256i; 2], a: __m256i, mut b: __m256i) -> [__m256i; 2] {
        let isa = self.isa;
        let tail = isa.splat(u64::from(tower::BYTE_TAIL) * 0x0101_0101_0101_0101);
        let (factors, mut products) = ([a, isa.shuffle(a, SWAP)], [isa.zero(); 2]);
        for _ in 0..8 {
            for (product, factor) in products.iter_mut().zip(factors) {
                let carry = isa.and(isa.spread_tops(*product), tail);
                let term = isa.and(isa.spread_tops(b), factor);
                *product = isa.xor(isa.xor(isa.add_bytes(*product, *product), term), carry);
            }
            b = isa.add_bytes(b, b);
        }
        [isa.xor(sum[0], products[0]), isa.xor(sum[1], products[1])]
    }

    #[inline(always)]
    fn reduce(&self, [straight, crossed]: [__m256i; 2]) -> __m256i {
        let isa = self.isa;
        let high = registers!(_mm256_slli_epi16::<8>(isa.xor(crossed, isa.shuffle(crossed, SWAP))));
        isa.xor(straight, isa.xor(self.overflow(straight), high))
    }
}
