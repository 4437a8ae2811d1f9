//! Weak Popov and Popov forms of any generating set, for any shift.
//!
//! Cancelling leading terms takes a round for each degree between the ends of the shift, which for r
//! rows can be r^2 times the degree. So an unbalanced shift is reached in steps:
//!
//! 1. Reduce without a shift. That gives the degree of the determinant.
//! 2. Share that degree out as the pivots of a generic lattice would, and find the Popov basis for the
//!    opposite of those degrees as a shift.
//! 3. Cancel under the true shift. If the lattice is generic, nothing is left to do.

use super::matrix::Matrix;
use super::{cancellation, relations, shift};
use alloc::{vec, vec::Vec};
use fieldpoly::raw::{Ring, order};

/// Pivot degrees up to this many times their average are reached sooner by cancelling.
const CANCELLED_IMBALANCE: usize = 2;

/// A bound on the degrees in the Popov form for every shift: that on the degree of a minor.
pub fn degree_bound(matrix: &Matrix) -> usize {
    matrix.rows.min(matrix.columns).saturating_mul(matrix.longest())
}

/// A basis whose pivots are in distinct columns, ordered by them.
pub fn weak_popov(ring: &Ring, mut matrix: Matrix, shift: &[i64]) -> Matrix {
    if is_unbalanced(&matrix, shift) {
        matrix = cancellation::weak_popov(ring, matrix, &vec![0; shift.len()]);
        matrix = generic_popov(ring, matrix, shift);
    }
    cancellation::weak_popov(ring, matrix, shift)
}

/// The weak Popov basis whose pivots are monic and of larger degree than the rest of their columns.
pub fn popov(ring: &Ring, matrix: Matrix, shift: &[i64]) -> Matrix {
    cancellation::normalise(ring, weak_popov(ring, matrix, shift), shift)
}

/// Whether the shift is wider than the rows are long, and they are further from reduced with it than
/// without. It starts at 0.
fn is_unbalanced(matrix: &Matrix, shift: &[i64]) -> bool {
    let (mut rows, mut plain, mut shifted) = (0, 0, 0);
    for row in 0..matrix.rows {
        let degrees =
            matrix.row(row).iter().map(|entry| entry.degree().map(|degree| degree as i128));
        let Some(degree) = degrees.clone().flatten().max() else { continue };
        let lengths = degrees.zip(shift).filter_map(|(degree, &by)| Some(degree? + i128::from(by)));
        (rows, plain, shifted) = (rows + 1, plain + degree, shifted + lengths.max().unwrap_or(0));
    }
    let spread = i128::from(shift.iter().copied().max().unwrap_or(0));
    let total: i128 = shift.iter().copied().map(i128::from).sum();
    spread * rows > plain && (shifted - plain) * shift.len() as i128 > total * rows
}

/// From a basis in weak Popov form for no shift, to one that is in Popov form for `shift` if the
/// lattice is generic. Its pivots are then in the columns of highest shift.
fn generic_popov(ring: &Ring, basis: Matrix, shift: &[i64]) -> Matrix {
    let chosen = highest_columns(shift, basis.rows);
    let mut target = vec![-(basis.longest() as i64); basis.columns];
    chosen.iter().for_each(|&column| target[column] = 0);
    let mut basis = cancellation::weak_popov(ring, basis, &target);
    let pivots = cancellation::pivots(&basis, &target);
    if !pivots.iter().map(|pivot| &pivot.column).eq(&chosen) {
        return basis;
    }

    let volume: usize = pivots.iter().map(|pivot| pivot.degree).sum();
    let own_shift: Vec<i64> = chosen.iter().map(|&column| shift[column]).collect();
    let degrees = shift::generic_pivot_degrees(&own_shift, volume);
    let opposite: Vec<i64> = degrees.iter().map(|&degree| -(degree as i64)).collect();
    let highest = degrees.into_iter().max().unwrap_or(0);
    // The other columns must stay out of the way, although they grow as long as the highest pivot.
    target.fill(-((highest + basis.longest()) as i64));
    chosen.iter().zip(&opposite).for_each(|(&column, &by)| target[column] = by);
    if highest * basis.rows > CANCELLED_IMBALANCE * (volume + basis.rows) {
        let Some(reduced) = relations::reduce(ring, &basis, &chosen, &opposite) else {
            return basis;
        };
        basis = reduced;
    }
    cancellation::normalise(ring, cancellation::weak_popov(ring, basis, &target), &target)
}

/// So many columns of highest shift, ascending. Ties go to the last, as a pivot does.
fn highest_columns(shift: &[i64], count: usize) -> Vec<usize> {
    let mut columns = order::ascending(shift).split_off(shift.len() - count);
    order::sort_by_key(&mut columns, |&column| column);
    columns
}
