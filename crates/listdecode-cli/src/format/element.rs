//! Elements and polynomials. An element is the integer whose base-p digits are its coordinates.

use listdecode::runtime::{BigUint, FiniteField};
use serde::{Serialize, Serializer};

use super::bits::read_bits;
use super::hex::read_hex;
use crate::error::Result;
use crate::json::{Integer, Magnitude, Node};

/// A larger size is not spelt out in a refusal.
const QUOTED_BITS: u64 = 400;

/// How the elements of one field are read from a document into bytes, and written back.
#[derive(Clone)]
pub(crate) struct Notation {
    field: FiniteField,
    element_len: usize,
    /// The largest element, if its bytes are those of a 64-bit integer. No big integer is then needed.
    largest_word: Option<u64>,
    max_symbols: usize,
}

impl Notation {
    pub(crate) fn new(field: FiniteField, max_symbols: usize) -> Self {
        let is_one_integer = field.degree() == 1 || !field.characteristic().bit(0);
        let largest_word = u64::try_from(field.size() - 1u8).ok().filter(|_| is_one_integer);
        Self { element_len: field.element_len::<u8>(), largest_word, field, max_symbols }
    }

    pub(crate) fn field(&self) -> &FiniteField {
        &self.field
    }

    /// The most items in an array.
    pub(crate) fn max_symbols(&self) -> usize {
        self.max_symbols
    }

    pub(crate) fn read_element(&self, node: Node<'_>) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        self.push_element(node, &mut bytes)?;
        Ok(bytes)
    }

    pub(crate) fn read_elements(&self, node: Node<'_>) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        if self.push_elements(node, self.max_symbols, &mut bytes)? > self.max_symbols {
            return Err(node.too_long(self.max_symbols));
        }
        bytes.shrink_to_fit();
        Ok(bytes)
    }

    /// An array of arrays of elements, each without its trailing zeros.
    pub(crate) fn read_polynomials(&self, node: Node<'_>) -> Result<Vec<Vec<u8>>> {
        node.list(self.max_symbols, |item| {
            let mut bytes = self.read_elements(item)?;
            let used = bytes.iter().rposition(|&byte| byte != 0).map_or(0, |last| last + 1);
            bytes.truncate(used.next_multiple_of(self.element_len));
            Ok(bytes)
        })
    }

    /// The integer of one element, ready to be written.
    pub(crate) fn integer(&self, element: &[u8]) -> Magnitude {
        if self.largest_word.is_some() {
            return Magnitude::Small(
                element.iter().rfold(0, |word, &byte| word << 8 | u64::from(byte)),
            );
        }
        let mut integers = self.field.elements_to_integers(element).expect("it is an element");
        Magnitude::Large(integers.remove(0))
    }

    /// An array of elements, ready to be written.
    pub(crate) fn array<Bytes: AsRef<[u8]>>(&self, bytes: Bytes) -> Elements<'_, Bytes> {
        Elements { notation: self, bytes }
    }

    pub(crate) fn element_len(&self) -> usize {
        self.element_len
    }

    /// Appends the first `most` elements of an array, or of a `hex` or `bits` object, and counts them all.
    pub(super) fn push_elements(
        &self,
        node: Node<'_>,
        most: usize,
        out: &mut Vec<u8>,
    ) -> Result<usize> {
        if !node.is_object() {
            return node.for_each(&mut |index, item| {
                if index < most { self.push_element(item, out) } else { Ok(()) }
            });
        }
        if let Some(bits) = read_bits(node)? {
            for &bit in bits.iter().take(most) {
                out.push(bit);
                out.resize(out.len() + self.element_len - 1, 0);
            }
            return Ok(bits.len());
        }
        if !self.has_bytes() {
            return Err(node.expected("an array (`hex` is for fields of 256 elements)"));
        }
        let bytes = read_hex(node)?;
        out.extend(bytes.iter().take(most));
        Ok(bytes.len())
    }

    /// Appends the element with this integer, if there is one.
    pub(crate) fn push_integer(&self, integer: Integer, out: &mut Vec<u8>) -> Option<()> {
        if let Integer { is_negative: false, magnitude: Magnitude::Small(word) } = integer
            && self.largest_word.is_some_and(|largest| word <= largest)
        {
            out.extend(&word.to_le_bytes()[..self.element_len]);
            return Some(());
        }
        let natural = if self.field.degree() == 1 {
            integer.modulo(self.field.characteristic())?
        } else if integer.is_negative {
            return None;
        } else {
            BigUint::from(integer.magnitude)
        };
        out.extend(self.field.elements_from_integers::<u8>([natural]).ok()?);
        Some(())
    }

    /// What an integer must be, for a refusal.
    pub(crate) fn range(&self) -> String {
        let largest = self.field.size() - 1u8;
        match largest.bits() {
            0..=QUOTED_BITS => format!("an element of the field, from 0 to {largest}"),
            bits => format!("an element of the field, from 0 to below its {bits}-bit size"),
        }
    }

    /// Whether the elements are just the bytes.
    pub(crate) fn has_bytes(&self) -> bool {
        self.largest_word == Some(u8::MAX.into())
    }

    fn push_element(&self, node: Node<'_>, out: &mut Vec<u8>) -> Result<()> {
        self.push_integer(node.integer()?, out).ok_or_else(|| node.expected(self.range()))
    }
}

/// An array of elements, ready to be written.
pub(crate) struct Elements<'a, Bytes> {
    notation: &'a Notation,
    bytes: Bytes,
}

impl<Bytes: AsRef<[u8]>> Serialize for Elements<'_, Bytes> {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        let elements = self.bytes.as_ref().chunks_exact(self.notation.element_len);
        serializer.collect_seq(elements.map(|element| self.notation.integer(element)))
    }
}
