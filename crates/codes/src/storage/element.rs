//! Elements as integers.

use super::error::{StorageError, require};
use super::part::{Part, Source};
use alloc::{string::String, vec::Vec};
use fieldengine::FiniteField;
use fieldengine::internal::Format;
use num_bigint::BigUint;

const IN_FIELD: &str = "elements are integers below the size of the field";

/// A list of elements in a record.
pub enum Elements {
    /// Elements that are known to lie in this field, as its bytes.
    Checked(FiniteField, Vec<u8>),
    /// Decimal integers, each followed by a space, as serde reads them before it knows the field.
    Decimal(String),
}

/// One element in a record.
pub struct Element(pub Elements);

impl Elements {
    /// The elements of `field` that have these bytes.
    pub fn new(field: &FiniteField, bytes: &[u8]) -> Self {
        Self::Checked(field.clone(), bytes.to_vec())
    }

    /// Undoes [`Self::new`], for the field of the record.
    pub fn into_bytes(self, field: &FiniteField) -> Result<Vec<u8>, StorageError> {
        let text = match self {
            Self::Checked(_, bytes) => return Ok(bytes),
            Self::Decimal(text) => text,
        };
        let (format, mut bytes) = (field.format(), Vec::new());
        for digits in text.split_terminator(' ') {
            // Parsing takes quadratic time, so the length is checked first.
            let rule = "an element is a decimal string below the field's size";
            require(digits.len() <= 3 * integer_bytes(format), rule)?;
            let element = digits.parse().ok().and_then(|integer| format.element_of(integer));
            bytes.extend(element.ok_or(StorageError::Invalid { rule: IN_FIELD })?);
        }
        Ok(bytes)
    }

    /// The format and the bytes of elements that are being written.
    pub(super) fn checked(&self) -> (&Format, &[u8]) {
        match self {
            Self::Checked(field, bytes) => (field.format(), bytes),
            Self::Decimal(_) => unreachable!("only a value's own record is written"),
        }
    }

    fn write_items(&self, out: &mut Vec<u8>) {
        let (format, bytes) = self.checked();
        if format.is_one_integer() {
            return out.extend_from_slice(bytes);
        }
        for element in format.elements(bytes) {
            let end = out.len() + integer_bytes(format);
            out.extend(format.to_integer(element).to_bytes_le());
            out.resize(end, 0);
        }
    }

    fn read_items(source: &mut Source<'_>, count: usize) -> Result<Self, StorageError> {
        let field = source.field.expect("a record with elements has a field");
        let (format, outside) = (field.format(), StorageError::Invalid { rule: IN_FIELD });
        let mut integer = alloc::vec![0; integer_bytes(format)];
        // The count is only a claim, so the vector grows as its items arrive.
        let mut bytes = Vec::new();
        for _ in 0..count {
            source.fill(&mut integer)?;
            let element = if format.is_one_integer() {
                format.read(&integer).ok()
            } else {
                format.element_of(BigUint::from_bytes_le(&integer)).map(Into::into)
            };
            bytes.extend_from_slice(&element.ok_or_else(|| outside.clone())?);
        }
        Ok(Self::Checked(field.clone(), bytes))
    }
}

impl Part for Elements {
    fn write(&self, out: &mut Vec<u8>) {
        let (format, bytes) = self.checked();
        format.count(bytes).write(out);
        self.write_items(out);
    }

    fn read(source: &mut Source<'_>) -> Result<Self, StorageError> {
        let count = usize::read(source)?;
        Self::read_items(source, count)
    }
}

impl Part for Element {
    fn write(&self, out: &mut Vec<u8>) {
        self.0.write_items(out);
    }

    fn read(source: &mut Source<'_>) -> Result<Self, StorageError> {
        Elements::read_items(source, 1).map(Self)
    }
}

/// The bytes of an element's integer: enough for the bits of `p - 1` in each coordinate.
fn integer_bytes(format: &Format) -> usize {
    let bits = if format.is_binary() { 1 } else { format.prime().bits() as usize };
    (format.degree() * bits).div_ceil(8)
}
