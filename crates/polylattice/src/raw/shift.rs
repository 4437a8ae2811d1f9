//! Shifts of any size, made small.

use alloc::{vec, vec::Vec};

/// A shift from 0 up that ranks entries as `shift` does, as long as their degrees are at most
/// `max_degree`: a wider gap between two of its values decides every comparison all the same.
pub fn compress(shift: &[i64], max_degree: usize) -> Vec<i64> {
    let mut ascending: Vec<usize> = (0..shift.len()).collect();
    ascending.sort_unstable_by_key(|&index| shift[index]);
    let mut compressed = vec![0; shift.len()];
    for pair in ascending.windows(2) {
        let gap = shift[pair[1]].abs_diff(shift[pair[0]]).min(max_degree as u64 + 1);
        compressed[pair[1]] = compressed[pair[0]] + gap as i64;
    }
    compressed
}
