//! NEON with PMULL. A linear map is a table look-up for each four bits.

use super::interface::{ByteLanes, ByteMaps, ByteProducts, Isa, run_at};
use crate::binary::{linear, tower};
use core::arch::aarch64::*;

// Rust's `aes` is both AES and the 64-bit polynomial multiplier, PMULL. This asks for both.
cpufeatures::new!(features, "aes");

/// Proof that the CPU has these instructions.
#[derive(Clone, Copy)]
pub struct Pmull(());

/// Wraps intrinsics that touch no memory, in a method of [`Pmull`].
macro_rules! registers {
    ($value:expr) => {
        // SAFETY: a `Pmull` exists, so the CPU has these instructions.
        unsafe { $value }
    };
}

/// The products of `x^8` with the low and the high four bits of a byte, in AES's field.
const OVERFLOWS: [[u8; 16]; 2] = {
    let (mut tables, mut bits) = ([[0; 16]; 2], 0);
    while bits < 16 {
        tables[0][bits] = tower::mul_bytes(tower::BYTE_TAIL, bits as u8);
        tables[1][bits] = tower::mul_bytes(tower::BYTE_TAIL, (bits as u8) << 4);
        bits += 1;
    }
    tables
};

impl Pmull {
    pub fn detect() -> Option<Self> {
        features::get().then_some(Self(()))
    }

    /// The sum of the entries of two tables at each byte's low and high four bits.
    #[inline(always)]
    fn look_up(self, bytes: uint8x16_t, of_low: uint8x16_t, of_high: uint8x16_t) -> uint8x16_t {
        self.map(&[of_low, of_high], bytes)
    }
}

/// The same bits in lanes of another size.
#[inline(always)]
fn cast<A: bytemuck::Pod, B: bytemuck::Pod>(vector: A) -> B {
    bytemuck::cast(vector)
}

impl Isa for Pmull {
    type SimdVector = uint8x16_t;
    const BYTES: usize = 16;

    #[inline(always)]
    fn enable<R>(self, kernel: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "neon,aes")]
        fn enabled<R>(kernel: impl FnOnce() -> R) -> R {
            kernel()
        }
        // SAFETY: `self` comes from `detect`, which found AES, and that implies NEON.
        unsafe { enabled(kernel) }
    }

    #[inline(always)]
    fn load(self, bytes: &[u8]) -> uint8x16_t {
        if let Some(&whole) = bytes.first_chunk::<16>() {
            return cast(whole);
        }
        let mut padded = [0u8; 16];
        if !bytes.is_empty() {
            padded[..bytes.len()].copy_from_slice(bytes);
        }
        cast(padded)
    }

    #[inline(always)]
    fn store(self, vector: uint8x16_t, out: &mut [u8]) {
        let bytes: [u8; 16] = cast(vector);
        match out.first_chunk_mut() {
            Some(whole) => *whole = bytes,
            None => out.copy_from_slice(&bytes[..out.len()]),
        }
    }

    #[inline(always)]
    fn splat(self, word: u64) -> uint8x16_t {
        cast([word; 2])
    }

    #[inline(always)]
    fn xor(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
        registers!(veorq_u8(a, b))
    }

    #[inline(always)]
    fn and(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
        registers!(vandq_u8(a, b))
    }

    #[inline(always)]
    fn shift_up(self, words: uint8x16_t, bits: u32) -> uint8x16_t {
        cast(registers!(vshlq_u64(cast(words), vdupq_n_s64(bits.into()))))
    }

    #[inline(always)]
    fn shift_down(self, words: uint8x16_t, bits: u32) -> uint8x16_t {
        cast(registers!(vshlq_u64(cast(words), vdupq_n_s64(-i64::from(bits)))))
    }

    #[inline(always)]
    fn carryless(self, a: uint8x16_t, b: uint8x16_t) -> [uint8x16_t; 2] {
        #[inline]
        #[target_feature(enable = "neon,aes")]
        fn products(a: [u64; 2], b: [u64; 2]) -> [uint8x16_t; 2] {
            cast([vmull_p64(a[0], b[0]), vmull_p64(a[1], b[1])])
        }
        self.exchange::<8>(registers!(products(cast(a), cast(b))))
    }

    #[inline(always)]
    fn exchange<const RUN: usize>(self, [a, b]: [uint8x16_t; 2]) -> [uint8x16_t; 2] {
        registers!(match RUN {
            2 => cast([vtrn1q_u16(cast(a), cast(b)), vtrn2q_u16(cast(a), cast(b))]),
            4 => cast([vtrn1q_u32(cast(a), cast(b)), vtrn2q_u32(cast(a), cast(b))]),
            8 => cast([vtrn1q_u64(cast(a), cast(b)), vtrn2q_u64(cast(a), cast(b))]),
            _ => [a, b],
        })
    }
}

impl ByteMaps for Pmull {
    type Map = linear::NibbleTables;
    type Loaded = [[uint8x16_t; 2]; 4];

    fn encode(images: [u16; 16]) -> Self::Map {
        linear::nibble_tables(images)
    }

    #[inline(always)]
    fn load_map(self, first: &Self::Map, second: &Self::Map) -> Self::Loaded {
        let (mut map, second): (Self::Loaded, Self::Loaded) = (cast(*first), cast(*second));
        for (table, &other) in map.as_flattened_mut().iter_mut().zip(second.as_flattened()) {
            *table = self.xor(*table, other);
        }
        map
    }

    /// A high byte has 16 added to its four bits, which selects the second table of a pair.
    #[inline(always)]
    fn add_image(
        self,
        mut sum: [uint8x16_t; 2],
        lanes: uint8x16_t,
        map: Self::Loaded,
    ) -> [uint8x16_t; 2] {
        let second = self.splat(0x1000_1000_1000_1000);
        let digits = registers!([vandq_u8(lanes, vdupq_n_u8(15)), vshrq_n_u8::<4>(lanes)]);
        for (index, [of_low, of_high]) in map.into_iter().enumerate() {
            let places = self.xor(digits[index % 2], second);
            let image = registers!(vqtbl2q_u8(uint8x16x2_t(of_low, of_high), places));
            sum[index / 2] = self.xor(sum[index / 2], image);
        }
        sum
    }

    #[inline(always)]
    fn finish(self, [straight, crossed]: [uint8x16_t; 2]) -> uint8x16_t {
        self.xor(straight, self.swap_bytes(crossed))
    }

    #[inline(always)]
    fn load_byte_map(self, map: &Self::Map, from: usize, to: usize) -> Self::Loaded {
        let (first, mut loaded) = (2 * (from ^ to), [[self.zero(); 2]; 4]);
        (loaded[0][0], loaded[1][0]) = (cast(map[first][from]), cast(map[first + 1][from]));
        loaded
    }

    #[inline(always)]
    fn map_bytes(self, bytes: uint8x16_t, map: Self::Loaded) -> uint8x16_t {
        self.look_up(bytes, map[0][0], map[1][0])
    }

    #[inline(always)]
    fn double(self, lanes: uint8x16_t) -> uint8x16_t {
        cast(registers!(vshlq_n_u16::<1>(cast(lanes))))
    }

    #[inline(always)]
    fn spread_top(self, lanes: uint8x16_t) -> uint8x16_t {
        cast(registers!(vshrq_n_s16::<15>(cast(lanes))))
    }
}

impl ByteProducts for Pmull {
    #[inline(always)]
    fn mul_bytes(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
        let (a, b): (poly8x16_t, poly8x16_t) = (cast(a), cast(b));
        let first = cast(registers!(vmull_p8(vget_low_p8(a), vget_low_p8(b))));
        let second = cast(registers!(vmull_high_p8(a, b)));
        let (low, high) = registers!((vuzp1q_u8(first, second), vuzp2q_u8(first, second)));
        self.xor(low, self.look_up(high, cast(OVERFLOWS[0]), cast(OVERFLOWS[1])))
    }

    #[inline(always)]
    fn swap_bytes(self, lanes: uint8x16_t) -> uint8x16_t {
        registers!(vrev16q_u8(lanes))
    }

    #[inline(always)]
    fn splat_pair(self, lanes: u32) -> uint8x16_t {
        cast([lanes; 4])
    }
}

impl ByteLanes for Pmull {
    type Table = [uint8x16_t; 2];
    /// The low four bits of each byte, and the high four.
    type Operand = [uint8x16_t; 2];

    fn table(images: [u8; 8]) -> Self::Table {
        cast(linear::byte_tables(images))
    }

    #[inline(always)]
    fn operand(self, bytes: uint8x16_t) -> Self::Operand {
        registers!([vandq_u8(bytes, vdupq_n_u8(15)), vshrq_n_u8::<4>(bytes)])
    }

    #[inline(always)]
    fn map(self, &[of_low, of_high]: &Self::Table, bytes: uint8x16_t) -> uint8x16_t {
        let [low, high] = self.operand(bytes);
        registers!(veorq_u8(vqtbl1q_u8(of_low, low), vqtbl1q_u8(of_high, high)))
    }

    #[inline(always)]
    fn add_mapped(self, sum: &mut Self::Operand, table: &Self::Table, operand: Self::Operand) {
        for half in 0..2 {
            sum[half] = self.xor(sum[half], registers!(vqtbl1q_u8(table[half], operand[half])));
        }
    }

    #[inline(always)]
    fn total(self, [of_low, of_high]: Self::Operand) -> uint8x16_t {
        self.xor(of_low, of_high)
    }

    #[inline(always)]
    fn add_bytes(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
        registers!(vaddq_u8(a, b))
    }

    #[inline(always)]
    fn equal(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
        registers!(vceqq_u8(a, b))
    }

    #[inline(always)]
    fn at_most(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
        registers!(vcleq_u8(a, b))
    }

    #[inline(always)]
    fn spread_tops(self, bytes: uint8x16_t) -> uint8x16_t {
        registers!(vcltzq_s8(cast(bytes)))
    }

    /// Each lane keeps the bit of its place in its half, and each half is summed.
    #[inline(always)]
    fn top_bits(self, mask: uint8x16_t) -> u64 {
        let bits = self.and(mask, self.splat(0x8040_2010_0804_0201));
        let (low, high) = registers!((vaddv_u8(vget_low_u8(bits)), vaddv_u8(vget_high_u8(bits))));
        u16::from_le_bytes([low, high]).into()
    }

    #[inline(always)]
    fn select(self, bytes: uint8x16_t, yes: uint8x16_t, no: uint8x16_t) -> uint8x16_t {
        registers!(vbslq_u8(self.spread_tops(bytes), yes, no))
    }

    #[inline(always)]
    fn raise(self, bytes: uint8x16_t, below: uint8x16_t) -> uint8x16_t {
        registers!(vextq_u8::<15>(below, bytes))
    }

    #[inline(always)]
    fn interleave(self, a: uint8x16_t, b: uint8x16_t) -> [uint8x16_t; 2] {
        registers!([vzip1q_u8(a, b), vzip2q_u8(a, b)])
    }

    #[inline(always)]
    fn gather(self, bytes: &[u8], _: usize) -> uint8x16_t {
        run_at(bytes, 0)
    }
}
