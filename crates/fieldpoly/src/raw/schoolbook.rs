//! Products term by term, and the sizes of products.

use core::ops::Range;
use fieldengine::ring::{AsSlice, Ring, Slice, SliceMut};

/// Coefficients of the short factor that share a pass; more would multiply more padding.
const BAND: usize = 16;

/// The number of coefficients in a product.
#[inline]
pub fn product_len(a: usize, b: usize) -> usize {
    if a == 0 || b == 0 { 0 } else { a + b - 1 }
}

/// Drops the coefficients that do not reach the window, and the part of the window that none
/// reaches. Returns the shorter factor first.
#[inline]
pub(super) fn clip<'a>(
    a: Slice<'a>,
    b: Slice<'a>,
    window: Range<usize>,
) -> (Slice<'a>, Slice<'a>, Range<usize>) {
    let (a, b) = (a.low(window.end), b.low(window.end));
    let end = window.end.min(product_len(a.len(), b.len()));
    if end <= window.start {
        return (a.low(0), b.low(0), 0..0);
    }
    let (skip_a, skip_b) =
        ((window.start + 1).saturating_sub(b.len()), (window.start + 1).saturating_sub(a.len()));
    let (a, b) = (a.high(skip_a), b.high(skip_b));
    let window = window.start - skip_a - skip_b..end - skip_a - skip_b;
    if a.len() <= b.len() { (a, b, window) } else { (b, a, window) }
}

/// Adds the coefficients of `a b` from degree `start` up to `out`, term by term.
pub fn add_schoolbook(ring: &Ring, out: SliceMut<'_>, a: Slice<'_>, b: Slice<'_>, start: usize) {
    let (short, long, window) = clip(a, b, start..start + out.len());
    if window.is_empty() {
        return;
    }
    let out = out.into_part(..window.len());
    if short.len() == 1 {
        return ring.add_scaled(out, long.part(window.start..), short.at(0));
    }
    let (padding, padded_len) = (short.len() - 1 - window.start, out.len() + short.len() - 1);
    ring.with_zeros(short.len() + padded_len, |scratch| {
        let (mut weights, mut padded) = scratch.split_at(short.len());
        weights.copy_reversed(short);
        let long = long.low(padded_len - padding);
        padded.part_mut(padding..).copy_from(long);
        let nonzero = padding..padding + long.len();
        add_correlation(ring, out, weights.as_slice(), padded.as_slice(), nonzero);
    });
}

/// Adds to `out[i]` the inner product of the `weights` with `padded[i..]`, which is zero outside a range.
fn add_correlation(
    ring: &Ring,
    mut out: SliceMut<'_>,
    weights: Slice<'_>,
    padded: Slice<'_>,
    nonzero: Range<usize>,
) {
    if out.len() <= 2 {
        for index in 0..out.len() {
            let term = ring.dot(weights, padded.part(index..index + weights.len()));
            ring.add_assign(out.part_mut(index..=index), term);
        }
        return;
    }
    for (band, weights) in weights.chunks(BAND).enumerate() {
        let first = nonzero.start.saturating_sub(band * BAND + weights.len() - 1);
        let end = out.len().min(nonzero.end.saturating_sub(band * BAND));
        if first < end {
            let rows = padded.part(band * BAND + first..);
            ring.add_weighted_rows(out.part_mut(first..end), weights, rows, 1);
        }
    }
}
