//! The polynomial V that vanishes at the sources: its values at the targets, and its slopes at the sources.
//!
//! Both are the product of `x - b` over the sources b other than x. The logarithm of that is a
//! convolution under XOR, which Walsh and Hadamard's transform gives at all points together.

use super::nodes::Node;
use crate::binary::logarithms::{ByteTables, Logarithms};
use crate::heartbeat::spend;
use alloc::{vec, vec::Vec};

/// What [`set_factors`] takes beyond the slopes that any other way needs too, in products of short rows.
/// That is nothing unless the points are many and scattered.
pub fn surcharge(sources: &[Node], targets: &[Node]) -> usize {
    /// The additions in the time of such a product, and the products in that of a slope.
    const ADDITIONS: usize = 12;
    const SLOPE: usize = 20;
    let [direct, by_transforms] = costs(sources, targets);
    (direct.min(by_transforms) / ADDITIONS).saturating_sub(SLOPE * sources.len())
}

/// Sets each node's factor. The `elements` map indices to the field.
pub fn set_factors(
    field: &Logarithms,
    elements: &ByteTables,
    sources: &mut [Node],
    targets: &mut [Node],
) {
    let logarithm =
        |index: u16| if index == 0 { 0 } else { field.logarithm(elements.image(index)) as u64 };
    let origin = sources[0].index;
    let offsets = Vec::from_iter(sources.iter().map(|source| source.index ^ origin));
    let bits = spread_bits(sources, targets);
    let [direct, by_transforms] = costs(sources, targets);
    let table = (by_transforms < direct).then(|| {
        let (mut sums, mut marks) = (vec![0; 1 << bits], vec![0; 1 << bits]);
        sums.iter_mut().enumerate().for_each(|(index, sum)| *sum = logarithm(index as u16));
        offsets.iter().for_each(|&offset| marks[usize::from(offset)] = 1);
        walsh_hadamard(&mut sums);
        walsh_hadamard(&mut marks);
        sums.iter_mut().zip(marks).for_each(|(sum, mark)| *sum = sum.wrapping_mul(mark));
        // Each result is 2^bits times a sum below 2^32, so nothing is lost to wrapping.
        walsh_hadamard(&mut sums);
        sums
    });
    for node in sources.iter_mut().chain(targets) {
        let own = node.index ^ origin;
        node.factor = field.power(match &table {
            Some(sums) => sums[usize::from(own)] >> bits,
            None => offsets.iter().map(|offset| logarithm(own ^ offset)).sum(),
        } as u32);
    }
    sources.iter_mut().for_each(|source| source.factor = field.inverse(source.factor));
}

/// The additions that the convolution takes: term by term, and by transforms.
fn costs(sources: &[Node], targets: &[Node]) -> [usize; 2] {
    let bits = spread_bits(sources, targets);
    [sources.len().saturating_mul(sources.len() + targets.len()), (2 * bits) << bits]
}

/// The low bits outside which all the indices agree.
fn spread_bits(sources: &[Node], targets: &[Node]) -> usize {
    let differing = |bits: u16, node: &Node| bits | (node.index ^ sources[0].index);
    (u16::BITS - sources.iter().chain(targets).fold(0, differing).leading_zeros()) as usize
}

/// Twice in turn, it multiplies by the length.
fn walsh_hadamard(terms: &mut [u64]) {
    for level in 0..terms.len().ilog2() {
        spend(terms.len());
        for block in terms.chunks_exact_mut(2 << level) {
            let (low, high) = block.split_at_mut(1 << level);
            for (a, b) in low.iter_mut().zip(high) {
                (*a, *b) = (a.wrapping_add(*b), a.wrapping_sub(*b));
            }
        }
    }
}
