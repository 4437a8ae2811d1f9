//! The wrapped middle product: the right factor in overlapping windows, each of which gives one
//! block of the result where its cyclic product does not wrap.

use super::factor::{Cut, Factor, entry_lens, pairs};
use crate::raw::dense::shifted_up;
use crate::thresholds::BAND_BYTES;
use alloc::vec::Vec;
use core::ops::Range;
use fieldengine::internal::Sums;
use fieldengine::parallel;
use fieldengine::ring::{AsSlice, Ring, Slice, Vector};

pub fn product(
    ring: &Ring,
    left: &mut Factor<'_>,
    right: &Factor<'_>,
    window: Range<usize>,
    cut: Cut,
) -> Vec<Vector> {
    // Each band transforms the windows again, so only a huge factor is cut, and into few bands.
    let band = (8 * BAND_BYTES / (left.columns * cut.size).saturating_mul(ring.tuning().bytes))
        .max(left.rows.div_ceil(4));
    if left.rows <= band || left.has_transform(cut) {
        return whole_product(ring, left, right, window, cut);
    }
    let mut products = Vec::with_capacity(left.rows * right.columns);
    for mut band in left.bands(left.rows.div_ceil(left.rows.div_ceil(band))) {
        products.append(&mut whole_product(ring, &mut band, right, window.clone(), cut));
    }
    products
}

fn whole_product(
    ring: &Ring,
    left: &mut Factor<'_>,
    right: &Factor<'_>,
    window: Range<usize>,
    cut: Cut,
) -> Vec<Vector> {
    left.transform(ring, cut);
    let (left_chunks, hop) = (left.chunks(), cut.hop(left.longest));
    // Chunk c meets the window that lies c blocks further back.
    let history = left.longest.div_ceil(cut.chunk) - 1;
    let blocks = window.len().div_ceil(hop);
    let group = if history > 0 {
        blocks
    } else {
        BAND_BYTES.div_ceil((right.entries.len() * cut.size).saturating_mul(ring.tuning().bytes))
    };
    let outputs = left.rows * right.columns;
    let mut entries: Vec<_> =
        entry_lens(left, right, &window).into_iter().map(|len| ring.zeros(len)).collect();

    for first in (0..blocks).step_by(group) {
        let count = group.min(blocks - first);
        let mut windows = Vec::with_capacity(right.entries.len() * (history + count));
        let mut slots = Vec::with_capacity(windows.capacity());
        for entry in &right.entries {
            for position in 0..history + count {
                let end =
                    (window.start + (first + position + 1) * hop).saturating_sub(history * hop);
                let coefficients = ending_at(ring, *entry, end, hop + cut.chunk - 1);
                slots.push(coefficients.is_some().then_some(windows.len()));
                windows.extend(coefficients);
            }
        }
        let spectra =
            ring.transform(cut.size, &windows.iter().map(Window::as_slice).collect::<Vec<_>>());

        let mut sums = Sums::with_capacity(outputs * count, outputs * count * left.columns);
        let mut sum_of_block = Vec::with_capacity(outputs * count);
        for index in 0..outputs {
            for block in 0..count {
                for (a, b) in pairs(left.columns, right.columns, index) {
                    for (back, chunk) in left_chunks.of(a).enumerate() {
                        if let Some(slot) = slots[b * (history + count) + history + block - back] {
                            sums.push_term(chunk, slot);
                        }
                    }
                }
                sum_of_block.push(sums.has_open_terms().then_some(sums.count()));
                if sums.has_open_terms() {
                    sums.end_sum();
                }
            }
        }

        let products = ring.convolve(&left_chunks.spectra, &spectra, &sums);
        let work = (sums.count() * hop).saturating_mul(ring.tuning().conversion) / 10;
        parallel::for_chunks(work, &mut entries, 1, |index, entry| {
            let blocks = entry[0].part_mut(..).chunks(hop).skip(first);
            for (out, sum) in blocks.zip(&sum_of_block[index * count..][..count]) {
                if let Some(sum) = *sum {
                    ring.read(&products, sum, cut.chunk - 1, out);
                }
            }
        });
    }
    entries
}

/// Some coefficients of a polynomial.
enum Window<'a> {
    Within(Slice<'a>),
    /// One that starts before the constant term.
    Padded(Vector),
}

impl Window<'_> {
    fn as_slice(&self) -> Slice<'_> {
        match self {
            Self::Within(coefficients) => *coefficients,
            Self::Padded(coefficients) => coefficients.as_slice(),
        }
    }
}

/// The `len` coefficients before degree `end`, unless the polynomial has none of them.
fn ending_at<'a>(ring: &Ring, polynomial: Slice<'a>, end: usize, len: usize) -> Option<Window<'a>> {
    let present = polynomial.low(end).high(end.saturating_sub(len));
    if present.is_empty() {
        None
    } else if end < len {
        Some(Window::Padded(shifted_up(ring, present, len - end)))
    } else {
        Some(Window::Within(present))
    }
}
