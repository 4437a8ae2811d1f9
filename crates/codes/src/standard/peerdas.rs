//! The cells of Ethereum's PeerDAS (EIP-7594).
//!
//! The 8192 roots of unity are in bit-reversed order. So cell i is a coset of the 64th roots, which
//! starts at `w^j` for j the 7 bits of i reversed, and is in bit-reversed order itself.

use crate::family::Family;
use crate::settings::Settings;
use fieldengine::{BigUint, FieldError, FiniteField};
use fieldpoly::raw::AsSlice;
use fieldpoly::raw::butterflies::reversed_powers;

pub const FIELD_NAME: &str = "the scalar field of BLS12-381";

const PRIME: &[u8] = b"73eda753299d7d483339d80809a1d80553bda402fffe5bfeffffffff00000001";
const GENERATOR: usize = 7;
const CELLS: usize = 128;
const CELL_WIDTH: usize = 64;
const BLOB_ELEMENTS: usize = 4096;

pub fn field() -> Result<FiniteField, FieldError> {
    FiniteField::named("bls12-381")
}

/// `None` over another field.
pub fn settings(field: &FiniteField) -> Option<Settings> {
    if field.degree() != 1 || *field.characteristic() != prime() {
        return None;
    }
    let (ring, exponent) = (field.ring(), (prime() - 1u8) / (CELLS * CELL_WIDTH));
    let root = ring.pow_words(&ring.integer(GENERATOR), &exponent.to_u64_digits());
    Some(Settings {
        dimension: Some(BLOB_ELEMENTS),
        width: Some(CELL_WIDTH),
        points: Some(ring.export(reversed_powers(ring, &root, CELLS))),
        gamma: Some(ring.export(ring.pow(&root, CELLS).as_slice())),
        is_bit_reversed: true,
        ..Settings::new(field, Family::Folded)
    })
}

fn prime() -> BigUint {
    BigUint::parse_bytes(PRIME, 16).expect("these are hexadecimal digits")
}
