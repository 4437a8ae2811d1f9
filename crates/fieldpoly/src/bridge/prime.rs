//! What an arkworks type tells of its prime.
//!
//! A type may have *spare limbs*, more than its prime fills. arkworks' `MODULUS_BIT_SIZE` then
//! counts every limb but the last as full, so it is only an upper bound.

use arkworks::ff::{BigInteger, FftField, Field, PrimeField};

/// The length of the prime. The optimiser makes it a constant.
#[inline(always)]
pub fn prime_bits<F: Field>() -> usize {
    let modulus = F::BasePrimeField::MODULUS;
    let words: &[u64] = modulus.as_ref();
    let mut top = words.len() - 1;
    while top > 0 && words[top] == 0 {
        top -= 1;
    }
    64 * (top + 1) - words[top].leading_zeros() as usize
}

/// A bound on [`prime_bits`] for constants, which cannot read the modulus. It is exact unless the
/// type has spare limbs.
pub const fn most_prime_bits<F: Field>() -> usize {
    F::BasePrimeField::MODULUS_BIT_SIZE as usize
}

pub const fn has_spare_limbs<F: Field>() -> bool {
    most_prime_bits::<F>() == 64 * (<F::BasePrimeField as PrimeField>::BigInt::NUM_LIMBS - 1)
}

pub const fn is_binary<F: Field>() -> bool {
    most_prime_bits::<F>() <= 2 && <F::BasePrimeField as FftField>::TWO_ADICITY == 0
}
