//! Integers as slices of words, lowest first. The operands of a function have one length.
//!
//! Everything is inlined, so that the loops unroll where the caller knows the length.

use alloc::vec::Vec;
use core::hint::select_unpredictable;
use num_bigint::BigUint;

/// The `len` words of an integer that fits.
pub fn words_of(integer: &BigUint, len: usize) -> Vec<u64> {
    let mut words = integer.to_u64_digits();
    words.resize(len, 0);
    words
}

/// `out += other`, returning the carry.
#[inline(always)]
pub fn add(out: &mut [u64], other: &[u64]) -> bool {
    let mut carry = false;
    for (out, &other) in out.iter_mut().zip(other) {
        (*out, carry) = out.carrying_add(other, carry);
    }
    carry
}

/// `out -= other`, returning the borrow.
#[inline(always)]
pub fn sub(out: &mut [u64], other: &[u64]) -> bool {
    let mut borrow = false;
    for (out, &other) in out.iter_mut().zip(other) {
        (*out, borrow) = out.borrowing_sub(other, borrow);
    }
    borrow
}

/// `out += other factor`, returning the word that is carried out.
#[inline(always)]
pub fn add_multiple(out: &mut [u64], other: &[u64], factor: u64) -> u64 {
    let mut carry = 0;
    for (out, &word) in out.iter_mut().zip(other) {
        let total = u128::from(word) * u128::from(factor) + u128::from(*out) + u128::from(carry);
        (*out, carry) = (total as u64, (total >> 64) as u64);
    }
    carry
}

/// From [0, 2p) to [0, p); `overflow` is the bit above the last word.
#[inline(always)]
pub fn reduce_once(value: &mut [u64], overflow: bool, prime: &[u64]) {
    let borrow = sub(value, prime);
    add_if(borrow & !overflow, value, prime);
}

#[inline(always)]
pub fn add_modulo(out: &mut [u64], other: &[u64], prime: &[u64]) {
    let overflow = add(out, other);
    reduce_once(out, overflow, prime);
}

#[inline(always)]
pub fn sub_modulo(out: &mut [u64], other: &[u64], prime: &[u64]) {
    let borrow = sub(out, other);
    add_if(borrow, out, prime);
}

/// Divides by `2^bits`, from 1 to 63 of them, with `top` as the word above the last.
#[inline(always)]
pub fn shift_down(value: &mut [u64], top: u64, bits: u32) {
    let mut above = top;
    for word in value.iter_mut().rev() {
        (*word, above) = (*word >> bits | above << (64 - bits), *word);
    }
}

/// Without a branch, which would be mispredicted half of the time.
#[inline(always)]
fn add_if(condition: bool, out: &mut [u64], other: &[u64]) -> bool {
    let (mask, mut carry) = (select_unpredictable(condition, u64::MAX, 0), false);
    for (out, &other) in out.iter_mut().zip(other) {
        (*out, carry) = out.carrying_add(other & mask, carry);
    }
    carry
}

/// `sum += a b`, for a `sum` of twice their length. Returns the carry.
#[inline(always)]
pub fn add_product(sum: &mut [u64], a: &[u64], b: &[u64]) -> bool {
    let mut overflow = false;
    for (place, &word) in a.iter().enumerate() {
        let carry = add_multiple(&mut sum[place..][..b.len()], b, word);
        let top = u128::from(sum[place + b.len()]) + u128::from(carry) + u128::from(overflow);
        (sum[place + b.len()], overflow) = (top as u64, top >> 64 != 0);
    }
    overflow
}

/// Adds the multiple of the prime that makes the low half of `sum` zero. Returns the carry.
#[inline(always)]
pub fn clear_low_half(sum: &mut [u64], prime: &[u64], minus_inverse: u64) -> bool {
    let (len, mut overflow) = (prime.len(), false);
    for place in 0..len {
        let quotient = sum[place].wrapping_mul(minus_inverse);
        let carry = add_multiple(&mut sum[place..][..len], prime, quotient);
        let top = u128::from(sum[place + len]) + u128::from(carry) + u128::from(overflow);
        (sum[place + len], overflow) = (top as u64, top >> 64 != 0);
    }
    overflow
}

/// Sets `zeros` to `a b / 2^(64 len)` modulo the prime, less a bit above it, which is returned.
/// For residues, that is below twice the prime.
#[inline(always)]
pub fn montgomery_product(
    zeros: &mut [u64],
    a: &[u64],
    b: &[u64],
    prime: &[u64],
    minus_inverse: u64,
) -> bool {
    let (sum, last) = (zeros, prime.len() - 1);
    let mut overflow = false;
    for &word in a {
        let product_carry = add_multiple(sum, b, word);
        let reduction_carry = add_multiple(sum, prime, sum[0].wrapping_mul(minus_inverse));
        let top = u128::from(product_carry) + u128::from(reduction_carry) + u128::from(overflow);
        for index in 0..last {
            sum[index] = sum[index + 1];
        }
        (sum[last], overflow) = (top as u64, top >> 64 != 0);
    }
    overflow
}
