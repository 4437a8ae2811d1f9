//! What the methods share that interpolate through points with multiplicities: their order, and the basis.

use crate::job::word_job::Job;
use crate::types::error::Error;
use crate::types::progress::Reporter;
use alloc::{vec, vec::Vec};
use fieldpoly::raw::Ring;
use fieldpoly::raw::points::PointSet;
use polylattice::raw::interpolant::{self, Column, Interpolants, Poles};

/// The factors of the moduli of these blocks.
pub fn poles(job: &Job<'_>, blocks: &[usize]) -> Poles {
    let (shape, roots) = (&job.plan.shape, job.points());
    let per_block = roots.len() / shape.blocks;
    let indices = root_indices(blocks, per_block, roots.len());
    Poles::of_order(roots.gather(indices.into_iter()), shape.width / per_block)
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

/// The points of at least one pole of a code.
pub fn points_of(ring: &Ring, poles: &Poles) -> PointSet {
    PointSet::new(ring, poles.points.clone()).expect("a code's points are distinct")
}

/// The rows that meet the `columns`, up to a shifted degree, with reports on the way.
pub fn short_rows(
    ring: &Ring,
    columns: Vec<Column>,
    shift: Vec<i64>,
    max_degree: usize,
    reporter: &mut Reporter<'_>,
) -> Result<Interpolants, Error> {
    let conditions = columns.iter().map(Column::conditions).sum();
    reporter.interpolating(conditions, |observer| {
        interpolant::solve(ring, columns, shift, max_degree as i64, observer)
    })
}
