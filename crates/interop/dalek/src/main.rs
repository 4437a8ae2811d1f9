//! Shares that are curve25519-dalek's scalars, taken as they arrive.

use curve25519_dalek::Scalar;
use listdecode::runtime::{BigUint, FiniteField, Sharing};

fn main() -> Result<(), listdecode::Error> {
    // A scalar's own bytes are little-endian and reduced, which is what listdecode takes.
    let field = FiniteField::prime(BigUint::from_bytes_le((-Scalar::ONE).as_bytes()) + 1u8)?;
    let (secret, slope) = (Scalar::from_bytes_mod_order([0xA5; 32]), Scalar::from(99u8).invert());

    let sharing = Sharing::with_threshold(&field, 2).parties(4).liars(1).build()?;
    let mut collector = sharing.collector(1)?;
    for party in 0..4u8 {
        let value =
            if party == 1 { Scalar::ZERO } else { secret + slope * Scalar::from(party + 1) };
        collector.add(party.into(), value.as_bytes())?;
    }

    let recovered = collector.answer().expect("three of the shares are right");
    assert_eq!(recovered.secret(), secret.as_bytes());
    assert_eq!(recovered.cheaters(), [1]);
    println!("curve25519-dalek: the secret is back, and party 1 cheated");
    Ok(())
}
