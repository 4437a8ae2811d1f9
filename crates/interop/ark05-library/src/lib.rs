//! Robust Shamir reconstruction for the prime fields of arkworks 0.5.
//!
//! Only bytes cross to listdecode, so it does not matter which arkworks Cargo gives it.

use ark_ff::{BigInteger, PrimeField};
use listdecode::runtime::{BigUint, FiniteField, Sharing};

pub use listdecode::Error;

/// The secret and the points of the wrong shares, of which there may be half as many as spare ones.
pub fn reconstruct<F: PrimeField>(
    shares: &[(F, F)],
    threshold: usize,
) -> Result<(F, Vec<F>), Error> {
    let field = FiniteField::prime(BigUint::from_bytes_le(&F::MODULUS.to_bytes_le()))?;
    let bytes =
        |element: &F| element.into_bigint().to_bytes_le()[..field.element_len::<u8>()].to_vec();
    let shares = Vec::from_iter(shares.iter().map(|(point, value)| (bytes(point), bytes(value))));
    let recovered = Sharing::with_threshold(&field, threshold).reconstruct_by_point(&shares)?;
    let cheaters = recovered.cheaters().iter().map(|point| F::from_le_bytes_mod_order(point));
    Ok((F::from_le_bytes_mod_order(recovered.secret()), cheaters.collect()))
}
