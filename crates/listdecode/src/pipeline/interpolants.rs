//! What the pipelines share that interpolate through points: their order, and the basis.

use crate::error::Error;
use crate::progress::{Reporter, Stage};
use crate::task::Task;
use alloc::{vec, vec::Vec};
use core::ops::ControlFlow;
use fieldpoly::raw::PolyEngine;
use fieldpoly::raw::points::Points;
use polylattice::raw::interpolant::{self, Column, Interpolants, Pole};

/// The factors of the moduli of these blocks, for a code whose moduli have these `roots`.
#[inline(never)]
pub fn poles<E: PolyEngine>(
    task: &Task<'_, E>,
    roots: &[E::Element],
    blocks: &[usize],
) -> Vec<Pole<E::Element>> {
    let shape = &task.plan.shape;
    let per_block = roots.len() / shape.blocks;
    let order = shape.width / per_block;
    let indices = root_indices(blocks, per_block, roots.len());
    indices.into_iter().map(|index| Pole { point: roots[index], order }).collect()
}

/// The indices of these blocks' roots among all `count`. They are in bit-reversed order, in which
/// runs of the default points are cosets.
pub fn root_indices(blocks: &[usize], per_block: usize, count: usize) -> Vec<usize> {
    let mut is_wanted = vec![false; count.next_power_of_two().max(2)];
    for block in blocks {
        is_wanted[block * per_block..][..per_block].fill(true);
    }
    let unused_bits = is_wanted.len().leading_zeros() + 1;
    let indices = (0..is_wanted.len()).map(|index| index.reverse_bits() >> unused_bits);
    indices.filter(|&index| is_wanted[index]).collect()
}

/// The same poles with their orders multiplied.
#[inline(never)]
pub fn raised<T: Copy>(poles: &[Pole<T>], exponent: usize) -> Vec<Pole<T>> {
    poles.iter().map(|&pole| Pole { order: pole.order * exponent, ..pole }).collect()
}

/// The points of at least one pole of a code.
#[inline(never)]
pub fn points_of<E: PolyEngine>(engine: &E, poles: &[Pole<E::Element>]) -> Points<E> {
    Points::new(engine, poles.iter().map(|pole| pole.point).collect())
        .unwrap_or_else(|_| unreachable!("a code's points are distinct"))
}

/// The rows that meet the `columns`, up to a shifted degree, with reports on the way.
#[inline(never)]
pub fn short_rows<E: PolyEngine>(
    engine: &E,
    columns: Vec<Column<E>>,
    shift: Vec<i64>,
    max_degree: usize,
    reporter: &mut Reporter<'_>,
) -> Result<Interpolants<E>, Error> {
    let (total, mut done) = (columns.iter().map(Column::conditions).sum::<usize>() as u64, 0);
    let mut observer = |met: usize| {
        done += met as u64;
        match reporter.report(Stage::Interpolate, done, total) {
            Ok(()) => ControlFlow::Continue(()),
            Err(_) => ControlFlow::Break(()),
        }
    };
    let solved = interpolant::solve(engine, columns, shift, max_degree as i64, &mut observer);
    solved.continue_value().ok_or(Error::Cancelled)
}
