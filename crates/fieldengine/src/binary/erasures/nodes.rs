//! Sources and targets, in the order of their indices.

use alloc::vec::Vec;

/// A source or a target.
#[derive(Clone, Copy)]
pub struct Node {
    pub index: u16,
    /// Its place in the caller's order.
    pub place: usize,
    /// `1 / V'` at a source, and V at a target.
    pub factor: u16,
}

pub fn ascending(indices: &[u16]) -> Vec<Node> {
    let key = |(place, &index): (usize, &u16)| u64::from(index) << 48 | place as u64;
    let mut keys = Vec::from_iter(indices.iter().enumerate().map(key));
    keys.sort_unstable();
    let node =
        |key: u64| Node { index: (key >> 48) as u16, place: (key << 16 >> 16) as usize, factor: 1 };
    keys.into_iter().map(node).collect()
}

pub fn blocks(nodes: &[Node], level: usize) -> impl Iterator<Item = &[Node]> {
    nodes.chunk_by(move |a, b| usize::from(a.index ^ b.index) >> level == 0)
}

/// The nodes of one block without this bit in their indices, and those with it.
pub fn halves(nodes: &[Node], bit: usize) -> (&[Node], &[Node]) {
    nodes.split_at(nodes.partition_point(|node| node.index >> bit & 1 == 0))
}
