//! Products of two polynomials. Every result has exactly the length that was asked for.

use super::dense::{self, high, low, resized};
use super::grid::{self, Factor};
use crate::engine::{Elements, Engine, Sums};
use crate::thresholds::PRODUCT_OVERHEAD;
use alloc::{vec, vec::Vec};
use core::ops::Range;

/// `a b`.
pub fn mul<E: Engine>(engine: &E, a: &[E::Element], b: &[E::Element]) -> Elements<E> {
    middle(engine, a, b, 0..product_len(a.len(), b.len()))
}

/// `a b mod x^len`.
pub fn truncated<E: Engine>(
    engine: &E,
    a: &[E::Element],
    b: &[E::Element],
    len: usize,
) -> Elements<E> {
    middle(engine, a, b, 0..len)
}

/// `base^exponent`.
pub fn pow<E: Engine>(engine: &E, base: &[E::Element], exponent: usize) -> Elements<E> {
    if exponent <= 1 {
        return if exponent == 0 { vec![engine.one()] } else { base.to_vec() };
    }
    let half = pow(engine, base, exponent / 2);
    let square = mul(engine, &half, &half);
    if exponent % 2 == 1 { mul(engine, &square, base) } else { square }
}

/// The coefficients of `a b` whose degrees are in `window`.
pub fn middle<E: Engine>(
    engine: &E,
    a: &[E::Element],
    b: &[E::Element],
    window: Range<usize>,
) -> Elements<E> {
    let wanted = window.len();
    let (short, long, window) = clip(a, b, window);
    if window.is_empty() {
        return vec![E::ZERO; wanted];
    }
    let schoolbook_cost = short
        .len()
        .saturating_mul(long.len().min(window.len()))
        .saturating_mul(engine.tuning().schoolbook);
    let coefficients = if schoolbook_cost <= PRODUCT_OVERHEAD {
        let mut out = vec![E::ZERO; window.len()];
        add_schoolbook(engine, &mut out, short, long, window.start);
        out
    } else if let Some(size) =
        wrapping_size(engine, short.len(), long.len(), &window, schoolbook_cost)
    {
        wrapped(engine, short, long, window, size)
    } else {
        let (mut left, mut right) = (Factor::single(short), Factor::single(long));
        grid::product(engine, &mut left, &mut right, window).swap_remove(0)
    };
    resized::<E>(coefficients, wanted)
}

/// The number of coefficients in a product.
#[inline]
pub fn product_len(a: usize, b: usize) -> usize {
    if a == 0 || b == 0 { 0 } else { a + b - 1 }
}

/// Drops the coefficients that do not reach the window, and the part of the window that none
/// reaches. Returns the shorter factor first.
fn clip<'a, T>(a: &'a [T], b: &'a [T], window: Range<usize>) -> (&'a [T], &'a [T], Range<usize>) {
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

/// A power of two that the product only just overflows, so that the wrapped ends are cheaper to
/// compute again than a transform of twice the size.
fn wrapping_size<E: Engine>(
    engine: &E,
    short: usize,
    long: usize,
    window: &Range<usize>,
    schoolbook_cost: usize,
) -> Option<usize> {
    let (tuning, len) = (engine.tuning(), short + long - 1);
    let needed = window.end.max(len - window.start);
    let size = needed.next_power_of_two() / 2;
    let is_balanced = 4 * short >= size && size >= tuning.min_transform;
    // An end of the window is cheap if it is an end of the product, or a single coefficient or two.
    let is_cheap = needed - size <= 2
        || window.start == 0
            && needed - size <= size / 8
            && (window.end == len || window.end <= size);
    (is_balanced && is_cheap && 4 * tuning.transform(size) + PRODUCT_OVERHEAD < schoolbook_cost)
        .then_some(size)
}

/// The product modulo `x^size - 1` where that is right, and smaller products for the rest.
fn wrapped<E: Engine>(
    engine: &E,
    a: &[E::Element],
    b: &[E::Element],
    window: Range<usize>,
    size: usize,
) -> Elements<E> {
    let clean_start =
        window.start.max((a.len() + b.len() - 1).saturating_sub(size)).min(window.end);
    let clean_end = window.end.min(size).max(clean_start);
    let transform = |factor: &[E::Element]| match factor.len() > size {
        true => engine.transform(size, &[&dense::fold(engine, factor, size)]),
        false => engine.transform(size, &[factor]),
    };
    let cyclic = engine.convolve(&transform(a), &transform(b), &Sums::of([[(0, 0)]]));
    let mut out = Vec::with_capacity(window.len());
    out.extend(middle(engine, a, b, window.start..clean_start));
    out.resize(clean_end - window.start, E::ZERO);
    if clean_start < clean_end {
        engine.read(&cyclic, 0, clean_start, &mut out[clean_start - window.start..]);
    }
    out.extend(middle(engine, a, b, clean_end..window.end));
    out
}

/// Adds the coefficients of `a b` from degree `start` up to `out`, term by term.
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
