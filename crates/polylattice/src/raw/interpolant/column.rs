//! One column of an interpolation problem, and what a basis leaves of it.

use super::fractions::Fractions;
use super::poles::Poles;
use crate::raw::matrix::Matrix;
use alloc::{vec, vec::Vec};
use fieldpoly::raw::grid::Factor;
use fieldpoly::raw::{AsSlice, Poly, Ring, Slice};

/// A fraction for each row, over the product of the poles' factors.
///
/// It stands for as many conditions as that denominator has degree, and needs at least so many terms.
/// With [`spare_terms`] more it seldom has to compute any.
pub struct Column {
    pub poles: Poles,
    pub fractions: Fractions,
}

impl Column {
    /// The number of linear conditions.
    pub fn conditions(&self) -> usize {
        self.poles.degree()
    }
}

/// The further terms that a column usually needs, for this shift and after so many `conditions` in
/// the columns before it.
pub fn spare_terms(shift: &[i64], conditions: usize) -> usize {
    let degree = typical_degree(shift, conditions);
    degree + degree / 16 + degree.min(4)
}

/// The degree of a basis for so many conditions, if each raises a row of least shifted degree.
pub(super) fn typical_degree(shift: &[i64], conditions: usize) -> usize {
    let mut ascending = shift.to_vec();
    ascending.sort_unstable();
    // The lowest rows end level. With the right number of them, that level is the least.
    let (mut total, mut least) = (conditions, conditions);
    for (index, &degree) in ascending.iter().enumerate() {
        let lead = usize::try_from(degree - ascending[0]).unwrap_or(usize::MAX);
        total = total.saturating_add(lead);
        least = least.min(total.div_ceil(index + 1));
    }
    least
}

/// Replaces each column by the fractional part of `basis` times it.
pub fn multiply(ring: &Ring, basis: &mut Factor<'_>, columns: &mut [Column]) {
    let degree = basis.longest().saturating_sub(1);
    for column in columns.iter_mut() {
        let needed = column.conditions() + degree;
        if column.fractions.terms < needed {
            let denominator = column.poles.denominator(ring);
            column.fractions = column.fractions.extended(ring, &denominator, needed);
        }
    }

    let (rows, count) = (basis.column_count(), columns.len());
    let mut entries = vec![Slice::empty(); rows * count];
    let mut end = degree;
    for (index, Column { fractions, .. }) in columns.iter().enumerate() {
        end = end.max(fractions.terms);
        for (row, entry) in fractions.entries.iter().enumerate() {
            entries[row * count + index] = entry.as_slice();
        }
    }
    let product = Matrix::product(ring, basis, &mut Factor::new(rows, count, entries), degree..end);

    for Column { fractions, .. } in columns.iter_mut() {
        *fractions = Fractions { terms: fractions.terms - degree, entries: Vec::new() };
    }
    for (index, entry) in product.entries.into_iter().enumerate() {
        let fractions = &mut columns[index % count].fractions;
        let mut coefficients = entry.into_coefficients();
        coefficients.truncate(fractions.terms);
        fractions.entries.push(Poly::new(coefficients));
    }
}
