//! Where points lie among the values of a transform.

use super::lookup::Lookup;
use alloc::{vec, vec::Vec};
use core::iter::successors;
use fieldengine::heartbeat::{paced, spend};
use fieldengine::ring::{AsSlice, Ring, Scalar, Slice, Vector};

/// So many zeros, but for each item at its slot.
///
/// Along a progression, points that are a sixteenth of the coset apart have neighbouring slots. So
/// this takes a short run from each sixteenth in turn, which fills whole cache lines.
pub fn scattered(ring: &Ring, items: Slice<'_>, slots: &[u32], len: usize) -> Vector {
    const RUN: usize = 16;
    let (mut out, part) = (ring.zeros(len), (len / 16).next_multiple_of(RUN).max(RUN));
    for offset in (0..part).step_by(RUN) {
        spend(16 * RUN * ring.stride());
        let starts = (offset..items.len()).step_by(part);
        let runs = starts.flat_map(|start| slots[start..].iter().take(RUN).zip(start..));
        out.part_mut(..).copy_each(items, runs.map(|(&slot, index)| (slot as usize, index)));
    }
    out
}

/// The order and a generator of the group that `elements` generate, if the order is a power of
/// two up to `limit`.
pub fn two_group(ring: &Ring, elements: Slice<'_>, limit: usize) -> Option<(usize, Scalar)> {
    let has_order = |index| ring.pow(&elements.get(index), limit) == *ring.one();
    if limit > u32::MAX as usize || !(0..elements.len().min(3)).all(has_order) {
        return None;
    }
    let ones = ring.repeated(ring.one(), elements.len());
    let (mut powers, mut order, mut generator) = (elements.to_vector(), 1, ring.one().clone());
    while let Some(survivor) = powers.as_slice().first_difference(ones.as_slice()) {
        if order == limit {
            return None;
        }
        let copy = powers.clone();
        ring.mul_assign(&mut powers, copy);
        (order, generator) = (2 * order, elements.get(survivor));
    }
    Some((order, generator))
}

/// The place of each point in a `list` of distinct ones, unless a point is repeated.
pub fn places(points: Slice<'_>, list: Slice<'_>) -> Option<Vec<u32>> {
    let mut unused = Lookup::new(list).ok()?;
    paced(points.chunks(1)).map(|point| unused.take(point).map(|place| place as u32)).collect()
}

/// [`places`] for the first powers of a generator of the `roots`, without a hash table.
///
/// In a transform's order, the root at a place is the product of the roots at the place's bits.
pub fn places_of_powers(
    ring: &Ring,
    generator: &Scalar,
    count: usize,
    roots: Slice<'_>,
) -> Vec<u32> {
    let size = roots.len();
    let bits = size.ilog2() as usize;
    let squares = |first: Scalar| {
        Vec::from_iter(successors(Some(first), |power| Some(ring.mul(power, power))).take(bits))
    };
    // The transform permutes the bits of the exponent, so the roots at the places 1, 2, 4, .. are the
    // repeated squares of one of them. Only that one needs a logarithm.
    let single_bits = Vec::from_iter((0..bits).map(|bit| roots.get(1 << bit)));
    let is_primitive = |root: &&Scalar| ring.pow(root, size / 2) != *ring.one();
    let primitive = single_bits.iter().rfind(is_primitive).expect("the transform has such a root");
    let (mut logarithm, mut rest) = (0u64, primitive.clone());
    for (bit, step) in squares(ring.pow(generator, size - 1)).iter().enumerate() {
        if ring.pow(&rest, size >> (bit + 1)) != *ring.one() {
            (logarithm, rest) = (logarithm | 1 << bit, ring.mul(&rest, step));
        }
    }

    let (chain, mut exponents) = (squares(primitive.clone()), Vec::with_capacity(size));
    exponents.push(0u32);
    for root in &single_bits {
        let squarings = chain.iter().position(|square| square == root).expect("it is one of them");
        let known = exponents.len();
        exponents.extend_from_within(..);
        for exponent in &mut exponents[known..] {
            *exponent =
                ((u64::from(*exponent) + (logarithm << squarings)) & (size as u64 - 1)) as u32;
        }
    }
    let mut places = vec![0; size];
    paced(exponents).zip(0..).for_each(|(exponent, place)| places[exponent as usize] = place);
    places.truncate(count);
    places
}
