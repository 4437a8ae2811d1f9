//! Matrices of an engine's polynomials.

use alloc::{vec, vec::Vec};
use fieldpoly::internal::{Elements, Engine};
use fieldpoly::raw::grid::{self, Factor, WHOLE};

/// Trimmed entries, row by row.
pub struct Matrix<E: Engine> {
    pub rows: usize,
    pub columns: usize,
    pub entries: Vec<Elements<E>>,
}

impl<E: Engine> Matrix<E> {
    pub fn identity(engine: &E, size: usize) -> Self {
        Self::unit_rows(engine, size, 0..size)
    }

    /// These rows of the identity matrix.
    pub fn unit_rows(engine: &E, columns: usize, rows: core::ops::Range<usize>) -> Self {
        let mut entries = vec![Vec::new(); rows.len() * columns];
        rows.clone()
            .enumerate()
            .for_each(|(row, column)| entries[row * columns + column].push(engine.one()));
        Self { rows: rows.len(), columns, entries }
    }

    pub fn row(&self, index: usize) -> &[Elements<E>] {
        &self.entries[index * self.columns..][..self.columns]
    }

    /// The number of coefficients of the longest entry.
    pub fn longest(&self) -> usize {
        self.entries.iter().map(Vec::len).max().unwrap_or(0)
    }

    pub fn factor(&self) -> Factor<'_, E> {
        Factor::of(self.rows, self.columns, &self.entries)
    }

    pub fn mul(&self, engine: &E, other: &Self) -> Self {
        let entries = grid::product(engine, &mut self.factor(), &mut other.factor(), WHOLE);
        Self { rows: self.rows, columns: other.columns, entries }
    }

    /// The rows with these distinct indices, in their order.
    pub fn select_rows(mut self, indices: &[usize]) -> Self {
        let columns = self.columns;
        let positions = indices.iter().flat_map(|row| row * columns..(row + 1) * columns);
        let entries =
            positions.map(|position| core::mem::take(&mut self.entries[position])).collect();
        Self { rows: indices.len(), columns, entries }
    }
}
