//! The columns of the inverse of a reduced basis, as series in `z = 1/x`.
//!
//! A basis with row degrees `d_i` is `diag(x^d_i) A(z)`, where `A(0)` is invertible. Newton's iteration
//! inverts A to about the average degree, and `A y = b` is then solved in blocks of that length (Dixon).

use super::matrix::Matrix;
use alloc::{vec, vec::Vec};
use fieldpoly::raw::dense::{self, add_at, low};
use fieldpoly::raw::grid::Factor;
use fieldpoly::raw::{Poly, PolyEngine};

/// Shorter blocks would spend their time in calls.
const MIN_BLOCK: usize = 16;

pub struct Inverse<E: PolyEngine> {
    degrees: Vec<usize>,
    /// A, and its inverse modulo `z^block`.
    reversed: Matrix<E>,
    inverse: Matrix<E>,
    block: usize,
}

impl<E: PolyEngine> Inverse<E> {
    /// For a square basis in weak Popov form for no shift, with its pivots on the diagonal.
    #[inline(never)]
    pub fn new(engine: &E, basis: &Matrix<E>) -> Self {
        let size = basis.rows;
        let degrees: Vec<_> = (0..size).map(|row| basis.row(row)[row].len() - 1).collect();
        let reversed = Matrix::from_fn(size, size, |row, column| {
            basis.row(row)[column].reversed(degrees[row] as i64)
        });
        let block = (degrees.iter().sum::<usize>() / size / 2).next_power_of_two().max(MIN_BLOCK);

        let mut inverse = invert_constant_term(engine, &reversed);
        for known in (0..block.ilog2()).map(|log| 1 << log) {
            let start = reversed.entries.iter().map(|entry| low(entry, 2 * known));
            let mut start = Factor::new(size, size, start);
            let error =
                Matrix::product(engine, &mut start, &mut inverse.factor(), known..2 * known);
            let step =
                Matrix::product(engine, &mut inverse.factor(), &mut error.factor(), 0..known);
            for (entry, step) in inverse.entries.iter_mut().zip(step.entries) {
                *entry = core::mem::take(entry).sub(engine, &step.shifted(known as i64, 2 * known));
            }
        }
        Self { degrees, reversed, inverse, block }
    }

    /// The polynomial part of `x^places` times the inverse of the basis times a `column`.
    #[inline(never)]
    pub fn times(&self, engine: &E, column: &[Poly<E>], places: usize) -> Matrix<E> {
        let (size, block) = (self.degrees.len(), self.block);
        let excess = |row: usize| column[row].len().saturating_sub(self.degrees[row] + 1);
        let excess = (0..size).map(excess).max().unwrap_or(0);
        let len = excess + places + 1;
        let (mut reversed, mut inverse) = (self.reversed.factor(), self.inverse.factor());
        let mut rest = Matrix::from_fn(size, 1, |row, _| {
            column[row].reversed((self.degrees[row] + excess) as i64)
        });
        let mut solution = vec![Vec::new(); size];
        for done in (0..len).step_by(block) {
            let mut start =
                Factor::new(size, 1, rest.entries.iter().map(|entry| low(entry, block)));
            let part = Matrix::product(engine, &mut inverse, &mut start, 0..block);
            drop(start);
            let carry =
                Matrix::product(engine, &mut reversed, &mut part.factor(), block..usize::MAX);
            for (row, series) in solution.iter_mut().enumerate() {
                add_at(engine, series, done, &part.entries[row]);
                let high = rest.entries[row].shifted(-(block as i64), usize::MAX);
                rest.entries[row] = high.sub(engine, &carry.entries[row]);
            }
        }
        Matrix::from_fn(size, 1, |row, _| {
            Poly::from_slice(low(&solution[row], len)).reversed(len as i64 - 1)
        })
    }
}

/// The inverse of a constant term that is lower triangular.
#[inline(never)]
fn invert_constant_term<E: PolyEngine>(engine: &E, matrix: &Matrix<E>) -> Matrix<E> {
    let size = matrix.rows;
    let mut inverse = Vec::with_capacity(size * size);
    for index in 0..size {
        let constants = matrix.row(index).iter().map(|entry| engine.neg(entry.coefficient(0)));
        let opposites: Vec<_> = constants.collect();
        let mut row = dense::zeros::<E>(size);
        engine.add_weighted_rows(&mut row, &opposites[..index], &inverse, size);
        row[index] = engine.one();
        engine.scale(&mut row, engine.inverse(engine.neg(opposites[index])));
        inverse.extend(row);
    }
    Matrix::from_fn(size, size, |row, column| Poly::new(vec![inverse[row * size + column]]))
}
