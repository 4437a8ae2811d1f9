//! What can go wrong.

use fieldengine::FieldError;

/// Why an equation was not solved.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Zero has no multiplicative order.
    #[error("gamma is zero")]
    ZeroGamma,
    /// If `gamma^d = 1`, then `x^d` behaves like a constant, so solutions are not few.
    #[error(
        "{terms} coefficients were asked for, but gamma has order {order}, which allows at most that many"
    )]
    #[non_exhaustive]
    LowOrder {
        /// The multiplicative order of gamma.
        order: usize,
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
