//! The [`tower`] field on an instruction set that multiplies bytes.
//!
//! `(a + b y) (c + d y)` is `(a c + b d NORM) + (b (c + d) + a d) y`: a lane times one pair of bytes,
//! plus the lane with its bytes swapped times another.

use super::isa::{ByteProducts, MAX_BYTES, TransformField};
use super::{linear, tower};
use alloc::vec::Vec;

pub struct ByteTower<I> {
    isa: I,
    /// For each twiddle, the factors of a lane and of its swapped bytes, each twice over.
    twiddles: Vec<[u32; 2]>,
}

impl<I: ByteProducts> ByteTower<I> {
    pub fn new(isa: I) -> Self {
        let factors = |twiddle: u16| {
            let [low, high] = twiddle.to_le_bytes();
            let pairs = [[low, low ^ high], [tower::mul_bytes(tower::NORM, high), high]];
            pairs.map(|pair| u32::from(u16::from_le_bytes(pair)) * 0x1_0001)
        };
        Self {
            isa,
            twiddles: linear::span([0; 2], &tower::basis().map(factors), |a, b| {
                [a[0] ^ b[0], a[1] ^ b[1]]
            }),
        }
    }

    #[inline(always)]
    fn factors(&self, block: usize) -> [I::SimdVector; 2] {
        let [straight, crossed] = &self.twiddles[block];
        [self.isa.splat_pair(*straight), self.isa.splat_pair(*crossed)]
    }

    #[inline(always)]
    fn mul(&self, lanes: I::SimdVector, [straight, crossed]: [I::SimdVector; 2]) -> I::SimdVector {
        let isa = self.isa;
        isa.xor(isa.mul_bytes(lanes, straight), isa.mul_bytes(isa.swap_bytes(lanes), crossed))
    }
}

impl<I: ByteProducts> TransformField for ByteTower<I> {
    type Isa = I;
    const BYTES: usize = 2;
    type Runs = I::SimdVector;

    #[inline(always)]
    fn isa(&self) -> I {
        self.isa
    }

    #[inline(always)]
    fn twist(&self, lanes: I::SimdVector, block: usize) -> I::SimdVector {
        self.mul(lanes, self.factors(block))
    }

    /// These twiddles are single bytes, so they have no crossed factor.
    #[inline(always)]
    fn runs(&self, run: usize) -> I::SimdVector {
        let mut lanes = [0u16; MAX_BYTES / 2];
        for (lanes, twiddle) in lanes.chunks_exact_mut(run / 2).zip(&self.twiddles) {
            lanes.fill(twiddle[0] as u16);
        }
        self.isa.load(bytemuck::cast_slice(&lanes))
    }

    #[inline(always)]
    fn twist_runs(
        &self,
        lanes: I::SimdVector,
        first: usize,
        runs: &I::SimdVector,
    ) -> I::SimdVector {
        let [straight, crossed] = self.factors(first);
        self.mul(lanes, [self.isa.xor(straight, *runs), crossed])
    }

    #[inline(always)]
    fn add_product(
        &self,
        sum: [I::SimdVector; 2],
        a: I::SimdVector,
        b: I::SimdVector,
    ) -> [I::SimdVector; 2] {
        let isa = self.isa;
        let crossed = isa.mul_bytes(a, isa.swap_bytes(b));
        [isa.xor(sum[0], isa.mul_bytes(a, b)), isa.xor(sum[1], crossed)]
    }

    #[inline(always)]
    fn reduce(&self, [straight, crossed]: [I::SimdVector; 2]) -> I::SimdVector {
        let isa = self.isa;
        let (norm, high_bytes) =
            (u64::from(tower::NORM) * 0x0001_0001_0001_0001, 0xFF00_FF00_FF00_FF00);
        let low = isa.mul_bytes(isa.swap_bytes(straight), isa.splat(norm));
        let high = isa.and(isa.xor(crossed, isa.swap_bytes(crossed)), isa.splat(high_bytes));
        isa.xor(straight, isa.xor(low, high))
    }
}
