//! The field of the short transforms: GF(2^16), as `y^2 = y + NORM` over the bytes of AES's field.
//!
//! An element `a + b y` has a in its low byte and b in its high one.

use super::linear;
use alloc::vec::Vec;

/// The points of the largest transform.
pub const SIZE: usize = 1 << 16;
/// `x^8` in AES's field.
pub const BYTE_TAIL: u8 = 0x1B;
/// A byte of trace one, so that y has no solution among the bytes.
pub const NORM: u8 = 0x20;

pub const fn mul_bytes(a: u8, b: u8) -> u8 {
    let (mut product, mut bit) = (0u8, 8);
    while bit > 0 {
        bit -= 1;
        product = product << 1 ^ ((product >> 7) * BYTE_TAIL) ^ (a * (b >> bit & 1));
    }
    product
}

pub fn mul(a: u16, b: u16) -> u16 {
    let ([a_low, a_high], [b_low, b_high]) = (a.to_le_bytes(), b.to_le_bytes());
    let (low, high) = (mul_bytes(a_low, b_low), mul_bytes(a_high, b_high));
    let whole = mul_bytes(a_low ^ a_high, b_low ^ b_high);
    u16::from_le_bytes([low ^ mul_bytes(high, NORM), whole ^ low])
}

/// The twiddles of the blocks 1, 2, 4, ..
pub fn basis() -> [u16; 15] {
    linear::cantor_basis(16, |a| mul(a as u16, a as u16).into()).map(|element| element as u16)
}

/// The twiddle of each block.
pub fn twiddles() -> Vec<u16> {
    linear::span(0, &basis(), |a, b| a ^ b)
}
