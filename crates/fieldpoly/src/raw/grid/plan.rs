//! The choice of method and transform size, by estimated cost.

use super::factor::{Cut, Factor};
use crate::thresholds::{PRODUCT_OVERHEAD, SCHOOLBOOK_OVERHEAD};
use core::ops::Range;
use fieldengine::internal::Tuning;
use fieldengine::ring::Ring;

/// Transforms above this many times the shorter factor gain nothing.
const MAX_OVERSIZE: usize = 16;

#[derive(Clone, Copy)]
pub enum ProductPlan {
    Schoolbook,
    OverlapAdd(Cut),
    OverlapSave(Cut),
}

pub fn cheapest(
    ring: &Ring,
    left: &Factor<'_>,
    right: &Factor<'_>,
    window: &Range<usize>,
) -> ProductPlan {
    let (tuning, wraps) = (ring.tuning(), ring.products_wrap());
    let operands = Operands { tuning, left, right, window };
    let (shorter, len) = (left.longest.min(right.longest), left.longest + right.longest - 1);
    let mut size = len.min(MAX_OVERSIZE * shorter).next_power_of_two().max(tuning.min_transform);
    let mut best = (operands.schoolbook_cost(), ProductPlan::Schoolbook);
    let mut previous = f64::INFINITY;
    while size >= tuning.min_transform {
        let add = operands.overlap_add(size);
        let save = wraps.then(|| operands.overlap_save(size));
        let mut option = save.filter(|save| save.0 < add.0).unwrap_or(add);
        option.0 *= ring.transform_surcharge(size) as f64;
        if option.0 < best.0 {
            best = option;
        } else if option.0 > 1.3 * previous {
            break;
        }
        previous = previous.min(option.0);
        size /= 2;
    }
    best.1
}

struct Operands<'p, 'l, 'r> {
    tuning: &'p Tuning,
    left: &'p Factor<'l>,
    right: &'p Factor<'r>,
    window: &'p Range<usize>,
}

/// Sums of a measure of the entries.
struct Totals {
    left: f64,
    right: f64,
    /// Of the products of the measures of entries that meet.
    pairs: f64,
}

impl Operands<'_, '_, '_> {
    fn schoolbook_cost(&self) -> f64 {
        // A share of the overhead for each entry, whose product is the overhead for each pair.
        let share = (SCHOOLBOOK_OVERHEAD / self.tuning.schoolbook).isqrt();
        let padded = |len: usize| if len == 0 { 0 } else { len + share };
        self.totals(padded, |len| padded(len.min(self.window.len()))).pairs
            * self.tuning.schoolbook as f64
    }

    fn overlap_add(&self, size: usize) -> (f64, ProductPlan) {
        let shorter = self.left.longest.min(self.right.longest);
        let cut = Cut { size, chunk: (size + 1).saturating_sub(shorter).max(size / 2) };
        let chunks = |len| count_chunks(len, cut.chunk);
        let totals = self.totals(chunks, chunks);
        let average = totals.left / self.left.entries.len() as f64
            + totals.right / self.right.entries.len() as f64;
        let blocks = (average - 1.0).clamp(1.0, count_chunks(self.window.end, cut.chunk) as f64);
        let new = |factor_has: bool, count: f64| if factor_has { 0.0 } else { count };
        let forward = new(self.left.has_transform(cut), totals.left)
            + new(self.right.has_transform(cut), totals.right);
        (
            self.cost(size, forward + blocks * self.outputs(), totals.pairs),
            ProductPlan::OverlapAdd(cut),
        )
    }

    fn overlap_save(&self, size: usize) -> (f64, ProductPlan) {
        let longest = self.left.longest;
        let cut = Cut { size, chunk: if longest < size - size / 8 { longest } else { size / 2 } };
        let hop = cut.hop(longest);
        let blocks = count_chunks(self.window.len(), hop);
        let windows = blocks + count_chunks(longest, cut.chunk) - 1;
        let totals = self.totals(|len| count_chunks(len, cut.chunk), |len| len.min(1));
        let forward = totals.right * windows as f64
            + if self.left.has_transform(cut) { 0.0 } else { totals.left };
        let blocks = blocks as f64;
        (
            self.cost(size, forward + blocks * self.outputs(), totals.pairs * blocks),
            ProductPlan::OverlapSave(cut),
        )
    }

    fn outputs(&self) -> f64 {
        (self.left.rows * self.right.columns) as f64
    }

    fn cost(&self, size: usize, transforms: f64, terms: f64) -> f64 {
        let pointwise = size as f64 * self.tuning.pointwise as f64;
        transforms * self.tuning.transform(size) as f64
            + terms * pointwise
            + PRODUCT_OVERHEAD as f64
    }

    fn totals(
        &self,
        of_left: impl Fn(usize) -> usize,
        of_right: impl Fn(usize) -> usize,
    ) -> Totals {
        let mut totals = Totals { left: 0.0, right: 0.0, pairs: 0.0 };
        let inner = self.left.columns;
        for (middle, right_row) in self.right.entries.chunks(self.right.columns).enumerate() {
            let left_column =
                (0..self.left.rows).map(|row| self.left.entries[row * inner + middle]);
            let left = left_column.map(|entry| of_left(entry.len())).sum::<usize>() as f64;
            let right = right_row.iter().map(|entry| of_right(entry.len())).sum::<usize>() as f64;
            totals = Totals {
                left: totals.left + left,
                right: totals.right + right,
                pairs: totals.pairs + left * right,
            };
        }
        totals
    }
}

/// `len.div_ceil(chunk)`, without a division in the usual case.
#[inline]
fn count_chunks(len: usize, chunk: usize) -> usize {
    if len <= chunk { len.min(1) } else { len.div_ceil(chunk) }
}
