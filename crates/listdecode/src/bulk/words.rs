//! Between the bytes of one block and its word, for the blocks that a corrector does not take.

use super::layout::{FrameLayout, PackedBits};
use crate::types::error::Error;
use alloc::vec::Vec;
use codes::runtime::{Code, Word};
use fieldengine::internal::{BitOrder, Wiped};

/// The word of a block of this code.
pub fn word_of(code: &Code, layout: &FrameLayout, mut block: Vec<u8>) -> Result<Word, Error> {
    let Some(bits) = layout.bits else { return Ok(Word::of_bytes(code.field(), 1, block)?) };
    reorder(bits, &mut block);
    Ok(code.word_from_bits(&Wiped::from(block))?)
}

/// The block of some `data`, which has the code's dimension. The padding of a BCH block is zero.
pub fn block_of(code: &Code, layout: &FrameLayout, mut data: Wiped<u8>) -> Wiped<u8> {
    const FITS: &str = "the data is in the field, and has the code's dimension";
    let Some(bits) = layout.bits else {
        return code.encode(&data).expect(FITS).symbols::<u8>().into();
    };
    reorder(bits, &mut data);
    let mut block = Wiped::from(code.encode_bits(&data).expect(FITS));
    reorder(bits, &mut block);
    block
}

/// Between the order of a block's bits and the code's own.
pub fn reorder(bits: PackedBits, bytes: &mut [u8]) {
    if bits.order == BitOrder::LowestFirst {
        bytes.iter_mut().for_each(|byte| *byte = byte.reverse_bits());
    }
}
