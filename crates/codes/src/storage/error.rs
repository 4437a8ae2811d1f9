//! Why a stored value is refused.

use crate::error::Error;

/// Why bytes are not the stored form of a value.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum StorageError {
    /// The bytes do not start as a stored form does.
    #[error("this is not a stored code, word, plan or list")]
    UnknownFormat,
    /// A later release wrote it.
    #[error("this release does not read format version {found}")]
    #[non_exhaustive]
    UnknownVersion {
        /// The version in the header.
        found: usize,
    },
    /// It is another kind of value.
    #[error("the stored value is not a {expected}")]
    #[non_exhaustive]
    WrongKind {
        /// The kind that was asked for.
        expected: &'static str,
    },
    /// It was written over another field, or over this one with another basis.
    #[error("the stored value is over another field")]
    WrongField,
    /// The bytes end too soon.
    #[error("the stored value is cut short")]
    Truncated,
    /// The bytes go on after the value.
    #[error("there are bytes after the stored value")]
    TrailingBytes,
    /// The data breaks a rule of the format.
    #[error("the stored value breaks a rule: {rule}")]
    #[non_exhaustive]
    Invalid {
        /// The rule.
        rule: &'static str,
    },
    /// The data describes no valid code or word.
    #[error(transparent)]
    Code(#[from] Error),
}

/// The refusal of a record that breaks this `rule`.
pub fn invalid(rule: &'static str) -> StorageError {
    StorageError::Invalid { rule }
}

/// Refuses a record unless the `rule` holds.
pub fn require(holds: bool, rule: &'static str) -> Result<(), StorageError> {
    if holds { Ok(()) } else { Err(invalid(rule)) }
}
