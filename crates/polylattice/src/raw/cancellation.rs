//! Reduction of any generating set by cancelling leading terms, through approximant bases.
//!
//! Write each row as a series in `z = 1/x` that starts at its shifted degree. Cancelling leading
//! terms between rows (Mulders and Storjohann) is then exactly one step of an approximant basis
//! of those series, so a basis of order T does T rounds of it in near-linear time.

use super::approximant;
use super::matrix::Matrix;
use alloc::vec::Vec;
use core::mem::take;
use fieldpoly::raw::{Poly, Ring, order};

/// Where a nonzero row is largest: the last such column.
pub struct RowPivot {
    row: usize,
    pub column: usize,
    pub degree: usize,
    shifted_degree: i64,
}

/// A basis whose pivots are in distinct columns, ordered by them.
pub fn weak_popov(ring: &Ring, mut matrix: Matrix, shift: &[i64]) -> Matrix {
    let mut rounds = 1;
    loop {
        let mut pivots = pivots(&matrix, shift);
        order::sort_by_key(&mut pivots, |pivot| pivot.column);
        matrix = matrix.select_rows(&pivots.iter().map(|pivot| pivot.row).collect::<Vec<_>>());
        if pivots.array_windows().all(|[first, second]| first.column != second.column) {
            return matrix;
        }
        let degrees = pivots.iter().map(|pivot| pivot.shifted_degree).collect();
        matrix = cancel_leading_terms(ring, &matrix, shift, degrees, rounds);
        // Each pass starts at the rows' true degrees, so it crosses a wider gap in the shift for free.
        rounds = (2 * rounds).min(matrix.longest().next_power_of_two());
    }
}

/// From a weak Popov basis to the one whose pivots are monic and of larger degree than the rest of
/// their columns.
///
/// All weak Popov bases have the same pivot degrees. Under the opposite of those as a shift, the
/// Popov basis has degree 0, so any reduced basis is a constant matrix times it.
pub fn normalise(ring: &Ring, matrix: Matrix, shift: &[i64]) -> Matrix {
    let pivots = pivots(&matrix, shift);
    let highest = pivots.iter().map(|pivot| pivot.shifted_degree).max().unwrap_or(0);
    let mut normalising: Vec<_> = shift.iter().map(|shift| shift - highest - 1).collect();
    for pivot in &pivots {
        normalising[pivot.column] = -(pivot.degree as i64);
    }
    let mut matrix = weak_popov(ring, matrix, &normalising);

    // Weak Popov form makes the constant matrix lower triangular, so one sweep down removes it.
    for pivot in &pivots {
        let leading = |row: &[Poly]| row[pivot.column].coefficient(ring, pivot.degree);
        let (done, later) = matrix.entries.split_at_mut((pivot.row + 1) * matrix.columns);
        let row = &mut done[pivot.row * matrix.columns..];
        let scale = &ring.inverse(&leading(row));
        for entry in row.iter_mut() {
            *entry = take(entry).scale(ring, scale);
        }
        for other in later.chunks_mut(matrix.columns).filter(|other| !leading(other).is_zero()) {
            let factor = &ring.neg(&leading(other));
            for (entry, source) in other.iter_mut().zip(&*row) {
                *entry = take(entry).add_scaled(ring, source, factor);
            }
        }
    }
    matrix
}

/// The pivots of the nonzero rows, in their order.
pub fn pivots(matrix: &Matrix, shift: &[i64]) -> Vec<RowPivot> {
    let mut pivots = Vec::with_capacity(matrix.rows);
    for row in 0..matrix.rows {
        let entries = matrix.row(row).iter().enumerate().filter_map(|(column, entry)| {
            let degree = entry.degree()?;
            Some(RowPivot { row, column, degree, shifted_degree: degree as i64 + shift[column] })
        });
        pivots.extend(entries.max_by_key(|entry| entry.shifted_degree));
    }
    pivots
}

/// So many `rounds` of cancellation, on rows with these shifted `degrees`.
fn cancel_leading_terms(
    ring: &Ring,
    matrix: &Matrix,
    shift: &[i64],
    mut degrees: Vec<i64>,
    rounds: usize,
) -> Matrix {
    let (rows, columns) = (matrix.rows, matrix.columns);
    let before = degrees.clone();
    // Constraints go by column and pivots are the last largest entry, so the columns turn round too.
    let leading = Matrix::from_fn(rows, columns, |row, mirrored| {
        let column = columns - 1 - mirrored;
        matrix.row(row)[column].leading_terms(ring, before[row] - shift[column], rounds)
    });
    let basis = approximant::basis(ring, leading, rounds, &mut degrees);
    let unimodular = Matrix::from_fn(rows, rows, |row, column| {
        basis.row(row)[column].reciprocal(ring, degrees[row] - before[column])
    });
    unimodular.mul(ring, matrix)
}
