//! The part of a code's tables that belongs to some blocks.

use crate::error::Error;
use alloc::vec::Vec;
use fieldengine::heartbeat::paced;
use fieldengine::internal::Elements;
use fieldpoly::raw::PolyEngine;
use fieldpoly::raw::points::Points;

/// Prepares points, of which each block has `per_block`, or names two blocks that share one.
#[inline(never)]
pub fn prepare<E: PolyEngine>(
    engine: &E,
    points: Elements<E>,
    per_block: usize,
) -> Result<Points<E>, Error> {
    Points::new(engine, points)
        .map_err(|[first, second]| Error::repeated_point(first / per_block, second / per_block))
}

/// The points of these blocks.
#[inline(never)]
pub fn subset<E: PolyEngine>(
    engine: &E,
    points: &Points<E>,
    blocks: &[usize],
    per_block: usize,
) -> Points<E> {
    prepare(engine, select(points.points(), blocks, per_block), per_block)
        .unwrap_or_else(|_| unreachable!("the points are distinct"))
}

/// The runs of `per_block` items that belong to these blocks.
#[inline(never)]
pub fn select<T: Clone>(items: &[T], blocks: &[usize], per_block: usize) -> Vec<T> {
    let mut selected = Vec::with_capacity(blocks.len() * per_block);
    for block in paced(blocks) {
        selected.extend_from_slice(&items[block * per_block..][..per_block]);
    }
    selected
}
