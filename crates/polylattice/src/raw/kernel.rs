//! The short vectors of a matrix's left kernel.
//!
//! A short row times a column is a polynomial of bounded degree, so it is zero once it vanishes to
//! a higher order. The short kernel vectors are therefore the short rows of an approximant basis.

use super::approximant::{ApproximantSolver, Observer};
use super::matrix::Matrix;
use alloc::{vec, vec::Vec};
use core::ops::ControlFlow;
use fieldpoly::raw::{Poly, Ring};

/// One row of a reduced basis of the kernel.
pub struct KernelVector {
    /// One for each entry of a column.
    pub entries: Vec<Poly>,
    /// The largest sum of an entry's degree and its shift.
    pub degree: usize,
}

/// The rows of shifted degree up to `max_degree` in a reduced basis of the vectors that are
/// orthogonal to all the `columns`. Their values at any point are linearly independent.
///
/// Each column has as many entries as the `shift`, and no shift is above `max_degree`.
pub fn short_kernel(
    ring: &Ring,
    columns: Vec<Vec<Poly>>,
    shift: &[usize],
    max_degree: usize,
    observer: &mut Observer<'_>,
) -> ControlFlow<(), Vec<KernelVector>> {
    let mut series = Matrix::zero(shift.len(), columns.len());
    let mut orders = vec![0; columns.len()];
    for (index, column) in columns.into_iter().enumerate() {
        for (row, entry) in column.into_iter().enumerate() {
            orders[index] = orders[index].max(entry.len() + max_degree - shift[row]);
            series.row_mut(row)[index] = entry;
        }
    }
    let mut degrees: Vec<i64> = shift.iter().map(|&weight| weight as i64).collect();
    let mut solver =
        ApproximantSolver { ring, degrees: &mut degrees, max_degree: max_degree as i64, observer };
    let basis = solver.factored_basis(series, orders)?;

    let mut kernel = Vec::new();
    for (index, &degree) in degrees.iter().enumerate() {
        if degree <= max_degree as i64 {
            let entries = basis.row(ring, index).entries;
            kernel.push(KernelVector { entries, degree: degree as usize });
        }
    }
    ControlFlow::Continue(kernel)
}
