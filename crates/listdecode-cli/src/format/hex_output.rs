//! Writing elements in hexadecimal.

use listdecode::runtime::BigUint;
use serde::Serialize;

use super::element::Notation;

/// Elements in hexadecimal, spelt as a document may spell them, and ready to be written.
#[derive(Serialize)]
#[serde(untagged)]
pub(crate) enum Hexadecimal {
    Bytes {
        hex: String,
    },
    /// Each with as many bytes as the largest element, since keys are kept at their full length.
    Integers(Vec<String>),
}

impl Hexadecimal {
    pub(crate) fn new(notation: &Notation, elements: &[u8]) -> Self {
        if notation.has_bytes() {
            return Self::Bytes {
                hex: elements.iter().map(|byte| format!("{byte:02x}")).collect(),
            };
        }
        let digits = 2 * (notation.field().size() - 1u8).bits().div_ceil(8) as usize;
        let spell = |element| format!("0x{:0digits$x}", BigUint::from(notation.integer(element)));
        Self::Integers(elements.chunks(notation.element_len()).map(spell).collect())
    }
}
