//! Integers as signed limbs of weight 2^32 in 64-bit lanes, which add without carries.
//!
//! The prime p has L limbs, of which the top one has b bits, from 1 to 32. An integer X is
//!
//! - *reduced* if `0 <= X < 2p`, and each limb below the top is in `[0, 2^32)`;
//! - *grown* if `|X| < 2^25 p`, and each limb below the top is less than 2^56 in size.
//!
//! A difference of order k of reduced integers is a sum of 2^k of them with signs, and a multiple by
//! less than 2^k is a sum of fewer. So for k up to [`MAX_GROWTH`] both are grown.

use crate::kernel::backend::Lanes;
use alloc::vec::Vec;
use num_bigint::BigUint;

/// The bits by which a reduced integer may grow.
pub const MAX_GROWTH: u32 = 24;
/// With this multiple of p added, a grown X becomes X', between p and `(2^26 + 1) p`.
const LIFT: u64 = (2 << MAX_GROWTH) + 1;
/// The bits of X' below the top of p from which its quotient is estimated.
const GUARD: u32 = 4;
/// Makes a signed lane unsigned, so that a logical shift rounds it down.
const BIAS: u64 = 1 << 63;
const LIMB_MASK: u64 = u32::MAX as u64;

pub struct LazyPrime {
    limbs: Vec<PrimeLimb>,
    /// b.
    top_bits: u32,
    /// What turns the top two limbs of X into the H of [`Self::reduce`].
    head_offset: u64,
    /// `2^32 r` rounded down, for `r = 2^(bits of p - GUARD) / p`, which is below 1/8.
    reciprocal: u64,
}

struct PrimeLimb {
    value: u64,
    /// `LIFT value`, plus the [`BIAS`] of this limb's carry, less that of the carry into it.
    offset: u64,
}

impl LazyPrime {
    pub fn new(prime: &BigUint) -> Self {
        let top = prime.iter_u32_digits().len() - 1;
        let limb = |(index, value): (usize, u32)| {
            let outgoing = if index < top { BIAS } else { 0 };
            let incoming = if index > 0 { BIAS >> 32 } else { 0 };
            let offset = (LIFT * u64::from(value) + outgoing).wrapping_sub(incoming);
            PrimeLimb { value: value.into(), offset }
        };
        let word = |integer: BigUint| integer.iter_u64_digits().next().unwrap_or(0);
        let lifted_head = word((prime * (LIFT << GUARD)) >> (32 * top));
        Self {
            limbs: prime.iter_u32_digits().enumerate().map(limb).collect(),
            top_bits: prime.bits() as u32 - 32 * top as u32,
            head_offset: (lifted_head - 1).wrapping_sub(BIAS >> (32 - GUARD)),
            reciprocal: word((BigUint::from(1u8) << (prime.bits() as u32 + 32 - GUARD)) / prime),
        }
    }

    /// Reduces a grown integer. A multiple of p becomes p itself.
    ///
    /// Let `H* = X' 2^GUARD / 2^(32 (L - 1))`, which is between 16 and 2^63. The `head` H has two terms
    /// rounded down, omits limbs that are worth less than 1/8 in size, and has one taken off. So
    /// `0 < H* - H < 4`, and `T = H >> b` is short of `H* / 2^b` by less than 3. Also `T < 2^30 + 16`.
    /// Now `X' / p = r H* / 2^b`, so `T reciprocal / 2^32` is short of it by more than 0, and by less
    /// than `3 r + T / 2^32 < 1`. Rounded down to q, it leaves `0 < X' - q p < 2p`.
    #[inline(always)]
    pub fn reduce<V: Lanes>(&self, zero: V, limbs: &mut [V]) {
        let top = limbs.len() - 1;
        let second = if top > 0 { limbs[top - 1] } else { zero };
        let head = limbs[top].shl(GUARD).add64(second.add64(zero.splat(BIAS)).shr(32 - GUARD));
        let estimate = head.add64(zero.splat(self.head_offset)).shr(self.top_bits);
        self.subtract(zero, limbs, estimate.mul_halves(zero.splat(self.reciprocal)).shr(32));
    }

    /// Takes a reduced integer below p.
    #[inline(always)]
    pub fn settle<V: Lanes>(&self, zero: V, limbs: &mut [V]) {
        self.subtract(zero, limbs, zero.splat(LIFT + 1));
        let is_negative = limbs[limbs.len() - 1].shr(63);
        self.subtract(zero, limbs, zero.splat(LIFT).sub64(is_negative));
    }

    /// Zero in the lanes where the result of [`Self::reduce`] is a multiple of p, and only there.
    #[inline(always)]
    pub fn misfit<V: Lanes>(&self, zero: V, limbs: &[V]) -> V {
        let mut misfit = zero;
        for (limb, prime) in limbs.iter().zip(&self.limbs[..limbs.len()]) {
            misfit = misfit.or(limb.sub64(zero.splat(prime.value)));
        }
        misfit
    }

    /// Replaces a grown X by `X' - quotient p` and carries, for a quotient below 2^27. The terms of a
    /// limb's sum are below 2^56, 2^58, 2^59 and 2^29 in size, so with its bias it fits a lane.
    #[inline(always)]
    fn subtract<V: Lanes>(&self, zero: V, limbs: &mut [V], quotient: V) {
        let (top, mut carry) = (limbs.len() - 1, zero);
        for (index, prime) in self.limbs[..limbs.len()].iter().enumerate() {
            let multiple = quotient.mul_halves(zero.splat(prime.value));
            let sum = limbs[index].add64(zero.splat(prime.offset)).sub64(multiple).add64(carry);
            limbs[index] = if index < top { sum.and(zero.splat(LIMB_MASK)) } else { sum };
            carry = sum.shr(32);
        }
    }
}

/// Multiplies a reduced integer, whose top limb may have 33 bits, by less than `2^MAX_GROWTH`.
#[inline(always)]
pub fn multiply<V: Lanes>(limbs: &mut [V], factor: V) {
    if let [lower @ .., top] = limbs {
        *top = top.mul_low64(factor);
        for limb in lower {
            *limb = limb.mul_halves(factor);
        }
    }
}

#[inline(always)]
pub fn negate<V: Lanes>(zero: V, limbs: &mut [V]) {
    for limb in limbs {
        *limb = zero.sub64(*limb);
    }
}
