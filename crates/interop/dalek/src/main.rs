//! Shares that are curve25519-dalek's scalars, decoded as they arrive.

use curve25519_dalek::Scalar;
use listdecode::runtime::{BigUint, FiniteField, OnlineDecoder};

fn main() -> Result<(), listdecode::Error> {
    // A scalar's own bytes are little-endian and reduced, which is what listdecode takes.
    let field = FiniteField::prime(BigUint::from_bytes_le((-Scalar::ONE).as_bytes()) + 1u8)?;
    let (secret, slope) = (Scalar::from_bytes_mod_order([0xA5; 32]), Scalar::from(99u8).invert());

    let mut decoder = OnlineDecoder::new(&field, 2, 1)?;
    for party in 1..=4u8 {
        let point = Scalar::from(party);
        let value = if party == 2 { Scalar::ZERO } else { secret + slope * point };
        decoder.add(point.as_bytes(), value.as_bytes())?;
    }

    assert_eq!(decoder.answer(), Some([secret.to_bytes(), slope.to_bytes()].concat()));
    assert_eq!(decoder.cheaters::<u8>(), Scalar::from(2u8).as_bytes());
    println!("curve25519-dalek: the secret is back, and party 2 cheated");
    Ok(())
}
