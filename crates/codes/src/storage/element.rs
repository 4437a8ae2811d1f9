//! Elements as integers, and a name for their field that does not depend on its implementation.

use super::{Part, Source, StorageError};
use alloc::{format, string::String, vec, vec::Vec};
use ark_ff::{Field, PrimeField};
use fieldpoly::internal::characteristic;
use fieldpoly::{element_from_integer, element_to_integer, field_size};
use num_bigint::BigUint;
use sha2::{Digest, Sha256};

/// An element in a record.
#[derive(Clone, Copy)]
pub struct Element<F>(pub F);

/// Elements for a record.
pub fn elements<F: Field>(values: &[F]) -> Vec<Element<F>> {
    values.iter().copied().map(Element).collect()
}

/// Undoes [`elements`].
pub fn values<F: Field>(elements: Vec<Element<F>>) -> Vec<F> {
    elements.into_iter().map(|element| element.0).collect()
}

/// A hash of the field's size and of the products of its basis, which fix what each integer means.
pub fn fingerprint<F: Field>() -> String {
    let degree = F::extension_degree() as usize;
    let unit = |index: usize| {
        let coordinates = (0..degree).map(|place| F::BasePrimeField::from(place == index));
        F::from_base_prime_field_elems(coordinates).expect("there is a coordinate for each degree")
    };
    let mut hash = Sha256::new_with_prefix(format!("{}", field_size::<F>()));
    for left in (0..degree).map(unit) {
        for right in (0..degree).map(unit) {
            hash.update(format!(",{}", element_to_integer(left * right)));
        }
    }
    format!("{:.16x}", hash.finalize())
}

impl<F: Field> Element<F> {
    /// The bytes of an integer: enough for the bits of `p - 1` in each coordinate.
    pub(super) fn byte_len() -> usize {
        let bits = if characteristic::<F>() == 2 { 1 } else { F::BasePrimeField::MODULUS_BIT_SIZE };
        (F::extension_degree() as usize * bits as usize).div_ceil(8)
    }

    pub(super) fn from_integer(integer: &BigUint) -> Result<Self, StorageError> {
        let rule = "elements are integers below the size of the field";
        element_from_integer(integer).map(Self).ok_or(StorageError::Invalid { rule })
    }
}

impl<F: Field> Part for Element<F> {
    fn write(&self, bytes: &mut Vec<u8>) {
        let end = bytes.len() + Self::byte_len();
        bytes.extend(element_to_integer(self.0).to_bytes_le());
        bytes.resize(end, 0);
    }

    fn read(source: &mut Source<'_>) -> Result<Self, StorageError> {
        let mut bytes = vec![0; Self::byte_len()];
        source(&mut bytes)?;
        Self::from_integer(&BigUint::from_bytes_le(&bytes))
    }
}
