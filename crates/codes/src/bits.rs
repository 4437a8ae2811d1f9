//! Between bits that are elements, and bits that are packed into bytes with the highest first.

use crate::blocks::Blocks;
use crate::error::Error;
use alloc::{vec, vec::Vec};
use fieldengine::internal::{Format, is_zero};

/// The bytes of so many elements, from just enough packed bytes. The padding is ignored.
pub fn unpack(format: &Format, packed: &[u8], bits: usize) -> Result<Vec<u8>, Error> {
    if packed.len() != bits.div_ceil(8) {
        return Err(Error::PackedLength { bytes: packed.len(), bits });
    }
    let mut elements = format.zeros(bits);
    for (index, element) in elements.chunks_exact_mut(format.element_bytes()).enumerate() {
        element[0] = packed[index / 8] >> (7 - index % 8) & 1;
    }
    Ok(elements)
}

/// The bytes of so many bits: these `elements`, and then zeros.
pub fn pack(format: &Format, elements: &[u8], bits: usize) -> Result<Vec<u8>, Error> {
    check_bits(format, elements)?;
    let mut packed = vec![0; bits.div_ceil(8)];
    for (index, element) in format.elements(elements).enumerate() {
        packed[index / 8] |= element[0] << (7 - index % 8);
    }
    Ok(packed)
}

/// Refuses elements other than 0 and 1.
pub fn check_bits(format: &Format, elements: &[u8]) -> Result<(), Error> {
    let place = match format.element_bytes() {
        2 => elements.as_chunks().0.iter().position(|&pair| u16::from_le_bytes(pair) > 1),
        _ => format.elements(elements).position(|element| !is_bit(element)),
    };
    place.map_or(Ok(()), |index| Err(Error::NotABit { index }))
}

/// The same for the symbols and the candidates of a word of width 1.
pub fn check_word(format: &Format, word: &Blocks<u8>) -> Result<(), Error> {
    check_bits(format, word.items())?;
    let mut sets = word.irregular().filter_map(|(index, set)| Some((index, set?)));
    let faulty = sets.find(|(_, set)| !set.iter().all(|candidate| is_bit(candidate)));
    faulty.map_or(Ok(()), |(index, _)| Err(Error::NotABit { index }))
}

fn is_bit(element: &[u8]) -> bool {
    element[0] <= 1 && is_zero(&element[1..])
}
