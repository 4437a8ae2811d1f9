//! What can go wrong.

/// Why a field or an element was refused. Indices count from 0.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FieldError {
    /// The characteristic is 0, 1 or composite.
    #[error("the characteristic is not a prime")]
    NotPrime,
    /// The characteristic is too large.
    #[error("the characteristic has {bits} bits, above the limit of {limit}")]
    #[non_exhaustive]
    PrimeTooLarge {
        /// Its bits.
        bits: u64,
        /// The most allowed.
        limit: u64,
    },
    /// The modulus is constant, or its leading coefficient is not one.
    #[error("the modulus is not a monic polynomial of positive degree")]
    InvalidModulus,
    /// A coefficient of the modulus is not below the prime.
    #[error("coefficient {index} of the modulus is not below the prime")]
    #[non_exhaustive]
    InvalidCoefficient {
        /// Which one.
        index: usize,
    },
    /// The modulus has a proper factor, so it gives no field.
    #[error("the modulus is reducible")]
    ReducibleModulus,
    /// An element would be too large.
    #[error("the modulus has degree {degree}, above the limit of {limit} for this prime")]
    #[non_exhaustive]
    DegreeTooLarge {
        /// The degree of the modulus.
        degree: usize,
        /// The most allowed.
        limit: usize,
    },
    /// The generator is a square, or is not below the prime.
    #[error("the generator must be below the prime, and not a square modulo it")]
    InvalidGenerator,
    /// An integer is not below the size of the field, or a coordinate is not below the prime.
    #[error("element {index} is outside the field")]
    #[non_exhaustive]
    OutsideField {
        /// Which element.
        index: usize,
    },
    /// A slice does not hold whole elements, or does not hold just one where one is due.
    #[error("a slice of {found} bytes or words does not fit elements that take {element_len} each")]
    #[non_exhaustive]
    SliceLength {
        /// The length of the slice.
        found: usize,
        /// The length of one element.
        element_len: usize,
    },
    /// Two values that must share a field do not.
    #[error("the values are over different fields")]
    DifferentFields,
    /// The name is none of [`FiniteField::names`](crate::FiniteField::names).
    #[error("no field has this name; the names are {}", known.join(", "))]
    #[non_exhaustive]
    UnknownName {
        #[doc(hidden)]
        known: &'static [&'static str],
    },
    /// The program was built with `--cfg fieldengine_only`, and not for this kind of field.
    #[error(
        "this field's engine was left out of the build: add `--cfg fieldengine_only=\"{kind}\"` to RUSTFLAGS"
    )]
    #[non_exhaustive]
    EngineLeftOut {
        /// The value of the switch that the field needs.
        kind: &'static str,
    },
}
