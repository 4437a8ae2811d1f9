//! What a binary code adds to its parent.

use super::bch::Bch;
use super::goppa::Goppa;
use fieldpoly::raw::{Ring, Slice, Vector};

/// The binary words of a Reed-Solomon code.
#[allow(missing_docs, reason = "each is its family")]
pub enum Subcode {
    Bch(Bch),
    Goppa(Goppa),
}

impl Subcode {
    /// The bits in a message.
    pub fn dimension(&self) -> usize {
        match self {
            Self::Bch(code) => code.dimension,
            Self::Goppa(code) => code.message_positions.len(),
        }
    }

    /// The message of a codeword.
    pub fn message(&self, codeword: Slice<'_>) -> Vector {
        match self {
            Self::Bch(code) => codeword.low(code.dimension).to_vector(),
            Self::Goppa(code) => codeword.gather(code.message_positions.iter().copied()),
        }
    }

    /// Writes a column of so many zero `words` for each position. The columns of a codeword's ones add up to zero, and
    /// there is one check for each bit of parity.
    pub fn write_checks(&self, ring: &Ring, columns: &mut [u64], words: usize) {
        match self {
            Self::Bch(code) => code.write_checks(ring, columns, words),
            Self::Goppa(code) => code.write_checks(columns, words),
        }
    }

    /// The codeword of up to so many bits as the dimension.
    pub(crate) fn encode(&self, ring: &Ring, message: Vector) -> Vector {
        match self {
            Self::Bch(code) => code.encode(ring, message),
            Self::Goppa(code) => code.encode(ring, &message),
        }
    }
}
