//! Matrices of polynomials.

use crate::checks::{check_rows, check_shift};
use crate::error::Error;
use crate::raw::matrix::Matrix;
use alloc::vec::Vec;
use arkworks::ff::Field;
use arkworks::poly::univariate::DensePolynomial;
use fieldpoly::internal::{export_polynomial, import_all, typed_ring};
use fieldpoly::raw::Poly;

/// A matrix of polynomials, whose rows generate a lattice. Entries have no trailing zeros.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PolyMatrix<F: Field> {
    rows: Vec<Vec<DensePolynomial<F>>>,
    column_count: usize,
}

/// Where a nonzero row is largest under a shift.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Pivot {
    /// The last column `j` at which `degree + shift[j]` is largest.
    pub column: usize,
    /// The degree of the entry there.
    pub degree: usize,
    /// That degree plus the shift: the length of the row.
    pub shifted_degree: i128,
}

impl<F: Field> PolyMatrix<F> {
    /// The matrix with these rows. Without rows it has no columns, and takes any shift.
    ///
    /// # Errors
    /// [`Error::RaggedRows`].
    pub fn from_rows(mut rows: Vec<Vec<DensePolynomial<F>>>) -> Result<Self, Error> {
        let column_count = check_rows(&rows)?;
        for entry in rows.iter_mut().flatten() {
            while entry.coeffs.pop_if(|coefficient| coefficient.is_zero()).is_some() {}
        }
        Ok(Self { rows, column_count })
    }

    /// The number of rows.
    pub fn row_count(&self) -> usize {
        self.rows.len()
    }

    /// The number of columns.
    pub fn column_count(&self) -> usize {
        self.column_count
    }

    /// The row with this index, if there is one.
    pub fn row(&self, index: usize) -> Option<&[DensePolynomial<F>]> {
        self.rows.get(index).map(Vec::as_slice)
    }

    /// The rows, in order.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = &[DensePolynomial<F>]> {
        self.rows.iter().map(Vec::as_slice)
    }

    /// Undoes [`Self::from_rows`].
    pub fn into_rows(self) -> Vec<Vec<DensePolynomial<F>>> {
        self.rows
    }

    /// The pivot of each row; `None` for a zero row.
    ///
    /// # Errors
    /// [`Error::ShiftLength`] unless the shift has an entry for each column.
    pub fn pivots(&self, shift: &[i64]) -> Result<Vec<Option<Pivot>>, Error> {
        check_shift(self.row_count(), self.column_count, shift)?;
        let pivot = |row: &[DensePolynomial<F>]| {
            let degrees = row
                .iter()
                .enumerate()
                .filter_map(|(column, entry)| Some((column, entry.len().checked_sub(1)?)));
            let pivots = degrees.map(|(column, degree)| Pivot {
                column,
                degree,
                shifted_degree: degree as i128 + i128::from(shift[column]),
            });
            pivots.max_by_key(|pivot| pivot.shifted_degree)
        };
        Ok(self.rows().map(pivot).collect())
    }

    /// The product `self other`.
    ///
    /// For r by r matrices of average degree d it takes time r^2 M(d) + r^3 d.
    ///
    /// # Errors
    /// [`Error::ShapeMismatch`] or [`Error::TooLarge`].
    pub fn mul(&self, other: &Self) -> Result<Self, Error> {
        if self.column_count != other.row_count() {
            return Err(Error::ShapeMismatch {
                columns: self.column_count,
                rows: other.row_count(),
            });
        }
        Error::check_size(self.row_count(), other.column_count, 0)?;
        Ok(Self::export(&self.import().mul(typed_ring::<F>(), &other.import())))
    }

    pub(crate) fn import(&self) -> Matrix {
        let ring = typed_ring::<F>();
        let entries =
            self.rows.iter().flatten().map(|entry| Poly::new(import_all(ring, entry))).collect();
        Matrix { rows: self.rows.len(), columns: self.column_count, entries }
    }

    pub(crate) fn export(matrix: &Matrix) -> Self {
        let ring = typed_ring::<F>();
        let row =
            |index| matrix.row(index).iter().map(|entry| export_polynomial(ring, entry)).collect();
        Self { rows: (0..matrix.rows).map(row).collect(), column_count: matrix.columns }
    }
}
