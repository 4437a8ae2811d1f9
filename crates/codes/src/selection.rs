//! The points of a code, and of some of its blocks.

use crate::error::Error;
use fieldpoly::raw::points::PointSet;
use fieldpoly::raw::{Ring, Vector};

/// Prepares points, of which each block has `per_block`, or names two blocks that share one.
pub fn prepare(ring: &Ring, points: Vector, per_block: usize) -> Result<PointSet, Error> {
    PointSet::new(ring, points)
        .map_err(|[first, second]| Error::repeated_point(first / per_block, second / per_block))
}

/// The points of these blocks.
pub fn subset(ring: &Ring, points: &PointSet, blocks: &[usize], per_block: usize) -> PointSet {
    PointSet::new(ring, points.points().select(blocks, per_block)).expect("the points are distinct")
}
