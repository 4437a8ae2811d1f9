//! Shifts of any size, made small, and the degrees that they lead to.

use alloc::{vec, vec::Vec};
use fieldpoly::raw::order;

/// A shift from 0 up that ranks entries as `shift` does, as long as their degrees are at most
/// `max_degree`: a wider gap between two of its values decides every comparison all the same.
pub fn compress(shift: &[i64], max_degree: usize) -> Vec<i64> {
    let mut compressed = vec![0; shift.len()];
    for pair in order::ascending(shift).windows(2) {
        let gap = shift[pair[1]].abs_diff(shift[pair[0]]).min(max_degree as u64 + 1);
        compressed[pair[1]] = compressed[pair[0]] + gap as i64;
    }
    compressed
}

/// The pivot degrees of a generic square basis whose determinant has degree `volume`: each unit of it
/// goes to the first column of least shifted degree.
pub fn generic_pivot_degrees(shift: &[i64], volume: usize) -> Vec<usize> {
    let lowest = shift.iter().copied().min().unwrap_or(0);
    let shift: Vec<i64> = shift.iter().map(|by| by - lowest).collect();
    let up_to = |level: usize| shift.iter().map(move |&by| (level as i64 - by).max(0) as usize);
    let (mut level, mut too_high) = (0, volume + 1);
    while level + 1 < too_high {
        let middle = level.midpoint(too_high);
        let fits = up_to(middle).fold(0, usize::saturating_add) <= volume;
        if fits { level = middle } else { too_high = middle }
    }
    let mut degrees: Vec<usize> = up_to(level).collect();
    let left = volume - degrees.iter().sum::<usize>();
    for column in (0..shift.len()).filter(|&column| shift[column] <= level as i64).take(left) {
        degrees[column] += 1;
    }
    degrees
}

/// The rows up to `max_degree`, shortest first.
pub fn short_rows(degrees: &[i64], max_degree: i64) -> Vec<usize> {
    let mut rows = order::ascending(degrees);
    rows.truncate(rows.partition_point(|&row| degrees[row] <= max_degree));
    rows
}
