//! What can go wrong.

use fieldengine::FieldError;

/// Why an operation was refused. Indices count from 0.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The rows differ in length.
    #[error("row {row} has length {found}, but row 0 has length {expected}")]
    #[non_exhaustive]
    RaggedRows {
        /// The first row that differs from row 0.
        row: usize,
        /// The length of row 0.
        expected: usize,
        /// The length of that row.
        found: usize,
    },
    /// The factors of a product do not fit together.
    #[error("the left factor has {columns} columns, but the right factor has {rows} rows")]
    #[non_exhaustive]
    ShapeMismatch {
        /// The columns of the left factor.
        columns: usize,
        /// The rows of the right factor.
        rows: usize,
    },
    /// The shift has the wrong length.
    #[error("the shift has length {found}, but must have length {expected}")]
    #[non_exhaustive]
    ShiftLength {
        /// The length needed.
        expected: usize,
        /// The length given.
        found: usize,
    },
    /// The work would hold too many coefficients.
    #[error("the problem takes about {coefficients} coefficients, above the limit of {limit}")]
    #[non_exhaustive]
    TooLarge {
        /// The estimate, or `usize::MAX` if it is larger.
        coefficients: usize,
        /// The most allowed.
        limit: usize,
    },
    /// An element is not one of the field's.
    // A `From` would stop `?` from inferring this type in callers' closures.
    #[error(transparent)]
    Field(FieldError),
    /// A condition is for rows of another length than the shift's.
    #[error("condition {condition} has length {found}, but the shift has length {expected}")]
    #[non_exhaustive]
    ConditionLength {
        /// The first such condition.
        condition: usize,
        /// The length of the shift.
        expected: usize,
        /// The number of the condition's weights or series.
        found: usize,
    },
}

impl Error {
    /// The most coefficients in one intermediate matrix.
    const MAX_COEFFICIENTS: usize = 1 << 30;
    /// What an entry's own header is counted as.
    const ENTRY_COEFFICIENTS: usize = 16;

    /// Refuses a matrix of this shape whose entries have `len` coefficients on average.
    pub(crate) fn check_size(rows: usize, columns: usize, len: usize) -> Result<(), Self> {
        let coefficients = rows
            .saturating_mul(columns)
            .saturating_mul(len.saturating_add(Self::ENTRY_COEFFICIENTS));
        let limit = Self::MAX_COEFFICIENTS;
        if coefficients <= limit { Ok(()) } else { Err(Self::TooLarge { coefficients, limit }) }
    }
}
