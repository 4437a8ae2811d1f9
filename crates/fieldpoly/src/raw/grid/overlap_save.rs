//! The wrapped middle product: the right factor in overlapping windows, each of which gives one
//! block of the result where its cyclic product does not wrap.

use super::factor::{Cut, Factor, entry_len, pairs};
use crate::raw::dense::{self, high, low, shifted_up};
use crate::raw::tasks;
use crate::thresholds::BAND_BYTES;
use alloc::{borrow::Cow, vec::Vec};
use core::ops::Range;
use fieldengine::internal::{Elements, Engine, Sums};

#[inline(never)]
pub fn product<E: Engine>(
    engine: &E,
    left: &mut Factor<'_, E>,
    right: &Factor<'_, E>,
    window: Range<usize>,
    cut: Cut,
) -> Vec<Elements<E>> {
    // Each band transforms the windows again, so only a huge factor is cut, and into few bands.
    let band = (8 * BAND_BYTES / (left.columns * cut.size).saturating_mul(engine.tuning().bytes))
        .max(left.rows.div_ceil(4));
    if left.rows <= band || left.has_transform(cut) {
        return whole_product(engine, left, right, window, cut);
    }
    let mut products = Vec::with_capacity(left.rows * right.columns);
    for mut band in left.bands(left.rows.div_ceil(left.rows.div_ceil(band))) {
        products.append(&mut whole_product(engine, &mut band, right, window.clone(), cut));
    }
    products
}

#[inline(never)]
fn whole_product<E: Engine>(
    engine: &E,
    left: &mut Factor<'_, E>,
    right: &Factor<'_, E>,
    window: Range<usize>,
    cut: Cut,
) -> Vec<Elements<E>> {
    left.transform(engine, cut);
    let (left_chunks, hop) = (left.chunks(), cut.hop(left.longest));
    // Chunk c meets the window that lies c blocks further back.
    let history = left.longest.div_ceil(cut.chunk) - 1;
    let blocks = window.len().div_ceil(hop);
    let group = if history > 0 {
        blocks
    } else {
        BAND_BYTES.div_ceil((right.entries.len() * cut.size).saturating_mul(engine.tuning().bytes))
    };
    let outputs = left.rows * right.columns;
    let mut entries: Vec<_> = (0..outputs)
        .map(|index| dense::zeros::<E>(entry_len(left, right, index, &window)))
        .collect();

    for first in (0..blocks).step_by(group) {
        let count = group.min(blocks - first);
        let mut windows = Vec::with_capacity(right.entries.len() * (history + count));
        let mut slots = Vec::with_capacity(windows.capacity());
        for entry in &right.entries {
            for position in 0..history + count {
                let end =
                    (window.start + (first + position + 1) * hop).saturating_sub(history * hop);
                let coefficients = ending_at::<E>(entry, end, hop + cut.chunk - 1);
                slots.push(coefficients.is_some().then_some(windows.len()));
                windows.extend(coefficients);
            }
        }
        let spectra =
            engine.transform(cut.size, &windows.iter().map(AsRef::as_ref).collect::<Vec<_>>());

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

        let products = engine.convolve(&left_chunks.spectra, &spectra, &sums);
        let work = (sums.count() * hop).saturating_mul(engine.tuning().conversion) / 10;
        tasks::for_chunks(work, &mut entries, 1, &|index, entry| {
            let blocks = entry[0].chunks_mut(hop).skip(first);
            for (out, sum) in blocks.zip(&sum_of_block[index * count..][..count]) {
                if let Some(sum) = *sum {
                    engine.read(&products, sum, cut.chunk - 1, out);
                }
            }
        });
    }
    entries
}

/// The `len` coefficients before degree `end`, unless the polynomial has none of them.
fn ending_at<E: Engine>(
    polynomial: &[E::Element],
    end: usize,
    len: usize,
) -> Option<Cow<'_, [E::Element]>> {
    let present = high(low(polynomial, end), end.saturating_sub(len));
    match present {
        [] => None,
        _ if end < len => Some(Cow::Owned(shifted_up::<E>(present, len - end))),
        _ => Some(Cow::Borrowed(present)),
    }
}
