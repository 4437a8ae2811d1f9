//! Both factors in chunks whose products fit a transform; the overlapping results are added up.

use super::factor::{Cut, Factor, entry_lens, pairs};
use crate::thresholds::{BAND_BYTES, BANDS_AT_ONCE};
use alloc::vec::Vec;
use core::ops::Range;
use fieldengine::internal::Sums;
use fieldengine::parallel;
use fieldengine::ring::{Ring, Vector};

/// A large factor is transformed in bands of rows, or of columns under a single row, to save memory.
pub fn product(
    ring: &Ring,
    left: &mut Factor<'_>,
    right: &mut Factor<'_>,
    window: Range<usize>,
    cut: Cut,
) -> Vec<Vector> {
    let row_bytes =
        (left.columns.max(right.columns) * cut.size).saturating_mul(ring.tuning().bytes);
    let band = BAND_BYTES.div_ceil(row_bytes).max(2);
    if left.rows == 1 && right.columns > band && !right.has_transform(cut) {
        let mut products = Vec::with_capacity(right.columns);
        for first in (0..right.columns).step_by(band) {
            let columns = band.min(right.columns - first);
            let mut entries = Vec::with_capacity(right.rows * columns);
            for row in right.entries.chunks(right.columns) {
                entries.extend_from_slice(&row[first..][..columns]);
            }
            let mut part = Factor::new(right.rows, columns, entries);
            products.append(&mut whole_product(ring, left, &mut part, window.clone(), cut));
        }
        return products;
    }
    let work = ring.tuning().transforms_work(5 * left.entries.len(), cut.size) / 2;
    let threads = parallel::threads(work).min(left.rows);
    if threads == 1 && left.rows <= band || left.has_transform(cut) {
        return whole_product(ring, left, right, window, cut);
    }
    // A thread takes its rows from start to finish, so their transforms stay in its own cache.
    right.transform(ring, cut);
    let threads = threads.min(BANDS_AT_ONCE * band);
    let band = band.min(BANDS_AT_ONCE * band / threads).min(left.rows.div_ceil(threads));
    let bands = left.bands(band);
    let share = bands.len().div_ceil(threads);
    let products = parallel::map(work, bands.len().div_ceil(share), |index| {
        let mut entries = Vec::new();
        for band in bands[index * share..].iter().take(share) {
            let mut band = Factor::new(band.rows, left.columns, band.entries.clone());
            band.transform(ring, cut);
            entries.append(&mut transformed_product(ring, &band, right, window.clone(), cut));
        }
        entries
    });
    products.into_iter().flatten().collect()
}

fn whole_product(
    ring: &Ring,
    left: &mut Factor<'_>,
    right: &mut Factor<'_>,
    window: Range<usize>,
    cut: Cut,
) -> Vec<Vector> {
    left.transform(ring, cut);
    right.transform(ring, cut);
    transformed_product(ring, left, right, window, cut)
}

fn transformed_product(
    ring: &Ring,
    left: &Factor<'_>,
    right: &Factor<'_>,
    window: Range<usize>,
    cut: Cut,
) -> Vec<Vector> {
    let (left_chunks, right_chunks) = (left.chunks(), right.chunks());
    let outputs = left.rows * right.columns;
    let first_block = (window.start + cut.chunk).saturating_sub(cut.size) / cut.chunk;
    let is_single_block = left.longest.max(right.longest) <= cut.chunk;

    let mut sums = Sums::with_capacity(outputs, outputs * left.columns);
    // For each sum, the degree of its constant term; for each output, its length and its sums.
    let mut degrees = Vec::with_capacity(outputs);
    let mut entries = Vec::with_capacity(outputs);
    for (index, len) in entry_lens(left, right, &window).into_iter().enumerate() {
        let first_sum = sums.count();
        let end = if is_single_block {
            len.min(1)
        } else if len == 0 {
            0
        } else {
            (window.start + len).div_ceil(cut.chunk)
        };
        for block in first_block..end {
            for (a, b) in pairs(left.columns, right.columns, index) {
                let (a, b) = (left_chunks.of(a), right_chunks.of(b));
                for chunk in (block + 1).saturating_sub(b.len())..a.len().min(block + 1) {
                    sums.push_term(a.start + chunk, b.start + block - chunk);
                }
            }
            if sums.has_open_terms() {
                sums.end_sum();
                degrees.push(block * cut.chunk);
            }
        }
        entries.push((len, first_sum..sums.count()));
    }

    let products = ring.convolve(&left_chunks.spectra, &right_chunks.spectra, &sums);
    let work = (sums.count() * cut.size).saturating_mul(ring.tuning().conversion) / 10;
    parallel::map(work, outputs, |index| {
        let (len, own_sums) = entries[index].clone();
        let mut out = ring.zeros(len);
        let mut overlap = Vector::EMPTY;
        let mut written = 0;
        for sum in own_sums {
            let (degree, start) = (degrees[sum], degrees[sum].max(window.start));
            let part = start - window.start..len.min(degree + cut.size - window.start);
            let shared = part.start..written.clamp(part.start, part.end);
            overlap.truncate(0);
            overlap.extend(out.part(shared.clone()));
            ring.read(&products, sum, start - degree, out.part_mut(part.clone()));
            if !overlap.is_empty() {
                ring.add_assign(out.part_mut(shared), &overlap);
            }
            written = part.end;
        }
        out
    })
}
