//! The product, by the method that the plan picks.

use super::factor::{Factor, entry_len, pairs};
use super::plan::{self, Plan};
use super::{overlap_add, overlap_save};
use crate::raw::dense::{self, add_at, trim, trimmed};
use crate::raw::schoolbook::{add_schoolbook, product_len};
use crate::thresholds::BAND_BYTES;
use alloc::{vec, vec::Vec};
use core::ops::Range;
use fieldengine::internal::{Elements, Engine};

/// The entries of `left right`, row by row: their coefficients in `window`, trimmed.
#[inline(never)]
pub fn product<E: Engine>(
    engine: &E,
    left: &mut Factor<'_, E>,
    right: &mut Factor<'_, E>,
    window: Range<usize>,
) -> Vec<Elements<E>> {
    debug_assert_eq!(left.columns, right.rows);
    let window = window.start..window.end.min(product_len(left.longest, right.longest));
    if window.is_empty() {
        return vec![Vec::new(); left.rows * right.columns];
    }
    let tuning = engine.tuning();
    let bytes =
        left.columns.saturating_mul(left.longest + right.longest).saturating_mul(tuning.bytes);
    if left.rows * right.columns == 1 && left.columns > 2 && bytes > 2 * BAND_BYTES {
        return vec![inner_product_by_halves(engine, left, right, window)];
    }
    let mut entries = match plan::cheapest(engine, left, right, &window) {
        Plan::Schoolbook => schoolbook(engine, left, right, window),
        Plan::OverlapAdd(cut) => overlap_add::product(engine, left, right, window, cut),
        Plan::OverlapSave(cut) => overlap_save::product(engine, left, right, window, cut),
    };
    for entry in &mut entries {
        entry.truncate(trimmed::<E>(entry).len());
    }
    entries
}

/// The window of a whole product.
pub const WHOLE: Range<usize> = 0..usize::MAX;

/// A row times a column, with fewer transforms in memory at once.
#[inline(never)]
fn inner_product_by_halves<E: Engine>(
    engine: &E,
    row: &Factor<'_, E>,
    column: &Factor<'_, E>,
    window: Range<usize>,
) -> Elements<E> {
    let (mut sum, half) = (Vec::new(), row.columns.div_ceil(2));
    for (row, column) in row.entries.chunks(half).zip(column.entries.chunks(half)) {
        let (mut row, mut column) = (
            Factor::of_slices(1, row.len(), row.to_vec()),
            Factor::of_slices(row.len(), 1, column.to_vec()),
        );
        add_at(engine, &mut sum, 0, &product(engine, &mut row, &mut column, window.clone())[0]);
    }
    trim::<E>(sum)
}

#[inline(never)]
fn schoolbook<E: Engine>(
    engine: &E,
    left: &Factor<'_, E>,
    right: &Factor<'_, E>,
    window: Range<usize>,
) -> Vec<Elements<E>> {
    let entry = |index| {
        let mut out = dense::zeros::<E>(entry_len(left, right, index, &window));
        for (a, b) in pairs(left.columns, right.columns, index) {
            add_schoolbook(engine, &mut out, left.entries[a], right.entries[b], window.start);
        }
        out
    };
    (0..left.rows * right.columns).map(entry).collect()
}
