//! Long tables, filled and copied with heartbeats on the way.

use crate::heartbeat::spend;
use crate::thresholds::LONGEST_RUN;
use alloc::{vec, vec::Vec};

/// `vec!` gets zeros of up to this size from the allocator, untouched. It writes larger ones.
const UNTOUCHED_ZERO_BYTES: usize = 128;

/// So many copies of `zero`, written in runs if they must be written at all.
#[inline]
pub fn zeroed<T: Copy>(zero: T, len: usize) -> Vec<T> {
    if size_of::<T>() <= UNTOUCHED_ZERO_BYTES {
        return vec![zero; len];
    }
    let mut table = Vec::with_capacity(len);
    while table.len() < len {
        let run = LONGEST_RUN.min(len - table.len());
        spend(run * size_of::<T>());
        table.resize(table.len() + run, zero);
    }
    table
}

/// Appends the items in runs, since the first write to new memory is slow.
pub fn append<T: Copy>(out: &mut Vec<T>, items: &[T]) {
    out.reserve_exact(items.len());
    for run in items.chunks(LONGEST_RUN) {
        spend(size_of_val(run));
        out.extend_from_slice(run);
    }
}

/// The columns of a table whose rows have `width` entries, one after the other.
pub fn transposed<T: Copy>(table: &[T], width: usize) -> Vec<T> {
    /// Rows that stay in the cache while all their columns are read.
    const BAND: usize = 16;
    let mut columns = Vec::new();
    append(&mut columns, table);
    for (band, rows) in table.chunks(BAND * width.max(1)).enumerate() {
        let height = table.len() / width;
        for column in 0..width {
            spend(BAND * size_of::<T>());
            let out = &mut columns[column * height + band * BAND..];
            out.iter_mut().zip(rows.chunks_exact(width)).for_each(|(out, row)| *out = row[column]);
        }
    }
    columns
}
