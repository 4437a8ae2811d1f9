//! What planning knows of a field.

use fieldengine::internal::Class;
use fieldengine::{Backend, FiniteField};

/// The facts about a field that the estimates depend on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FieldProfile {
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

    pub fn is_binary(self) -> bool {
        self.two_adicity == 0
    }

    /// The memory that a coefficient takes.
    pub fn element_bytes(self) -> u128 {
        match Class::holding(self.is_binary(), self.prime_bits, self.extension_degree) {
            Some(class) => class.element_bytes() as u128,
            None => {
                self.prime_bits.next_multiple_of(64) as u128 * self.extension_degree as u128 / 8
            }
        }
    }

    /// That of an entry in a stored matrix. A wide prime may have its residues too.
    pub fn matrix_entry_bytes(self) -> u128 {
        let has_residues = self.prime_bits > 64 && self.extension_degree == 1;
        self.element_bytes() + if has_residues { self.transformed_bytes(1) } else { 0 }
    }

    /// The memory that a transformed coefficient takes, in a product of `len` coefficients.
    pub fn transformed_bytes(self, len: u128) -> u128 {
        let (bits, degree) = (self.prime_bits as u128, self.extension_degree as u128);
        if self.is_binary() {
            // The additive transform has half as many planes again as an element has pieces.
            let (piece_bytes, pieces) = match degree {
                ..=16 if len > 1 << 16 => (8, 1),
                ..=8 | 16 => (2, 1),
                ..=15 => (2, 2),
                64 | 128 | 192 | 256 => (8, degree / 64),
                _ => (8, degree.div_ceil(32)),
            };
            return piece_bytes * (pieces + pieces / 2);
        }
        if self.has_own_transform(len) {
            return degree * if bits < 32 { 4 } else { 8 };
        }
        // A transform over the integers has a word for every 50 bits of a product of coordinates.
        8 * degree * (2 * bits + 33).div_ceil(50)
    }

    /// The time of a unit of [work](crate::Plan::work) on the fastest kernels, among products of `len`
    /// coefficients. The figures are fitted to the `estimates` benchmark.
    pub fn picoseconds(self, len: u128) -> u128 {
        let (bytes, degree) = (self.transformed_bytes(len), self.extension_degree as u128);
        if self.is_binary() {
            return 130 * bytes;
        }
        let words = self.prime_bits.div_ceil(64) as u128;
        let per_byte = if self.has_own_transform(len) { 48 } else { 36 + 6 * words * words / 7 };
        per_byte * bytes * (degree - degree / 4)
    }

    /// How much longer that is on a back end, in tenths. NEON has not been timed, and counts as portable.
    pub fn slowdown_tenths(self, backend: Backend, len: u128) -> u128 {
        let is_on_own_roots = self.has_own_transform(len);
        match backend {
            Backend::Avx512Ifma => 10,
            Backend::Avx512 if is_on_own_roots || self.is_binary() => 20,
            Backend::Avx2 if self.is_binary() => 24,
            Backend::Avx2 if is_on_own_roots && self.prime_bits >= 32 => 28,
            Backend::Avx2 | Backend::Avx512 if self.prime_bits > 768 => 13,
            Backend::Avx2 | Backend::Avx512 => 18,
            _ => 60,
        }
    }

    /// The same as [`Self::picoseconds`] in a search, which takes no transforms, but looks each value up.
    pub fn search_picoseconds(self, len: u128) -> u128 {
        if self.prime_bits <= 64 && self.extension_degree == 1 {
            350
        } else if self.element_bytes() >= 32 {
            self.picoseconds(len) / 2
        } else {
            self.picoseconds(len).max(500)
        }
    }

    /// The time that the first product takes to find the transform primes and their constants, or
    /// for GF(2^16) a root of its modulus in the field of the transforms.
    pub fn set_up_picoseconds(self) -> u128 {
        if self.is_binary() && self.extension_degree == 16 {
            return 3_000_000_000;
        }
        (self.prime_bits.div_ceil(64) as u128).pow(2) * 25_000_000
    }

    /// The bits of the field's size, roughly.
    pub fn bits(self) -> u128 {
        (self.prime_bits as u128 - 1) * self.extension_degree as u128
    }

    fn has_own_transform(self, len: u128) -> bool {
        self.prime_bits <= 64 && self.two_adicity >= 8 && 1 << self.two_adicity >= 2 * len
    }
}
