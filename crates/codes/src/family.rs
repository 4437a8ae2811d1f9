//! The kinds of code.

use core::fmt;

/// What a block holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Family {
    /// `v f(a)`, for the block's point a and multiplier v.
    ReedSolomon,
    /// `f(a), f(gamma a), .., f(gamma^(width - 1) a)`.
    Folded,
    /// The derivatives of f of orders 0 to `width - 1` at a.
    Multiplicity,
    /// The coefficients of f modulo the block's modulus.
    Ideal,
}

/// The derivatives in a multiplicity code.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Derivatives {
    /// The coefficients of the Taylor expansion, which work in any characteristic.
    #[default]
    Hasse,
    /// Hasse's times the factorial of the order; the width is then at most the characteristic.
    Ordinary,
}

impl fmt::Display for Family {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::ReedSolomon => "Reed-Solomon",
            Self::Folded => "folded",
            Self::Multiplicity => "multiplicity",
            Self::Ideal => "polynomial ideal",
        })
    }
}
