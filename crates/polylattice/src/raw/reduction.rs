//! Reduction of any generating set, through approximant bases.
//!
//! Write each row as a series in `z = 1/x` that starts at its shifted degree. Cancelling leading
//! terms between rows (Mulders and Storjohann) is then exactly one step of an approximant basis
//! of those series, so a basis of order T does T rounds of it in near-linear time.

use super::approximant;
use super::matrix::Matrix;
use alloc::vec::Vec;
use fieldpoly::internal::{Elements, Engine};
use fieldpoly::raw::dense::{self, resized, trim};
use fieldpoly::raw::grid;

/// A bound on the degrees in the Popov form for every shift: that on the degree of a minor.
pub fn degree_bound<E: Engine>(matrix: &Matrix<E>) -> usize {
    matrix.rows.min(matrix.columns).saturating_mul(matrix.longest())
}

/// A basis whose pivots are in distinct columns, ordered by them.
pub fn weak_popov<E: Engine>(engine: &E, mut matrix: Matrix<E>, shift: &[i64]) -> Matrix<E> {
    let mut order = 1;
    loop {
        let mut pivots: Vec<_> = (0..matrix.rows)
            .filter_map(|row| Some((pivot(matrix.row(row), shift)?, row)))
            .collect();
        pivots.sort_unstable_by_key(|(pivot, _)| pivot.column);
        let (pivots, rows): (Vec<_>, Vec<_>) = pivots.into_iter().unzip();
        matrix = matrix.select_rows(&rows);
        if pivots.windows(2).all(|pair| pair[0].column != pair[1].column) {
            return matrix;
        }
        let degrees = pivots.iter().map(|pivot| pivot.shifted_degree).collect();
        matrix = cancel_leading_terms(engine, &matrix, shift, degrees, order);
        order *= 2;
    }
}

/// The weak Popov basis whose pivots are monic and of larger degree than the rest of their columns.
///
/// All weak Popov bases have the same pivot degrees. Under the opposite of those as a shift, the
/// Popov basis has degree 0, so any reduced basis is a constant matrix times it.
pub fn popov<E: Engine>(engine: &E, matrix: Matrix<E>, shift: &[i64]) -> Matrix<E> {
    let matrix = weak_popov(engine, matrix, shift);
    let pivots: Vec<_> = (0..matrix.rows).filter_map(|row| pivot(matrix.row(row), shift)).collect();
    let Some(highest) = pivots.iter().map(|pivot| pivot.shifted_degree).max() else {
        return matrix;
    };
    let mut normalising: Vec<_> = shift.iter().map(|shift| shift - highest - 1).collect();
    let pivot_degree = |pivot: &Pivot| (pivot.shifted_degree - shift[pivot.column]) as usize;
    pivots.iter().for_each(|pivot| normalising[pivot.column] = -(pivot_degree(pivot) as i64));
    let mut matrix = weak_popov(engine, matrix, &normalising);

    // Weak Popov form makes the constant matrix lower triangular.
    let columns = matrix.columns;
    for (index, pivot) in pivots.iter().enumerate() {
        let (row, later) = matrix.entries[index * columns..].split_at_mut(columns);
        let scale = engine.inverse(row[pivot.column][pivot_degree(pivot)]);
        row.iter_mut().for_each(|entry| engine.scale(entry, scale));
        for other in later.chunks_mut(columns) {
            let Some(&factor) = other[pivot.column].get(pivot_degree(pivot)) else { continue };
            for (entry, source) in other.iter_mut().zip(&*row) {
                dense::add_scaled(engine, entry, source, engine.neg(factor));
                *entry = trim::<E>(core::mem::take(entry));
            }
        }
    }
    matrix
}

struct Pivot {
    column: usize,
    shifted_degree: i64,
}

fn pivot<T>(row: &[Vec<T>], shift: &[i64]) -> Option<Pivot> {
    let nonzero = row.iter().enumerate().filter(|(_, entry)| !entry.is_empty());
    let entries = nonzero.map(|(column, entry)| Pivot {
        column,
        shifted_degree: entry.len() as i64 - 1 + shift[column],
    });
    entries.max_by_key(|entry| entry.shifted_degree)
}

/// `order` rounds of cancellation, on rows with these shifted degrees.
fn cancel_leading_terms<E: Engine>(
    engine: &E,
    matrix: &Matrix<E>,
    shift: &[i64],
    mut degrees: Vec<i64>,
    order: usize,
) -> Matrix<E> {
    let (rows, columns) = (matrix.rows, matrix.columns);
    // Constraints go by column and pivots are the last largest entry, so the columns turn round too.
    let mirror = |index: usize| index - index % columns + (columns - 1 - index % columns);
    let entries = (0..rows * columns).map(|index| {
        reverse::<E>(
            &matrix.entries[mirror(index)],
            degrees[index / columns] - shift[mirror(index) % columns],
        )
    });
    let series = Matrix::<E> { rows, columns, entries: entries.collect() };
    let leading =
        series.entries.iter().map(|entry| trim::<E>(dense::low(entry, order).to_vec())).collect();
    let basis =
        approximant::basis(engine, Matrix { rows, columns, entries: leading }, order, &mut degrees);
    let reduced =
        grid::product(engine, &mut basis.factor(), &mut series.factor(), order..usize::MAX);
    let entries = (0..rows * columns).map(|index| {
        reverse::<E>(
            &reduced[mirror(index)],
            degrees[index / columns] - order as i64 - shift[index % columns],
        )
    });
    Matrix { rows, columns, entries: entries.collect() }
}

/// `x^degree f(1/x)`, trimmed, for a trimmed f of at most that degree.
pub fn reverse<E: Engine>(polynomial: &[E::Element], degree: i64) -> Elements<E> {
    if polynomial.is_empty() {
        return Vec::new();
    }
    debug_assert!(polynomial.len() as i64 <= degree + 1);
    let mut reversed = resized::<E>(polynomial.to_vec(), degree as usize + 1);
    reversed.reverse();
    trim::<E>(reversed)
}
