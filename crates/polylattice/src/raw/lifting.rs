//! The columns of the inverse of a reduced basis, as series in `z = 1/x`.
//!
//! A basis with row degrees `d_i` is `diag(x^d_i) A(z)`, where `A(0)` is invertible. Newton's iteration
//! inverts A to about the average degree, and `A y = b` is then solved in blocks of that length (Dixon).

use super::matrix::Matrix;
use alloc::{vec, vec::Vec};
use fieldpoly::raw::dense::add_at;
use fieldpoly::raw::grid::Factor;
use fieldpoly::raw::{AsSlice, Poly, Ring, Vector};

/// Shorter blocks would spend their time in calls.
const MIN_BLOCK: usize = 16;

pub struct Inverse {
    degrees: Vec<usize>,
    /// A, and its inverse modulo `z^block`.
    reversed: Matrix,
    inverse: Matrix,
    block: usize,
}

impl Inverse {
    /// For a square basis in weak Popov form for no shift, with its pivots on the diagonal.
    pub fn new(ring: &Ring, basis: &Matrix) -> Self {
        let size = basis.rows;
        let degrees: Vec<_> = (0..size).map(|row| basis.row(row)[row].len() - 1).collect();
        let reversed = Matrix::from_fn(size, size, |row, column| {
            basis.row(row)[column].reciprocal(ring, degrees[row] as i64)
        });
        let block = (degrees.iter().sum::<usize>() / size / 2).next_power_of_two().max(MIN_BLOCK);

        let mut inverse = invert_constant_term(ring, &reversed);
        for known in (0..block.ilog2()).map(|log| 1 << log) {
            let start = reversed.entries.iter().map(|entry| entry.low(2 * known));
            let mut start = Factor::new(size, size, start.collect());
            let error = Matrix::product(ring, &mut start, &mut inverse.factor(), known..2 * known);
            let step = Matrix::product(ring, &mut inverse.factor(), &mut error.factor(), 0..known);
            for (entry, step) in inverse.entries.iter_mut().zip(step.entries) {
                *entry =
                    core::mem::take(entry).sub(ring, &step.shifted(ring, known as i64, 2 * known));
            }
        }
        Self { degrees, reversed, inverse, block }
    }

    /// The polynomial part of `x^places` times the inverse of the basis times a `column`.
    pub fn times(&self, ring: &Ring, column: &[Poly], places: usize) -> Matrix {
        let (size, block) = (self.degrees.len(), self.block);
        let excess = |row: usize| column[row].len().saturating_sub(self.degrees[row] + 1);
        let excess = (0..size).map(excess).max().unwrap_or(0);
        let len = excess + places + 1;
        let (mut reversed, mut inverse) = (self.reversed.factor(), self.inverse.factor());
        let mut rest = Matrix::from_fn(size, 1, |row, _| {
            column[row].reciprocal(ring, (self.degrees[row] + excess) as i64)
        });
        let mut solution = vec![Vector::EMPTY; size];
        for done in (0..len).step_by(block) {
            let mut start =
                Factor::new(size, 1, rest.entries.iter().map(|entry| entry.low(block)).collect());
            let part = Matrix::product(ring, &mut inverse, &mut start, 0..block);
            drop(start);
            let carry = Matrix::product(ring, &mut reversed, &mut part.factor(), block..usize::MAX);
            for (row, series) in solution.iter_mut().enumerate() {
                add_at(ring, series, done, part.entries[row].as_slice());
                let high = rest.entries[row].shifted(ring, -(block as i64), usize::MAX);
                rest.entries[row] = high.sub(ring, &carry.entries[row]);
            }
        }
        Matrix::from_fn(size, 1, |row, _| {
            Poly::from_slice(solution[row].low(len)).reciprocal(ring, len as i64 - 1)
        })
    }
}

/// The inverse of a constant term that is lower triangular.
fn invert_constant_term(ring: &Ring, matrix: &Matrix) -> Matrix {
    let size = matrix.rows;
    let mut inverse = ring.with_capacity(size * size);
    for index in 0..size {
        let constants = matrix.row(index).iter().map(|entry| entry.coefficient(ring, 0));
        let constants = Vector::from_iter(constants);
        let mut row = ring.zeros(size);
        ring.add_weighted_rows(&mut row, constants.part(..index), &inverse, size);
        row.set(index, ring.minus_one());
        ring.scale(&mut row, ring.neg(&ring.inverse(&constants.get(index))));
        inverse.extend(row);
    }
    Matrix::from_fn(size, size, |row, column| Poly::constant(&inverse.get(row * size + column)))
}
