//! Products term by term, and the sizes of products.

use super::dense::{self, high, low, resized};
use core::ops::Range;
use fieldengine::internal::Engine;

/// The number of coefficients in a product.
#[inline]
pub fn product_len(a: usize, b: usize) -> usize {
    if a == 0 || b == 0 { 0 } else { a + b - 1 }
}

/// Drops the coefficients that do not reach the window, and the part of the window that none
/// reaches. Returns the shorter factor first.
pub(super) fn clip<'a, T>(
    a: &'a [T],
    b: &'a [T],
    window: Range<usize>,
) -> (&'a [T], &'a [T], Range<usize>) {
    let (a, b) = (low(a, window.end), low(b, window.end));
    let end = window.end.min(product_len(a.len(), b.len()));
    if end <= window.start {
        return (&[], &[], 0..0);
    }
    let (skip_a, skip_b) =
        ((window.start + 1).saturating_sub(b.len()), (window.start + 1).saturating_sub(a.len()));
    let (a, b) = (high(a, skip_a), high(b, skip_b));
    let window = window.start - skip_a - skip_b..end - skip_a - skip_b;
    if a.len() <= b.len() { (a, b, window) } else { (b, a, window) }
}

/// Adds the coefficients of `a b` from degree `start` up to `out`, term by term.
#[inline(never)]
pub fn add_schoolbook<E: Engine>(
    engine: &E,
    out: &mut [E::Element],
    a: &[E::Element],
    b: &[E::Element],
    start: usize,
) {
    /// Coefficients of the short factor that share a pass; more would multiply more padding.
    const BAND: usize = 16;
    let (short, long, window) = clip(a, b, start..start + out.len());
    if window.is_empty() {
        return;
    }
    let out = &mut out[..window.len()];
    if let [factor] = *short {
        return engine.add_scaled(out, &long[window.start..], factor);
    }
    // Output i is the inner product of the reversed short factor with `padded[i..]`.
    let weights = dense::reversed(short);
    let padding = short.len() - 1 - window.start;
    let padded = resized::<E>(dense::shifted_up::<E>(long, padding), out.len() + short.len() - 1);
    if out.len() <= 2 {
        for (index, out) in out.iter_mut().enumerate() {
            *out = engine.add(*out, engine.dot(&weights, &padded[index..][..weights.len()]));
        }
        return;
    }
    for (band, weights) in weights.chunks(BAND).enumerate() {
        let first = padding.saturating_sub(band * BAND + weights.len() - 1);
        let end = out.len().min((padding + long.len()).saturating_sub(band * BAND));
        if first < end {
            engine.add_weighted_rows(
                &mut out[first..end],
                weights,
                &padded[band * BAND + first..],
                1,
            );
        }
    }
}
