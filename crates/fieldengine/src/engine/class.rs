//! The built-in types of engine, and which of them a field gets.

use crate::interface::packed::{MAX_BINARY_DEGREE, MAX_WORDS};

/// A built-in type of engine. Each costs a copy of the ring's inner loops, in size and build time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    /// Binary fields of up to 16 bits.
    SmallBinary,
    /// Odd primes below 2^31.
    Word32,
    /// Odd primes below 2^64.
    Word64,
    /// Elements of up to 2 words.
    Packed2,
    /// Elements of up to 4 words.
    Packed4,
    /// Elements of up to 12 words.
    Packed12,
    /// Elements of up to 128 words.
    Packed128,
}

impl Class {
    /// From the narrowest elements up.
    pub const ALL: [Self; 7] = [
        Self::SmallBinary,
        Self::Word32,
        Self::Word64,
        Self::Packed2,
        Self::Packed4,
        Self::Packed12,
        Self::Packed128,
    ];

    /// The smallest class for a field of this degree over a prime of so many bits.
    #[inline]
    pub const fn holding(is_binary: bool, prime_bits: usize, degree: usize) -> Option<Self> {
        if degree > Self::max_degree(is_binary, prime_bits) {
            return None;
        }
        Some(match (is_binary, degree, prime_bits) {
            (true, ..=16, _) => Self::SmallBinary,
            (true, ..) => Self::packed(degree.div_ceil(8)),
            (_, 1, ..=31) => Self::Word32,
            (_, 1, ..=64) => Self::Word64,
            (_, 1, ..=256) => Self::Packed4,
            _ => Self::packed(degree * coordinate_bytes(prime_bits)),
        })
    }

    /// The largest degree that any class holds.
    pub const fn max_degree(is_binary: bool, prime_bits: usize) -> usize {
        if is_binary { MAX_BINARY_DEGREE } else { 8 * MAX_WORDS / coordinate_bytes(prime_bits) }
    }

    /// The memory that an element takes.
    pub const fn element_bytes(self) -> usize {
        match self {
            Self::SmallBinary => 2,
            Self::Word32 => 4,
            Self::Word64 => 8,
            Self::Packed2 => 16,
            Self::Packed4 => 32,
            Self::Packed12 => 96,
            Self::Packed128 => 1024,
        }
    }

    const fn packed(bytes: usize) -> Self {
        match bytes {
            ..=16 => Self::Packed2,
            17..=32 => Self::Packed4,
            33..=96 => Self::Packed12,
            _ => Self::Packed128,
        }
    }
}

/// The memory that a coordinate takes in an extension.
pub(super) const fn coordinate_bytes(prime_bits: usize) -> usize {
    if prime_bits <= 31 { 4 } else { 8 * prime_bits.div_ceil(64) }
}
