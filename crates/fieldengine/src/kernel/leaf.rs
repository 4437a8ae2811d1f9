//! An approximant basis `C + x L` of degree one, with a lane for each of its rows and no inversion.
//!
//! Of the rows that break a constraint, the shortest is the pivot. Every other row is scaled by the
//! pivot's value and cleared with it, and the pivot is then multiplied by x. A row that is the pivot
//! a second time would pass degree one, so that ends the leaf.
//!
//! The work is on a table with one *slot* for each constraint. Before its step a slot holds the rows'
//! values at that constraint. After it, those are zero, and the slot holds the column of C that
//! belongs to that step's pivot. The other columns of C are still multiples of unit vectors.

use super::backend::{LaneWord, SimdVector};
use super::modulus::{Modulus, empty_sum};
use alloc::{vec, vec::Vec};

/// One problem. Each matrix has a row of `row_len` words for each column of the basis.
pub struct LeafProblem<'a, W> {
    pub row_len: usize,
    /// A row for each constraint, of which there are at most as many as the basis has rows.
    pub series: &'a [W],
    /// The rows' shifted degrees, which are updated.
    pub degrees: &'a mut [i64],
    pub constant: &'a mut [W],
    pub linear: &'a mut [W],
}

/// Room for the leaves of one size.
pub struct LeafScratch {
    /// The words in a slot: whole vectors on every back end.
    slot_len: usize,
    slots: Vec<u64>,
    /// For each row that was a pivot, the product of the later pivots' values.
    scales: Vec<u64>,
    /// A lane of ones between two slots of zeros, from which the mask of any lane is loaded.
    masks: Vec<u64>,
    /// The pivot of each step so far, if it had one.
    pivots: Vec<Option<usize>>,
    is_used: Vec<bool>,
}

impl LeafScratch {
    pub fn new(rows: usize) -> Self {
        let slot_len = rows.next_multiple_of(8);
        let mut masks = vec![0; 2 * slot_len + 1];
        masks[slot_len] = u64::MAX;
        Self {
            slot_len,
            slots: vec![0; rows * slot_len],
            scales: vec![0; slot_len],
            masks,
            pivots: Vec::with_capacity(rows),
            is_used: vec![false; rows],
        }
    }
}

/// Imposes as many constraints as degree one allows, and returns their number.
#[inline(always)]
pub fn solve<V: SimdVector, M: Modulus>(
    zero: V,
    modulus: M,
    leaf: LeafProblem<'_, M::Word>,
    scratch: &mut LeafScratch,
) -> usize {
    let LeafProblem { row_len, series, degrees, constant, linear } = leaf;
    let LeafScratch { slot_len, slots, scales, masks, pivots, is_used } = scratch;
    let (slot_len, lanes, scalar) = (*slot_len, V::lanes::<u64>(), modulus.scalar());
    let (rows, count) = (degrees.len(), series.len() / row_len);
    let starts = (0..rows.div_ceil(lanes)).map(|vector| vector * lanes);
    for (slot, values) in slots.chunks_exact_mut(slot_len).zip(series.chunks_exact(row_len)) {
        for start in starts.clone() {
            zero.load_spread(&values[start..][..V::row_part(row_len - start)])
                .store(&mut slot[start..]);
        }
    }
    pivots.clear();
    is_used.fill(false);
    linear.fill(M::Word::ZERO);

    // What each row that has not been a pivot was scaled by.
    let mut diagonal = scalar.one;
    for step in 0..count {
        let Some(pivot) = shortest_breaking(&slots[step * slot_len..][..rows], degrees) else {
            pivots.push(None);
            continue;
        };
        if is_used[pivot] {
            break;
        }
        let value = slots[step * slot_len + pivot];
        for (slot, earlier) in slots.chunks_exact(slot_len).zip(&*pivots) {
            if let Some(column) = earlier {
                linear[column * row_len + pivot] = M::Word::truncate(slot[pivot]);
            }
        }
        linear[pivot * row_len + pivot] = M::Word::truncate(diagonal);

        // The pivot's own vector comes last, since the others read its old lane.
        let own = pivot / lanes * lanes;
        for start in starts.clone().filter(|&start| start != own).chain([own]) {
            let is_pivot = zero.load(&masks[slot_len + start - pivot..]);
            let is_other = zero.splat(u64::MAX).sub64(is_pivot);
            let scale = zero.splat(value).and(is_other);
            let clear =
                modulus.sub(zero, zero.load(&slots[step * slot_len + start..])).and(is_other);
            let (done, later) = slots[..count * slot_len].split_at_mut((step + 1) * slot_len);
            let (done, current) = done.split_at_mut(step * slot_len);

            // The pivot's values move up one constraint, and its part of C has moved to L.
            let mut below = value;
            for slot in later.chunks_exact_mut(slot_len) {
                let entry = slot[pivot];
                let updated =
                    combine(modulus, zero.load(&slot[start..]), scale, zero.splat(entry), clear);
                updated.or(zero.splat(below).and(is_pivot)).store(&mut slot[start..]);
                below = entry;
            }
            for slot in done.chunks_exact_mut(slot_len) {
                combine(modulus, zero.load(&slot[start..]), scale, zero.splat(slot[pivot]), clear)
                    .store(&mut slot[start..]);
            }
            modulus.mul(zero.splat(diagonal), clear).store(&mut current[start..]);
            let scaled = modulus.mul(zero.load(&scales[start..]), scale);
            scaled.or(zero.splat(scalar.one).and(is_pivot)).store(&mut scales[start..]);
        }
        diagonal = scalar.mul_with_radix(diagonal, value, M::Word::BITS);
        (is_used[pivot], degrees[pivot]) = (true, degrees[pivot] + 1);
        pivots.push(Some(pivot));
    }

    for (slot, column) in slots.chunks_exact(slot_len).zip(&*pivots) {
        let Some(column) = column else { continue };
        for start in starts.clone() {
            let (at, len) = (column * row_len + start, V::row_part(row_len - start));
            zero.load(&slot[start..]).store_spread(&mut constant[at..][..len]);
            let scaled =
                modulus.mul(zero.load_spread(&linear[at..][..len]), zero.load(&scales[start..]));
            scaled.store_spread(&mut linear[at..][..len]);
        }
    }
    for column in (0..rows).filter(|&column| !is_used[column]) {
        constant[column * row_len..][..row_len].fill(M::Word::ZERO);
        constant[column * row_len + column] = M::Word::truncate(diagonal);
    }
    pivots.len()
}

/// Ties go to the first row, which keeps each row's largest entry on the diagonal.
#[inline(always)]
fn shortest_breaking(values: &[u64], degrees: &[i64]) -> Option<usize> {
    let (mut shortest, mut least) = (None, i64::MAX);
    for (row, (&value, &degree)) in values.iter().zip(degrees).enumerate() {
        if degree < least && value != 0 {
            (shortest, least) = (Some(row), degree);
        }
    }
    shortest
}

/// `a b + c d`.
#[inline(always)]
fn combine<V: SimdVector, M: Modulus>(modulus: M, a: V, b: V, c: V, d: V) -> V {
    modulus.reduce(modulus.accumulate(modulus.accumulate(empty_sum(a), a, b), c, d))
}
