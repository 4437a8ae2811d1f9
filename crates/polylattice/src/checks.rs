//! The checks on a caller's matrices and shifts.

use crate::error::Error;
use crate::raw::matrix::Matrix;
use crate::raw::{reduction, shift};
use alloc::vec::Vec;

/// The number of columns, which all rows must have.
pub fn check_rows<T>(rows: &[Vec<T>]) -> Result<usize, Error> {
    let columns = rows.first().map_or(0, Vec::len);
    match rows.iter().position(|row| row.len() != columns) {
        Some(row) => Err(Error::RaggedRows { row, expected: columns, found: rows[row].len() }),
        None => Ok(columns),
    }
}

/// A matrix without rows takes any shift.
pub fn check_shift(rows: usize, columns: usize, shift: &[i64]) -> Result<(), Error> {
    if rows > 0 && shift.len() != columns {
        return Err(Error::ShiftLength { expected: columns, found: shift.len() });
    }
    Ok(())
}

/// An equivalent shift whose entries are as close together as the degrees allow.
pub fn working_shift(matrix: &Matrix, shift: &[i64]) -> Result<Vec<i64>, Error> {
    check_shift(matrix.rows, matrix.columns, shift)?;
    let shift =
        shift::compress(&shift[..matrix.columns.min(shift.len())], reduction::degree_bound(matrix));
    let spread =
        shift.iter().max().map_or(0, |&spread| usize::try_from(spread).unwrap_or(usize::MAX));
    Error::check_size(matrix.rows, matrix.rows, 0)?;
    Error::check_size(matrix.rows, matrix.columns, spread.saturating_add(matrix.longest()))?;
    Ok(shift)
}
