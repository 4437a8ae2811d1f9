//! Robust Shamir reconstruction for the prime fields of arkworks 0.5.
//!
//! Only words cross to listdecode, so it does not matter which arkworks Cargo gives it.

use ark_ff::{BigInteger, PrimeField};
use listdecode::runtime::{BigUint, FiniteField, decode_shares};

pub use listdecode::Error;

/// The secret and the wrong shares, if a sharing of this threshold has at least half of the
/// spare shares right.
pub fn reconstruct<F: PrimeField>(
    shares: &[(F, F)],
    threshold: usize,
) -> Result<Option<(F, Vec<usize>)>, Error> {
    let field = FiniteField::prime(BigUint::from_bytes_le(&F::MODULUS.to_bytes_le()))?;
    let (points, values): (Vec<F>, Vec<F>) = shares.iter().copied().unzip();
    let agreement = (shares.len() + threshold).div_ceil(2);
    let list = decode_shares(
        &field,
        &words(&field, &points),
        &words(&field, &values),
        threshold,
        agreement,
    )?;
    Ok(list.first().map(|found| {
        let secret = &found.message::<u8>()[..field.element_len::<u8>()];
        (F::from_le_bytes_mod_order(secret), found.wrong().to_vec())
    }))
}

fn words<F: PrimeField>(field: &FiniteField, elements: &[F]) -> Vec<u64> {
    let mut words = Vec::new();
    for element in elements {
        words.extend(&element.into_bigint().as_ref()[..field.element_len::<u64>()]);
    }
    words
}
