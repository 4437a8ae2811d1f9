//! The product, by the method that the plan picks.

use super::factor::{Factor, entry_lens, pairs};
use super::plan::{self, ProductPlan};
use super::{overlap_add, overlap_save};
use crate::raw::dense::{add_at, trim};
use crate::raw::schoolbook::{add_schoolbook, product_len};
use crate::thresholds::BAND_BYTES;
use alloc::{vec, vec::Vec};
use core::ops::Range;
use fieldengine::ring::{AsSlice, Ring, Vector};

/// The entries of `left right`, row by row: their coefficients in `window`, trimmed.
pub fn product(
    ring: &Ring,
    left: &mut Factor<'_>,
    right: &mut Factor<'_>,
    window: Range<usize>,
) -> Vec<Vector> {
    debug_assert_eq!(left.columns, right.rows);
    let window = window.start..window.end.min(product_len(left.longest, right.longest));
    if window.is_empty() {
        return vec![Vector::EMPTY; left.rows * right.columns];
    }
    let tuning = ring.tuning();
    let bytes =
        left.columns.saturating_mul(left.longest + right.longest).saturating_mul(tuning.bytes);
    if left.rows * right.columns == 1 && left.columns > 2 && bytes > 2 * BAND_BYTES {
        return vec![inner_product_by_halves(ring, left, right, window)];
    }
    let mut entries = match plan::cheapest(ring, left, right, &window) {
        ProductPlan::Schoolbook => schoolbook(ring, left, right, window),
        ProductPlan::OverlapAdd(cut) => overlap_add::product(ring, left, right, window, cut),
        ProductPlan::OverlapSave(cut) => overlap_save::product(ring, left, right, window, cut),
    };
    entries.iter_mut().for_each(Vector::trim);
    entries
}

/// The window of a whole product.
pub const WHOLE: Range<usize> = 0..usize::MAX;

/// A row times a column, with fewer transforms in memory at once.
fn inner_product_by_halves(
    ring: &Ring,
    row: &Factor<'_>,
    column: &Factor<'_>,
    window: Range<usize>,
) -> Vector {
    let (mut sum, half) = (Vector::EMPTY, row.columns.div_ceil(2));
    for (row, column) in row.entries.chunks(half).zip(column.entries.chunks(half)) {
        let (mut row, mut column) =
            (Factor::new(1, row.len(), row.to_vec()), Factor::new(row.len(), 1, column.to_vec()));
        add_at(
            ring,
            &mut sum,
            0,
            product(ring, &mut row, &mut column, window.clone())[0].as_slice(),
        );
    }
    trim(sum)
}

fn schoolbook(
    ring: &Ring,
    left: &Factor<'_>,
    right: &Factor<'_>,
    window: Range<usize>,
) -> Vec<Vector> {
    let entry = |(index, len)| {
        let mut out = ring.zeros(len);
        for (a, b) in pairs(left.columns, right.columns, index) {
            add_schoolbook(ring, out.part_mut(..), left.entries[a], right.entries[b], window.start);
        }
        out
    };
    entry_lens(left, right, &window).into_iter().enumerate().map(entry).collect()
}
