//! What planning knows of a field.

use fieldengine::FiniteField;
use fieldengine::internal::Class;

/// The facts about a field that the estimates depend on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct FieldProfile {
    pub prime_bits: usize,
    pub extension_degree: usize,
    /// That of the prime field.
    pub two_adicity: usize,
}

impl FieldProfile {
    pub fn of(field: &FiniteField) -> Self {
        Self {
            prime_bits: field.characteristic().bits() as usize,
            extension_degree: field.degree(),
            two_adicity: field.format().two_adicity(),
        }
    }

    /// The memory that a coefficient takes.
    pub fn element_bytes(self) -> u128 {
        // An engine pads GF(2^8) to two bytes, which the allowance for its transforms covers.
        if self.two_adicity == 0 && self.extension_degree <= 8 {
            return 1;
        }
        match Class::holding(self.two_adicity == 0, self.prime_bits, self.extension_degree) {
            Some(class) => class.element_bytes() as u128,
            None => {
                self.prime_bits.next_multiple_of(64) as u128 * self.extension_degree as u128 / 8
            }
        }
    }

    /// The memory that a transformed coefficient takes.
    pub fn transformed_bytes(self) -> u128 {
        let (bits, degree) = (self.prime_bits as u128, self.extension_degree as u128);
        let has_own_transform = degree == 1 && bits <= 64 && self.two_adicity >= 24;
        // A transform over the integers has a word for every 50 bits of a product of coordinates.
        if has_own_transform {
            self.element_bytes()
        } else {
            8 * degree * (2 * bits + 33).div_ceil(50)
        }
    }
}
