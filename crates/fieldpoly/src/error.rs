//! What can go wrong.

use fieldengine::FieldError;

/// The most coefficients that a requested result may have.
pub(crate) const MAX_LEN: usize = 1 << 28;

/// Why an operation was refused. Indices count from 0.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The divisor or modulus is zero.
    #[error("division by the zero polynomial")]
    DivisionByZero,
    /// A power series without a constant term has no inverse.
    #[error("the series has no inverse, because its constant term is zero")]
    ZeroConstantTerm,
    /// The zero polynomial has no list of roots.
    #[error("everything is a root of the zero polynomial")]
    ZeroPolynomial,
    /// There must be at least one point, modulus or derivative.
    #[error("there must be at least one point or modulus, and a positive multiplicity")]
    Empty,
    /// Two points are equal.
    #[error("points {first} and {second} are equal")]
    #[non_exhaustive]
    RepeatedPoint {
        /// The earlier one.
        first: usize,
        /// The later one.
        second: usize,
    },
    /// A modulus is constant or not monic.
    #[error("modulus {index} is not a monic polynomial of positive degree")]
    #[non_exhaustive]
    InvalidModulus {
        /// Which one.
        index: usize,
    },
    /// Two moduli are not coprime.
    #[error("moduli {first} and {second} share a factor")]
    #[non_exhaustive]
    CommonFactor {
        /// The earlier one.
        first: usize,
        /// The later one.
        second: usize,
    },
    /// There are too many or too few values.
    #[error("expected {expected} values, found {found}")]
    #[non_exhaustive]
    WrongCount {
        /// The number needed.
        expected: usize,
        /// The number given.
        found: usize,
    },
    /// The result would be too long to hold.
    #[error("the result would have {len} coefficients, above the limit of {limit}")]
    #[non_exhaustive]
    TooLong {
        /// The number of coefficients, or `usize::MAX` if it is larger.
        len: usize,
        /// The most allowed.
        limit: usize,
    },
    /// A slice does not hold whole elements of the field.
    // A `From` would stop `?` from inferring this type in callers' closures.
    #[error(transparent)]
    Field(FieldError),
}

impl Error {
    pub(crate) fn check_len(len: usize) -> Result<usize, Self> {
        if len <= MAX_LEN { Ok(len) } else { Err(Self::TooLong { len, limit: MAX_LEN }) }
    }

    pub(crate) fn check_count(expected: usize, found: usize) -> Result<(), Self> {
        if expected == found { Ok(()) } else { Err(Self::WrongCount { expected, found }) }
    }
}
