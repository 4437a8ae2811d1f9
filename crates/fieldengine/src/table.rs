//! Tables that are stored row by row.

use crate::heartbeat::spend;
use alloc::vec::Vec;

/// The columns of a table whose rows have `width` entries, one after the other.
pub fn transposed<T: Copy>(table: &[T], width: usize) -> Vec<T> {
    /// Rows that stay in the cache while all their columns are read.
    const BAND: usize = 16;
    let mut columns = table.to_vec();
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
