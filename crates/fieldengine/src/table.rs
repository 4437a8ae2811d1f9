//! Long tables, transposed with heartbeats on the way.

use crate::heartbeat::spend;
use crate::thresholds::LONGEST_RUN;
use alloc::vec::Vec;

/// Appends the items in runs, since the first write to new memory is slow.
fn append<T: Copy>(out: &mut Vec<T>, items: &[T]) {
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
