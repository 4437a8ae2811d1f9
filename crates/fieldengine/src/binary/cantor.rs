//! Between the powers of x and the basis of the additive transform, by XORs alone.
//!
//! Let `s_i` vanish on the span of the first i elements of a Cantor basis. Polynomial j of Lin,
//! Chung and Han's basis is the product of `s_i` over the bits i of j. Now `s_(i + k)` is
//! `s_i(s_k)`, and `s_k` is `x^(2^k) + x` when k is a power of two. So a polynomial is expanded in
//! powers of such an `s_k`, and then the low k bits of the index and the others are converted apart.
//! Every step of that divides blocks by a binomial.

use super::isa::{Isa, MAX_BYTES};
use crate::thresholds::CACHED_BLOCK_BYTES;
use alloc::vec::Vec;

/// Up to this `half`, a step with a short shift is done on whole vectors, with masks.
const MASKED_HALF: usize = 512;

/// Divides each block of `2 half` bytes by `x^half + x^shift`, leaving the quotient above the
/// remainder. The shift is at most half of `half`.
#[derive(Clone, Copy)]
pub struct CantorStep {
    half: usize,
    shift: usize,
}

/// The steps for polynomials of `len` coefficients, a power of two, of so many bytes each.
pub fn steps(len: usize, element_bytes: usize) -> Vec<CantorStep> {
    fn push(steps: &mut Vec<CantorStep>, bits: u32, unit: usize) {
        if bits < 2 {
            return;
        }
        let low = bits.next_power_of_two() / 2;
        for bit in (low..bits).rev() {
            steps.push(CantorStep { half: unit << bit, shift: unit << (bit - low) });
        }
        push(steps, bits - low, unit << low);
        push(steps, low, unit);
    }
    let mut steps = Vec::with_capacity(32);
    push(&mut steps, len.ilog2(), element_bytes);
    steps
}

/// Converts polynomials that lie end to end: from the powers of x, or back.
#[inline(always)]
pub fn convert<I: Isa, const FORWARD: bool>(isa: I, steps: &[CantorStep], bytes: &mut [u8]) {
    let is_cached = |step: &CantorStep| 2 * step.half <= CACHED_BLOCK_BYTES;
    let mut runs = steps.chunk_by(|a, b| is_cached(a) && is_cached(b));
    while let Some(run) = if FORWARD { runs.next() } else { runs.next_back() } {
        for block in bytes.chunks_mut(CACHED_BLOCK_BYTES.max(2 * run[0].half)) {
            for index in 0..run.len() {
                let step = run[if FORWARD { index } else { run.len() - 1 - index }];
                if step.shift < I::BYTES && step.half <= MASKED_HALF {
                    apply_with_masks::<I, FORWARD>(isa, step, block);
                } else {
                    apply::<I, FORWARD>(isa, step, block);
                }
            }
        }
    }
}

#[inline(always)]
fn apply<I: Isa, const FORWARD: bool>(
    isa: I,
    CantorStep { half, shift }: CantorStep,
    bytes: &mut [u8],
) {
    for block in bytes.chunks_exact_mut(2 * half) {
        let (low, high) = block.split_at_mut(half);
        let (rest, top) = high.split_at_mut(half - shift);
        if FORWARD {
            add(isa, &mut rest[..shift], top);
            add(isa, &mut low[shift..], rest);
        } else {
            add(isa, &mut low[shift..], rest);
            add(isa, &mut rest[..shift], top);
        }
    }
}

/// `out += other`, for slices of one length.
#[inline(always)]
pub fn add<I: Isa>(isa: I, out: &mut [u8], other: &[u8]) {
    let whole = out.len() - out.len() % I::BYTES;
    let (body, tail) = out.split_at_mut(whole);
    for (out, other) in body.chunks_exact_mut(I::BYTES).zip(other.chunks_exact(I::BYTES)) {
        isa.store(isa.xor(isa.load(out), isa.load(other)), out);
    }
    if !tail.is_empty() {
        isa.store(isa.xor(isa.load(tail), isa.load(&other[whole..])), tail);
    }
}

/// Both sums of [`apply`] add the byte that is `half - shift` further on. Going forward, the first
/// `shift` of those bytes have changed by then, by the byte that is as far again.
#[inline(always)]
fn apply_with_masks<I: Isa, const FORWARD: bool>(isa: I, step: CantorStep, bytes: &mut [u8]) {
    let CantorStep { half, shift } = step;
    let (distance, period) = (half - shift, I::BYTES.max(2 * half));
    for first in (0..half + shift).step_by(I::BYTES) {
        let (once, twice) = (mask(isa, step, first, half), mask(isa, step, first, shift));
        let is_twice = FORWARD && first < 2 * shift;
        let mut offset = first;
        while offset < bytes.len() {
            let mut sum = isa.load_at(bytes, offset);
            sum = isa.xor(sum, isa.and(isa.load_at(bytes, offset + distance), once));
            if is_twice {
                sum = isa.xor(sum, isa.and(isa.load_at(bytes, offset + 2 * distance), twice));
            }
            isa.store_at(sum, bytes, offset);
            offset += period;
        }
    }
}

/// Selects the `len` bytes from `shift` on in each block, for the vector at offset `first`.
#[inline(always)]
fn mask<I: Isa>(
    isa: I,
    CantorStep { half, shift }: CantorStep,
    first: usize,
    len: usize,
) -> I::SimdVector {
    let mut lanes = [0u16; MAX_BYTES / 2];
    for (index, lane) in lanes[..I::BYTES / 2].iter_mut().enumerate() {
        let place = (first as u16).wrapping_add(2 * index as u16) & (2 * half - 1) as u16;
        *lane = if place.wrapping_sub(shift as u16) < len as u16 { u16::MAX } else { 0 };
    }
    isa.load(bytemuck::cast_slice(&lanes))
}
