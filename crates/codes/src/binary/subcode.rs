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

    /// The codeword of up to so many bits as the dimension.
    pub(crate) fn encode(&self, ring: &Ring, message: Vector) -> Vector {
        match self {
            Self::Bch(code) => code.encode(ring, message),
            Self::Goppa(code) => code.encode(ring, &message),
        }
    }
}
