//! What fixes a field, and what each of its integers means.

use super::format::Format;
use crate::wiped::{Wiped, WipedCow};
use alloc::{vec, vec::Vec};
use num_bigint::BigUint;

/// The field `F_p[u] / (modulus)`. Nothing here is checked.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Description {
    /// The characteristic and the degree.
    pub format: Format,
    /// The coefficients of the monic modulus, constant term first. A prime field has u.
    pub modulus: Vec<BigUint>,
    /// For a field whose elements are not written along the powers of u, such as a tower.
    pub basis: Option<BasisChange>,
}

/// The change between a field's own basis and the powers of u, on which the engines work.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BasisChange {
    /// Each element of the field's basis, as bytes along the powers.
    pub to_powers: Vec<u8>,
    /// Each power, as bytes along the field's basis.
    pub from_powers: Vec<u8>,
}

impl Description {
    /// The integers modulo a prime.
    pub fn prime_field(prime: BigUint) -> Self {
        Self::extension(prime, vec![0u8.into(), 1u8.into()])
    }

    /// The field with this monic modulus of positive degree, in its basis of powers.
    pub fn extension(prime: BigUint, modulus: Vec<BigUint>) -> Self {
        Self { format: Format::new(prime, modulus.len() - 1), modulus, basis: None }
    }

    /// Whether it is the binary field with this modulus, whose bits are along the powers of u.
    pub fn is_binary_modulo(&self, modulus: u32) -> bool {
        self.format.is_binary() && self.basis.is_none() && self.modulus_bits() == modulus.into()
    }

    /// The modulus of a binary field, with a bit for each coefficient.
    pub(crate) fn modulus_bits(&self) -> BigUint {
        let mut bits = BigUint::ZERO;
        for (index, coefficient) in self.modulus.iter().enumerate() {
            bits.set_bit(index as u64, coefficient.bit(0));
        }
        bits
    }

    /// Elements of a binary field, along the powers of u.
    pub(crate) fn bits_to_powers<'a>(&self, bytes: &'a [u8]) -> WipedCow<'a, u8> {
        match &self.basis {
            Some(basis) => WipedCow::Owned(self.map_bits(bytes, &basis.to_powers)),
            None => WipedCow::Borrowed(bytes),
        }
    }

    /// Undoes [`Self::bits_to_powers`].
    pub(crate) fn bits_from_powers(&self, bytes: &mut [u8]) {
        if let Some(basis) = &self.basis {
            bytes.copy_from_slice(&self.map_bits(bytes, &basis.from_powers));
        }
    }

    /// Replaces each element by the sum of the `images` of its bits.
    fn map_bits(&self, bytes: &[u8], images: &[u8]) -> Wiped<u8> {
        let len = self.format.element_bytes();
        let mut mapped = Wiped::filled(0, bytes.len());
        for (sum, element) in mapped.chunks_exact_mut(len).zip(bytes.chunks_exact(len)) {
            for (bit, image) in images.chunks_exact(len).enumerate() {
                if element[bit / 8] >> (bit % 8) & 1 == 1 {
                    sum.iter_mut().zip(image).for_each(|(sum, byte)| *sum ^= byte);
                }
            }
        }
        mapped
    }
}
