//! The choice of the size of the blocks.

use super::nodes::Node;
use alloc::vec::Vec;

/// The k whose plan takes the fewest products of rows, if that is within the `budget`.
pub fn cheapest_level(
    degree: usize,
    sources: &[Node],
    targets: &[Node],
    budget: usize,
) -> Option<usize> {
    let mut all = Vec::from_iter(sources.iter().chain(targets).map(|node| u64::from(node.index)));
    all.sort_unstable();
    let all_blocks = block_counts(&mut all.into_iter());
    let [source_blocks, target_blocks] = [sources, targets]
        .map(|nodes| block_counts(&mut nodes.iter().map(|node| node.index.into())));
    let (mut transforms, mut best) = ((sources.len() + targets.len()) as u64, None);
    let mut least = budget as u64;
    for level in 0..=degree {
        let (from, to) = (source_blocks[level], target_blocks[level]);
        let half = (1u64 << level) / 2;
        transforms += (from + to) * half;
        let shared = from + to - all_blocks[level];
        let cost = transforms + ((from * to - shared) << level) + shared * half * level as u64;
        if cost < least {
            (least, best) = (cost, Some(level));
        }
    }
    best
}

/// For each level, the blocks that hold any of some ascending indices.
fn block_counts(indices: &mut dyn Iterator<Item = u64>) -> [u64; 17] {
    // The first index differs from this one at every level.
    let (mut counts, mut previous) = ([0; 17], 1 << 16);
    for index in indices {
        if let Some(top) = (index ^ previous).checked_ilog2() {
            counts[top as usize] += 1;
        }
        previous = index;
    }
    for level in (0..16).rev() {
        counts[level] += counts[level + 1];
    }
    counts
}
