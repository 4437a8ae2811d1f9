//! The field of the long transforms: GF(2^64), modulo `x^64 + x^4 + x^3 + x + 1`.

use super::isa::portable::PlainWords;
use super::isa::{Isa, MAX_BYTES, TransformField};
use super::linear;
use alloc::vec::Vec;

/// The twiddles of the blocks below `2^TABLE_BITS` are stored.
const TABLE_BITS: usize = 12;

pub struct LongField<I> {
    isa: I,
    basis: [u64; 63],
    /// The twiddles of the first blocks, and of as many multiples of their number.
    low: Vec<u64>,
    high: Vec<u64>,
}

impl<I: Isa> LongField<I> {
    pub fn new(isa: I) -> Self {
        let basis = linear::cantor_basis(64, |a| mul(a, a));
        let table = |first: usize| linear::span(0, &basis[first..][..TABLE_BITS], |a, b| a ^ b);
        Self { isa, low: table(0), high: table(TABLE_BITS), basis }
    }

    #[inline(always)]
    fn twiddle(&self, block: usize) -> I::SimdVector {
        let upper = block >> TABLE_BITS;
        let high = match self.high.get(upper) {
            Some(&high) => high,
            None => linear::image(&self.basis[TABLE_BITS..], upper as u64),
        };
        self.isa.splat(self.low[block % (1 << TABLE_BITS)] ^ high)
    }
}

pub fn mul(a: u64, b: u64) -> u64 {
    reduce(PlainWords, PlainWords.carryless(a, b))
}

/// `x^64` is `(x + 1) (x^3 + 1)`. The bits that this pushes out of the high word come round first.
#[inline(always)]
fn reduce<I: Isa>(isa: I, [low, high]: [I::SimdVector; 2]) -> I::SimdVector {
    // A product has no top bit, so the term x pushes nothing out.
    let high = isa.xor(high, isa.xor(isa.shift_down(high, 60), isa.shift_down(high, 61)));
    let partial = isa.xor(high, isa.shift_up(high, 1));
    isa.xor(low, isa.xor(partial, isa.shift_up(partial, 3)))
}

impl<I: Isa> TransformField for LongField<I> {
    type Isa = I;
    const BYTES: usize = 8;
    type Runs = I::SimdVector;

    #[inline(always)]
    fn isa(&self) -> I {
        self.isa
    }

    #[inline(always)]
    fn twist(&self, lanes: I::SimdVector, block: usize) -> I::SimdVector {
        reduce(self.isa, self.isa.carryless(lanes, self.twiddle(block)))
    }

    #[inline(always)]
    fn runs(&self, run: usize) -> I::SimdVector {
        let lanes: [u64; MAX_BYTES / 8] = core::array::from_fn(|lane| self.low[8 * lane / run]);
        self.isa.load(bytemuck::cast_slice(&lanes))
    }

    #[inline(always)]
    fn twist_runs(
        &self,
        lanes: I::SimdVector,
        first: usize,
        runs: &I::SimdVector,
    ) -> I::SimdVector {
        reduce(self.isa, self.isa.carryless(lanes, self.isa.xor(self.twiddle(first), *runs)))
    }

    #[inline(always)]
    fn add_product(
        &self,
        sum: [I::SimdVector; 2],
        a: I::SimdVector,
        b: I::SimdVector,
    ) -> [I::SimdVector; 2] {
        let [low, high] = self.isa.carryless(a, b);
        [self.isa.xor(sum[0], low), self.isa.xor(sum[1], high)]
    }

    #[inline(always)]
    fn reduce(&self, sum: [I::SimdVector; 2]) -> I::SimdVector {
        reduce(self.isa, sum)
    }
}
