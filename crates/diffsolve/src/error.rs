//! What can go wrong.

use fieldengine::FieldError;

/// Why an equation was not solved.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// In characteristic p, `x^p` behaves like a constant, so solutions are not few.
    #[error(
        "{terms} coefficients were asked for, but the characteristic {characteristic} allows at most that many"
    )]
    #[non_exhaustive]
    SmallCharacteristic {
        /// The characteristic.
        characteristic: usize,
        /// The dimension or precision asked for.
        terms: usize,
    },
    /// See [`Equation::with_max_coefficients`](crate::Equation::with_max_coefficients).
    #[error("the solutions would take {coefficients} coefficients, above the limit of {limit}")]
    #[non_exhaustive]
    TooLarge {
        /// The number needed, at least.
        coefficients: usize,
        /// The most allowed.
        limit: usize,
    },
    /// An element is not one of the field's.
    // A `From` would stop `?` from inferring this type in callers' closures.
    #[error(transparent)]
    Field(FieldError),
}
