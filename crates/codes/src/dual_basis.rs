//! CCSDS sends the element z as the bits Tr(z), Tr(b z), .., Tr(b^7 z), highest first, where `b = x^117`
//! modulo 0x187. That is linear over GF(2), so eight bytes fix each direction.

use alloc::vec::Vec;

/// The element of each bit of a symbol.
pub const ELEMENTS: [u8; 8] = [0xCC, 0xAC, 0x79, 0xF0, 0xFD, 0x2E, 0x42, 0xC5];
/// The symbol of each bit of an element.
const SYMBOLS: [u8; 8] = [0x7B, 0xAF, 0x99, 0xFA, 0x86, 0xEC, 0xEF, 0x8D];

pub fn to_elements(symbols: &[u8]) -> Vec<u8> {
    map(symbols, ELEMENTS)
}

pub fn to_symbols(elements: &[u8]) -> Vec<u8> {
    map(elements, SYMBOLS)
}

fn map(bytes: &[u8], images: [u8; 8]) -> Vec<u8> {
    let image = |byte: &u8| (0..8).fold(0, |sum, bit| sum ^ (images[bit] * (byte >> bit & 1)));
    bytes.iter().map(image).collect()
}
