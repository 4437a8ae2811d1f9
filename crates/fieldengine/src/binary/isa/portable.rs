//! Plain Rust, with one word for a vector.

use super::interface::{Isa, TransformField};
use crate::binary::logarithms::Logarithms;
use crate::binary::tower;
use alloc::vec::Vec;

#[derive(Clone, Copy)]
pub struct PlainWords;

impl Isa for PlainWords {
    type SimdVector = u64;
    const BYTES: usize = 8;

    #[inline(always)]
    fn enable<R>(self, kernel: impl FnOnce() -> R) -> R {
        kernel()
    }

    #[inline(always)]
    fn load(self, bytes: &[u8]) -> u64 {
        if let Some(&whole) = bytes.first_chunk() {
            return u64::from_ne_bytes(whole);
        }
        let mut padded = [0; 8];
        padded[..bytes.len()].copy_from_slice(bytes);
        u64::from_ne_bytes(padded)
    }

    #[inline(always)]
    fn store(self, vector: u64, out: &mut [u8]) {
        match out.first_chunk_mut() {
            Some(whole) => *whole = vector.to_ne_bytes(),
            None => out.copy_from_slice(&vector.to_ne_bytes()[..out.len()]),
        }
    }

    #[inline(always)]
    fn splat(self, word: u64) -> u64 {
        word
    }

    #[inline(always)]
    fn xor(self, a: u64, b: u64) -> u64 {
        a ^ b
    }

    #[inline(always)]
    fn and(self, a: u64, b: u64) -> u64 {
        a & b
    }

    #[inline(always)]
    fn shift_up(self, words: u64, bits: u32) -> u64 {
        words << bits
    }

    #[inline(always)]
    fn shift_down(self, words: u64, bits: u32) -> u64 {
        words >> bits
    }

    #[inline(always)]
    fn carryless(self, a: u64, b: u64) -> [u64; 2] {
        let product = carryless(a, b);
        [product as u64, (product >> 64) as u64]
    }

    #[inline(always)]
    fn exchange<const RUN: usize>(self, pair: [u64; 2]) -> [u64; 2] {
        let [mut first, mut second] = pair.map(u64::to_ne_bytes);
        for index in (0..8).filter(|index| index & RUN != 0) {
            core::mem::swap(&mut first[index], &mut second[index - RUN]);
        }
        [first, second].map(u64::from_ne_bytes)
    }
}

/// The carry-less product, from integer products of every fourth bit.
///
/// At most 15 terms meet in a bit of such a product, so their carries stay in the three bits above
/// it. The top four bits of `a` would make that 16, and are multiplied apart.
#[inline]
pub fn carryless(a: u64, b: u64) -> u128 {
    const FOURTHS: u64 = 0x1111_1111_1111_1111;
    let (low, top) = (a & u64::MAX >> 4, a & !(u64::MAX >> 4));
    let mut product = 0;
    for class in 0..4 {
        let mut sum = 0;
        for own in 0..4 {
            let other = (class + 4 - own) % 4;
            sum ^= u128::from(low & FOURTHS << own) * u128::from(b & FOURTHS << other);
        }
        product ^= sum & (u128::from(FOURTHS) << 64 | u128::from(FOURTHS)) << class;
        product ^= u128::from(top) * u128::from(b & FOURTHS << class);
    }
    product
}

/// The [`tower`] field, through its logarithms.
pub struct LogarithmTower {
    logarithms: Logarithms,
    twiddles: Vec<u16>,
}

impl LogarithmTower {
    pub fn new() -> Self {
        Self { logarithms: Logarithms::new(16, tower::mul), twiddles: tower::twiddles() }
    }

    #[inline(always)]
    fn mul_lanes(&self, lanes: u64, factor: impl Fn(usize) -> u16) -> u64 {
        let mut lanes: [u16; 4] = bytemuck::cast(lanes);
        for (index, lane) in lanes.iter_mut().enumerate() {
            *lane = self.logarithms.mul(*lane, factor(index));
        }
        bytemuck::cast(lanes)
    }
}

impl TransformField for LogarithmTower {
    type Isa = PlainWords;
    const BYTES: usize = 2;
    /// The lanes in a run.
    type Runs = usize;

    #[inline(always)]
    fn isa(&self) -> PlainWords {
        PlainWords
    }

    #[inline(always)]
    fn twist(&self, lanes: u64, block: usize) -> u64 {
        self.mul_lanes(lanes, |_| self.twiddles[block])
    }

    #[inline(always)]
    fn runs(&self, run: usize) -> usize {
        run / 2
    }

    #[inline(always)]
    fn twist_runs(&self, lanes: u64, first: usize, run: &usize) -> u64 {
        self.mul_lanes(lanes, |lane| self.twiddles[first + lane / run])
    }

    #[inline(always)]
    fn add_product(&self, [sum, _]: [u64; 2], a: u64, b: u64) -> [u64; 2] {
        let factors: [u16; 4] = bytemuck::cast(b);
        [sum ^ self.mul_lanes(a, |lane| factors[lane]), 0]
    }

    #[inline(always)]
    fn reduce(&self, [sum, _]: [u64; 2]) -> u64 {
        sum
    }
}
