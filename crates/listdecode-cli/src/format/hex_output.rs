//! Writing elements in decimal or in hexadecimal.

use listdecode::runtime::{BigUint, Word};
use serde::Serialize;

use super::element::{Elements, Notation};

/// Elements, spelt as a document may spell them, and ready to be written.
#[derive(Serialize)]
#[serde(untagged)]
pub(crate) enum Spelling<'a> {
    Decimal(Elements<'a, Vec<u8>>),
    Bytes {
        hex: String,
    },
    /// Each with as many bytes as the largest element, since keys are kept at their full length.
    Hexadecimal(Vec<String>),
    Blocks(Vec<Self>),
}

impl<'a> Spelling<'a> {
    pub(crate) fn new(notation: &'a Notation, elements: Vec<u8>, is_hexadecimal: bool) -> Self {
        if !is_hexadecimal {
            return Self::Decimal(notation.array(elements));
        }
        if notation.has_bytes() {
            return Self::Bytes {
                hex: elements.iter().map(|byte| format!("{byte:02x}")).collect(),
            };
        }
        let digits = 2 * (notation.field().size() - 1u8).bits().div_ceil(8) as usize;
        let spell = |element| format!("0x{:0digits$x}", BigUint::from(notation.integer(element)));
        Self::Hexadecimal(elements.chunks(notation.element_len()).map(spell).collect())
    }

    /// A codeword in hexadecimal, as `received` may hold it.
    pub(crate) fn hexadecimal_word(notation: &'a Notation, codeword: &Word) -> Self {
        let symbols = codeword.symbols::<u8>();
        if notation.has_bytes() && codeword.width() == 1 {
            return Self::new(notation, symbols, true);
        }
        let blocks = symbols.chunks(codeword.width() * notation.element_len());
        Self::Blocks(blocks.map(|block| Self::new(notation, block.to_vec(), true)).collect())
    }
}
