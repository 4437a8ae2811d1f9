//! Matrices of a ring's polynomials.

use alloc::vec::Vec;
use core::ops::Range;
use fieldengine::ring::Tableau;
use fieldpoly::raw::grid::{self, Factor, WHOLE};
use fieldpoly::raw::{Poly, Ring};

/// The entries are listed row by row.
pub struct Matrix {
    pub rows: usize,
    pub columns: usize,
    pub entries: Vec<Poly>,
}

impl Matrix {
    pub fn zero(rows: usize, columns: usize) -> Self {
        Self { rows, columns, entries: Poly::zeros(rows * columns) }
    }

    /// The matrix whose entry in each row and column is `entry(row, column)`.
    pub fn from_fn(rows: usize, columns: usize, entry: impl Fn(usize, usize) -> Poly) -> Self {
        let mut entries = Vec::with_capacity(rows * columns);
        for index in 0..rows * columns {
            entries.push(entry(index / columns, index % columns));
        }
        Self { rows, columns, entries }
    }

    /// The basis in a tableau, with the rows' shifted `degrees`, which were the shift before.
    pub fn of_tableau(tableau: &Tableau<'_>, degrees: &mut Vec<i64>) -> Self {
        let columns = degrees.len();
        degrees.clear();
        degrees.extend(tableau.degrees());
        Self { rows: degrees.len(), columns, entries: Poly::each(tableau.entries()) }
    }

    pub fn identity(ring: &Ring, size: usize) -> Self {
        Self::unit_rows(ring, size, 0..size)
    }

    /// These rows of the identity matrix.
    pub fn unit_rows(ring: &Ring, columns: usize, rows: Range<usize>) -> Self {
        let mut matrix = Self::zero(rows.len(), columns);
        for (row, column) in rows.enumerate() {
            matrix.row_mut(row)[column] = Poly::one(ring);
        }
        matrix
    }

    /// The coefficients in `window` of a product of prepared factors.
    pub fn product(
        ring: &Ring,
        left: &mut Factor<'_>,
        right: &mut Factor<'_>,
        window: Range<usize>,
    ) -> Self {
        let entries = Poly::each(grid::product(ring, left, right, window));
        Self { rows: left.row_count(), columns: right.column_count(), entries }
    }

    pub fn row(&self, index: usize) -> &[Poly] {
        &self.entries[index * self.columns..][..self.columns]
    }

    pub fn row_mut(&mut self, index: usize) -> &mut [Poly] {
        &mut self.entries[index * self.columns..][..self.columns]
    }

    /// The number of coefficients of the longest entry.
    pub fn longest(&self) -> usize {
        self.entries.iter().map(|entry| entry.len()).max().unwrap_or(0)
    }

    pub fn factor(&self) -> Factor<'_> {
        Factor::of(self.rows, self.columns, &self.entries)
    }

    pub fn mul(&self, ring: &Ring, other: &Self) -> Self {
        Self::product(ring, &mut self.factor(), &mut other.factor(), WHOLE)
    }

    /// The rows with these distinct indices, in their order.
    pub fn select_rows(mut self, indices: &[usize]) -> Self {
        let mut entries = Vec::with_capacity(indices.len() * self.columns);
        for &index in indices {
            entries.extend(self.row_mut(index).iter_mut().map(core::mem::take));
        }
        Self { rows: indices.len(), columns: self.columns, entries }
    }
}
