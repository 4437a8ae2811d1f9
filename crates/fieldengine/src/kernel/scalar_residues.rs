//! The conversions of [`super::residues`] on whole words, for the portable back end.

use super::backend::wide;
use super::modulus::Montgomery;
use super::multiword;
use super::residues::{FRACTION_BITS, Reconstruction, ResidueKernels};
use crate::wiped::Wiped;
use alloc::vec::Vec;

/// Integers that are converted together, so that each plane is visited a few cache lines at a time.
const CHUNK: usize = 32;

/// The constants for one field prime p and the transform primes, whose product is M.
pub struct ScalarResidues {
    pub prime: Vec<u64>,
    pub minus_inverse: u64,
    pub channels: Vec<ScalarChannel>,
    /// For each word, that word of each `M/q mod p` and then of `-M mod p`. They are times 2^64 and
    /// the field's own Montgomery correction.
    pub cofactors: Vec<u64>,
}

/// The constants for one transform prime q.
pub struct ScalarChannel {
    pub prime: Montgomery,
    /// `2^(64 (w + 1)) mod q` for each word w.
    pub word_weights: Vec<u64>,
    pub reconstruction: Reconstruction,
}

impl ScalarChannel {
    /// A residue below 2q, of an integer of at most 64 words.
    #[inline(always)]
    fn residue(&self, integer: &[u64]) -> u64 {
        let (sum, prime) = (dot(integer, &self.word_weights[..integer.len()]), self.prime.prime);
        let multiple = wide((sum as u64).wrapping_mul(self.prime.prime_inverse), prime);
        let value = (sum >> 64) as u64 + prime - (multiple >> 64) as u64;
        // Bits from 2^50 up are worth 2^50 - q each: at most 2^7 2^42 in all.
        value - (value >> 50) * prime
    }
}

impl ScalarResidues {
    #[inline(always)]
    fn split_words(&self, words: usize, integers: &[u64], planes: &mut [u64], size: usize) {
        for (chunk, start) in integers.chunks(CHUNK * words).zip((0..).step_by(CHUNK)) {
            for (plane, channel) in self.channels.iter().enumerate() {
                for (out, integer) in
                    planes[plane * size + start..].iter_mut().zip(chunk.chunks_exact(words))
                {
                    *out = channel.residue(integer);
                }
            }
        }
    }

    #[inline(always)]
    fn join_words(
        &self,
        words: usize,
        planes: &[u64],
        stride: usize,
        log_size: usize,
        integers: &mut [u64],
    ) {
        let (terms, prime) = (self.channels.len() + 1, &self.prime[..words]);
        let mut digits = Wiped::filled(0, CHUNK * terms);
        for (chunk, start) in integers.chunks_mut(CHUNK * words).zip((0..).step_by(CHUNK)) {
            let mut fractions = [1u64 << (FRACTION_BITS - 2); CHUNK];
            for (plane, ScalarChannel { prime, reconstruction, .. }) in
                self.channels.iter().enumerate()
            {
                let [scale, quotient] = reconstruction.scales[log_size];
                let residues = &planes[plane * stride + start..][..chunk.len() / words];
                for (index, (&residue, fraction)) in residues.iter().zip(&mut fractions).enumerate()
                {
                    let multiple = (wide(residue, quotient << 12) >> 64) as u64;
                    let digit = residue
                        .wrapping_mul(scale)
                        .wrapping_sub(multiple.wrapping_mul(prime.prime));
                    *fraction += (wide(digit, reconstruction.reciprocal << 12) >> 64) as u64;
                    digits[index * terms + plane] = digit;
                }
            }
            for ((integer, digits), fraction) in
                chunk.chunks_exact_mut(words).zip(digits.chunks_exact_mut(terms)).zip(fractions)
            {
                digits[terms - 1] = fraction >> FRACTION_BITS;
                // The sum is below 2^60 p, so one Montgomery step brings it below 2p.
                let column = |word: usize| dot(digits, &self.cofactors[word * terms..][..terms]);
                let lowest = column(0);
                let quotient = (lowest as u64).wrapping_mul(self.minus_inverse);
                let mut carry = add_and_shift(lowest, wide(quotient, prime[0])).1;
                for word in 1..words {
                    (integer[word - 1], carry) = add_and_shift(
                        column(word).wrapping_add(carry),
                        wide(quotient, prime[word]),
                    );
                }
                integer[words - 1] = carry as u64;
                multiword::reduce_once(integer, carry >> 64 != 0, prime);
            }
        }
    }
}

/// The common lengths are constants in their own copy of the loops.
impl ResidueKernels for ScalarResidues {
    fn split(&self, integers: &[u64], planes: &mut [u64], size: usize, filled: usize) {
        for plane in 0..self.channels.len() {
            planes[plane * size..][integers.len() / self.prime.len()..filled].fill(0);
        }
        match self.prime.len() {
            1 => self.split_words(1, integers, planes, size),
            4 => self.split_words(4, integers, planes, size),
            words => self.split_words(words, integers, planes, size),
        }
    }

    fn join(&self, planes: &[u64], stride: usize, size: usize, integers: &mut [u64]) {
        let log_size = size.ilog2() as usize;
        match self.prime.len() {
            1 => self.join_words(1, planes, stride, log_size, integers),
            4 => self.join_words(4, planes, stride, log_size, integers),
            words => self.join_words(words, planes, stride, log_size, integers),
        }
    }
}

/// Only the padding of a matrix, which holds any bits, can wrap.
#[inline(always)]
fn dot(a: &[u64], b: &[u64]) -> u128 {
    a.iter().zip(b).fold(0, |sum, (&a, &b)| sum.wrapping_add(wide(a, b)))
}

/// The low word of `a + b`, and the rest, which may have 65 bits.
#[inline(always)]
fn add_and_shift(a: u128, b: u128) -> (u64, u128) {
    let (sum, carry) = a.overflowing_add(b);
    (sum as u64, sum >> 64 | u128::from(carry) << 64)
}
