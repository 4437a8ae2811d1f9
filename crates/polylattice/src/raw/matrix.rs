//! Matrices of an engine's polynomials.

use alloc::vec::Vec;
use core::ops::Range;
use fieldpoly::raw::grid::{Factor, WHOLE};
use fieldpoly::raw::{Poly, PolyEngine};

/// The entries are listed row by row.
pub struct Matrix<E: PolyEngine> {
    pub rows: usize,
    pub columns: usize,
    pub entries: Vec<Poly<E>>,
}

impl<E: PolyEngine> Matrix<E> {
    #[inline(never)]
    pub fn zero(rows: usize, columns: usize) -> Self {
        Self { rows, columns, entries: Poly::zeros(rows * columns) }
    }

    /// The matrix whose entry in each row and column is `entry(row, column)`.
    pub fn from_fn(rows: usize, columns: usize, entry: impl Fn(usize, usize) -> Poly<E>) -> Self {
        let mut entries = Vec::with_capacity(rows * columns);
        for index in 0..rows * columns {
            entries.push(entry(index / columns, index % columns));
        }
        Self { rows, columns, entries }
    }

    pub fn identity(engine: &E, size: usize) -> Self {
        Self::unit_rows(engine, size, 0..size)
    }

    /// These rows of the identity matrix.
    #[inline(never)]
    pub fn unit_rows(engine: &E, columns: usize, rows: Range<usize>) -> Self {
        let mut matrix = Self::zero(rows.len(), columns);
        for (row, column) in rows.enumerate() {
            matrix.row_mut(row)[column] = Poly::one(engine);
        }
        matrix
    }

    /// The coefficients in `window` of a product of prepared factors.
    #[inline(never)]
    pub fn product(
        engine: &E,
        left: &mut Factor<'_, E>,
        right: &mut Factor<'_, E>,
        window: Range<usize>,
    ) -> Self {
        let entries = Poly::each(engine.matrix_product(left, right, window));
        Self { rows: left.row_count(), columns: right.column_count(), entries }
    }

    pub fn row(&self, index: usize) -> &[Poly<E>] {
        &self.entries[index * self.columns..][..self.columns]
    }

    pub fn row_mut(&mut self, index: usize) -> &mut [Poly<E>] {
        &mut self.entries[index * self.columns..][..self.columns]
    }

    /// The number of coefficients of the longest entry.
    #[inline(never)]
    pub fn longest(&self) -> usize {
        self.entries.iter().map(|entry| entry.len()).max().unwrap_or(0)
    }

    pub fn factor(&self) -> Factor<'_, E> {
        Factor::of(self.rows, self.columns, &self.entries)
    }

    #[inline(never)]
    pub fn mul(&self, engine: &E, other: &Self) -> Self {
        Self::product(engine, &mut self.factor(), &mut other.factor(), WHOLE)
    }

    /// The rows with these distinct indices, in their order.
    #[inline(never)]
    pub fn select_rows(mut self, indices: &[usize]) -> Self {
        let mut entries = Vec::with_capacity(indices.len() * self.columns);
        for &index in indices {
            entries.extend(self.row_mut(index).iter_mut().map(core::mem::take));
        }
        Self { rows: indices.len(), columns: self.columns, entries }
    }
}
